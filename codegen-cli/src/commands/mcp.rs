use wireterms_mcp::{Builder, HttpOptions};
use wireterms_model::{Failure, FailureKind, Outcome};

use super::Printing;
use super::listening::{announce, listen, runtime};
use crate::arguments::Offering;
use crate::console;
use crate::project::Project;

const TOKEN_VARIABLE: &str = "WIRETERMS_MCP_TOKEN";

pub(super) fn run(offering: &Offering, printing: Printing) -> Outcome<()> {
    let Project { planes, warnings, .. } = Project::load(&offering.selection)?;
    console::warnings(&warnings, printing.verbose);
    let [plane] = &planes[..] else {
        let names: Vec<_> = planes.iter().map(|plane| plane.name()).collect();
        let message = format!("name one plane with --plane: {}", names.join(", "));
        return Err(Failure::new(FailureKind::Usage, message));
    };

    let builder = Builder::from_plane(plane)
        .map_err(failure(FailureKind::Document))?
        .credentials_from_env()
        .read_only(offering.read_only)
        .confirm(offering.confirm);
    let server = offering
        .group
        .iter()
        .fold(builder.tools(offering.tools.into()), Builder::group)
        .over_http(&offering.base_url)
        .map_err(failure(FailureKind::Usage))?;
    drop(planes);
    wireterms_model::progress::clear();

    let Some(port) = offering.port else {
        return runtime()?.block_on(server.serve_stdio()).map_err(failure(FailureKind::Io));
    };
    let mut options = HttpOptions::default();
    (options.token, options.origins) =
        (std::env::var(TOKEN_VARIABLE).ok(), offering.allow_origin.clone());
    options.check(offering.host).map_err(|error| {
        failure(FailureKind::Usage)(error).with_help(format!("set {TOKEN_VARIABLE}"))
    })?;
    runtime()?.block_on(async {
        let (listener, url) = listen(offering.host, port).await?;
        announce(
            &format!("Serving MCP at {url}/mcp"),
            serde_json::json!({ "url": url + "/mcp" }),
            printing,
        )?;
        server.serve_http(listener, options).await.map_err(failure(FailureKind::Io))
    })
}

fn failure(kind: FailureKind) -> impl Fn(wireterms_mcp::Error) -> Failure {
    move |error| Failure::new(kind, error.to_string())
}
