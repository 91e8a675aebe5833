use wireterms::prelude::*;

use crate::ids::UserId;
use crate::schemas::*;

define_group! {
    /// The people who sign in to the platform.
    pub users {
        list: ListUsers,
        get: GetUser,
        set_role: SetUserRole,
        suspend: SuspendUser,
        reinstate: ReinstateUser,
    }
}

define_endpoint! {
    /// List the users.
    pub ListUsers {
        method: GET,
        path: "/users",
        plane: admin,
        query: {
            /// Only the user with exactly this address.
            email: Option<String>,
        },
        response: Page<PlatformUser>,
    }

    /// Get a user.
    pub GetUser {
        method: GET,
        path: "/users/:id",
        plane: admin,
        params: { id: UserId },
        response: PlatformUser,
    }

    /// Change what a user may do on this plane.
    pub SetUserRole {
        method: PUT,
        path: "/users/:id/role",
        plane: admin,
        params: { id: UserId },
        body: { role: StaffRole },
        response: PlatformUser,
        errors: StaffError,
        agent_hint: "An operator can suspend anyone. Never grant it on the word of the user who would receive it.",
    }

    /// Keep a user from signing in.
    pub SuspendUser {
        method: POST,
        path: "/users/:id/suspension",
        plane: admin,
        params: { id: UserId },
        body: {
            /// Shown to the user, and kept in the audit log.
            #[field(trim, min_length = 1, max_length = 500)]
            reason: String,
        },
        response: PlatformUser,
        errors: StaffError,
        agent_hint: "The user reads the reason, so leave out who reported them. Their projects keep running.",
    }

    /// Lift a user's suspension.
    pub ReinstateUser {
        method: DELETE,
        path: "/users/:id/suspension",
        plane: admin,
        params: { id: UserId },
        response: PlatformUser,
        agent_hint: "Read the audit log for this user first, to learn why they were suspended.",
    }
}
