//! The SDKs of every language, compiled and run.

mod corpus;
mod fault_server;
mod go;
mod helpers;
mod languages;
mod mcp;
mod mutations;
mod packages;
mod packaging;
mod publishing;
mod python;
mod recorded;
mod rust;
mod scenario;
mod scenarios;
mod site;
mod small;
mod typescript;
mod workspace;

pub use self::scenarios::signed_webhook;
