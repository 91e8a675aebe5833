//! The code that IDs, enums, unions and requests would otherwise each spell out.

/// An ID that no other may be passed for.
macro_rules! id {
    ($(#[$meta:meta])* pub struct $name:ident($base:ty);) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub $base);

        impl $name {
            /// Takes a plain value as this kind of ID.
            pub fn new(value: impl std::convert::Into<$base>) -> Self {
                Self(value.into())
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(&self.0, f)
            }
        }
    };
}

/// An enum that also holds the values that a later API may add.
macro_rules! open_enum {
    ($(#[$meta:meta])* pub enum $name:ident($base:ty) { $($(#[$own:meta])* $variant:ident = $value:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$own])* $variant,)*
            /// A value that this crate was not generated with.
            Unrecognized($base),
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match self {
                    $(Self::$variant => std::fmt::Display::fmt(&$value, f),)*
                    Self::Unrecognized(value) => std::fmt::Display::fmt(value, f),
                }
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                match self {
                    $(Self::$variant => serde::Serialize::serialize(&$value, serializer),)*
                    Self::Unrecognized(value) => serde::Serialize::serialize(value, serializer),
                }
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<De: serde::Deserializer<'de>>(deserializer: De) -> std::result::Result<Self, De::Error> {
                let value: $base = serde::Deserialize::deserialize(deserializer)?;
                Ok($(if value == $value { Self::$variant } else)* { Self::Unrecognized(value) })
            }
        }
    };
}

/// Reads a union by its members' clues.
macro_rules! union {
    ($name:ident, $tag:expr, { $($variant:ident => $clue:expr,)* }) => {
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<De: serde::Deserializer<'de>>(deserializer: De) -> std::result::Result<Self, De::Error> {
                const MEMBERS: &[$crate::runtime::Member<$name>] =
                    &[$($crate::runtime::Member($clue, |value| $crate::runtime::decode(value).map($name::$variant)),)*];
                $crate::runtime::choose(deserializer, $tag, MEMBERS, Self::Unknown)
            }
        }
    };
}

/// A request that has setters of its own. Where one has an option's name, the options' names follow.
macro_rules! request {
    ($(#[$meta:meta])* pub struct $name:ident($output:ty, $error:ty);) => {
        $crate::runtime::request! {
            $(#[$meta])* pub struct $name($output, $error);
            check_responses, on_mismatch, accept, extra_query, extra_body, raw_response
        }
    };
    (
        $(#[$meta:meta])* pub struct $name:ident($output:ty, $error:ty);
        $check_responses:ident, $on_mismatch:ident, $accept:ident, $extra_query:ident,
        $extra_body:ident, $raw_response:ident
    ) => {
        $(#[$meta])*
        #[derive(Debug)]
        #[must_use = "a request is sent when it is awaited"]
        pub struct $name($crate::Request<$output, $error>);

        impl $name {
            /// Sets how long this call may take, with its retries.
            pub fn timeout(self, limit: std::time::Duration) -> Self {
                Self(self.0.timeout(limit))
            }

            /// Sets how often this call is made again after a passing failure, where that is safe.
            pub fn max_retries(self, count: u32) -> Self {
                Self(self.0.max_retries(count))
            }

            /// Sets the most bytes that the response's body may have.
            pub fn max_response_bytes(self, limit: u64) -> Self {
                Self(self.0.max_response_bytes(limit))
            }

            /// As [`Request::check_responses`](crate::Request::check_responses).
            pub fn $check_responses(self, check: bool) -> Self {
                Self(self.0.check_responses(check))
            }

            /// As [`Request::on_mismatch`](crate::Request::on_mismatch).
            pub fn $on_mismatch(self, hook: impl Fn(&$crate::Error) + std::marker::Send + std::marker::Sync + 'static) -> Self {
                Self(self.0.on_mismatch(hook))
            }

            /// Sends a header with this call.
            pub fn header(self, name: &str, value: &str) -> Self {
                Self(self.0.header(name, value))
            }

            /// As [`Request::accept`](crate::Request::accept).
            pub fn $accept(self, media_type: &str) -> Self {
                Self(self.0.accept(media_type))
            }

            /// As [`Request::extra_query`](crate::Request::extra_query).
            pub fn $extra_query(self, name: &str, value: impl std::convert::Into<serde_json::Value>) -> Self {
                Self(self.0.extra_query(name, value))
            }

            /// As [`Request::extra_body`](crate::Request::extra_body).
            pub fn $extra_body(self, name: &str, value: impl std::convert::Into<serde_json::Value>) -> Self {
                Self(self.0.extra_body(name, value))
            }

            /// As [`Request::raw_response`](crate::Request::raw_response).
            pub fn $raw_response(self) -> $crate::runtime::Pending<$crate::Response<$crate::Download>, $error> {
                self.0.raw_response()
            }

            /// Sends it, and gives the status and headers too.
            pub fn with_response(self) -> $crate::runtime::Pending<$crate::Response<$output>, $error> {
                self.0.with_response()
            }
        }

        impl std::future::IntoFuture for $name {
            type Output = Result<$output, $crate::Error<$error>>;
            type IntoFuture = $crate::runtime::Pending<$output, $error>;

            fn into_future(self) -> Self::IntoFuture {
                self.0.into_future()
            }
        }
    };
}

pub(crate) use {id, open_enum, request, union};
