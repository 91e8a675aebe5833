//! `enum` and `const`, and names for their values.

use foldhash::{HashMap, HashSet};

use super::{Lowerer, Outcome, Slot};
use crate::api::{EnumValue, ModelKind, Type};
use crate::json::{Json, Object};
use crate::names::{Scope, lettered, pascal, snake, spell_symbols};
use crate::schema::Conjunction;

/// A value, with the name and description that the document gives it.
pub(super) struct Choice<'d> {
    pub value: &'d Json,
    pub name: Option<&'d str>,
    pub description: &'d str,
}

impl<'d> Lowerer<'d, '_> {
    /// `None` if the values are not listed, or are not all scalars.
    pub(super) fn enumeration(
        &mut self,
        source: &Conjunction<'d>,
        allows_null: bool,
        slot: &Slot,
    ) -> Outcome<Option<Type<'d>>> {
        let lists =
            source.parts.iter().map(|part| choices(part.schema)).filter(|list| !list.is_empty());
        let Some(mut choices) = lists.reduce(|earlier, mut later| {
            // As with types, a later list that shares nothing with the earlier replaces it.
            let allowed: HashSet<_> =
                earlier.iter().map(|choice| choice.value.to_string()).collect();
            if later.iter().any(|choice| allowed.contains(&choice.value.to_string())) {
                later.retain(|choice| allowed.contains(&choice.value.to_string()));
            }
            later
        }) else {
            return Ok(None);
        };
        let has_null = choices.iter().any(|choice| choice.value.is_null());
        choices.retain(|choice| !choice.value.is_null());
        let types = source.declared_types();
        let fits = |choice: &Choice| {
            types
                .as_ref()
                .is_none_or(|types| types.iter().any(|name| is_of_type(choice.value, name)))
        };
        // Values of another type than the declared one are a slip, and the type is the safer guide.
        if choices.iter().any(|choice| choice.value.scalar_text().is_none())
            || (!choices.is_empty() && !choices.iter().any(fits))
        {
            return Ok(None);
        }
        choices.retain(fits);
        let ty = self
            .once(source.key("enum"), slot, source, |this| this.enum_of(choices, source, slot))?;
        Ok(Some(if has_null && allows_null { ty.nullable() } else { ty }))
    }

    pub(super) fn enum_of(
        &mut self,
        mut choices: Vec<Choice<'d>>,
        source: &Conjunction<'d>,
        slot: &Slot,
    ) -> Outcome<Type<'d>> {
        let mut seen = HashSet::default();
        choices.retain(|choice| seen.insert(choice.value.to_string()));
        match &choices[..] {
            [] => Ok(Type::Never),
            [only] if slot.component.is_none() => Ok(Type::Literal(only.value)),
            [Choice { value: Json::Bool(_), .. }, Choice { value: Json::Bool(_), .. }] => {
                Ok(Type::Boolean)
            }
            _ => self.define(slot, source, ModelKind::Enum(named(&choices))).map(Type::Model),
        }
    }
}

fn choices(schema: &Object) -> Vec<Choice<'_>> {
    let listed = schema.get("const").map_or(schema.at("enum").items(), std::slice::from_ref);
    let beside = |keys: &[&str], index: usize| {
        keys.iter().find_map(|key| schema.at(key).items().get(index)?.as_str())
    };
    let choices = listed.iter().enumerate().map(|(index, value)| Choice {
        value,
        name: beside(&["x-enum-varnames", "x-enumNames"], index),
        description: beside(&["x-enum-descriptions"], index).unwrap_or_default(),
    });
    choices.collect()
}

fn is_of_type(value: &Json, name: &str) -> bool {
    match value {
        Json::String(_) => name == "string",
        Json::Bool(_) => name == "boolean",
        Json::Number(number) => name == "number" || (name == "integer" && number.is_integer()),
        _ => false,
    }
}

fn named<'d>(choices: &[Choice<'d>]) -> Vec<EnumValue<'d>> {
    let text = |choice: &Choice<'d>| choice.name.or(choice.value.scalar_text()).unwrap_or_default();
    let word = |text: &str| pascal(&snake(text));
    let mut uses: HashMap<String, usize> = HashMap::default();
    for choice in choices {
        *uses.entry(word(text(choice))).or_default() += 1;
    }
    let mut scope = Scope::loose();
    let values = choices.iter().map(|choice| {
        let (text, plain) = (text(choice), word(text(choice)));
        let is_clear =
            !plain.is_empty() && uses.get(&plain) == Some(&1) && !text.starts_with(['-', '+']);
        let name = if is_clear { plain } else { word(&spell_symbols(text)) };
        let name = if text.is_empty() { "Empty".to_owned() } else { lettered("Value", name) };
        EnumValue { name: scope.claim(&name), value: choice.value, description: choice.description }
    });
    values.collect()
}
