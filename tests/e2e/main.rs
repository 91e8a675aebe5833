//! The CLI and what it generates, used as a user would.

mod bad_input;
mod contract_crates;
mod corpus;
mod example;
mod listing;
mod output_folder;
mod random_schemas;
mod support;
mod typescript;
mod validation;
