//! References to components, which are the only ones left after bundling.

use crate::json::{Json, Object};

/// The section and the name of the component that `value` refers to.
pub fn component_of(value: &Json) -> Option<(&str, &str)> {
    value.at("$ref").as_str()?.strip_prefix("#/components/")?.split_once('/')
}

/// What `value` refers to, or else itself.
pub fn resolved<'d>(root: &'d Object, value: &'d Json) -> &'d Json {
    const MAX_STEPS: usize = 200;
    let step = |value: &&'d Json| {
        component_of(value).map(|(section, name)| root.at("components").at(section).at(name))
    };
    std::iter::successors(Some(value), step).take(MAX_STEPS).last().unwrap_or(value)
}
