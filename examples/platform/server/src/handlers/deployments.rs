use platform_contract::endpoints::deployments::*;
use platform_contract::schemas::DeploymentStatus::{Cancelled, Live, Ready, Superseded};
use platform_contract::schemas::*;
use serde::{Deserialize, Serialize};
use wireterms::{Events, Timestamp};
use wireterms_server::{Outcome, Request};

use crate::store::{Record, Store, Stored};
use crate::{App, random};

#[derive(Serialize, Deserialize)]
struct Tracked {
    deployment: Deployment,
    history: Vec<StatusChange>,
}

impl Record for Tracked {
    const TABLE: &'static str = "deployments";
    const NOUN: &'static str = "deployment";

    fn key(&self) -> String {
        self.deployment.id.to_string()
    }

    fn parent(&self) -> Option<&str> {
        Some(self.deployment.environment_id.as_str())
    }
}

impl Tracked {
    fn change(&mut self, store: &Store, status: DeploymentStatus) -> Stored<()> {
        self.deployment.status = status;
        self.history.push(StatusChange { status, at: Timestamp::now() });
        store.save(self)
    }

    fn go_live(&mut self, store: &Store) -> Stored<()> {
        let mut environment: Environment = store.get(&self.deployment.environment_id)?;
        if let Some(previous) = environment.live_deployment_id.replace(self.deployment.id.clone()) {
            store.get::<Self>(previous)?.change(store, Superseded)?;
        }
        store.save(&environment)?;
        self.change(store, Live)
    }
}

impl DeploymentsHandlers for App {
    type Caller = ();

    async fn list(&self, request: Request<ListDeployments>) -> Outcome<ListDeployments> {
        let wanted = request.query.status;
        self.database
            .transact(move |store| {
                let environment: Environment = store.get(request.params.id)?;
                let is_wanted =
                    |each: &Tracked| wanted.is_empty() || wanted.contains(&each.deployment.status);
                Ok(store
                    .page(Some(environment.id.as_str()), &request.page, is_wanted)?
                    .map(|each| each.deployment))
            })
            .await
    }

    async fn create(&self, request: Request<CreateDeployment>) -> Outcome<CreateDeployment> {
        self.database
            .transact(move |store| {
                let id = random::id_for_key(
                    "dep_",
                    request.params.id.as_str(),
                    request.context.idempotency_key(),
                )?;
                if let Some(earlier) = store.find::<Tracked>(&id)? {
                    return Ok(earlier.deployment);
                }
                let deployment = Deployment {
                    id,
                    environment_id: store.get::<Environment>(request.params.id)?.id,
                    source: request.body.source,
                    status: Ready,
                    created_at: Timestamp::now(),
                };
                let mut tracked = Tracked { deployment, history: Vec::new() };
                tracked.change(store, Ready)?;
                if request.body.promote {
                    tracked.go_live(store)?;
                }
                Ok(tracked.deployment)
            })
            .await
    }

    async fn get(&self, request: Request<GetDeployment>) -> Outcome<GetDeployment> {
        self.database
            .transact(move |store| Ok(store.get::<Tracked>(request.params.id)?.deployment))
            .await
    }

    async fn history(
        &self,
        request: Request<StreamDeploymentHistory>,
    ) -> Outcome<StreamDeploymentHistory> {
        let history = self
            .database
            .transact(move |store| Ok(store.get::<Tracked>(request.params.id)?.history))
            .await?;
        Ok(Events::new(futures_util::stream::iter(history)))
    }

    async fn promote(&self, request: Request<PromoteDeployment>) -> Outcome<PromoteDeployment> {
        self.database
            .transact(move |store| {
                let mut tracked: Tracked = store.get(request.params.id)?;
                match tracked.deployment.status {
                    Ready | Superseded => tracked.go_live(store)?,
                    Live => {}
                    current @ Cancelled => {
                        return Err(DeploymentError::WrongDeploymentStatus { current }.into());
                    }
                }
                Ok(tracked.deployment)
            })
            .await
    }

    async fn cancel(&self, request: Request<CancelDeployment>) -> Outcome<CancelDeployment> {
        self.database
            .transact(move |store| {
                let mut tracked: Tracked = store.get(request.params.id)?;
                match tracked.deployment.status {
                    Ready => tracked.change(store, Cancelled)?,
                    current => {
                        return Err(DeploymentError::WrongDeploymentStatus { current }.into());
                    }
                }
                Ok(tracked.deployment)
            })
            .await
    }
}
