//! What every SDK's README lists.

use serde::Serialize;
use wireterms_model::api::{Api, Operation};

#[derive(Serialize)]
pub struct Entry {
    name: String,
    route: String,
    summary: String,
}

impl Entry {
    pub fn new(name: &str, operation: &Operation) -> Self {
        Self {
            name: name.to_owned(),
            route: format!("{} {}", operation.method, operation.path),
            summary: operation.summary.to_owned(),
        }
    }
}

/// The README's first call: the simplest one for which `program` makes a sample, given the
/// positions of a group and of an operation in it.
pub fn first_sample<T>(api: &Api, program: impl Fn(usize, usize) -> Option<T>) -> Option<T> {
    let mut candidates = Vec::new();
    for (index, group) in api.groups.iter().enumerate() {
        let operations = group.operations.iter().enumerate();
        candidates.extend(operations.map(|(position, each)| (simplicity(each), index, position)));
    }
    candidates.sort();
    candidates.into_iter().find_map(|(_, group, position)| program(group, position))
}

/// What `program` makes of each operation, in order.
pub fn all_samples(
    api: &Api,
    program: impl Fn(usize, usize) -> Option<String>,
) -> Vec<Option<String>> {
    let positions = api.groups.iter().enumerate().flat_map(|(index, group)| {
        (0..group.operations.len()).map(move |position| (index, position))
    });
    positions.map(|(group, position)| program(group, position)).collect()
}

fn simplicity(operation: &Operation) -> impl Ord + use<> {
    let required = operation.parameters.iter().filter(|parameter| parameter.required).count();
    let has_body = operation.body.as_ref().is_some_and(|body| body.required);
    (operation.method != "GET", operation.docs.deprecated, required + usize::from(has_body))
}

/// How many values a sample may hold. A required cycle has no finite one.
pub struct Budget(usize);

impl Default for Budget {
    fn default() -> Self {
        Self(150)
    }
}

impl Budget {
    pub fn spend(&mut self) -> Option<()> {
        self.0 = self.0.checked_sub(1)?;
        Some(())
    }
}
