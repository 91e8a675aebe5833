//! All the schema objects that one value must satisfy.

use foldhash::HashSet;

use super::{is_null, is_structural, says_nothing};
use crate::diagnostic::Diagnostic;
use crate::json::{Json, Number, Object};
use crate::read::MAX_DEPTH;
use crate::walk::component_of;

/// One schema object of a conjunction.
#[derive(Clone, Copy)]
pub(crate) struct Part<'d> {
    /// Its keywords.
    pub schema: &'d Object,
    /// The component that it is written in, if it was reached through a reference.
    pub owner: Option<&'d str>,
}

/// Some schemas, and all that they build on through `$ref` and `allOf`.
#[derive(Clone)]
pub struct Conjunction<'d> {
    /// The document's `components.schemas`.
    pub(crate) components: &'d Json,
    /// The schemas that were asked for, before anything was gathered through them.
    pub(crate) roots: Vec<&'d Json>,
    /// What a schema builds on comes before it.
    pub(crate) parts: Vec<Part<'d>>,
    /// The names of the components among the parts.
    included: HashSet<&'d str>,
    /// The components that the latest schemas refer to themselves.
    pub(crate) direct: Vec<&'d str>,
    /// The `oneOf` and `anyOf` lists of which a member has been chosen.
    settled: Vec<&'d Json>,
    is_impossible: bool,
    /// The first reference that could not be followed.
    fault: Option<Box<Diagnostic>>,
}

impl<'d> Conjunction<'d> {
    fn empty(components: &'d Json) -> Self {
        Self {
            components,
            roots: Vec::new(),
            parts: Vec::new(),
            included: HashSet::default(),
            direct: Vec::new(),
            settled: Vec::new(),
            is_impossible: false,
            fault: None,
        }
    }

    /// `components` is the document's `components.schemas`. A reference that closes a cycle is passed over.
    pub fn of(schemas: &[&'d Json], components: &'d Json) -> Self {
        let mut conjunction = Self { roots: schemas.to_vec(), ..Self::empty(components) };
        for schema in schemas {
            conjunction.gather(schema, &mut Vec::new(), false);
        }
        conjunction
    }

    /// Of one object that builds on no other.
    pub fn of_merged(schema: &'d Object) -> Self {
        Self { parts: vec![Part { schema, owner: None }], ..Self::empty(&Json::Null) }
    }

    pub(crate) fn of_component(name: &'d str, components: &'d Json) -> Self {
        let schema = components.at(name);
        let mut conjunction = Self { roots: vec![schema], ..Self::empty(components) };
        conjunction.included.insert(name);
        conjunction.gather(schema, &mut vec![name], false);
        conjunction
    }

    /// This and `member` together.
    pub fn and(&self, member: &'d Json) -> Self {
        let mut conjunction = Self { direct: Vec::new(), ..self.clone() };
        if self.structural_parts().next().is_none() {
            conjunction.roots.clear();
        }
        conjunction.roots.push(member);
        conjunction.gather(member, &mut Vec::new(), false);
        conjunction
    }

    /// This and the component of this name together.
    pub fn and_component(&self, name: &'d str) -> Self {
        let mut conjunction = self.clone();
        if conjunction.included.insert(name) {
            conjunction.gather(self.components.at(name), &mut vec![name], true);
        }
        conjunction
    }

    /// Refuses a schema that builds on itself, or on too many others.
    pub(crate) fn checked(mut self) -> Result<Self, Diagnostic> {
        match self.fault.take() {
            Some(fault) => Err(*fault),
            None => Ok(self),
        }
    }

    /// `path` has the components that led here.
    fn gather(&mut self, schema: &'d Json, path: &mut Vec<&'d str>, is_inherited: bool) {
        let Some(schema) = schema.as_object() else {
            self.is_impossible |= *schema == Json::Bool(false);
            return;
        };
        if let Some((_, name)) = schema.text("$ref").and_then(component_of) {
            if !is_inherited {
                self.direct.push(name);
            }
            if let Some(cause) = endless(name, path) {
                self.fault.get_or_insert_with(|| Box::new(schema.diagnostic_at("$ref", cause)));
            } else if self.included.insert(name) {
                path.push(name);
                self.gather(self.components.at(name), path, true);
                path.pop();
            }
        }
        for member in schema.at("allOf").items() {
            self.gather(member, path, is_inherited);
        }
        self.is_impossible |=
            schema.get("not").is_some_and(|not| !not.is_null() && says_nothing(not));
        let owner = if is_inherited { path.last().copied() } else { None };
        self.parts.push(Part { schema, owner });
    }

    /// Its schema objects, with the most specific last.
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = &'d Object> + Clone {
        self.parts.iter().map(|part| part.schema)
    }

    /// Whether this very object is among its parts.
    pub fn contains(&self, schema: &Object) -> bool {
        self.parts().any(|part| std::ptr::eq(part, schema))
    }

    /// Whether it refers to this component, at any remove.
    pub fn builds_on(&self, component: &str) -> bool {
        self.included.contains(component)
    }

    /// The components that it refers to, at any remove, in no order.
    pub(super) fn bases(&self) -> impl Iterator<Item = &'d str> {
        self.included.iter().copied()
    }

    /// Whether a part is `false`, or the like.
    pub fn is_impossible(&self) -> bool {
        self.is_impossible
    }

    /// Each value given for `keyword`, with the most specific last.
    pub fn values(
        &self,
        keyword: &'static str,
    ) -> impl DoubleEndedIterator<Item = &'d Json> + Clone {
        self.parts().filter_map(move |part| part.get(keyword))
    }

    /// Whether any part has `keyword`.
    pub fn has(&self, keyword: &'static str) -> bool {
        self.values(keyword).next().is_some()
    }

    /// The most specific string given for `keyword`.
    pub fn text(&self, keyword: &'static str) -> Option<&'d str> {
        self.values(keyword).rev().find_map(Json::as_str)
    }

    /// What an absent value stands for. A default of null says nothing, and one inside a wrapper
    /// that only adds null counts.
    pub fn default_value(&self) -> Option<&'d Json> {
        let own = |schema: &Self| schema.values("default").next_back();
        let wrapped = || {
            let (_, union) = self.open_union()?;
            let members: Vec<_> = union.items().iter().filter(|each| !is_null(each)).collect();
            if members.len() == 1 { own(&Self::of(&members, self.components)) } else { None }
        };
        own(self).or_else(wrapped).filter(|value| !value.is_null())
    }

    /// The tightest value of a keyword such as `minLength` or `exclusiveMaximum`.
    pub fn bound(&self, keyword: &'static str) -> Option<&'d Number> {
        let limits = self.values(keyword).filter_map(Json::as_number);
        let order = |left: &&Number, right: &&Number| left.compare(right);
        let is_lower = keyword.contains("min") || keyword.contains("Min");
        if is_lower { limits.max_by(order) } else { limits.min_by(order) }
    }

    /// All that its parts declare for one property.
    pub fn property(&self, name: &str) -> Self {
        let declared = self.values("properties").filter_map(|all| all.as_object()?.get(name));
        Self::of(&declared.collect::<Vec<_>>(), self.components)
    }

    /// Whether a part lists the property as `required`.
    pub fn requires(&self, name: &str) -> bool {
        self.values("required").flat_map(Json::items).any(|each| each.as_str() == Some(name))
    }

    /// Notes that a member of this `oneOf` or `anyOf` list is being chosen.
    pub fn settle(&mut self, union: &'d Json) {
        self.settled.push(union);
    }

    fn is_settled(&self, union: &Json) -> bool {
        self.settled.iter().any(|other| std::ptr::eq(*other, union))
    }

    /// The first `oneOf` or `anyOf` list that is not settled, after the schema that holds it.
    pub fn open_union(&self) -> Option<(&'d Object, &'d Json)> {
        let mut unions =
            self.parts().flat_map(|part| ["oneOf", "anyOf"].map(|key| (part, part.at(key))));
        unions.find(|(_, union)| !union.items().is_empty() && !self.is_settled(union))
    }

    /// The parts that shape a type, rather than annotating or bounding it.
    pub(crate) fn structural_parts(&self) -> impl Iterator<Item = &'d Object> {
        self.parts().filter(|schema| {
            schema.iter().any(|(key, value)| is_structural(key, value) && !self.is_settled(value))
        })
    }
}

/// Why the reference to `name` cannot be followed from the end of `path`.
fn endless(name: &str, path: &[&str]) -> Option<String> {
    if let Some(start) = path.iter().position(|other| *other == name) {
        let cycle = [&path[start..], &[name]].concat().join(" -> ");
        return Some(format!("`{name}` includes itself, so it has no end: the cycle is {cycle}"));
    }
    if path.len() > MAX_DEPTH {
        return Some(format!("schemas build on each other more than {MAX_DEPTH} deep"));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn a_base_comes_first_and_once() {
        let components = json(
            "{ Base: { title: base }, Left: { title: left, $ref: ~Base }, Right: { title: right, $ref: ~Base } }",
        );
        let schema = json("{ title: own, allOf: [{ $ref: ~Left }, { $ref: ~Right }] }");
        let all = Conjunction::of(&[&schema], &components);

        let titles: Vec<_> = all.values("title").filter_map(Json::as_str).collect();
        assert_eq!(titles, ["base", "left", "right", "own"]);
        assert!(all.builds_on("Base"));
    }

    #[test]
    fn a_cycle_ends_and_is_a_fault() {
        let components = json("{ A: { $ref: ~B, minimum: 1 }, B: { allOf: [{ $ref: ~A }] } }");
        let all = Conjunction::of_component("A", &components);

        assert!(all.has("minimum"));
        let fault = all.checked().err().unwrap();
        assert!(fault.message.ends_with("A -> B -> A"), "{fault}");
    }

    #[test]
    fn the_most_specific_default_holds() {
        let components = json("Unit: { default: base }");
        for (text, expected) in [
            ("{ $ref: ~Unit }", Some("base")),
            ("{ $ref: ~Unit, default: own }", Some("own")),
            ("{ $ref: ~Unit, default: null }", None),
            ("{ anyOf: [{ $ref: ~Unit }, { type: 'null' }] }", Some("base")),
            ("{ anyOf: [{ $ref: ~Unit }, { type: integer }] }", None),
        ] {
            let schema = json(text);
            let found = Conjunction::of(&[&schema], &components).default_value();
            assert_eq!(found.and_then(Json::as_str), expected, "{text}");
        }
    }

    #[test]
    fn the_tightest_bound_holds() {
        let schema = json("{ allOf: [{ minimum: 5, maxItems: 2 }, { minimum: 3, maxItems: 9 }] }");
        let all = Conjunction::of(&[&schema], &Json::Null);
        assert_eq!(all.bound("minimum").map(Number::as_str), Some("5"));
        assert_eq!(all.bound("maxItems").map(Number::as_str), Some("2"));
    }

    #[test]
    fn what_refuses_everything_is_impossible() {
        for (text, is_impossible) in [
            ("{ allOf: [false] }", true),
            ("{ not: {} }", true),
            ("{ not: { title: anything } }", true),
            ("{ not: { type: string } }", false),
            ("{ not: false }", false),
        ] {
            let schema = json(text);
            assert_eq!(
                Conjunction::of(&[&schema], &Json::Null).is_impossible(),
                is_impossible,
                "{text}"
            );
        }
    }
}
