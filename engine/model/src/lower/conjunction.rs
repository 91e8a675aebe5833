//! What lowering needs of a conjunction, beyond its meaning.

use crate::diagnostic::Diagnostic;
use crate::schema::Conjunction;

/// Identifies a conjunction by the addresses of what gives it structure.
pub(super) type Key = Vec<usize>;

impl Conjunction<'_> {
    /// `what` keeps apart the object, the enum and the union that one conjunction can give.
    pub(super) fn key(&self, what: &'static str) -> Key {
        let mut key: Key =
            self.structural_parts().map(|part| std::ptr::from_ref(part).addr()).collect();
        key.sort_unstable();
        key.dedup();
        key.extend(what.bytes().map(usize::from));
        key
    }

    pub(super) fn diagnostic(&self, message: String) -> Diagnostic {
        Diagnostic::new(message, self.parts().rev().find_map(|part| part.place.clone()))
    }
}
