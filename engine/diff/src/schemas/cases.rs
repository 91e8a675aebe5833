//! A schema as alternatives, each a list of schema objects that all apply.

use wireterms_model::schema::{
    Conjunction, Discriminator, Parent, Parents, Subtype, component_name, limits_values,
    says_nothing, type_names,
};
use wireterms_model::{Json, Object};

use super::Reading;

const MAX_CASES: usize = 4_096;

/// The old or the new version, in which references are followed.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub components: &'a Json,
    pub parents: &'a Parents<'a>,
    pub is_old: bool,
}

impl<'a> Side<'a> {
    pub fn node(self, mut schemas: Vec<&'a Json>) -> Node<'a> {
        schemas.retain(|schema| !says_nothing(schema));
        Node { side: self, schemas }
    }

    pub fn subtypes_of(self, component: &str) -> &'a [Subtype<'a>] {
        self.parents.named(component).map_or(&[], |parent| &parent.subtypes)
    }

    pub fn referenced(self, schema: &'a Json) -> Option<&'a Json> {
        self.components.as_object()?.get(component_name(schema)?)
    }
}

/// Schemas of one version that all apply to a value.
#[derive(Clone)]
pub struct Node<'a> {
    pub side: Side<'a>,
    pub schemas: Vec<&'a Json>,
}

/// JSON's types, with numbers split so that no value has two.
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
        type_names(given).any(|name| self.is_named(name))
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
            Self::Fraction if all.contains(&Self::Integer) => None,
            Self::Fraction => Some("a fraction"),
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
    pub all: Conjunction<'a>,
    /// The other members of each `oneOf` that it came through, which a value must not match.
    pub rivals: Vec<&'a Json>,
    /// A discriminator's property, and the values that select this case.
    pub tags: Vec<(&'a str, Vec<&'a str>)>,
    /// The properties of the discriminators by which it has been chosen.
    chosen_by: Vec<&'a str>,
    /// The component that it is, as a member of a union.
    pub label: Option<&'a str>,
}

pub fn address(schema: &Json) -> usize {
    std::ptr::from_ref(schema) as usize
}

impl<'a> Node<'a> {
    /// A bare reference counts as what it names, so that a component is compared once.
    pub fn key(&self) -> Vec<usize> {
        let is_bare =
            |schema: &Json| schema.entries().all(|(key, _)| key == "$ref" || !limits_values(key));
        let target = |schema: &&'a Json| match self.side.referenced(schema) {
            Some(component) if is_bare(schema) => component,
            _ => schema,
        };
        self.schemas.iter().map(target).map(address).collect()
    }

    /// `None` if there are too many.
    pub fn cases(&self) -> Option<Vec<Case<'a>>> {
        let all = Conjunction::of(&self.schemas, self.side.components);
        let first = Case {
            side: self.side,
            all,
            rivals: Vec::new(),
            tags: Vec::new(),
            chosen_by: Vec::new(),
            label: None,
        };
        let mut pending = vec![first];
        let mut cases = Vec::new();
        let mut count = 0;
        while let Some(case) = pending.pop() {
            count += 1;
            if count > MAX_CASES {
                return None;
            }
            if case.all.is_impossible() {
                continue;
            }
            if let Some((holder, union)) = case.all.open_union() {
                pending.extend(case.split(holder, union).into_iter().rev());
            } else if let Some(parent) = case.open_parent() {
                pending.extend(case.split_into_subtypes(parent).into_iter().rev());
            } else {
                cases.push(case);
            }
        }
        Some(cases)
    }
}

impl<'a> Case<'a> {
    pub fn node(&self, schemas: Vec<&'a Json>) -> Node<'a> {
        self.side.node(schemas)
    }

    /// A case for each member of `union`, which is a list of `holder`'s.
    fn split(mut self, holder: &'a Object, union: &'a Json) -> Vec<Self> {
        self.all.settle(union);
        let (members, discriminator) = (union.items(), Discriminator::of(holder));
        self.chosen_by.extend(discriminator.map(|each| each.property));
        if discriminator.is_some() && self.all.is_member_of(union) {
            return vec![self];
        }
        let is_exclusive = std::ptr::eq(union, holder.at("oneOf"));
        let mut cases = Vec::new();
        for member in members {
            let mut case = Self {
                side: self.side,
                all: self.all.and(member),
                rivals: self.rivals.clone(),
                tags: self.tags.clone(),
                chosen_by: self.chosen_by.clone(),
                label: component_name(member).or(self.label),
            };
            if let Some(discriminator) = discriminator {
                case.select_by(
                    discriminator.property,
                    discriminator.tags(member, self.side.components),
                );
            } else if is_exclusive {
                case.rivals.extend(members.iter().filter(|other| !std::ptr::eq(*other, member)));
            }
            cases.push(case);
        }
        cases
    }

    /// A parent that it builds on, and of whose subtypes it is not yet one.
    fn open_parent(&self) -> Option<&'a Parent<'a>> {
        if !self.has("discriminator") {
            return None;
        }
        let is_already = |parent: &Parent, subtype: &Subtype| {
            let is_parent = self
                .side
                .parents
                .named(subtype.name)
                .is_some_and(|own| std::ptr::eq(own.holder, parent.holder));
            let schema = self.side.components.at(subtype.name).as_object();
            !is_parent && schema.is_some_and(|schema| self.all.contains(schema))
        };
        self.side.parents.within(&self.all).find(|parent| {
            !self.chosen_by.contains(&parent.property)
                && !parent.subtypes.iter().any(|subtype| is_already(parent, subtype))
        })
    }

    fn split_into_subtypes(mut self, parent: &'a Parent<'a>) -> Vec<Self> {
        self.chosen_by.push(parent.property);
        let mut cases = Vec::new();
        for Subtype { name, tags, .. } in &parent.subtypes {
            let mut case =
                Self { all: self.all.and_component(name), label: Some(name), ..self.clone() };
            case.select_by(parent.property, tags.clone());
            cases.push(case);
        }
        cases
    }

    /// Keeps the tags if they say more than the property's own schema does.
    fn select_by(&mut self, property: &'a str, tags: Vec<&'a str>) {
        let says_more = match self.texts_of(property) {
            Some(listed) => {
                tags.len() < listed.len() && tags.iter().all(|tag| listed.contains(tag))
            }
            None => true,
        };
        if says_more && !tags.is_empty() {
            self.tags.push((property, tags));
        }
    }

    /// The strings that a property can be, if they are listed.
    pub fn texts_of(&self, property: &str) -> Option<Vec<&'a str>> {
        if let Some((_, tags)) = self.tags.iter().find(|(name, _)| *name == property) {
            return Some(tags.clone());
        }
        let listed = listed(&self.all.property(property), ValueType::String)?;
        Some(listed.into_iter().filter_map(Json::as_str).collect())
    }

    pub fn values(&self, keyword: &'static str) -> impl Iterator<Item = &'a Json> + Clone {
        self.all.values(keyword)
    }

    pub fn has(&self, keyword: &'static str) -> bool {
        self.all.has(keyword)
    }

    /// The schemas that its parts give for `keyword`.
    pub fn subschemas(&self, keyword: &'static str) -> Node<'a> {
        self.node(self.values(keyword).collect())
    }

    /// Whether no keyword can make a value invalid, apart from these and those already followed.
    pub fn has_no_rule_but(&self, keywords: &[&str]) -> bool {
        const FOLLOWED: [&str; 4] = ["$ref", "allOf", "anyOf", "oneOf"];
        let mut all = self.all.parts().flat_map(|part| part.keys()).map(String::as_str);
        all.all(|key| !limits_values(key) || FOLLOWED.contains(&key) || keywords.contains(&key))
    }

    /// Whether `name` is the property of a discriminator that selects this case.
    pub fn is_tag(&self, name: &str) -> bool {
        self.tags.iter().any(|(property, _)| *property == name)
    }

    /// Whether it has any value of this type.
    pub fn allows(&self, kind: ValueType, reading: Reading) -> bool {
        self.values("type").all(|given| kind.is_among(given))
            && (reading == Reading::Strict
                || self.all.implied_type().is_none_or(|name| kind.is_named(name)))
            && self.listed(kind).is_none_or(|values| !values.is_empty())
    }

    /// Every value of this type, if `enum`, `const` or the type itself makes them few.
    pub fn listed(&self, kind: ValueType) -> Option<Vec<&'a Json>> {
        listed(&self.all, kind)
    }

    /// What sets it apart in its union.
    pub fn describe(&self) -> Option<String> {
        if let Some(name) = self.label {
            return Some(format!("a `{name}`"));
        }
        for (name, _) in self.values("properties").flat_map(Json::entries) {
            if let Some([tag]) = self.texts_of(name).as_deref() {
                return Some(format!("an object whose `{name}` is `{tag}`"));
            }
        }
        None
    }
}

fn listed<'a>(schema: &Conjunction<'a>, kind: ValueType) -> Option<Vec<&'a Json>> {
    let lists = schema
        .values("enum")
        .map(Json::items)
        .chain(schema.values("const").map(std::slice::from_ref));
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
