//! The SDKs of all four languages, compiled and run.

mod corpus;
mod fault_server;
mod go;
mod mcp;
mod packages;
mod python;
mod rust;
mod scenario;
mod scenarios;
mod site;
mod small;
mod typescript;

pub use self::scenarios::signed_webhook;
