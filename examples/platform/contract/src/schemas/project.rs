use wireterms::prelude::*;

use crate::ids::ProjectId;

/// An application, with its environments and tasks.
#[schema(derive(
    /// What a new project needs.
    NewProject = omit(id, created_at),
    /// What is left out stays as it is, and null removes the description.
    ProjectUpdate = pick(name, description).partial(),
))]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Project {
    pub id: ProjectId,
    /// The project's name in URLs. It never changes.
    #[field(max_length = 40, example = "online-shop")]
    #[field(pattern = "^[a-z][a-z0-9-]*$", message = "Use lower-case letters, digits and hyphens")]
    pub slug: String,
    #[field(trim, min_length = 1, max_length = 80)]
    pub name: String,
    #[field(max_length = 500)]
    pub description: Option<String>,
    /// It cannot be changed later.
    #[field(default = Region::EuWest)]
    pub region: Region,
    pub created_at: Timestamp,
}

/// Where a project's code runs and its data is kept.
#[schema]
#[derive(Clone, Copy, Debug, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub enum Region {
    EuWest,
    UsEast,
    ApSouth,
}

define_errors! {
    pub enum CreateProjectError {
        /// Another project has this slug.
        #[status(409)]
        SlugTaken { existing_id: ProjectId },
    }

    pub enum DeleteProjectError {
        /// The project still has environments.
        #[status(409)]
        #[message("Delete the project's {environments} environments first.")]
        ProjectNotEmpty { environments: u32 },
    }
}
