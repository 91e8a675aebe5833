//! The example's server. It keeps the platform's records; it runs nobody's code and sends no webhook.

mod handlers;
mod random;
mod store;

use std::error::Error;
use std::path::Path;
use std::sync::Arc;

use axum::Router;
use platform_contract::CONTRACT;
use platform_contract::endpoints::*;
use wireterms::Secret;
use wireterms_server::{Authenticator, Server};

use crate::store::Database;

/// The state of every handler.
struct App {
    database: Database,
}

/// The three planes under their names, and the credentials that open them.
pub struct Platform {
    pub router: Router,
    pub planes: [PlaneAccess; 3],
}

/// The header that opens one plane.
pub struct PlaneAccess {
    pub name: &'static str,
    pub header: &'static str,
    pub credential: Secret,
}

impl Platform {
    pub async fn open(database: Option<&Path>) -> Result<Self, Box<dyn Error + Send + Sync>> {
        let app = Arc::new(App { database: Database::open(database)? });
        let operator = handlers::seed_users(&app)
            .await
            .map_err(|error| format!("cannot add the first users: {error:?}"))?;
        let [team_token, app_key, staff_token] = [(); 3].map(|()| random::token());

        let management = Server::new(&CONTRACT, "management")
            .authenticator(Authenticator::bearer_tokens([(team_token.clone(), ())]))
            .group(projects::ProjectsHandlers::bind(&app))
            .group(environments::EnvironmentsHandlers::bind(&app))
            .group(deployments::DeploymentsHandlers::bind(&app))
            .group(tasks::TasksHandlers::bind(&app))
            .group(secrets::SecretsHandlers::bind(&app))
            .group(status::StatusHandlers::bind(&app));
        let baas = Server::new(&CONTRACT, "baas")
            .authenticator(Authenticator::api_keys([(app_key.clone(), ())]))
            .group(auth::AuthHandlers::bind(&app))
            .group(kv::KvHandlers::bind(&app))
            .group(storage::StorageHandlers::bind(&app));
        let admin = Server::new(&CONTRACT, "admin")
            .authenticator(Authenticator::bearer_tokens([(staff_token.clone(), operator)]))
            .group(users::UsersHandlers::bind(&app))
            .group(audit::AuditHandlers::bind(&app));

        let router = Router::new()
            .nest("/management", management.serve_openapi().into_router()?)
            .nest("/baas", baas.serve_openapi().into_router()?)
            .nest("/admin", admin.serve_openapi().into_router()?);
        let bearer = |name, token| PlaneAccess {
            name,
            header: "Authorization",
            credential: format!("Bearer {token}").into(),
        };
        let baas = PlaneAccess { name: "baas", header: "x-api-key", credential: app_key.into() };
        Ok(Self {
            router,
            planes: [bearer("management", team_token), baas, bearer("admin", staff_token)],
        })
    }
}
