//! `oneOf` and `anyOf`. Clients treat them alike: a value is one of the members.

use super::enums::Choice;
use super::schemas::lists_null;
use super::{Lowerer, Outcome, Slot};
use crate::api::{ModelKind, Type, Union, UnionOrigin, Variant};
use crate::json::{Json, Object};
use crate::names::pascal;
use crate::schema::{Conjunction, Discriminator, component_name, is_structural};

/// How many variants the unions of one conjunction may multiply into.
const MAX_COMBINATIONS: usize = 1024;
const MAX_LABEL_LENGTH: usize = 40;

impl<'d> Lowerer<'d, '_> {
    pub(super) fn union(
        &mut self,
        source: &Conjunction<'d>,
        holder: &'d Object,
        list: &'d Json,
        slot: &Slot,
    ) -> Outcome<Type<'d>> {
        let mut rest = source.clone();
        rest.settle(list);
        let members = list.items();
        if source.is_member_of(list) {
            let ty = self.conjunction(&rest, slot)?;
            if ty == Type::Any && slot.component.is_some() && self.lists_itself(holder, members) {
                return Ok(self.give_up(source, "it is one of its own members"));
            }
            return Ok(ty);
        }
        if members.iter().all(only_requires) && source.has("properties") {
            return self.conjunction(&rest, slot);
        }
        if combinations(source) > MAX_COMBINATIONS.max(members.len()) {
            return Ok(self.give_up(
                source,
                &format!("its unions combine in more than {MAX_COMBINATIONS} ways"),
            ));
        }

        let discriminator = Discriminator::of(holder);
        let property = discriminator.map(|each| each.property);
        if let Some(property) = property {
            // A parent that only declares the tag adds nothing, and members keep their names without it.
            rest.parts.retain(|part| !declares_only(part.schema, list, property));
        }
        self.once(source.key("union"), slot, source, |this| {
            let is_alone = members.iter().filter(|member| !has_type_null(member)).count() == 1;
            let mut variants = Vec::new();
            for (index, member) in members.iter().enumerate() {
                let slot = if is_alone {
                    slot.clone()
                } else {
                    slot.child(&this.label(member, property, index)).for_schema(member)?
                };
                let ty = this.conjunction(&rest.and(member).checked()?, &slot)?;
                variants.push(Variant {
                    ty: if lists_null(member) { ty.nullable() } else { ty },
                    tags: discriminator.map(|each| each.names(member)).unwrap_or_default(),
                });
            }
            match literal_choices(&variants, members) {
                Some(choices) if choices.len() > 1 => {
                    let ty = this.enum_of(choices, source, slot)?;
                    Ok(if variants.iter().any(|variant| variant.ty == Type::Null) {
                        ty.nullable()
                    } else {
                        ty
                    })
                }
                _ => {
                    let is_any_of = std::ptr::eq(list, holder.at("anyOf"));
                    let origin = if is_any_of { UnionOrigin::AnyOf } else { UnionOrigin::OneOf };
                    let union =
                        Union { variants, discriminator: property, partial_tag: None, origin };
                    this.simplified(union, source, slot)
                }
            }
        })
    }

    fn lists_itself(&self, holder: &Object, members: &'d [Json]) -> bool {
        members.iter().filter_map(component_name).any(|name| {
            self.components.at(name).as_object().is_some_and(|member| std::ptr::eq(member, holder))
        })
    }

    /// The simplest type that holds all of `types`.
    pub(super) fn union_of(
        &mut self,
        types: Vec<Type<'d>>,
        source: &Conjunction<'d>,
        slot: &Slot,
    ) -> Outcome<Type<'d>> {
        let variants = types.into_iter().map(|ty| Variant { ty, tags: Vec::new() }).collect();
        let union =
            Union { variants, discriminator: None, partial_tag: None, origin: UnionOrigin::OneOf };
        self.simplified(union, source, slot)
    }

    /// Takes out null and repeats, and opens the inline unions that have no discriminator.
    fn simplified(
        &mut self,
        mut union: Union<'d>,
        source: &Conjunction<'d>,
        slot: &Slot,
    ) -> Outcome<Type<'d>> {
        let variants = std::mem::take(&mut union.variants);
        let mut distinct: Vec<Variant> = Vec::new();
        let mut is_nullable = false;
        let is_alone = variants.iter().filter(|variant| variant.ty != Type::Null).count() == 1;
        for Variant { ty, tags } in variants {
            is_nullable |= matches!(ty, Type::Null | Type::Nullable(_));
            let members = match ty.not_null() {
                Type::Any => return Ok(Type::Any),
                Type::Null | Type::Never => continue,
                Type::Model(id) if !is_alone && self.models[id.0].is_inline => {
                    match &self.models[id.0].kind {
                        ModelKind::Union(inner) if inner.discriminator.is_none() => {
                            if inner.origin == UnionOrigin::AnyOf {
                                union.origin = UnionOrigin::AnyOf;
                            }
                            let types = inner.variants.iter().map(|each| each.ty.clone());
                            types.map(|ty| Variant { ty, tags: tags.clone() }).collect()
                        }
                        _ => vec![Variant { ty: Type::Model(*id), tags }],
                    }
                }
                other => vec![Variant { ty: other.clone(), tags }],
            };
            for member in members {
                match distinct.iter_mut().find(|other| is_same(&other.ty, &member.ty)) {
                    Some(other) if other.ty != member.ty => other.ty = Type::String(None),
                    Some(_) => {}
                    None => distinct.push(member),
                }
            }
        }
        let ty = match distinct.len() {
            0 | 1 => distinct.pop().map_or(Type::Never, |only| only.ty),
            _ => Type::Model(self.define(
                slot,
                source,
                ModelKind::Union(Union { variants: distinct, ..union }),
            )?),
        };
        Ok(if is_nullable { ty.nullable() } else { ty })
    }

    /// What sets an inline member apart, for the end of its name.
    fn label(&self, member: &'d Json, discriminator: Option<&str>, index: usize) -> String {
        let properties = member.at("properties");
        let only_value = |schema: &'d Json| match schema.at("enum").items() {
            [only] => only.as_str(),
            _ => schema.at("const").as_str(),
        };
        let tag = discriminator.and_then(|name| only_value(properties.at(name)));
        let first_tag = || properties.entries().find_map(|(_, schema)| only_value(schema));
        let only_key = || match properties.as_object() {
            Some(all) if all.len() == 1 => all.keys().next().map(String::as_str),
            _ => None,
        };
        let kind = || member.at("type").as_str().filter(|name| *name != "object");
        let base = || member.at("allOf").items().iter().find_map(component_name);
        let word = component_name(member)
            .or(tag)
            .or_else(base)
            .or_else(first_tag)
            .or(member.at("title").as_str())
            .or_else(only_key)
            .or_else(kind);
        let word =
            word.map(pascal).filter(|word| !word.is_empty() && word.len() <= MAX_LABEL_LENGTH);
        word.unwrap_or_else(|| format!("Variant{}", index + 1))
    }
}

/// Strings of two formats are told apart by no client.
fn is_same(left: &Type, right: &Type) -> bool {
    let is_text = |ty: &Type| matches!(ty, Type::String(format) if *format != Some("binary"));
    left == right || (is_text(left) && is_text(right))
}

/// Other spellings of null do not count, because released SDKs name the other member as one of two then.
fn has_type_null(member: &Json) -> bool {
    member.at("type").as_str() == Some("null")
}

/// "At least one of these properties" is a rule about an object, not a choice of types.
fn only_requires(member: &Json) -> bool {
    member.entries().all(|(key, value)| match key {
        "$ref" | "allOf" => false,
        "type" => value.as_str() == Some("object"),
        _ => key == "required" || !is_structural(key, value),
    })
}

fn declares_only(schema: &Object, union: &Json, property: &str) -> bool {
    schema.iter().all(|(key, value)| match key.as_str() {
        "properties" => value.entries().all(|(name, _)| name == property),
        "required" => value.items().iter().all(|name| name.as_str() == Some(property)),
        _ => std::ptr::eq(value, union) || !is_structural(key, value),
    })
}

fn combinations(source: &Conjunction) -> usize {
    let mut rest = source.clone();
    let mut product = 1_usize;
    while let Some((_, members)) = rest.open_union() {
        product = product.saturating_mul(members.items().len());
        rest.settle(members);
    }
    product
}

/// A union of constants is an enum with a title and a description for each value.
fn literal_choices<'d>(variants: &[Variant<'d>], members: &'d [Json]) -> Option<Vec<Choice<'d>>> {
    let pairs = variants.iter().zip(members).filter(|(variant, _)| variant.ty != Type::Null);
    let choices = pairs.map(|(variant, member)| match variant.ty {
        Type::Literal(value) => Some(Choice {
            value,
            name: member.at("title").as_str(),
            description: member.at("description").as_str().unwrap_or_default(),
        }),
        _ => None,
    });
    choices.collect()
}
