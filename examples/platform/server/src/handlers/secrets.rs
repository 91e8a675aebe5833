use platform_contract::endpoints::secrets::*;
use platform_contract::ids::{EnvironmentId, SecretName};
use platform_contract::schemas::*;
use serde::{Deserialize, Serialize};
use wireterms::{Secret, Timestamp};
use wireterms_server::{Outcome, Request};

use crate::App;
use crate::store::Record;

/// The value is stored as it is. A real platform would encrypt it.
#[derive(Serialize, Deserialize)]
struct StoredSecret {
    environment_id: EnvironmentId,
    info: SecretInfo,
    value: Secret,
}

fn key(environment: &EnvironmentId, name: &SecretName) -> String {
    format!("{environment}/{name}")
}

impl Record for StoredSecret {
    const TABLE: &'static str = "secrets";
    const NOUN: &'static str = "secret";

    fn key(&self) -> String {
        key(&self.environment_id, &self.info.name)
    }

    fn parent(&self) -> Option<&str> {
        Some(self.environment_id.as_str())
    }
}

impl SecretsHandlers for App {
    type Caller = ();

    async fn list(&self, request: Request<ListSecrets>) -> Outcome<ListSecrets> {
        self.database
            .transact(move |store| {
                let environment: Environment = store.get(request.params.id)?;
                Ok(store
                    .page::<StoredSecret>(Some(environment.id.as_str()), &request.page, |_| true)?
                    .map(|secret| secret.info))
            })
            .await
    }

    async fn set(&self, request: Request<SetSecret>) -> Outcome<SetSecret> {
        let SetSecretParams { id, name } = request.params;
        self.database
            .transact(move |store| {
                let environment_id = store.get::<Environment>(&id)?.id;
                let version = store
                    .find::<StoredSecret>(key(&id, &name))?
                    .map_or(1, |old| old.info.version.saturating_add(1));
                let info = SecretInfo { name, version, updated_at: Timestamp::now() };
                store.save(&StoredSecret {
                    environment_id,
                    info: info.clone(),
                    value: request.body.value,
                })?;
                Ok(info)
            })
            .await
    }

    async fn delete(&self, request: Request<DeleteSecret>) -> Outcome<DeleteSecret> {
        let key = key(&request.params.id, &request.params.name);
        self.database.transact(move |store| Ok(store.delete::<StoredSecret>(key)?)).await
    }
}
