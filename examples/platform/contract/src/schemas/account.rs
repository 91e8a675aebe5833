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

#[schema(derive(NewAccount = pick(email, password).refine(password_is_not_the_email)))]
#[derive(Clone, Debug)]
pub struct Credentials {
    #[field(trim, email)]
    pub email: String,
    #[field(min_length = 12, max_length = 128)]
    pub password: Secret,
}

fn password_is_not_the_email(account: &NewAccount) -> Result<(), Issue> {
    if account.password.expose().eq_ignore_ascii_case(&account.email) {
        return Err(Issue::new("weak_password", "Must not be the email address").at("password"));
    }
    Ok(())
}

/// Proof that a customer has signed in.
#[schema]
#[derive(Clone, Debug)]
#[serde(rename_all = "camelCase")]
pub struct Session {
    /// Send it in the `x-session-token` header.
    pub token: Secret,
    pub account: Account,
    pub expires_at: Timestamp,
}

#[schema]
#[serde(rename_all = "kebab-case")]
pub struct SessionHeaders {
    /// The `token` of a session.
    pub x_session_token: Secret,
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
