use wireterms::prelude::*;

use crate::ids::{DeploymentId, EnvironmentId};
use crate::schemas::*;

define_group! {
    /// Versions of the code, and which of them serves traffic.
    pub deployments {
        list: ListDeployments,
        create: CreateDeployment,
        get: GetDeployment,
        history: StreamDeploymentHistory,
        promote: PromoteDeployment,
        cancel: CancelDeployment,
    }
}

define_endpoint! {
    /// List an environment's deployments.
    pub ListDeployments {
        method: GET,
        path: "/environments/:id/deployments",
        plane: management,
        params: { id: EnvironmentId },
        query: {
            /// Only deployments with one of these statuses.
            #[serde(default)]
            status: Vec<DeploymentStatus>,
        },
        response: Page<Deployment>,
    }

    /// Deploy a commit or an image.
    pub CreateDeployment {
        method: POST,
        path: "/environments/:id/deployments",
        plane: management,
        params: { id: EnvironmentId },
        body: NewDeployment,
        response: Deployment,
        status: 201,
        idempotent: true,
        agent_hint: "Give a full commit hash, not a branch. Leave `promote` off unless the user asked to go live.",
    }

    /// Get a deployment.
    pub GetDeployment {
        method: GET,
        path: "/deployments/:id",
        plane: management,
        params: { id: DeploymentId },
        response: Deployment,
    }

    /// Stream each status that a deployment has had, oldest first.
    pub StreamDeploymentHistory {
        method: GET,
        path: "/deployments/:id/history",
        plane: management,
        params: { id: DeploymentId },
        response: Events<StatusChange>,
        agent_hint: "Use it to learn when a deployment was live. For its status now, deployments.get is enough.",
    }

    /// Send an environment's traffic to a deployment.
    pub PromoteDeployment {
        method: POST,
        path: "/deployments/:id/promote",
        plane: management,
        params: { id: DeploymentId },
        response: Deployment,
        errors: DeploymentError,
        idempotent: true,
        agent_hint: "This is also how to roll back: promote the latest superseded deployment.",
    }

    /// Withdraw a deployment that has not gone live.
    pub CancelDeployment {
        method: POST,
        path: "/deployments/:id/cancel",
        plane: management,
        params: { id: DeploymentId },
        response: Deployment,
        errors: DeploymentError,
        agent_hint: "A live deployment cannot be cancelled. Promote another one instead.",
    }
}

define_webhook! {
    /// A deployment has started to serve its environment's traffic.
    pub DeploymentLive { event: "deployment.live", plane: management, data: Deployment }
}
