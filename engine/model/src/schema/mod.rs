//! What a schema means. Every job asks here, so that no two read one schema differently.
//!
//! A [`Conjunction`] is a schema with all that it builds on through `$ref` and `allOf`, and answers
//! most questions. The schemas are those of a [`Document`](crate::Document): JSON Schema 2020-12,
//! with no references but those to `components`.

mod access;
mod alternatives;
mod conjunction;
mod directed;
mod families;
mod keywords;
mod sample;
mod subtypes;
mod types;
mod unions;

pub use self::alternatives::Alternatives;
pub use self::conjunction::Conjunction;
pub use self::directed::{Hidden, directed};
pub use self::families::subtype_unions;
pub(crate) use self::families::{Families, Family};
pub use self::keywords::{Role, SERVER_RULES, is_structural, limits_values, says_nothing};
pub use self::sample::Sampler;
pub use self::subtypes::{Parent, Parents, Subtype};
pub use self::types::type_names;
pub(crate) use self::unions::settle_tags;
pub use self::unions::{Discriminator, is_null};
use crate::json::Json;

/// The name of the component that `schema` refers to.
pub fn component_name(schema: &Json) -> Option<&str> {
    schema.at("$ref").as_str()?.strip_prefix("#/components/schemas/")
}
