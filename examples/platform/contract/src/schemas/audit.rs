use wireterms::prelude::*;

use crate::ids::{AuditEventId, UserId};
use crate::schemas::StaffRole;

/// Something that staff did to a user.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct AuditEvent {
    pub id: AuditEventId,
    pub subject_id: UserId,
    pub change: AuditChange,
    pub occurred_at: Timestamp,
}

#[schema]
#[derive(Clone, Debug)]
#[serde(tag = "action", content = "details", rename_all = "camelCase")]
pub enum AuditChange {
    Suspended { reason: String },
    Reinstated,
    RoleChanged { from: StaffRole, to: StaffRole },
}
