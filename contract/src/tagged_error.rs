//! The trait behind `define_errors!`.

use std::fmt::{self, Debug};

use crate::reply::{Answer, ResponseCase};
use crate::shape::ErrorVariant;

/// An error enum whose variants are sent as `{"_tag": …, "message": …}` with a status.
///
/// Implement it with [`define_errors!`](crate::define_errors). The message is the
/// error's `Display` text.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tagged error",
    label = "declare it with `define_errors!`"
)]
pub trait TaggedError: std::error::Error {
    #[doc(hidden)]
    const VARIANTS: &'static [ErrorVariant] = &[];
    #[doc(hidden)]
    const FOREIGN: &'static [ResponseCase] = &[];

    #[doc(hidden)]
    fn into_answer(self) -> serde_json::Result<Answer>;

    /// The `_tag` of this variant. A foreign error sends none, and gives its variant's name.
    fn tag(&self) -> &'static str;

    /// The HTTP status of this variant.
    fn status(&self) -> u16;
}

/// A field of an error, printed only if it is `Debug`.
///
/// `std::error::Error` needs `Debug`, which `#[schema]` types need not have. Method
/// lookup on `&MaybeDebug` tries [`DebugField`] before [`OpaqueField`].
pub struct MaybeDebug<'a, T>(pub &'a T);

/// Prints a field that is `Debug`.
pub trait DebugField {
    /// The field itself.
    fn printable(&self) -> &dyn Debug;
}

impl<T: Debug> DebugField for MaybeDebug<'_, T> {
    fn printable(&self) -> &dyn Debug {
        self.0
    }
}

/// Prints a field that is not `Debug`.
pub trait OpaqueField {
    /// A placeholder.
    fn printable(&self) -> &dyn Debug {
        &Elided
    }
}

impl<T> OpaqueField for &MaybeDebug<'_, T> {}

struct Elided;

impl Debug for Elided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
