//! The CLI and what it generates, used as a user would.

mod bad_input;
mod contract_crates;
mod corpus;
mod daily_use;
mod diff;
mod example;
mod example_server;
mod fuzzing;
mod gate;
mod import;
mod linters;
mod listing;
mod mcp;
mod meaning;
mod mock;
mod openapi_outputs;
mod output_folder;
mod overrides;
mod random_schemas;
mod reading;
mod registry;
mod released;
mod sdks;
mod support;
mod typescript;
mod validation;
