use wireterms::prelude::*;

use crate::ids::{EnvironmentId, SecretName};
use crate::schemas::*;

define_group! {
    /// Values that an environment's code can read and nobody else can.
    pub secrets { list: ListSecrets, set: SetSecret, delete: DeleteSecret }
}

define_endpoint! {
    /// List the names of an environment's secrets.
    pub ListSecrets {
        method: GET,
        path: "/environments/:id/secrets",
        plane: management,
        params: { id: EnvironmentId },
        response: Page<SecretInfo>,
        agent_hint: "No call returns a secret's value. If one is lost, it has to be set again.",
    }

    /// Create a secret, or replace its value.
    pub SetSecret {
        method: PUT,
        path: "/environments/:id/secrets/:name",
        plane: management,
        params: { id: EnvironmentId, name: SecretName },
        body: SecretValue,
        response: SecretInfo,
        agent_hint: "The running code keeps the old value until the next deployment. Do not repeat the value in your reply.",
    }

    /// Delete a secret.
    pub DeleteSecret {
        method: DELETE,
        path: "/environments/:id/secrets/:name",
        plane: management,
        params: { id: EnvironmentId, name: SecretName },
        agent_hint: "The value cannot be recovered, and the next deployment will start without it.",
    }
}
