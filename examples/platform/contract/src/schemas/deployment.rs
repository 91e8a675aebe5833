use wireterms::prelude::*;

use crate::ids::{DeploymentId, EnvironmentId};

/// One attempt to put a version of the code into an environment.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Deployment {
    pub id: DeploymentId,
    pub environment_id: EnvironmentId,
    pub source: DeploymentSource,
    pub status: DeploymentStatus,
    pub created_at: Timestamp,
}

/// Where a deployment's code comes from.
#[schema]
#[derive(Clone, Debug)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum DeploymentSource {
    /// Built from a commit.
    Git {
        #[field(url(schemes = ["https"]))]
        repository: String,
        #[field(pattern = "^[0-9a-f]{40}$", message = "Give the full hash of a commit")]
        commit: String,
    },
    /// Run from a container image.
    Image {
        #[field(min_length = 1, max_length = 255)]
        reference: String,
    },
}

#[schema]
#[derive(Clone, Copy, Debug, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum DeploymentStatus {
    /// Built, and waiting to be promoted.
    Ready,
    /// Serving traffic.
    Live,
    /// Replaced by a later deployment. It can be promoted again.
    Superseded,
    /// Withdrawn before it went live.
    Cancelled,
}

/// A deployment took on a status.
#[schema]
#[derive(Clone, Debug)]
pub struct StatusChange {
    pub status: DeploymentStatus,
    pub at: Timestamp,
}

#[schema]
#[derive(Clone, Debug)]
pub struct NewDeployment {
    pub source: DeploymentSource,
    /// Whether to send traffic to it at once.
    #[serde(default)]
    pub promote: bool,
}

define_errors! {
    pub enum DeploymentError {
        /// The deployment's status does not allow this.
        #[status(409)]
        WrongDeploymentStatus { current: DeploymentStatus },
    }
}
