use wireterms::prelude::*;

use crate::ids::AccountId;

/// A customer of the application.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Account {
    pub id: AccountId,
    pub email: String,
    pub created_at: Timestamp,
}

#[schema]
pub struct Credentials {
    pub email: String,
    pub password: String,
}

/// Proof that a customer has signed in.
#[schema]
#[serde(rename_all = "camelCase")]
pub struct Session {
    /// Send it in the `x-session-token` header.
    pub token: String,
    pub account: Account,
    pub expires_at: Timestamp,
}

#[schema]
#[serde(rename_all = "kebab-case")]
pub struct SessionHeaders {
    /// The `token` of a session.
    pub x_session_token: String,
}

define_errors! {
    pub enum SignUpError {
        /// An account with this email address exists.
        #[status(409)]
        EmailTaken,
    }

    pub enum SignInError {
        /// The email address or the password is wrong.
        #[status(401)]
        WrongCredentials,
    }

    pub enum SessionError {
        /// The session has ended, or never existed.
        #[status(401)]
        SessionExpired,
    }
}
