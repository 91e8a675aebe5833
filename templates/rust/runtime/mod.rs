//! What the generated modules share.

mod auth;
mod body;
mod call;
mod charset;
mod codec;
mod error;
mod events;
mod exchange;
mod limit;
mod macros;
mod marks;
mod merging;
mod numbers;
mod oauth;
mod params;
mod prepare;
mod redirect;
mod request;
mod response;
mod retry;
mod settings;
pub(crate) mod status;
mod streams;
mod unions;
mod values;
mod webhook;

pub use self::auth::Secret;
pub(crate) use self::auth::basic;
pub(crate) use self::body::{Body, Part};
pub(crate) use self::call::{Call, Place, Plane, Scheme, Server};
pub(crate) use self::codec::{decode, entries};
pub use self::error::{BoxError, BuildError, Error, WebhookError};
pub use self::events::{EventStream, ServerEvent};
pub(crate) use self::macros::{id, open_enum, request, union};
pub(crate) use self::merging::{
    Overlapping, read_overlapping, write_merged, write_union, write_with_tags,
};
pub use self::oauth::ClientCredentials;
pub(crate) use self::params::Spelling;
pub(crate) use self::request::Pages;
pub use self::request::{Pending, Request, Response};
pub(crate) use self::response::Answer;
pub use self::response::{Declared, Refusal};
pub(crate) use self::settings::{Settings, Transport};
pub use self::streams::{Download, Items};
pub(crate) use self::unions::{Clue, Member, choose};
pub use self::values::{Base64, File, Patch};
pub(crate) use self::webhook::read_webhook;
