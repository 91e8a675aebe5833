use wireterms::prelude::*;

use crate::ids::UserId;

/// A person who signs in to the platform itself.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct PlatformUser {
    pub id: UserId,
    pub email: String,
    pub role: StaffRole,
    /// Null unless the user is suspended.
    pub suspension: Option<Suspension>,
    pub created_at: Timestamp,
}

/// What a user may do on this plane.
#[schema]
#[derive(Clone, Copy, Debug, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum StaffRole {
    /// Nothing.
    None,
    /// Read users and the audit log.
    Support,
    /// Everything.
    Operator,
}

#[schema]
#[derive(Clone, Debug)]
pub struct Suspension {
    pub reason: String,
    pub since: Timestamp,
}

define_errors! {
    pub enum StaffError {
        /// This would leave the platform without an operator.
        #[status(409)]
        LastOperator,
    }
}
