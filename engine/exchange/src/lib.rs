//! Values to a request and back.

#![doc(hidden)]
