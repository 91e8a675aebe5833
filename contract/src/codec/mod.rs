//! Types that parse one form from the wire and write it back, each with a schema that says so.
//!
//! ```
//! use wireterms::codec::{Base64, JsonString};
//! use wireterms::prelude::*;
//!
//! #[schema]
//! struct Cursor {
//!     after: u32,
//! }
//!
//! let cursor = Base64::<JsonString<Cursor>>::parse(r#""eyJhZnRlciI6N30=""#)?;
//! assert_eq!(cursor.after, 7);
//! # Ok::<(), wireterms::Issues>(())
//! ```

pub(crate) mod base64;
mod date;
mod json_string;
mod migrated;
mod number_string;

pub use self::base64::{Base64, Base64Bytes};
pub use self::date::{Date, DateError};
pub use self::json_string::JsonString;
pub use self::migrated::Migrated;
pub use self::number_string::{FloatString, IntString};
#[cfg(feature = "time")]
pub use crate::foreign_types::Rfc3339;

/// Lets a codec be used as the value that it holds.
macro_rules! holds {
    ([$($generics:tt)*] $codec:ty => $inner:ty) => {
        impl<$($generics)*> std::ops::Deref for $codec {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl<$($generics)*> From<$inner> for $codec {
            fn from(value: $inner) -> Self {
                Self(value)
            }
        }
    };
}
use holds;
