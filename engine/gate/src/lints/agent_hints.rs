//! An agent should be told what an endpoint destroys before it calls it.

use wireterms_model::api::{Api, Operation};

use super::about_operation;
use crate::Finding;

const RULE: &str = "destructive-without-hint";

pub fn check(_: &Api, operation: &Operation) -> Vec<Finding> {
    let has_hint = operation.agent_hint.is_some_and(|hint| !hint.trim().is_empty());
    if has_hint || !operation.is_destructive() {
        return Vec::new();
    }
    let problem = "it destroys something, and has no agent hint to say what";
    vec![about_operation(RULE, operation, problem)]
}
