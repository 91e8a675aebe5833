//! Where each operation stands in the SDKs.

mod ids;

pub(super) use self::ids::{Names, Route, name_all};
