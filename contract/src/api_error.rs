//! The errors that every endpoint can return.

use crate::define_errors;
use crate::issue::{Issue, Issues};

define_errors! {
    /// The errors that every endpoint can return, beside its own.
    #[derive(Clone, PartialEq, Eq)]
    #[non_exhaustive]
    #[built_in]
    pub enum ApiError {
        /// The request is malformed.
        #[status(400)]
        BadRequest {
            /// What went wrong, for a person to read.
            message: String,
        },
        /// Credentials are missing or not valid.
        #[status(401)]
        Unauthorized {
            /// What went wrong, for a person to read.
            message: String,
        },
        /// The caller is not allowed to do this.
        #[status(403)]
        Forbidden {
            /// What went wrong, for a person to read.
            message: String,
        },
        /// The resource does not exist.
        #[status(404)]
        NotFound {
            /// What went wrong, for a person to read.
            message: String,
        },
        /// The request conflicts with the resource's current state.
        #[status(409)]
        Conflict {
            /// What went wrong, for a person to read.
            message: String,
        },
        /// The input breaks the contract's rules.
        #[status(422)]
        Validation {
            /// What went wrong, for a person to read.
            message: String,
            /// Everything that is wrong with the input.
            issues: Vec<Issue>,
        },
        /// The caller has sent too many requests.
        #[status(429)]
        RateLimited {
            /// What went wrong, for a person to read.
            message: String,
        },
        /// The server failed.
        #[status(500)]
        Internal {
            /// What went wrong, for a person to read.
            message: String,
        },
    }
}

macro_rules! constructors {
    ($($function:ident => $variant:ident,)*) => {$(
        #[doc = concat!("A [`Self::", stringify!($variant), "`] with this message.")]
        pub fn $function(message: impl Into<String>) -> Self {
            Self::$variant { message: message.into() }
        }
    )*};
}

impl ApiError {
    constructors! {
        bad_request => BadRequest,
        unauthorized => Unauthorized,
        forbidden => Forbidden,
        not_found => NotFound,
        conflict => Conflict,
        rate_limited => RateLimited,
        internal => Internal,
    }

    /// A [`Self::Validation`] with these issues.
    pub fn validation(issues: impl IntoIterator<Item = Issue>) -> Self {
        Self::Validation {
            message: "The input is not valid.".to_owned(),
            issues: issues.into_iter().collect(),
        }
    }
}

impl From<Issues> for ApiError {
    fn from(issues: Issues) -> Self {
        Self::validation(issues)
    }
}
