//! Offers one plane of an API to agents, as an MCP server.
//!
//! ```no_run
//! # async fn serve(document: serde_json::Value) -> Result<(), wireterms_mcp::Error> {
//! wireterms_mcp::Builder::new(&document)?
//!     .credentials_from_env()
//!     .read_only(true)
//!     .over_http("http://127.0.0.1:3000")?
//!     .serve_stdio()
//!     .await
//! # }
//! ```

mod builder;
mod call;
mod catalog;
mod search;
mod server;

pub use rmcp;

pub use self::builder::{Builder, Tools};
#[doc(hidden)]
pub use self::catalog::tool_definitions;
pub use self::server::{HttpOptions, McpServer, NoExtras};

/// Why a server could not be set up or run.
#[derive(Debug)]
pub struct Error(String);

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

#[doc(hidden)]
impl From<wireterms_model::Diagnostic> for Error {
    fn from(diagnostic: wireterms_model::Diagnostic) -> Self {
        Self(diagnostic.to_string())
    }
}
