//! A file for each group of the contract.

mod audit;
mod auth;
mod deployments;
mod environments;
mod kv;
mod projects;
mod secrets;
mod status;
mod storage;
mod tasks;
mod users;

pub use self::users::seed_users;
