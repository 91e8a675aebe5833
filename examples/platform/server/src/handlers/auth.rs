use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use platform_contract::endpoints::auth::*;
use platform_contract::ids::AccountId;
use platform_contract::schemas::*;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use wireterms::{Secret, Timestamp};
use wireterms_server::{Failure, Outcome, Request};

use crate::store::{Record, Store, Stored};
use crate::{App, random};

const SESSION_MILLIS: i64 = 30 * 24 * 60 * 60 * 1000;

#[derive(Serialize, Deserialize)]
struct Login {
    account: Account,
    password_hash: String,
}

impl Record for Login {
    const TABLE: &'static str = "accounts";
    const NOUN: &'static str = "account";

    fn key(&self) -> String {
        self.account.id.to_string()
    }

    fn alias(&self) -> Option<String> {
        Some(self.account.email.to_lowercase())
    }
}

/// Only the token's hash is kept, so the database holds nothing that signs anyone in.
#[derive(Serialize, Deserialize)]
struct StoredSession {
    token_hash: String,
    account_id: AccountId,
    expires_at: Timestamp,
}

impl Record for StoredSession {
    const TABLE: &'static str = "sessions";
    const NOUN: &'static str = "session";

    fn key(&self) -> String {
        self.token_hash.clone()
    }

    fn parent(&self) -> Option<&str> {
        Some(self.account_id.as_str())
    }
}

fn token_hash(token: &Secret) -> String {
    hex::encode(Sha256::digest(token.expose()))
}

fn start_session(store: &Store, account: Account) -> Stored<Session> {
    let token = Secret::new(random::token());
    let expires_at = Timestamp::from_unix_millis(Timestamp::now().unix_millis() + SESSION_MILLIS)?;
    store.save(&StoredSession {
        token_hash: token_hash(&token),
        account_id: account.id.clone(),
        expires_at,
    })?;
    Ok(Session { token, account, expires_at })
}

fn hash_password(password: &Secret) -> Stored<String> {
    Ok(Argon2::default().hash_password(password.expose().as_bytes())?.to_string())
}

/// An unknown address costs a hash too, so the time does not say whether it has an account.
fn verified(login: Option<Login>, password: &Secret) -> Stored<Option<Account>> {
    let Some(login) = login else { return hash_password(password).map(|_| None) };
    let is_right = Argon2::default()
        .verify_password(password.expose().as_bytes(), &PasswordHash::new(&login.password_hash)?)
        .is_ok();
    Ok(is_right.then_some(login.account))
}

impl AuthHandlers for App {
    type Caller = ();

    async fn sign_up(&self, request: Request<SignUp>) -> Outcome<SignUp> {
        let NewAccount { email, password } = request.body;
        let password_hash = tokio::task::spawn_blocking(move || hash_password(&password))
            .await
            .map_err(Failure::unexpected)??;
        let login = Login {
            account: Account { id: random::id("acct_")?, email, created_at: Timestamp::now() },
            password_hash,
        };
        self.database
            .transact(move |store| {
                if store.find_by_alias::<Login>(&login.account.email.to_lowercase())?.is_some() {
                    return Err(SignUpError::EmailTaken.into());
                }
                store.save(&login)?;
                Ok(start_session(store, login.account)?)
            })
            .await
    }

    async fn sign_in(&self, request: Request<SignIn>) -> Outcome<SignIn> {
        let Credentials { email, password } = request.body;
        let login = self
            .database
            .transact(move |store| Ok(store.find_by_alias(&email.to_lowercase())?))
            .await?;
        let account = tokio::task::spawn_blocking(move || verified(login, &password))
            .await
            .map_err(Failure::unexpected)??;
        let account = account.ok_or(SignInError::WrongCredentials)?;
        self.database.transact(move |store| Ok(start_session(store, account)?)).await
    }

    async fn current_account(
        &self,
        request: Request<GetCurrentAccount>,
    ) -> Outcome<GetCurrentAccount> {
        let key = token_hash(&request.headers.x_session_token);
        self.database
            .transact(move |store| {
                let session = store
                    .find::<StoredSession>(key)?
                    .filter(|session| session.expires_at > Timestamp::now());
                Ok(store
                    .get::<Login>(session.ok_or(SessionError::SessionExpired)?.account_id)?
                    .account)
            })
            .await
    }

    async fn sign_out(&self, request: Request<SignOut>) -> Outcome<SignOut> {
        let key = token_hash(&request.headers.x_session_token);
        self.database.transact(move |store| Ok(store.delete::<StoredSession>(key)?)).await
    }
}
