//! What every SDK's README lists.

use serde::Serialize;
use wireterms_model::api::Operation;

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
