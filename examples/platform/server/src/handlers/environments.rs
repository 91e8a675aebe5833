use platform_contract::endpoints::environments::*;
use platform_contract::schemas::*;
use wireterms::{ApiError, Issue, Timestamp};
use wireterms_server::{Failure, Outcome, Request};

use crate::store::{Record, Store};
use crate::{App, random};

impl Record for Environment {
    const TABLE: &'static str = "environments";
    const NOUN: &'static str = "environment";

    fn key(&self) -> String {
        self.id.to_string()
    }

    fn parent(&self) -> Option<&str> {
        Some(self.project_id.as_str())
    }

    fn alias(&self) -> Option<String> {
        Some(format!("{}/{}", self.project_id, self.settings.name))
    }
}

/// A taken name is an issue with that field, so a form shows it like any other.
fn save_with_free_name(
    store: &Store,
    environment: Environment,
) -> Result<Environment, Failure<ApiError>> {
    let namesake = store.find_by_alias::<Environment>(&environment.alias().unwrap_or_default())?;
    if namesake.is_some_and(|other| other.id != environment.id) {
        return Err(Issue::new("name_taken", "The project has another environment of this name")
            .at("name")
            .into());
    }
    store.save(&environment)?;
    Ok(environment)
}

impl EnvironmentsHandlers for App {
    type Caller = ();

    async fn list(&self, request: Request<ListEnvironments>) -> Outcome<ListEnvironments> {
        self.database
            .transact(move |store| {
                let project: Project = store.get(request.params.id)?;
                Ok(store.page(Some(project.id.as_str()), &request.page, |_| true)?)
            })
            .await
    }

    async fn create(&self, request: Request<CreateEnvironment>) -> Outcome<CreateEnvironment> {
        self.database
            .transact(move |store| {
                let environment = Environment {
                    id: random::id("env_")?,
                    project_id: store.get::<Project>(request.params.id)?.id,
                    settings: request.body,
                    live_deployment_id: None,
                    created_at: Timestamp::now(),
                };
                save_with_free_name(store, environment)
            })
            .await
    }

    async fn get(&self, request: Request<GetEnvironment>) -> Outcome<GetEnvironment> {
        self.database.transact(move |store| Ok(store.get(request.params.id)?)).await
    }

    async fn configure(
        &self,
        request: Request<ConfigureEnvironment>,
    ) -> Outcome<ConfigureEnvironment> {
        let (id, settings) = (request.params.id, request.body);
        self.database
            .transact(move |store| {
                save_with_free_name(store, Environment { settings, ..store.get(id)? })
            })
            .await
    }

    async fn delete(&self, request: Request<DeleteEnvironment>) -> Outcome<DeleteEnvironment> {
        self.database
            .transact(move |store| {
                let environment: Environment = store.get(request.params.id)?;
                if environment.settings.protected {
                    return Err(DeleteEnvironmentError::EnvironmentProtected.into());
                }
                Ok(store.delete::<Environment>(environment.id)?)
            })
            .await
    }
}
