use wireterms::prelude::*;

use crate::ids::ProjectId;
use crate::schemas::*;

define_group! {
    /// Applications. Everything else on this plane belongs to one.
    pub projects {
        list: ListProjects,
        create: CreateProject,
        get: GetProject,
        update: UpdateProject,
        delete: DeleteProject,
    }
}

define_endpoint! {
    /// List the projects.
    pub ListProjects {
        method: GET,
        path: "/projects",
        plane: management,
        response: Page<Project>,
        agent_hint: "Start here when the user names a project: other calls need its ID, not its slug.",
    }

    /// Create a project.
    pub CreateProject {
        method: POST,
        path: "/projects",
        plane: management,
        body: NewProject,
        response: Project,
        status: 201,
        response_headers: {
            /// The new project's URL, relative to this request's.
            location: String,
        },
        errors: CreateProjectError,
        agent_hint: "Ask which region to use, since it cannot be changed. A new project has no environments.",
    }

    /// Get a project.
    pub GetProject {
        method: GET,
        path: "/projects/:id",
        plane: management,
        params: { id: ProjectId },
        response: Project,
    }

    /// Change a project's name or description.
    pub UpdateProject {
        method: PATCH,
        path: "/projects/:id",
        plane: management,
        params: { id: ProjectId },
        body: ProjectUpdate,
        response: Project,
        idempotent: true,
    }

    /// Delete a project, with its tasks.
    pub DeleteProject {
        method: DELETE,
        path: "/projects/:id",
        plane: management,
        params: { id: ProjectId },
        errors: DeleteProjectError,
        agent_hint: "This cannot be undone. On ProjectNotEmpty, ask before deleting the environments: they may be serving traffic.",
    }
}
