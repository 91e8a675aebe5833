//! What a value might be, before it is known which member of a union it is.

use super::{Conjunction, says_nothing};
use crate::json::Json;

/// A schema and the members of its unions at any depth, each with all that it builds on.
pub struct Alternatives<'d> {
    components: &'d Json,
    all: Vec<Conjunction<'d>>,
}

impl<'d> Alternatives<'d> {
    /// `components` is the document's `components.schemas`.
    pub fn of(schema: &'d Json, components: &'d Json) -> Self {
        let mut schemas = vec![schema];
        let mut all = Vec::new();
        while let Some(&next) = schemas.get(all.len()) {
            let conjunction = Conjunction::of(&[next], components);
            let unions = conjunction.values("oneOf").chain(conjunction.values("anyOf"));
            for member in unions.flat_map(Json::items) {
                if !schemas.iter().any(|known| std::ptr::eq(*known, member)) {
                    schemas.push(member);
                }
            }
            all.push(conjunction);
        }
        Self { components, all }
    }

    /// Whether one of them declares or implies this JSON type.
    pub fn names_type(&self, name: &str) -> bool {
        self.all.iter().filter_map(Conjunction::types).any(|types| types.contains(&name))
    }

    /// The properties that any of them declares. One may be named twice.
    pub fn property_names(&self) -> impl Iterator<Item = &'d str> {
        self.values("properties").flat_map(Json::entries).map(|(name, _)| name)
    }

    /// The first schema with a rule for this property, or null.
    pub fn property(&self, name: &str) -> &'d Json {
        first_with_a_rule(self.property_schemas(name))
    }

    /// The first schema with a rule for an array's items, or null.
    pub fn item(&self) -> &'d Json {
        first_with_a_rule(self.values("items"))
    }

    /// Whether this property can be binary or a list of such, and so holds files in a multipart body.
    pub fn has_files_in(&self, name: &str) -> bool {
        self.property_schemas(name).into_iter().any(|schema| {
            let field = Self::of(schema, self.components);
            field.can_be_binary()
                || field.values("items").any(|item| Self::of(item, self.components).can_be_binary())
        })
    }

    fn can_be_binary(&self) -> bool {
        self.all.iter().any(Conjunction::is_binary)
    }

    fn property_schemas(&self, name: &str) -> Vec<&'d Json> {
        let declared: Vec<_> =
            self.values("properties").filter_map(|all| all.as_object()?.get(name)).collect();
        if declared.is_empty() { self.values("additionalProperties").collect() } else { declared }
    }

    fn values(&self, keyword: &'static str) -> impl Iterator<Item = &'d Json> {
        self.all.iter().flat_map(move |each| each.values(keyword))
    }
}

fn first_with_a_rule<'d>(schemas: impl IntoIterator<Item = &'d Json>) -> &'d Json {
    schemas.into_iter().find(|schema| !says_nothing(schema)).unwrap_or(&Json::Null)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn members_count_at_any_depth_and_a_cycle_ends() {
        let components =
            json("Tree: { oneOf: [{ $ref: ~Tree }, { anyOf: [{ items: { type: integer } }] }] }");
        let schema = json("$ref: ~Tree");
        let all = Alternatives::of(&schema, &components);

        assert!(all.names_type("array") && !all.names_type("object"));
        assert_eq!(all.item(), &json("type: integer"));
    }

    #[test]
    fn a_file_can_be_in_a_list_or_a_union() {
        let components = json("File: { contentMediaType: image/png }");
        let schema = json(
            "
            oneOf:
              - properties:
                  one: { allOf: [{ $ref: ~File }] }
                  many: { items: { $ref: ~File } }
                  maybe: { anyOf: [{ type: 'null' }, { $ref: ~File }] }
                  text: { type: string }
            ",
        );
        let all = Alternatives::of(&schema, &components);

        let files: Vec<_> = all.property_names().filter(|name| all.has_files_in(name)).collect();
        assert_eq!(files, ["one", "many", "maybe"]);
    }
}
