use wireterms::prelude::*;

use crate::schemas::*;

define_group! {
    /// Sign-in for an application's customers.
    pub auth { sign_up: SignUp, sign_in: SignIn, current_account: GetCurrentAccount, sign_out: SignOut }
}

define_endpoint! {
    /// Create an account, and sign it in.
    pub SignUp {
        method: POST,
        path: "/accounts",
        plane: baas,
        body: NewAccount,
        response: Session,
        status: 201,
        errors: SignUpError,
        agent_hint: "On EmailTaken, offer to sign in instead.",
    }

    /// Sign in with an email address and a password.
    pub SignIn {
        method: POST,
        path: "/sessions",
        plane: baas,
        body: Credentials,
        response: Session,
        status: 201,
        errors: SignInError,
        agent_hint: "WrongCredentials does not say which of the two is wrong. Do not try variations.",
    }

    /// Get the account that a session belongs to.
    pub GetCurrentAccount {
        method: GET,
        path: "/sessions/current",
        plane: baas,
        headers: SessionHeaders,
        response: Account,
        errors: SessionError,
    }

    /// End a session.
    pub SignOut {
        method: DELETE,
        path: "/sessions/current",
        plane: baas,
        headers: SessionHeaders,
        agent_hint: "The account's other sessions go on.",
    }
}
