//! `oneOf`, `anyOf`, and a `type` that lists several.

use wireterms_codegen::targets::sdk::text::distinct;
use wireterms_model::names::{Scope, pascal};
use wireterms_model::schema::Discriminator;
use wireterms_model::{Json, Object};

use super::enums::{Choice, variant_name};
use super::flat::{both, referenced, without_null};
use super::notes::{Formats, is_valid};
use super::{Slot, Types, is_note, kinds};
use crate::convert::code::string;
use crate::convert::items::{Kind, Member, Ty, Typed};
use crate::convert::object;

/// The keyword that lists a union's members.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    OneOf,
    AnyOf,
    Type,
}

/// A member of a union.
struct Alternative {
    written: Json,
    /// The member, and the rules that stand beside the union.
    schema: Json,
    /// `schema` as one object, if it can be merged.
    flat: Option<Object>,
}

impl Types<'_, '_> {
    /// `None` if it is no union, or one that stays beside the rest of the schema as `raw`.
    pub(super) fn union(&mut self, flat: &Object, slot: &Slot) -> Option<Typed> {
        let (form, members) = members_of(flat)?;
        let alternatives = self.alternatives(flat, form, members)?;
        if let Some(choices) = all_constants(&alternatives, form) {
            return self.choices(choices, flat, slot);
        }
        let discriminator = Discriminator::of(flat);
        match &alternatives[..] {
            [] => return None,
            [only] if discriminator.is_none() => return Some(self.only_member(&only.schema, slot)),
            _ => {}
        }

        let mut options =
            vec![format!("union = {}", if form == Form::OneOf { "one_of" } else { "any_of" })];
        let mut tags = vec![Vec::new(); alternatives.len()];
        if let Some(discriminator) = discriminator {
            options.push(format!("discriminator = {}", string(discriminator.property)));
            tags = alternatives
                .iter()
                .map(|each| self.tags(discriminator, each))
                .collect::<Option<_>>()?;
        }
        let typed = self.own_item(flat, slot, |this, slot| this.members(&alternatives, tags, slot));
        if let Ty::Item(index) = typed.ty
            && self.items.0[index].options.is_empty()
        {
            self.items.0[index].options = options;
        }
        Some(typed)
    }

    /// Moves the rules that stand beside the union into each member. `None` if the members would
    /// then no longer be what `oneOf` counts.
    fn alternatives(
        &mut self,
        flat: &Object,
        form: Form,
        members: Vec<Json>,
    ) -> Option<Vec<Alternative>> {
        let mut shared = flat.clone();
        shared.retain(|key, _| {
            !is_note(key) && !matches!(key.as_str(), "discriminator" | "oneOf" | "anyOf")
        });
        if form == Form::Type {
            shared.shift_remove("type");
        }
        let is_movable =
            form == Form::Type || shared.keys().all(|key| key == "type" || key == "format");
        let has_shared_rules = !shared.is_empty();
        let shared = Json::from(shared);

        let mut alternatives = Vec::new();
        for written in members {
            let schema = if has_shared_rules { both(&written, &shared) } else { written.clone() };
            let merged = self.merger.flat(&schema);
            if schema != written {
                let (before, after) = (self.merger.flat(&written)?, merged.as_ref()?);
                let is_unchanged = referenced(&written)
                    .is_some_and(|name| self.merger.adds_nothing(&without_null(after).0, name));
                let has_own_type = kinds(&before).is_some() || before.contains_key("enum");
                let is_safe = is_unchanged || (is_movable && has_own_type);
                if !is_safe {
                    return None;
                }
            }
            alternatives.push(Alternative { written, schema, flat: merged });
        }
        Some(alternatives)
    }

    fn only_member(&mut self, schema: &Json, slot: &Slot) -> Typed {
        // A component's item holds no null, which its uses would not know to add.
        let may_be_null = self.merger.flat(schema).is_some_and(|flat| without_null(&flat).1);
        if may_be_null && slot.item.is_some() {
            return self.typed(schema, &slot.child("Value"));
        }
        self.typed(schema, slot)
    }

    /// The discriminator's values for a member. `None` if it has none, or is not always a struct.
    fn tags(&self, discriminator: Discriminator, member: &Alternative) -> Option<Vec<String>> {
        let flat = member.flat.as_ref()?;
        let tags = discriminator.tags(&member.written, self.components);
        let is_item = referenced(&member.written).is_some()
            || flat.at("properties").entries().next().is_some();
        let (_, is_nullable) = without_null(flat);
        if tags.is_empty() || !is_item || is_nullable {
            return None;
        }
        Some(tags.into_iter().map(str::to_owned).collect())
    }

    fn members(
        &mut self,
        alternatives: &[Alternative],
        tags: Vec<Vec<String>>,
        slot: &Slot,
    ) -> Kind {
        let mut scope = Scope::default();
        let mut members = Vec::new();
        for (alternative, tags) in alternatives.iter().zip(tags) {
            let label = tags.first().cloned().or_else(|| label(alternative.flat.as_ref()?));
            let label = label.unwrap_or_else(|| format!("variant {}", members.len() + 1));
            let (ty, docs) = self.bare(&alternative.schema, &slot.child(&label));
            let name = match &ty {
                Ty::Item(item) if tags.is_empty() => {
                    without_prefix(&self.items.0[*item].name, &slot.name)
                }
                _ => &label,
            };
            members.push(Member { name: variant_name(name, &mut scope), ty, tags, docs });
        }
        Kind::Union(members)
    }
}

fn members_of(flat: &Object) -> Option<(Form, Vec<Json>)> {
    if flat.contains_key("enum") {
        return None;
    }
    match (flat.get("oneOf"), flat.get("anyOf")) {
        (Some(members), None) => Some((Form::OneOf, members.items().to_vec())),
        (None, Some(members)) => Some((Form::AnyOf, members.items().to_vec())),
        (Some(_), Some(_)) => None,
        (None, None) => {
            let types = kinds(flat).filter(|types| types.len() > 1 && !types.contains(&"null"))?;
            let members = types.into_iter().map(|name| object([("type", name.into())]));
            Some((Form::Type, members.collect()))
        }
    }
}

/// `Card`, of `PaymentCard` in the union `Payment`.
fn without_prefix<'n>(name: &'n str, union: &str) -> &'n str {
    name.strip_prefix(union).filter(|rest| rest.starts_with(char::is_uppercase)).unwrap_or(name)
}

/// The values of a union whose members are all inline and only list values.
fn all_constants(alternatives: &[Alternative], form: Form) -> Option<Vec<Choice>> {
    let mut choices = Vec::new();
    for alternative in alternatives {
        if referenced(&alternative.written).is_some() {
            return None;
        }
        choices.extend(constants(alternative.flat.as_ref()?)?);
    }
    // `oneOf` refuses a value that two members list.
    let has_repeats =
        distinct(choices.iter().map(|each| each.value.to_string())).len() < choices.len();
    if choices.is_empty() || (has_repeats && form == Form::OneOf) {
        return None;
    }
    Some(choices)
}

/// The values of a member that only lists some.
fn constants(member: &Object) -> Option<Vec<Choice>> {
    let values = member.get("enum")?.items();
    let has_other_rules = member
        .keys()
        .any(|key| !is_note(key) && !["type", "format", "enum"].contains(&key.as_str()));
    let is_usable =
        |value: &Json| !value.is_null() && is_valid(value, member, Formats::Ignored) == Some(true);
    if has_other_rules || !values.iter().all(is_usable) {
        return None;
    }
    // The member's title and description are a value's only if it has just one.
    let text = |key| if values.len() == 1 { member.text(key).map(str::to_owned) } else { None };
    let choice = |value: &Json| Choice {
        value: value.clone(),
        name: text("title"),
        docs: text("description").unwrap_or_default(),
    };
    Some(values.iter().map(choice).collect())
}

/// What sets an inline member apart.
fn label(member: &Object) -> Option<String> {
    const MAX_LENGTH: usize = 40;
    let properties = member.at("properties");
    let tag = properties.entries().find_map(|(_, schema)| match schema.at("enum").items() {
        [only] => only.as_str(),
        _ => schema.at("const").as_str(),
    });
    let names: Vec<_> = properties.entries().map(|(name, _)| name).collect();
    let fallback = match names[..] {
        [only_property] => Some(only_property),
        [] if properties.is_null() => kinds(member).and_then(|types| types.into_iter().next()),
        _ => None,
    };
    let word = tag.or(member.text("title")).or(fallback);
    word.filter(|word| (1..=MAX_LENGTH).contains(&pascal(word).len())).map(str::to_owned)
}
