use wireterms::prelude::*;

use crate::ids::SecretName;

/// What can be known of a secret. Its value is never returned.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct SecretInfo {
    pub name: SecretName,
    /// Starts at 1, and grows with each new value.
    pub version: u32,
    pub updated_at: Timestamp,
}

#[schema]
#[derive(Clone, Debug)]
pub struct SecretValue {
    #[field(max_length = 65536)]
    pub value: Secret,
}
