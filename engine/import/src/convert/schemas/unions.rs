//! Choices: between listed values, between types, and between schemas.

use wireterms_codegen::targets::sdk::text::{distinct, paragraphs};
use wireterms_model::names::{Scope, lettered, pascal, snake, spell_symbols};
use wireterms_model::schema::Discriminator;
use wireterms_model::{Json, Object};

use super::flat::{both, referenced, without_null};
use super::notes::is_valid;
use super::{Slot, Types, is_note, kinds, scalars};
use crate::convert::code::{Tree, string};
use crate::convert::items::{Kind, Member, Ty, Typed, Word};
use crate::convert::object;

/// A value, with the name and the docs that the document gives it.
type Choice = (Json, Option<String>, String);

fn variant_name(text: &str, scope: &mut Scope) -> String {
    let name = |text: &str| match pascal(&snake(text)) {
        name if name.is_empty() => "Empty".to_owned(),
        name if name == "Self" => "SelfValue".to_owned(),
        name => lettered("Value", name),
    };
    let is_wordy = text.starts_with(char::is_alphanumeric) && !text.ends_with(['+', '*', '#']);
    if is_wordy && scope.reserve(&name(text)) {
        name(text)
    } else {
        scope.claim(&name(&spell_symbols(text)))
    }
}

impl Types<'_, '_> {
    /// `None` if no value is left.
    pub(super) fn listed(&mut self, flat: &Object, slot: &Slot) -> Option<Typed> {
        let mut rules = flat.clone();
        rules.shift_remove("enum");
        let is_plain = rules.keys().all(|key| is_note(key) || key == "type")
            && flat.text("type") == Some("string");
        let mut choices = Vec::new();
        for (index, value) in flat.at("enum").items().iter().enumerate() {
            if (is_plain && value.as_str().is_some()) || is_valid(value, &rules, false)? {
                let given =
                    |key| flat.at(key).items().get(index).and_then(Json::as_str).map(str::to_owned);
                choices.push((
                    value.clone(),
                    given("x-enum-varnames"),
                    given("x-enum-descriptions").unwrap_or_default(),
                ));
            }
        }
        self.choices(choices, flat, slot)
    }

    fn choices(&mut self, mut choices: Vec<Choice>, flat: &Object, slot: &Slot) -> Option<Typed> {
        let mut seen = std::collections::HashSet::new();
        choices.retain(|(value, ..)| seen.insert(value.to_string()));
        // SDKs name their members by these.
        let names = choices
            .iter()
            .map(|(_, name, _)| name.as_deref().map(Json::from))
            .collect::<Option<Vec<_>>>();
        let names = names
            .filter(|_| !flat.contains_key("enum"))
            .map(|names| object([("x-enum-varnames", names.into())]));
        let notes =
            Vec::from_iter(names.map(|names| format!("extensions = {}", Tree::of(&names).print())));
        let all = |test: fn(&Json) -> bool| choices.iter().all(|(value, ..)| test(value));
        if all(|value| value.as_str().is_some()) {
            let mut scope = Scope::default();
            let words = choices.into_iter().filter_map(|(value, name, docs)| {
                let value = value.as_str()?.to_owned();
                Some(Word {
                    name: variant_name(name.as_deref().unwrap_or(&value), &mut scope),
                    value,
                    docs,
                })
            });
            let words = Some(words.collect::<Vec<_>>()).filter(|words| !words.is_empty())?;
            let rules = Vec::from_iter(
                flat.text("format").map(|format| format!("format = {}", string(format))),
            );
            return Some(Typed {
                rules,
                notes,
                ..self.own_item(flat, slot, |_, _| Kind::Words(words))
            });
        }
        let values: Vec<_> = choices.iter().map(|(value, ..)| value.clone()).collect();
        let numbers =
            object([("format", flat.at("format").clone()), ("enum", values.clone().into())]);
        let ty = if all(|value| value.as_number().is_some_and(|number| number.is_integer()))
            && flat.text("type") != Some("number")
        {
            scalars::integer(numbers.as_object()?)?.0.ty
        } else if all(|value| value.as_number().is_some()) {
            Ty::Plain("f64")
        } else if all(|value| matches!(value, Json::Bool(_))) {
            Ty::Plain("bool")
        } else {
            Ty::Any
        };
        let rule = match &values[..] {
            [only] => format!("literal = {}", Tree::of(only).print()),
            _ => format!("one_of = {}", Tree::of(&values.into()).print()),
        };
        let described = choices.iter().filter(|(_, name, docs)| name.is_some() || !docs.is_empty());
        let lines = described.map(|(value, name, docs)| {
            format!(
                "- `{value}`: {}",
                paragraphs([name.as_deref().unwrap_or_default(), docs]).replace("\n\n", ". ")
            )
        });
        Some(Typed {
            rules: vec![rule],
            notes,
            docs: lines.collect::<Vec<_>>().join("\n"),
            ..Typed::of(ty)
        })
    }

    /// `None` if it is no union, or one that stays beside the rest of the schema as `raw`.
    pub(super) fn union(&mut self, flat: &Object, slot: &Slot) -> Option<Typed> {
        let mut rest = Some(flat).filter(|flat| !flat.contains_key("enum"))?.clone();
        rest.retain(|key, _| !is_note(key) && key != "discriminator");
        let (is_exclusive, members) =
            match (rest.shift_remove("oneOf"), rest.shift_remove("anyOf"), kinds(flat)) {
                (Some(members), None, _) => (true, members.items().to_vec()),
                (None, Some(members), _) => (false, members.items().to_vec()),
                (None, None, Some(kinds)) if kinds.len() > 1 && !kinds.contains(&"null") => {
                    rest.shift_remove("type");
                    (false, kinds.into_iter().map(|kind| object([("type", kind.into())])).collect())
                }
                _ => return None,
            };
        let is_of_types = !flat.contains_key("oneOf") && !flat.contains_key("anyOf");
        let is_light = is_of_types || rest.keys().all(|key| key == "type" || key == "format");
        let rest = Json::from(rest);
        let mut merged = Vec::new();
        for member in &members {
            let schema =
                if rest.entries().next().is_none() { member.clone() } else { both(member, &rest) };
            let whole = self.merger.flat(&schema);
            if schema != *member {
                // Apart from its type, the rest must add nothing, or the members would no longer be what `oneOf` counts.
                let (own, whole) = (self.merger.flat(member)?, whole.as_ref()?);
                let is_unchanged = referenced(member)
                    .is_some_and(|name| self.merger.adds_nothing(&without_null(whole).0, name));
                if !(is_unchanged
                    || is_light && (kinds(&own).is_some() || own.contains_key("enum")))
                {
                    return None;
                }
            }
            merged.push((schema, whole));
        }

        let values = merged.iter().zip(&members).map(|((_, whole), member)| {
            constants(whole.as_ref()?).filter(|_| referenced(member).is_none())
        });
        let choices: Vec<_> =
            values.collect::<Option<Vec<_>>>().into_iter().flatten().flatten().collect();
        let is_distinct =
            distinct(choices.iter().map(|(value, ..)| value.to_string())).len() == choices.len();
        let discriminator = Discriminator::of(flat);
        let property = discriminator.map(|each| each.property);
        match &merged[..] {
            _ if !choices.is_empty() && (is_distinct || !is_exclusive) => {
                self.choices(choices, flat, slot)
            }
            [] => None,
            [(only, _)] if property.is_none() => {
                // A component's item holds no null, which its uses would not know to add.
                let may_be_null = self.merger.flat(only).is_some_and(|only| without_null(&only).1);
                let slot = if may_be_null && slot.item.is_some() {
                    slot.child("Value")
                } else {
                    slot.clone()
                };
                Some(self.typed(only, &slot))
            }
            _ => {
                let tags =
                    merged.iter().zip(&members).map(|((_, whole), member)| match discriminator {
                        Some(discriminator) => self.tags(discriminator, member, whole.as_ref()?),
                        None => Some(Vec::new()),
                    });
                let tags: Vec<_> = tags.collect::<Option<_>>()?;
                let typed =
                    self.own_item(flat, slot, |this, slot| this.members(&merged, tags, slot));
                let mut options =
                    vec![format!("union = {}", if is_exclusive { "one_of" } else { "any_of" })];
                options.extend(
                    property.map(|property| format!("discriminator = {}", string(property))),
                );
                if let Ty::Item(index) = typed.ty
                    && self.items.0[index].options.is_empty()
                {
                    self.items.0[index].options = options;
                }
                Some(typed)
            }
        }
    }

    /// The discriminator's values for a member. `None` if it has none, or is not always a struct.
    fn tags(
        &self,
        discriminator: Discriminator,
        member: &Json,
        whole: &Object,
    ) -> Option<Vec<String>> {
        let tags: Vec<_> =
            discriminator.tags(member, self.components).into_iter().map(str::to_owned).collect();
        let is_item =
            referenced(member).is_some() || whole.at("properties").entries().next().is_some();
        Some(tags).filter(|tags| !tags.is_empty() && is_item && !without_null(whole).1)
    }

    fn members(
        &mut self,
        merged: &[(Json, Option<Object>)],
        tags: Vec<Vec<String>>,
        slot: &Slot,
    ) -> Kind {
        let mut scope = Scope::default();
        let members =
            merged.iter().zip(tags).enumerate().map(|(index, ((schema, whole), tags))| {
                let label = tags
                    .first()
                    .cloned()
                    .or_else(|| label(whole.as_ref()?))
                    .unwrap_or_else(|| format!("variant {}", index + 1));
                let (ty, docs) = self.bare(schema, &slot.child(&label));
                let name = match &ty {
                    Ty::Item(item) if tags.is_empty() => {
                        let name = &self.items.0[*item].name;
                        name.strip_prefix(&slot.name)
                            .filter(|rest| rest.starts_with(char::is_uppercase))
                            .unwrap_or(name)
                    }
                    _ => &label,
                };
                Member { name: variant_name(name, &mut scope), ty, tags, docs }
            });
        Kind::Union(members.collect())
    }
}

/// The values of a member that only lists some.
fn constants(member: &Object) -> Option<Vec<Choice>> {
    let values = member.get("enum")?.items();
    let text = |key| member.text(key).filter(|_| values.len() == 1).map(str::to_owned);
    let is_plain =
        member.keys().all(|key| is_note(key) || ["type", "format", "enum"].contains(&key.as_str()))
            && values
                .iter()
                .all(|value| !value.is_null() && is_valid(value, member, false) == Some(true));
    is_plain.then(|| {
        values
            .iter()
            .map(|value| (value.clone(), text("title"), text("description").unwrap_or_default()))
            .collect()
    })
}

/// What sets an inline member apart.
fn label(member: &Object) -> Option<String> {
    let properties = member.at("properties");
    let tag = properties.entries().find_map(|(_, schema)| match schema.at("enum").items() {
        [only] => only.as_str(),
        _ => schema.at("const").as_str(),
    });
    let only_key = properties
        .entries()
        .next()
        .filter(|_| properties.entries().count() == 1)
        .map(|(key, _)| key);
    let kind =
        kinds(member).and_then(|kinds| kinds.into_iter().next()).filter(|_| properties.is_null());
    let word = tag.or(member.text("title")).or(only_key).or(kind);
    word.filter(|word| (1..=40).contains(&pascal(word).len())).map(str::to_owned)
}
