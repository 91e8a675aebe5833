//! The CLI and what it generates, used as a user would.

mod bad_input;
mod contract_crates;
mod corpus;
mod example;
mod example_server;
mod fuzzing;
mod linters;
mod listing;
mod mock;
mod output_folder;
mod overrides;
mod random_schemas;
mod sdks;
mod support;
mod typescript;
mod validation;
