//! The definitions of a plane's tools, for function-calling APIs.

use wireterms_model::Plane;
use wireterms_model::api::Api;
use wireterms_model::mark::DOCUMENT_MARK;

use crate::output::Files;

/// Each tool repeats the schemas that it needs, so it gets one line.
pub fn generate(plane: &Plane, api: &Api) -> Files {
    let tools: Vec<_> =
        wireterms_mcp::tool_definitions(plane, api).map(|tool| format!("\n    {tool}")).collect();
    let (key, value) = DOCUMENT_MARK;
    Files::from([(
        "tools.json".to_owned(),
        format!("{{\n  \"{key}\": \"{value}\",\n  \"tools\": [{}\n  ]\n}}\n", tools.join(",")),
    )])
}
