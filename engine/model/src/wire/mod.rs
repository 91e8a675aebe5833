//! How a value travels: in which media type, in which style, and as which parts of a form.

mod bodies;
mod events;
mod fields;
mod media_types;
mod styles;

pub use self::bodies::{Media, media, schema_of};
pub use self::media_types::{MediaClass, entry_for, essence, is_json, is_within};
pub use self::styles::{Placement, parts};

/// Which way a value travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// To the server.
    Request,
    /// From the server.
    Response,
}
