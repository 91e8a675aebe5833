//! A schema as one direction sees it, for a validator or a reader that knows nothing of `readOnly`
//! and `writeOnly`, or of `discriminator`.

use super::unions::with_tags;
use super::{Conjunction, Discriminator, component_name};
use crate::json::{Json, Object};
use crate::walk::Holds;
use crate::wire::Direction;

/// What becomes of a property that only travels the other way. In neither case is it required.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    /// It is left out, as in what a caller is offered.
    Removed,
    /// It keeps its schema. A server takes one that is sent anyway, if it is valid.
    Optional,
}

/// A copy of `schema` for `direction`. Its references mean the components' own directed copies.
pub fn directed(schema: &Json, components: &Json, direction: Direction, hidden: Hidden) -> Json {
    Copier { components, direction, hidden, inlined: Vec::new() }.schema(schema, &[])
}

struct Copier<'d> {
    components: &'d Json,
    direction: Direction,
    hidden: Hidden,
    /// The components that are being copied in place of their references.
    inlined: Vec<&'d str>,
}

impl<'d> Copier<'d> {
    /// `outer` are the hidden properties of the schemas that build on this one.
    fn schema(&mut self, schema: &'d Json, outer: &[&'d str]) -> Json {
        let Some(keywords) = schema.as_object() else { return schema.clone() };
        let mut names = outer.to_vec();
        if ["properties", "required", "allOf"].iter().any(|key| keywords.get(key).is_some()) {
            let all = Conjunction::of(&[schema], self.components);
            names.extend(all.hidden_properties(self.direction));
        }

        let mut copy = Object::default();
        for (keyword, value) in keywords.iter() {
            copy.set(keyword, self.keyword(keyword, value, &names));
        }
        self.pin_tags(keywords, &mut copy);
        // Others share the component, so what only this schema hides is hidden in a copy of it.
        if let Some(base) = component_name(schema)
            && self.must_inline(base, &names)
        {
            self.inlined.push(base);
            let mut members = vec![self.schema(self.components.at(base), &names)];
            self.inlined.pop();
            members.extend_from_slice(copy.at("allOf").items());
            copy.take("$ref");
            copy.set("allOf", members);
        }
        copy.into()
    }

    /// Holds each member of a tagged union to its own tags, unless it lists just those already.
    fn pin_tags(&self, holder: &'d Object, copy: &mut Object) {
        let Some(discriminator) = Discriminator::of(holder) else { return };
        for keyword in ["oneOf", "anyOf"] {
            let members = holder.at(keyword).items();
            let tags = discriminator.deciding_tags(holder, members, self.components);
            let (Some(tags), Some(Json::Array(copies))) = (tags, copy.get_mut(keyword)) else {
                continue;
            };
            for ((member, tags), copy) in members.iter().zip(tags).zip(copies) {
                let own =
                    Conjunction::of(&[member], self.components).property(discriminator.property);
                if own.listed_strings().is_some_and(|listed| listed.len() == tags.len()) {
                    continue;
                }
                *copy =
                    with_tags(std::mem::replace(copy, Json::Null), discriminator.property, tags);
            }
        }
    }

    fn keyword(&mut self, keyword: &str, value: &'d Json, names: &[&'d str]) -> Json {
        match (Holds::of(keyword), value) {
            (None, Json::Array(required)) if keyword == "required" => {
                let is_hidden =
                    |name: &Json| name.as_str().is_some_and(|name| names.contains(&name));
                Json::Array(required.iter().filter(|name| !is_hidden(name)).cloned().collect())
            }
            (Some(Holds::One), _) => self.schema(value, &[]),
            (Some(Holds::List), Json::Array(members)) => {
                let outer = if keyword == "allOf" { names } else { &[] };
                Json::Array(members.iter().map(|member| self.schema(member, outer)).collect())
            }
            (Some(Holds::Map), Json::Object(_)) => {
                let removes = keyword == "properties" && self.hidden == Hidden::Removed;
                let mut copy = Object::default();
                for (name, schema) in value.entries() {
                    if !(removes && names.contains(&name)) {
                        copy.set(name, self.schema(schema, &[]));
                    }
                }
                copy.into()
            }
            _ => value.clone(),
        }
    }

    /// Whether the component's own directed copy would still require or offer one of `names`.
    fn must_inline(&self, component: &'d str, names: &[&str]) -> bool {
        if names.is_empty() || self.inlined.contains(&component) {
            return false;
        }
        let base = Conjunction::of_component(component, self.components);
        names.iter().any(|name| {
            let property = base.property(name);
            let is_offered = self.hidden == Hidden::Removed && !property.roots.is_empty();
            (is_offered || base.requires(name)) && !property.is_hidden(self.direction)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    fn in_request(schema: &str, hidden: Hidden) -> Json {
        let components = json(
            "
            Id: { readOnly: true }
            Stored: { required: [id], properties: { id: { $ref: ~Id } } }
            Base: { required: [id, name], properties: { id: {}, name: {} } }
            Node: { required: [id], properties: { next: { $ref: ~Node, properties: { id: { $ref: ~Id } } } } }
            ",
        );
        directed(&json(schema), &components, Direction::Request, hidden)
    }

    #[test]
    fn a_hidden_property_is_never_required() {
        let schema = "{ required: [id, pin], properties: { id: { allOf: [{ $ref: ~Id }] }, pin: { writeOnly: true } } }";
        assert_eq!(
            in_request(schema, Hidden::Removed),
            json("{ required: [pin], properties: { pin: { writeOnly: true } } }")
        );
        assert_eq!(in_request(schema, Hidden::Optional), json(&schema.replace("[id, ", "[")));
    }

    #[test]
    fn a_base_hides_from_its_siblings_and_stays_a_reference() {
        assert_eq!(
            in_request("allOf: [{ $ref: ~Stored }, { required: [id] }]", Hidden::Removed),
            json("allOf: [{ $ref: ~Stored }, { required: [] }]")
        );
    }

    #[test]
    fn a_base_is_copied_where_another_schema_hides_its_property() {
        assert_eq!(
            in_request("{ $ref: ~Base, properties: { id: { readOnly: true } } }", Hidden::Removed),
            json("{ properties: {}, allOf: [{ required: [name], properties: { name: {} } }] }")
        );
    }

    #[test]
    fn copying_a_recursive_base_ends() {
        let copy =
            in_request("{ $ref: ~Node, properties: { id: { $ref: ~Id } } }", Hidden::Optional);
        assert_eq!(copy.at("allOf").items()[0].at("required"), &json("[]"));
    }

    #[test]
    fn data_is_not_taken_for_a_schema() {
        let schema = "const: { required: [id], properties: { id: { readOnly: true } } }";
        assert_eq!(in_request(schema, Hidden::Removed), json(schema));
    }
}
