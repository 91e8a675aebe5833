//! A schema as alternatives, each a list of schema objects that all apply.

use wireterms_model::schema::component_name;
use wireterms_model::{Json, Object};

use super::sameness::is_annotation;

const MAX_CASES: usize = 4_096;

#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub components: &'a Json,
}

impl<'a> Side<'a> {
    pub fn node(self, mut schemas: Vec<&'a Json>) -> Node<'a> {
        schemas.retain(|schema| !says_nothing(schema));
        Node { side: self, schemas }
    }

    pub fn referenced(self, schema: &'a Json) -> Option<&'a Json> {
        self.components.as_object()?.get(component_name(schema)?)
    }
}

pub fn says_nothing(schema: &Json) -> bool {
    *schema != Json::Bool(false) && schema.entries().all(|(key, _)| is_annotation(key))
}

/// Schemas of one version that all apply to a value.
#[derive(Clone)]
pub struct Node<'a> {
    pub side: Side<'a>,
    pub schemas: Vec<&'a Json>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ValueType {
    Null,
    Boolean,
    Integer,
    Fraction,
    String,
    Array,
    Object,
}

impl ValueType {
    pub const ALL: [Self; 7] = [
        Self::Null,
        Self::Boolean,
        Self::Integer,
        Self::Fraction,
        Self::String,
        Self::Array,
        Self::Object,
    ];

    pub fn of(value: &Json) -> Self {
        match value {
            Json::Null => Self::Null,
            Json::Bool(_) => Self::Boolean,
            Json::Number(number) if number.is_integer() => Self::Integer,
            Json::Number(_) => Self::Fraction,
            Json::String(_) => Self::String,
            Json::Array(_) => Self::Array,
            Json::Object(_) => Self::Object,
        }
    }

    /// `given` is a value of `type`.
    pub fn is_among(self, given: &Json) -> bool {
        given.items().iter().chain([given]).filter_map(Json::as_str).any(|name| self.is_named(name))
    }

    fn is_named(self, name: &str) -> bool {
        matches!(
            (self, name),
            (Self::Null, "null")
                | (Self::Boolean, "boolean")
                | (Self::Integer, "integer" | "number")
                | (Self::Fraction, "number")
                | (Self::String, "string")
                | (Self::Array, "array")
                | (Self::Object, "object")
        )
    }

    pub fn describe(all: &[Self]) -> String {
        let words = all.iter().filter_map(|kind| match kind {
            Self::Null => Some("null"),
            Self::Boolean => Some("a boolean"),
            Self::Integer if all.contains(&Self::Fraction) => Some("a number"),
            Self::Integer => Some("an integer"),
            Self::Fraction => (!all.contains(&Self::Integer)).then_some("a fraction"),
            Self::String => Some("a string"),
            Self::Array => Some("an array"),
            Self::Object => Some("an object"),
        });
        words.collect::<Vec<_>>().join(" or ")
    }
}

#[derive(Clone)]
pub struct Case<'a> {
    pub side: Side<'a>,
    pub parts: Vec<&'a Object>,
    /// The other members of each `oneOf` that it came through, which a value must not match.
    pub rivals: Vec<&'a Json>,
    /// A discriminator's property, and the values that select this case.
    pub tags: Vec<(&'a str, Vec<&'a str>)>,
    /// The component that it is, as a member of a union.
    pub label: Option<&'a str>,
    /// The unions that are still to be opened, each with its holder.
    open: Vec<(&'a Object, &'static str)>,
    is_impossible: bool,
}

fn address(schema: &Json) -> usize {
    std::ptr::from_ref(schema) as usize
}

impl<'a> Node<'a> {
    /// A bare reference counts as what it names, so that a component is compared once.
    pub fn key(&self) -> Vec<usize> {
        let is_bare =
            |schema: &Json| schema.entries().all(|(key, _)| key == "$ref" || is_annotation(key));
        self.schemas
            .iter()
            .map(|schema| {
                address(self.side.referenced(schema).filter(|_| is_bare(schema)).unwrap_or(schema))
            })
            .collect()
    }

    /// `None` if there are too many.
    pub fn cases(&self) -> Option<Vec<Case<'a>>> {
        let first = Case::of(self.side, self.schemas.iter().copied());
        let (mut pending, mut cases, mut count) = (vec![first], Vec::new(), 0);
        while let Some(mut case) = pending.pop() {
            count += 1;
            match case.open.pop() {
                _ if count > MAX_CASES => return None,
                _ if case.is_impossible => {}
                Some((holder, keyword)) => {
                    pending.extend(case.split(holder, keyword).into_iter().rev())
                }
                None => cases.push(case),
            }
        }
        Some(cases)
    }
}

impl<'a> Case<'a> {
    /// All that `schemas` build on, with their unions still closed.
    pub fn of(side: Side<'a>, schemas: impl Iterator<Item = &'a Json>) -> Self {
        let (parts, rivals, tags, open) = Default::default();
        let mut case = Self { side, parts, rivals, tags, label: None, open, is_impossible: false };
        schemas.for_each(|schema| case.gather(schema));
        case
    }

    pub fn node(&self, schemas: Vec<&'a Json>) -> Node<'a> {
        self.side.node(schemas)
    }

    fn includes(&self, schema: &Json) -> bool {
        schema
            .as_object()
            .is_some_and(|object| self.parts.iter().any(|part| std::ptr::eq(*part, object)))
    }

    fn gather(&mut self, schema: &'a Json) {
        self.is_impossible |= *schema == Json::Bool(false)
            || (!schema.at("not").is_null() && says_nothing(schema.at("not")));
        let Some(object) = schema.as_object().filter(|_| !self.includes(schema)) else { return };
        self.parts.push(object);
        self.open.extend(
            ["anyOf", "oneOf"]
                .into_iter()
                .filter(|key| !object.at(key).items().is_empty())
                .map(|key| (object, key)),
        );
        self.side
            .referenced(schema)
            .into_iter()
            .chain(object.at("allOf").items())
            .for_each(|inner| self.gather(inner));
    }

    fn split(self, holder: &'a Object, keyword: &str) -> Vec<Self> {
        let (members, discriminator) = (holder.at(keyword).items(), holder.at("discriminator"));
        // A subtype that builds on the union that lists it is already one of the members.
        if members
            .iter()
            .any(|member| self.side.referenced(member).is_some_and(|target| self.includes(target)))
            && discriminator.as_object().is_some()
        {
            return vec![self];
        }
        let property = discriminator.at("propertyName").as_str();
        let cases = members.iter().map(|member| {
            let mut case = self.clone();
            case.gather(member);
            case.label = component_name(member).or(case.label);
            match property {
                None if keyword == "oneOf" => {
                    case.rivals.extend(members.iter().filter(|other| !std::ptr::eq(*other, member)))
                }
                None => {}
                Some(property) => {
                    let mapped = discriminator
                        .at("mapping")
                        .entries()
                        .filter(|(_, target)| *target == member.at("$ref"));
                    let mut tags: Vec<_> = mapped.map(|(tag, _)| tag).collect();
                    tags.extend(component_name(member).filter(|_| tags.is_empty()));
                    // A member's own list says more than the mapping.
                    if !tags.is_empty() && case.texts_of(property).is_none() {
                        case.tags.push((property, tags));
                    }
                }
            }
            case
        });
        cases.collect()
    }

    /// The strings that a property can be, if they are listed.
    pub fn texts_of(&self, property: &str) -> Option<Vec<&'a str>> {
        if let Some((_, tags)) = self.tags.iter().find(|(name, _)| *name == property) {
            return Some(tags.clone());
        }
        let inner = Self::of(self.side, self.values("properties").map(|all| all.at(property)));
        Some(inner.listed(ValueType::String)?.into_iter().filter_map(Json::as_str).collect())
    }

    pub fn values(&self, keyword: &'static str) -> impl Iterator<Item = &'a Json> + Clone {
        self.parts.iter().filter_map(move |part| part.get(keyword))
    }

    pub fn has(&self, keyword: &'static str) -> bool {
        self.values(keyword).next().is_some()
    }

    pub fn keywords(&self) -> impl Iterator<Item = &'a str> {
        self.parts
            .iter()
            .flat_map(|part| part.keys())
            .map(String::as_str)
            .filter(|key| !is_annotation(key))
    }

    /// Unless `is_strict`, a schema with properties and no type is taken to be of an object, as its author meant.
    pub fn allows(&self, kind: ValueType, is_strict: bool) -> bool {
        let implied = || {
            let kinds = [
                ("properties", ValueType::Object),
                ("additionalProperties", ValueType::Object),
                ("items", ValueType::Array),
                ("prefixItems", ValueType::Array),
            ];
            kinds
                .into_iter()
                .find(|(keyword, _)| self.has(keyword))
                .is_none_or(|(_, implied)| implied == kind)
        };
        self.values("type").all(|given| kind.is_among(given))
            && (is_strict || self.has("type") || implied())
            && self.listed(kind).is_none_or(|values| !values.is_empty())
    }

    /// Every value of this type, if `enum`, `const` or the type itself makes them few.
    pub fn listed(&self, kind: ValueType) -> Option<Vec<&'a Json>> {
        let lists = self
            .values("enum")
            .map(Json::items)
            .chain(self.values("const").map(std::slice::from_ref));
        let all: &[Json] = match kind {
            ValueType::Null => &[Json::Null],
            ValueType::Boolean => &[Json::Bool(false), Json::Bool(true)],
            _ => lists.clone().next()?,
        };
        let is_in_all = |value: &&Json| {
            lists
                .clone()
                .all(|list| std::ptr::eq(list, all) || list.iter().any(|other| value.equals(other)))
        };
        Some(all.iter().filter(|value| ValueType::of(value) == kind).filter(is_in_all).collect())
    }

    /// What sets it apart in its union.
    pub fn describe(&self) -> Option<String> {
        let tagged = || {
            let mut properties = self.values("properties").flat_map(Json::entries);
            properties.find_map(|(name, _)| {
                Some(format!(
                    "an object whose `{name}` is `{}`",
                    self.texts_of(name).filter(|all| all.len() == 1)?.first()?
                ))
            })
        };
        self.label.map(|name| format!("a `{name}`")).or_else(tagged)
    }
}
