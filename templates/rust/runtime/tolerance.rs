//! What becomes of an answer that strays from the API's document.

use std::sync::Arc;

use serde_json::Value;

use super::codec::{Mismatch, decode};
use super::mending::{Mend, mend};
use super::shapes::{Shape, Shaped};
use super::{Answer, Declared, Error, Request};

pub(crate) type MismatchHook = Arc<dyn Fn(&Error) + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Tolerance {
    pub check_responses: bool,
    pub on_mismatch: Option<MismatchHook>,
}

impl<T, E: Declared> Request<T, E> {
    /// Sets whether an answer of the wrong shape is an error. If not, a field that does not fit is
    /// left unset, or empty where it cannot be unset. Do not write such a value back.
    pub fn check_responses(mut self, check: bool) -> Self {
        self.call.tolerance.check_responses = check;
        self
    }

    /// Hears of each fault in the answer, as an `Error::Decode`, while `check_responses` is off.
    pub fn on_mismatch(mut self, hook: impl Fn(&Error) + Send + Sync + 'static) -> Self {
        self.call.tolerance.on_mismatch = Some(Arc::new(hook));
        self
    }
}

/// Reads a value in which a required field that may be null can be absent.
pub(crate) fn checked<T: Shaped>(mut value: Value) -> Result<T, Mismatch> {
    mend(&mut value, T::shape(), Mend::Nulls);
    decode(&value)
}

impl Answer {
    /// Reads this answer's JSON as the call's settings say.
    pub fn typed<T: Shaped>(&self, mut value: Value) -> Result<T, Mismatch> {
        self.read_in_place(&mut value)
    }

    /// The same, for a caller that goes on to use the mended JSON.
    pub fn read_in_place<T: Shaped>(&self, value: &mut Value) -> Result<T, Mismatch> {
        self.mend(value, T::shape());
        let is_tolerable = self.tolerance.check_responses;
        decode(value).map_err(|fault| Mismatch { is_tolerable, ..fault })
    }

    fn mend(&self, value: &mut Value, shape: Shape) {
        if self.tolerance.check_responses {
            mend(value, shape, Mend::Nulls);
            return;
        }
        let mismatches = mend(value, shape, Mend::Everything);
        if let Some(hook) = &self.tolerance.on_mismatch {
            for mismatch in mismatches {
                hook(&self.error(mismatch));
            }
        }
    }

    /// The error for a fault in this answer.
    pub fn error<E>(&self, fault: Mismatch) -> Error<E> {
        fault.with_response(self.status, self.headers.clone(), self.content.clone())
    }
}
