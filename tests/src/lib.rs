//! Compiles and runs the Rust samples of the README and the manual.

#[cfg(doctest)]
mod samples {
    #[doc = include_str!("../../README.md")]
    struct Readme;

    #[doc = include_str!("../../docs/contracts.md")]
    struct Contracts;

    #[doc = include_str!("../../docs/schemas.md")]
    struct Schemas;

    #[doc = include_str!("../../docs/server.md")]
    struct Server;

    #[doc = include_str!("../../docs/import.md")]
    struct Import;

    #[doc = include_str!("../../docs/utoipa.md")]
    struct Utoipa;

    #[doc = include_str!("../../docs/mcp.md")]
    struct Mcp;
}
