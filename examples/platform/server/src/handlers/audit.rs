use platform_contract::endpoints::audit::*;
use platform_contract::ids::UserId;
use platform_contract::schemas::*;
use wireterms::{ApiError, Timestamp};
use wireterms_server::{Failure, Outcome, Request};

use crate::App;
use crate::store::{Record, Store, Stored};

impl Record for AuditEvent {
    const TABLE: &'static str = "audit_events";
    const NOUN: &'static str = "audit event";

    fn key(&self) -> String {
        self.id.to_string()
    }

    fn parent(&self) -> Option<&str> {
        Some(self.subject_id.as_str())
    }
}

pub fn record(store: &Store, subject: &UserId, change: AuditChange) -> Stored<()> {
    let id: i64 =
        store.sql.query_row("SELECT count(*) + 1 FROM audit_events", [], |row| row.get(0))?;
    store.save(&AuditEvent {
        id: id.into(),
        subject_id: subject.clone(),
        change,
        occurred_at: Timestamp::now(),
    })
}

/// The token says who the caller is. What they may do is looked up each time, since it can change.
pub fn require_role<E>(store: &Store, caller: &UserId, role: StaffRole) -> Result<(), Failure<E>> {
    let user: PlatformUser = store.get(caller)?;
    if user.suspension.is_none() && (user.role == role || user.role == StaffRole::Operator) {
        return Ok(());
    }
    Err(ApiError::forbidden("Your role does not allow this.").into())
}

impl AuditHandlers for App {
    type Caller = UserId;

    async fn list(&self, request: Request<ListAuditEvents, UserId>) -> Outcome<ListAuditEvents> {
        let ListAuditEventsQuery { subject_id, since } = request.query;
        self.database
            .transact(move |store| {
                require_role(store, &request.caller, StaffRole::Support)?;
                let is_recent =
                    |event: &AuditEvent| since.is_none_or(|since| event.occurred_at >= since);
                Ok(store.page(subject_id.as_ref().map(UserId::as_str), &request.page, is_recent)?)
            })
            .await
    }

    async fn get(&self, request: Request<GetAuditEvent, UserId>) -> Outcome<GetAuditEvent> {
        self.database
            .transact(move |store| {
                require_role(store, &request.caller, StaffRole::Support)?;
                Ok(store.get(request.params.id)?)
            })
            .await
    }
}
