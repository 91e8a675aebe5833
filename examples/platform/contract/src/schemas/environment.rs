use std::collections::BTreeMap;

use wireterms::prelude::*;

use crate::ids::{DeploymentId, EnvironmentId, ProjectId};

/// One running copy of a project, such as production or staging.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Environment {
    pub id: EnvironmentId,
    pub project_id: ProjectId,
    #[serde(flatten)]
    pub settings: EnvironmentSettings,
    /// The deployment that is serving traffic, if any is.
    pub live_deployment_id: Option<DeploymentId>,
    pub created_at: Timestamp,
}

#[schema]
#[derive(Clone, Debug)]
pub struct EnvironmentSettings {
    #[field(trim, min_length = 1, max_length = 40)]
    pub name: String,
    /// A protected environment cannot be deleted.
    #[serde(default)]
    pub protected: bool,
    /// Environment variables that are not secret.
    #[serde(default)]
    #[field(max_items = 200)]
    pub variables: BTreeMap<String, String>,
}

define_errors! {
    pub enum DeleteEnvironmentError {
        /// The environment is protected.
        #[status(409)]
        EnvironmentProtected,
    }
}
