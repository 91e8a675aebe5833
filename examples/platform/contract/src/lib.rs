//! The API of an imaginary hosting platform.

pub mod endpoints;
pub mod ids;
pub mod schemas;

use wireterms::prelude::*;

use crate::endpoints::*;

define_contract! {
    /// Deploy applications, and give them sign-in, data and file storage.
    name: "platform",
    planes: {
        /// What a team uses to run its projects, from the dashboard, the command line or CI.
        management: { server: "https://api.example.com/v1", auth: bearer },
        /// What a deployed application calls on behalf of its own customers.
        baas: { server: "https://{tenant}.api.example.com/v1", auth: api_key(header = "x-api-key") },
        /// What the platform's own staff use.
        admin: { server: "https://admin.example.com/v1", auth: bearer },
    },
    groups: [
        projects::projects,
        environments::environments,
        deployments::deployments,
        tasks::tasks,
        secrets::secrets,
        status::status,
        auth::auth,
        kv::kv,
        storage::storage,
        users::users,
        audit::audit,
    ],
    webhooks: [deployments::DeploymentLive],
}
