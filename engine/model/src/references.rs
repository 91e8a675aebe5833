//! Reading a document, where several jobs need the same step.

use crate::json::{Json, Object};

/// The section and the name of the component that `value` refers to.
pub fn component_of(value: &Json) -> Option<(&str, &str)> {
    value.at("$ref").as_str()?.strip_prefix("#/components/")?.split_once('/')
}

/// The name of the schema that `schema` refers to.
pub fn component_name(schema: &Json) -> Option<&str> {
    schema.at("$ref").as_str()?.strip_prefix("#/components/schemas/")
}

/// What `value` refers to, or else itself.
pub fn resolved<'d>(root: &'d Object, value: &'d Json) -> &'d Json {
    const MAX_STEPS: usize = 200;
    let step = |value: &&'d Json| {
        component_of(value).map(|(section, name)| root.at("components").at(section).at(name))
    };
    std::iter::successors(Some(value), step).take(MAX_STEPS).last().unwrap_or(value)
}

/// The media type without its parameters.
pub fn essence(media_type: &str) -> String {
    media_type.split(';').next().unwrap_or_default().trim().to_lowercase()
}
