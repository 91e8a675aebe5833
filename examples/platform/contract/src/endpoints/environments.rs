use wireterms::prelude::*;

use crate::ids::{EnvironmentId, ProjectId};
use crate::schemas::*;

define_group! {
    /// Running copies of a project.
    pub environments {
        list: ListEnvironments,
        create: CreateEnvironment,
        get: GetEnvironment,
        configure: ConfigureEnvironment,
        delete: DeleteEnvironment,
    }
}

define_endpoint! {
    /// List a project's environments.
    pub ListEnvironments {
        method: GET,
        path: "/projects/:id/environments",
        plane: management,
        params: { id: ProjectId },
        response: Page<Environment>,
    }

    /// Add an environment to a project.
    pub CreateEnvironment {
        method: POST,
        path: "/projects/:id/environments",
        plane: management,
        params: { id: ProjectId },
        body: EnvironmentSettings,
        response: Environment,
        status: 201,
        agent_hint: "Anyone on the team can read `variables`. Put keys and passwords in secrets.set instead.",
    }

    /// Get an environment.
    pub GetEnvironment {
        method: GET,
        path: "/environments/:id",
        plane: management,
        params: { id: EnvironmentId },
        response: Environment,
    }

    /// Replace an environment's settings.
    pub ConfigureEnvironment {
        method: PUT,
        path: "/environments/:id",
        plane: management,
        params: { id: EnvironmentId },
        body: EnvironmentSettings,
        response: Environment,
        agent_hint: "Variables that you leave out are removed. Get the environment first, and send them all back.",
    }

    /// Delete an environment, with its deployments and secrets.
    pub DeleteEnvironment {
        method: DELETE,
        path: "/environments/:id",
        plane: management,
        params: { id: EnvironmentId },
        errors: DeleteEnvironmentError,
        agent_hint: "Traffic stops at once. On EnvironmentProtected, tell the user rather than lifting the protection yourself.",
    }
}
