//! Schemas that list their values. Strings become an enum, and other values a rule on a plain type.

use std::collections::HashSet;

use wireterms_codegen::targets::sdk::text::paragraphs;
use wireterms_model::names::{Scope, lettered, pascal, snake, spell_symbols};
use wireterms_model::{Json, Object};

use super::notes::{Formats, is_valid};
use super::{Slot, Types, is_note, scalars};
use crate::convert::code::Tree;
use crate::convert::items::{Kind, Ty, Typed, Word};
use crate::convert::object;

/// A value, with the name and the docs that the document gives it.
pub struct Choice {
    pub value: Json,
    pub name: Option<String>,
    pub docs: String,
}

pub fn variant_name(text: &str, scope: &mut Scope) -> String {
    let name = |text: &str| match pascal(&snake(text)).as_str() {
        "" => "Empty".to_owned(),
        "Self" => "SelfValue".to_owned(),
        name => lettered("Value", name.to_owned()),
    };
    // The symbols of `-1` or `C++` are part of its meaning.
    let can_drop_symbols =
        text.starts_with(char::is_alphanumeric) && !text.ends_with(['+', '*', '#']);
    if can_drop_symbols && scope.reserve(&name(text)) {
        name(text)
    } else {
        scope.claim(&name(&spell_symbols(text)))
    }
}

impl Types<'_, '_> {
    /// The values of `enum` that pass the schema's other rules. `None` if there are none.
    pub(super) fn listed(&mut self, flat: &Object, slot: &Slot) -> Option<Typed> {
        let mut rules = flat.clone();
        rules.shift_remove("enum");
        let takes_any_string = rules.keys().all(|key| is_note(key) || key == "type")
            && flat.text("type") == Some("string");
        let mut choices = Vec::new();
        for (index, value) in flat.at("enum").items().iter().enumerate() {
            let given = |key| Some(flat.at(key).items().get(index)?.as_str()?.to_owned());
            if (takes_any_string && value.as_str().is_some())
                || is_valid(value, &rules, Formats::Ignored)?
            {
                choices.push(Choice {
                    value: value.clone(),
                    name: given("x-enum-varnames"),
                    docs: given("x-enum-descriptions").unwrap_or_default(),
                });
            }
        }
        self.choices(choices, flat, slot)
    }

    pub(super) fn choices(
        &mut self,
        mut choices: Vec<Choice>,
        flat: &Object,
        slot: &Slot,
    ) -> Option<Typed> {
        if choices.is_empty() {
            return None;
        }
        let mut seen = HashSet::new();
        choices.retain(|choice| seen.insert(choice.value.to_string()));
        let mut typed = match words(&choices) {
            Some(words) => {
                let mut typed = self.own_item(flat, slot, |_, _| Kind::Words(words));
                if let Some(format) = flat.text("format") {
                    typed.rules.push(scalars::format_option(format));
                }
                typed
            }
            None => plain_type_with_rule(&choices, flat)?,
        };
        // SDKs name their members by these. An `enum` that has them keeps its own.
        let names: Option<Vec<_>> =
            choices.iter().map(|choice| choice.name.as_deref().map(Json::from)).collect();
        if !flat.contains_key("enum")
            && let Some(names) = names
        {
            let extensions = object([("x-enum-varnames", names.into())]);
            typed.notes.push(format!("extensions = {}", Tree::of(&extensions).print()));
        }
        Some(typed)
    }
}

/// `None` unless every value is a string.
fn words(choices: &[Choice]) -> Option<Vec<Word>> {
    let mut scope = Scope::default();
    let mut words = Vec::new();
    for choice in choices {
        let value = choice.value.as_str()?;
        let name = variant_name(choice.name.as_deref().unwrap_or(value), &mut scope);
        words.push(Word { name, value: value.to_owned(), docs: choice.docs.clone() });
    }
    Some(words)
}

fn plain_type_with_rule(choices: &[Choice], flat: &Object) -> Option<Typed> {
    let values: Vec<_> = choices.iter().map(|choice| choice.value.clone()).collect();
    let is_integer = |value: &Json| value.as_number().is_some_and(|number| number.is_integer());
    let ty = if values.iter().all(is_integer) && flat.text("type") != Some("number") {
        let schema =
            object([("format", flat.at("format").clone()), ("enum", values.clone().into())]);
        scalars::integer(schema.as_object()?)?.typed.ty
    } else if values.iter().all(|value| value.as_number().is_some()) {
        Ty::Plain("f64")
    } else if values.iter().all(|value| matches!(value, Json::Bool(_))) {
        Ty::Plain("bool")
    } else {
        Ty::Any
    };
    let rule = match &values[..] {
        [only] => format!("literal = {}", Tree::of(only).print()),
        _ => format!("one_of = {}", Tree::of(&values.into()).print()),
    };
    let mut lines = Vec::new();
    for Choice { value, name, docs } in choices {
        if name.is_some() || !docs.is_empty() {
            let meaning = paragraphs([name.as_deref().unwrap_or_default(), docs]);
            lines.push(format!("- `{value}`: {}", meaning.replace("\n\n", ". ")));
        }
    }
    Some(Typed { rules: vec![rule], docs: lines.join("\n"), ..Typed::of(ty) })
}
