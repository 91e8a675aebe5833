//! The endpoints, in a file for each group.

pub mod audit;
pub mod auth;
pub mod deployments;
pub mod environments;
pub mod kv;
pub mod projects;
pub mod secrets;
pub mod status;
pub mod storage;
pub mod tasks;
pub mod users;
