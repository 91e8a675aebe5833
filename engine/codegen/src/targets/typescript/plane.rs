//! `src/plane.ts`: what all the groups of a package share.

use serde::Serialize;
use wireterms_model::api::{Api, Scheme, SchemeKind};
use wireterms_model::quote;

use super::errors::{error_spec, error_type};
use super::shapes::Shaper;
use super::syntax::{alternatives, array, key, prose};
use super::types::{Speller, distinct};
use super::{Context, Member, spec};
use crate::targets::sdk::Sdk;
use crate::targets::sdk::plane::{has_oauth, required_variables};

#[derive(Serialize)]
pub struct File {
    imports: Vec<&'static str>,
    settings: Vec<Member>,
    demands: String,
    common_errors: String,
    tagged_errors: Option<String>,
    spec: Vec<String>,
}

pub fn file(context: &Context) -> File {
    let mut speller = Speller::new(context, "models.");
    let mut shaper = Shaper::new(context, "shapes.");
    let spec = plane_spec(&context.sdk, &mut shaper);

    let mut common: Vec<_> =
        context.sdk.common_errors.iter().map(|case| error_type(case, &mut speller)).collect();
    common.push("rt.Failure".to_owned());
    let tagged = distinct(context.tagged_errors.iter().map(|case| error_type(case, &mut speller)));

    let mut imports = Vec::new();
    if !speller.models.is_empty() {
        imports.push("import type * as models from \"./models/index.js\";");
    }
    // Only `hasTag` uses the runtime for more than its types.
    if tagged.is_empty() {
        imports.push("import type * as rt from \"./runtime/index.js\";");
    } else {
        imports.push("import * as rt from \"./runtime/index.js\";");
    }
    if shaper.uses_named {
        imports.push("import * as shapes from \"./shapes.js\";");
    }
    File {
        imports,
        settings: settings(context),
        demands: context.demands.clone(),
        common_errors: alternatives(&distinct(common)),
        tagged_errors: if tagged.is_empty() { None } else { Some(alternatives(&tagged)) },
        spec,
    }
}

/// The entries of the runtime's `PlaneSpec`.
fn plane_spec(sdk: &Sdk, shaper: &mut Shaper) -> Vec<String> {
    let schemes = sdk.api.schemes.iter().zip(&sdk.credentials);
    let schemes: Vec<_> = schemes.map(|(scheme, option)| scheme_spec(scheme, option)).collect();
    let errors: Vec<_> = sdk.common_errors.iter().map(|case| error_spec(case, shaper)).collect();

    let mut entries = Vec::new();
    if let Some(server) = &sdk.api.server {
        entries.push(format!("server: {}", spec::server(server)));
    }
    entries.push(format!("schemes: {}", array(&schemes)));
    entries.push(format!("security: {}", spec::security(sdk, sdk.security)));
    entries.push(format!("errors: {}", array(&errors)));
    if !sdk.settings.checks_responses() {
        entries.push("checkResponses: false".to_owned());
    }
    entries
}

fn scheme_spec(scheme: &Scheme, option: &str) -> String {
    let place = match scheme.kind {
        SchemeKind::Token { prefix } => format!("in: \"token\", prefix: {}", quote(prefix)),
        SchemeKind::Basic => "in: \"basic\"".to_owned(),
        SchemeKind::ApiKey { location, name } => {
            format!("in: {}, name: {}", quote(location.as_str()), quote(name))
        }
    };
    let token_url = scheme.token_url.map(|url| format!(", tokenUrl: {}", quote(url)));
    format!("{{ option: {}, {place}{} }}", quote(option), token_url.unwrap_or_default())
}

fn settings(context: &Context) -> Vec<Member> {
    let api = context.sdk.api;
    let mut settings = Vec::new();
    for credential in &context.credentials {
        let ty = if credential.is_basic { "rt.BasicCredentials" } else { "rt.Secret" };
        settings.push(Member {
            key: format!("{}?", credential.name),
            ty: format!("{ty} | undefined"),
            doc: prose(&credential.doc),
        });
    }
    if has_oauth(api) {
        settings.push(Member {
            key: "oauth?".to_owned(),
            ty: "rt.ClientCredentials | undefined".to_owned(),
            doc: "Gets and renews a token with OAuth 2 client credentials, unless one is given."
                .to_owned(),
        });
    }
    let servers = api.server.iter().chain(api.operations().flat_map(|operation| &operation.server));
    let variables = servers.flat_map(|server| &server.variables);
    let variables = distinct(variables.map(|(name, _)| format!("{}?: string", key(name))));
    if !variables.is_empty() {
        settings.push(Member {
            key: "serverVariables?".to_owned(),
            ty: format!("{{ {} }} | undefined", variables.join("; ")),
            doc: "Values for the variables in the server's URL.".to_owned(),
        });
    }
    settings
}

pub fn demands(api: &Api) -> String {
    match required_variables(api).as_deref() {
        None if api.operations().all(|operation| operation.server.is_some()) => String::new(),
        None => " & { baseUrl: string }".to_owned(),
        Some([]) => String::new(),
        Some(names) => {
            let members: Vec<_> =
                names.iter().map(|name| format!("{}: string", key(name))).collect();
            format!(
                " & ({{ baseUrl: string }} | {{ serverVariables: {{ {} }} }})",
                members.join("; ")
            )
        }
    }
}
