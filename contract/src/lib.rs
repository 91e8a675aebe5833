//! Declare an HTTP API once, and derive everything else from it.
//!
//! ```
//! use wireterms::prelude::*;
//!
//! define_id!(pub TaskId, prefix = "task_");
//!
//! /// A unit of background work.
//! #[schema]
//! pub struct Task {
//!     pub id: TaskId,
//!     pub name: String,
//! }
//!
//! define_endpoint! {
//!     /// Get a task.
//!     pub GetTask {
//!         method: GET,
//!         path: "/tasks/:id",
//!         plane: management,
//!         params: { id: TaskId },
//!         response: Task,
//!     }
//! }
//!
//! define_group!(pub tasks { get: GetTask });
//!
//! define_contract! {
//!     name: "platform",
//!     planes: { management: { server: "https://api.example.com/v1", auth: bearer } },
//!     groups: [tasks],
//! }
//!
//! let document = CONTRACT.document("management")?;
//! assert_eq!(document["paths"]["/tasks/{id}"]["get"]["operationId"], "tasks.get");
//! # Ok::<(), wireterms::ContractError>(())
//! ```

// The macros name this crate by its absolute path, here as elsewhere.
extern crate self as wireterms;

mod api_error;
pub mod codec;
mod consistency;
mod contract;
mod describe;
mod endpoint;
mod file;
mod foreign_types;
pub mod handler;
mod id;
mod intersection;
mod issue;
mod json_schema;
mod media_type;
mod meta;
mod metadata;
mod negotiation;
mod openapi;
mod page;
mod patch;
mod pattern;
mod plane;
mod problem;
mod raw;
mod reply;
mod schema;
mod secret;
mod shape;
mod sketch;
mod std_types;
mod tagged_error;
mod timestamp;
#[cfg(feature = "utoipa")]
mod utoipa;
mod validate;
mod webhook;

#[cfg(feature = "utoipa")]
pub use self::utoipa::Utoipa;
pub use api_error::ApiError;
pub use contract::{Contract, Group, Operation};
pub use endpoint::{Endpoint, EndpointInfo, Method};
pub use file::File;
pub use id::IdError;
pub use intersection::Intersection;
pub use issue::{Issue, Issues, PathSegment};
pub use metadata::Metadata;
pub use page::{Page, PageQuery};
pub use patch::Patch;
pub use plane::{Auth, KeyLocation, Plane};
pub use problem::ContractError;
pub use reply::{Download, Events, Reply, WithHeaders};
pub use schema::{Object, Scalar, Schema};
pub use secret::Secret;
pub use tagged_error::TaggedError;
pub use timestamp::{Timestamp, TimestampError};
pub use validate::{JsonInput, Validate};
pub use webhook::{Webhook, WebhookInfo};
pub use wireterms_macros::{
    define_contract, define_endpoint, define_errors, define_group, define_id, define_responses,
    define_webhook, schema,
};

/// Everything that a contract is written with.
pub mod prelude {
    pub use crate::{
        ApiError, Download, Endpoint, Events, File, Intersection, Issue, Issues, Method, Page,
        Patch, Schema, Secret, TaggedError, Timestamp, Validate, WithHeaders, define_contract,
        define_endpoint, define_errors, define_group, define_id, define_responses, define_webhook,
        schema,
    };
}

/// What the macros expand to. Not part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::contract::{Member, describe};
    pub use crate::endpoint::{BodyKind, EndpointShapes, PLAIN_ENDPOINT};
    pub use crate::handler::binding::{Handler, Input, InputBody};
    pub use crate::id::IdForm;
    pub use crate::media_type::is_json;
    pub use crate::meta::*;
    pub use crate::patch::patch;
    pub use crate::pattern::Pattern;
    pub use crate::raw::{Raw, parse_json};
    pub use crate::reply::{Answer, Content as AnswerContent, ReplyBody, ResponseCase, Source};
    pub use crate::schema::{
        Serialized, cannot_deserialize, cannot_serialize, object, optional_object, scalar,
    };
    pub use crate::shape::*;
    pub use crate::sketch::{Like, Sketch};
    pub use crate::tagged_error::{DebugField, MaybeDebug, OpaqueField};
    pub use crate::validate::{Inspector, UnionMember, accepts, converts, read_union, refine};
    #[cfg(feature = "utoipa")]
    pub mod utoipa {
        pub use crate::utoipa::*;
    }
    // A short path compiles faster, and there are a hundred thousand in a large contract.
    pub use crate::{Endpoint, EndpointInfo, Method, Schema};
    pub use serde::{self, Deserialize, Deserializer, Serialize, Serializer};
    pub use serde_json;
    pub use std::prelude::rust_2024::{Option, Result, Send, Some};
    pub use wireterms_macros::{AllowAttributes, Describe};
}
