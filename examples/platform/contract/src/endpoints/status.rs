use wireterms::prelude::*;

define_group! {
    /// Whether the platform is up.
    pub status { get: GetStatus }
}

define_endpoint! {
    /// Check that the API and its database answer.
    pub GetStatus {
        method: GET,
        path: "/status",
        plane: management,
        response: {
            /// The version of the contract that the server was built with.
            version: String,
        },
        auth: none,
        agent_hint: "It needs no token, so it tells an outage from a bad credential.",
    }
}
