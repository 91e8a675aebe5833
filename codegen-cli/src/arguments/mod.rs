//! The command line.

pub mod choices;

use std::net::IpAddr;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use wireterms_codegen::targets::Target;

/// Derive OpenAPI and SDKs from one contract, and keep them from drifting.
#[derive(Parser)]
#[command(name = "wireterms", bin_name = "wireterms", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// How to print the result.
    #[arg(long, global = true, value_enum, default_value_t)]
    pub format: Format,

    /// Log each step, and show every warning and whole diffs.
    #[arg(short, long, global = true)]
    pub verbose: bool,

    /// How to write logs, warnings and errors.
    #[arg(long, global = true, value_enum, default_value_t)]
    pub log_format: LogFormat,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    /// Annotations for GitHub Actions, from `check`.
    Github,
    /// SARIF 2.1, from `check`.
    Sarif,
    /// A changelog, from `diff`.
    Markdown,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum LogFormat {
    #[default]
    Text,
    Json,
}

#[derive(Subcommand)]
pub enum Command {
    /// Start a contract crate.
    #[command(after_help = "Example:\n  wireterms init api")]
    Init {
        /// The folder to make it in.
        dir: PathBuf,

        /// Where the wireterms library is. Without this, a copy goes under vendor/.
        #[arg(long, value_name = "PATH OR GIT URL")]
        library: Option<String>,
    },

    /// Turn an OpenAPI document into a contract crate.
    #[command(after_help = "Example:\n  wireterms import openapi.yaml --out api --brand-ids")]
    Import(Importing),

    /// Write OpenAPI documents and SDKs.
    #[command(
        after_help = "Example:\n  wireterms generate openapi.yaml --target typescript --out sdk"
    )]
    Generate {
        #[command(flatten)]
        outputs: Outputs,

        /// Run again whenever the source, the config or a template is saved.
        #[arg(long)]
        watch: bool,
    },

    /// Fail on drift, hand-written types and routes, lints and breaking changes.
    #[command(after_help = "Example:\n  wireterms check --scan web/src --against git:main")]
    Check(Checking),

    /// Show what changed between two sources, and whom it breaks.
    #[command(after_help = "Example:\n  wireterms diff platform@1.2.0 --format markdown")]
    Diff(Comparison),

    /// Add a version to the registry, if its number fits the change.
    #[command(after_help = "Example:\n  wireterms publish --registry s3://acme/apis")]
    Publish(Publishing),

    /// List the published versions.
    #[command(after_help = "Example:\n  wireterms versions platform")]
    Versions {
        /// Only this API's.
        name: Option<String>,

        /// A folder or s3://BUCKET/PREFIX. The default is `registry`.
        #[arg(long)]
        registry: Option<String>,
    },

    /// List the endpoints.
    #[command(after_help = "Example:\n  wireterms list --plane admin --format json")]
    List(Selection),

    /// Show one endpoint in full.
    #[command(after_help = "Example:\n  wireterms show tasks.delete")]
    Show {
        /// The endpoint, as `list` names it, or its operation ID.
        #[arg(value_name = "GROUP.NAME")]
        endpoint: String,

        #[command(flatten)]
        selection: Selection,
    },

    /// Serve a mock that validates requests and answers with examples.
    #[command(after_help = "Example:\n  wireterms mock openapi.yaml --port 4010")]
    Mock(Mocking),

    /// Offer a plane's endpoints to agents, as an MCP server in front of a running API.
    #[command(
        after_help = "Example:\n  WIRETERMS_TOKEN=… wireterms mcp --plane management --base-url http://127.0.0.1:3000/management"
    )]
    Mcp(Offering),

    /// List the built-in templates, or copy some out to override them.
    #[command(after_help = "Example:\n  wireterms templates typescript/README.md.j2")]
    Templates {
        /// The templates to copy, or folders of them.
        #[arg(value_name = "PATH")]
        paths: Vec<String>,

        /// Replace files that are already there.
        #[arg(long, requires = "paths")]
        force: bool,
    },

    /// Print a shell's completions.
    #[command(after_help = "Example:\n  source <(wireterms completions bash)")]
    Completions {
        /// The shell.
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Offering {
    #[command(flatten)]
    pub selection: Selection,

    /// Where the API is.
    #[arg(long, value_name = "URL")]
    pub base_url: String,

    /// Offer only the endpoints that change nothing.
    #[arg(long)]
    pub read_only: bool,

    /// Offer only these groups.
    #[arg(long, value_delimiter = ',')]
    pub group: Vec<String>,

    /// Ask the user before each destructive call.
    #[arg(long)]
    pub confirm: bool,

    /// How endpoints are offered.
    #[arg(long, value_enum, default_value_t)]
    pub tools: choices::ToolMode,

    /// Serve Streamable HTTP on this port, not standard input and output. 0 picks a free one.
    #[arg(long)]
    pub port: Option<u16>,

    /// The address to listen on. Any but loopback needs WIRETERMS_MCP_TOKEN.
    #[arg(long, default_value = "127.0.0.1", requires = "port")]
    pub host: IpAddr,

    /// Let pages on this origin call, beside those on loopback.
    #[arg(long, value_name = "ORIGIN", requires = "port")]
    pub allow_origin: Vec<String>,
}

#[derive(Args)]
pub struct Importing {
    /// The OpenAPI document.
    pub file: PathBuf,

    /// The folder to make the crate in. It must be new or empty.
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,

    /// Make ID types of path parameters and the fields that match them.
    #[arg(long)]
    pub brand_ids: bool,

    /// Split the API into planes.
    #[arg(long, value_enum)]
    pub plane_by: Option<choices::PlaneBy>,

    /// Where the wireterms library is. Without this, a copy goes under vendor/.
    #[arg(long, value_name = "PATH OR GIT URL")]
    pub library: Option<String>,

    /// Let references read files here too, outside the document's project.
    #[arg(long, value_name = "DIR")]
    pub allow_refs: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Mocking {
    #[command(flatten)]
    pub selection: Selection,

    /// The port to listen on. 0 picks a free one.
    #[arg(long, default_value_t = 4010)]
    pub port: u16,

    /// The address to listen on.
    #[arg(long, default_value = "127.0.0.1")]
    pub host: IpAddr,

    /// The same seed always gives the same made-up values.
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
}

#[derive(Args, Clone)]
pub struct Selection {
    /// A contract crate's folder, an OpenAPI file, git:REV or NAME@VERSION. The default is in the nearest wireterms.toml.
    pub source: Option<PathBuf>,

    /// Only these planes.
    #[arg(long, value_delimiter = ',')]
    pub plane: Vec<String>,

    /// A folder or s3://BUCKET/PREFIX. The default is `registry`.
    #[arg(long)]
    pub registry: Option<String>,

    /// Let references read files here too, outside the document's project.
    #[arg(long, value_name = "DIR")]
    pub allow_refs: Vec<PathBuf>,

    /// How groups and methods are named. The default is `ids`.
    #[arg(long, value_enum)]
    pub names: Option<choices::Names>,
}

#[derive(Args)]
pub struct Outputs {
    #[command(flatten)]
    pub selection: Selection,

    /// Only these targets.
    #[arg(long, value_parser = choices::target(), value_delimiter = ',')]
    pub target: Vec<Target>,

    /// The output folder. The default is `generated`.
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,

    /// The version of the OpenAPI documents. The default is 3.1.
    #[arg(long, value_enum, value_name = "VERSION")]
    pub openapi_version: Option<choices::OpenApiVersion>,

    /// The syntax of the OpenAPI documents. The default is json.
    #[arg(long, value_enum, value_name = "FORMAT")]
    pub openapi_format: Option<choices::OpenApiFormat>,

    /// Treat warnings as errors.
    #[arg(long)]
    pub strict: bool,
}

#[derive(Args)]
pub struct Checking {
    #[command(flatten)]
    pub outputs: Outputs,

    /// Look for hand-written types, routes and calls here. It can be repeated.
    #[arg(long, value_name = "PATH")]
    pub scan: Vec<PathBuf>,

    /// The file of findings that do not fail. The default is wireterms-baseline.json.
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,

    /// Record today's findings in the baseline.
    #[arg(long)]
    pub write_baseline: bool,

    /// Also fail on breaking changes since this source. For git:REV, that is the merge base.
    #[arg(long, value_name = "SOURCE")]
    pub against: Option<PathBuf>,

    /// The changes that fail.
    #[arg(long, value_enum, default_value = "breaking", requires = "against")]
    pub fail_on: choices::FailOn,

    /// Record the changes that fail today as intended, in wireterms-accepted.json.
    #[arg(long, value_name = "REASON", requires = "against")]
    pub accept: Option<String>,

    /// Take a source that git:REV lacks for a new API, even if another has been removed since.
    #[arg(long, requires = "against")]
    pub new_api: bool,
}

#[derive(Args)]
pub struct Comparison {
    /// The earlier source.
    pub old: PathBuf,

    #[command(flatten)]
    pub new: Selection,

    /// The changes that fail.
    #[arg(long, value_enum, default_value = "breaking")]
    pub fail_on: choices::FailOn,
}

#[derive(Args)]
pub struct Publishing {
    #[command(flatten)]
    pub selection: Selection,

    /// The name in the registry. The default is the API's, in lower case with hyphens.
    #[arg(long)]
    pub name: Option<String>,

    /// The default is the API's own.
    #[arg(long)]
    pub version: Option<String>,
}
