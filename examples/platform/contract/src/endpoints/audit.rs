use wireterms::prelude::*;

use crate::ids::{AuditEventId, UserId};
use crate::schemas::*;

define_group! {
    /// A record of what staff have done. Nothing can change it.
    pub audit { list: ListAuditEvents, get: GetAuditEvent }
}

define_endpoint! {
    /// List the audit log, oldest first.
    pub ListAuditEvents {
        method: GET,
        path: "/audit-events",
        plane: admin,
        query: #[serde(rename_all = "camelCase")] {
            /// Only what was done to this user.
            subject_id: Option<UserId>,
            /// Only events from this time on.
            since: Option<Timestamp>,
        },
        response: Page<AuditEvent>,
        agent_hint: "Narrow it by user or time: the whole log goes back to the first day.",
    }

    /// Get one event.
    pub GetAuditEvent {
        method: GET,
        path: "/audit-events/:id",
        plane: admin,
        params: { id: AuditEventId },
        response: AuditEvent,
    }
}
