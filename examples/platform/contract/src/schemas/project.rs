use wireterms::prelude::*;

use crate::ids::ProjectId;

/// An application, with its environments and tasks.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Project {
    pub id: ProjectId,
    /// The project's name in URLs. It never changes.
    pub slug: String,
    pub name: String,
    pub description: Option<String>,
    pub region: Region,
    pub created_at: Timestamp,
}

/// Where a project's code runs and its data is kept.
#[schema]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[serde(rename_all = "kebab-case")]
pub enum Region {
    #[default]
    EuWest,
    UsEast,
    ApSouth,
}

#[schema]
#[derive(Clone, Debug)]
pub struct NewProject {
    pub slug: String,
    pub name: String,
    pub description: Option<String>,
    /// It cannot be changed later.
    #[serde(default)]
    pub region: Region,
}

/// What is left out stays as it is.
#[schema]
#[derive(Clone, Debug)]
pub struct ProjectUpdate {
    pub name: Option<String>,
    /// Null removes the description.
    pub description: Patch<String>,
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
