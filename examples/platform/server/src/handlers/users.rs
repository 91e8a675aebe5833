use platform_contract::endpoints::users::*;
use platform_contract::ids::UserId;
use platform_contract::schemas::*;
use wireterms::{ApiError, Timestamp};
use wireterms_server::{Failure, Outcome, Request};

use super::audit::{record, require_role};
use crate::store::{Record, Store};
use crate::{App, random};

impl Record for PlatformUser {
    const TABLE: &'static str = "users";
    const NOUN: &'static str = "user";

    fn key(&self) -> String {
        self.id.to_string()
    }

    fn alias(&self) -> Option<String> {
        Some(self.email.clone())
    }
}

fn is_active_operator(user: &PlatformUser) -> bool {
    user.role == StaffRole::Operator && user.suspension.is_none()
}

/// Gives a new database a user of each role. Returns an operator.
pub async fn seed_users(app: &App) -> Result<UserId, Failure<ApiError>> {
    app.database
        .transact(|store| {
            if let Some(operator) = store.all(None, is_active_operator)?.pop() {
                return Ok(operator.id);
            }
            let add = |name: &str, role| {
                let email = format!("{name}@example.com");
                let user = PlatformUser {
                    id: random::id("user_")?,
                    email,
                    role,
                    suspension: None,
                    created_at: Timestamp::now(),
                };
                store.save(&user).map(|()| user.id)
            };
            add("customer", StaffRole::None)?;
            add("support", StaffRole::Support)?;
            Ok(add("operator", StaffRole::Operator)?)
        })
        .await
}

/// An error rolls the change back.
fn save_unless_last_operator(
    store: &Store,
    user: PlatformUser,
    change: AuditChange,
) -> Result<PlatformUser, Failure<StaffError>> {
    store.save(&user)?;
    if store.all(None, is_active_operator)?.is_empty() {
        return Err(StaffError::LastOperator.into());
    }
    record(store, &user.id, change)?;
    Ok(user)
}

impl UsersHandlers for App {
    type Caller = UserId;

    async fn list(&self, request: Request<ListUsers, UserId>) -> Outcome<ListUsers> {
        let email = request.query.email;
        self.database
            .transact(move |store| {
                require_role(store, &request.caller, StaffRole::Support)?;
                Ok(store.page(None, &request.page, |user: &PlatformUser| {
                    email.as_ref().is_none_or(|email| *email == user.email)
                })?)
            })
            .await
    }

    async fn get(&self, request: Request<GetUser, UserId>) -> Outcome<GetUser> {
        self.database
            .transact(move |store| {
                require_role(store, &request.caller, StaffRole::Support)?;
                Ok(store.get(request.params.id)?)
            })
            .await
    }

    async fn set_role(&self, request: Request<SetUserRole, UserId>) -> Outcome<SetUserRole> {
        self.database
            .transact(move |store| {
                require_role(store, &request.caller, StaffRole::Operator)?;
                let mut user: PlatformUser = store.get(request.params.id)?;
                let (from, to) =
                    (std::mem::replace(&mut user.role, request.body.role), request.body.role);
                save_unless_last_operator(store, user, AuditChange::RoleChanged { from, to })
            })
            .await
    }

    async fn suspend(&self, request: Request<SuspendUser, UserId>) -> Outcome<SuspendUser> {
        let reason = request.body.reason;
        self.database
            .transact(move |store| {
                require_role(store, &request.caller, StaffRole::Operator)?;
                let suspension =
                    Some(Suspension { reason: reason.clone(), since: Timestamp::now() });
                let user = PlatformUser { suspension, ..store.get(request.params.id)? };
                save_unless_last_operator(store, user, AuditChange::Suspended { reason })
            })
            .await
    }

    async fn reinstate(&self, request: Request<ReinstateUser, UserId>) -> Outcome<ReinstateUser> {
        self.database
            .transact(move |store| {
                require_role(store, &request.caller, StaffRole::Operator)?;
                let mut user: PlatformUser = store.get(request.params.id)?;
                if user.suspension.take().is_some() {
                    store.save(&user)?;
                    record(store, &user.id, AuditChange::Reinstated)?;
                }
                Ok(user)
            })
            .await
    }
}
