//! An endpoint's summary is what the docs, the SDKs and agents show for it.

use wireterms_model::api::{Api, Operation};

use super::about_operation;
use crate::Finding;

const RULE: &str = "missing-summary";

pub fn check(_: &Api, operation: &Operation) -> Vec<Finding> {
    if operation.summary.trim().is_empty() {
        vec![about_operation(RULE, operation, "it has no summary")]
    } else {
        Vec::new()
    }
}
