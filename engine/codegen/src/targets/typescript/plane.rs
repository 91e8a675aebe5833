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
use crate::targets::sdk::plane::{credential_doc, has_oauth, required_variables};

#[derive(Serialize)]
pub struct File {
    imports: Vec<String>,
    settings: Vec<Member>,
    /// What is added to the options' type so that the compiler demands an address.
    demands: String,
    common_errors: String,
    tagged_errors: Option<String>,
    spec: Vec<String>,
}

impl Context<'_, '_> {
    /// ` = {}`, unless the caller has to say where the server is.
    pub fn options_default(&self) -> &'static str {
        if demands(self.sdk.api).is_empty() { " = {}" } else { "" }
    }
}

pub fn file(context: &Context) -> File {
    let Sdk { api, common_errors, security, credentials, .. } = &context.sdk;
    let (mut speller, mut shaper) =
        (Speller::new(context, "models."), Shaper::new(context, "shapes."));

    let mut entries: Vec<_> =
        api.server.iter().map(|server| format!("server: {}", spec::server(server))).collect();
    let schemes: Vec<_> = api
        .schemes
        .iter()
        .zip(credentials)
        .map(|(scheme, option)| scheme_spec(scheme, option))
        .collect();
    let error_specs: Vec<_> =
        common_errors.iter().map(|case| error_spec(case, &mut shaper)).collect();
    entries.extend([
        format!("schemes: {}", array(&schemes)),
        format!("security: {}", spec::security(security)),
        format!("errors: {}", array(&error_specs)),
    ]);

    let common = common_errors.iter().map(|case| error_type(case, &mut speller));
    let common = distinct(common.chain(["rt.Failure".to_owned()]));
    let tagged =
        api.operations().flat_map(|operation| &operation.errors).filter(|case| case.is_tagged);
    let tagged = distinct(tagged.map(|case| error_type(case, &mut speller)));
    let imports = [
        (!speller.models.is_empty())
            .then_some("import type * as models from \"./models/index.js\";"),
        Some(if tagged.is_empty() {
            "import type * as rt from \"./runtime/index.js\";"
        } else {
            "import * as rt from \"./runtime/index.js\";"
        }),
        shaper.uses_named.then_some("import * as shapes from \"./shapes.js\";"),
    ];
    File {
        imports: imports.into_iter().flatten().map(str::to_owned).collect(),
        settings: settings(api, credentials),
        demands: demands(api),
        common_errors: alternatives(&common),
        tagged_errors: (!tagged.is_empty()).then(|| alternatives(&tagged)),
        spec: entries,
    }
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

fn settings(api: &Api, credentials: &[String]) -> Vec<Member> {
    let mut settings: Vec<Member> = Vec::new();
    for (scheme, option) in api.schemes.iter().zip(credentials) {
        let ty = if scheme.kind == SchemeKind::Basic { "rt.BasicCredentials" } else { "rt.Secret" };
        let doc = credential_doc(scheme);
        let member =
            Member { key: format!("{option}?"), ty: format!("{ty} | undefined"), doc: prose(&doc) };
        if !settings.iter().any(|other| other.key == member.key) {
            settings.push(member);
        }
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
    let variables = distinct(
        servers
            .flat_map(|server| &server.variables)
            .map(|(name, _)| format!("{}?: string", key(name))),
    );
    if !variables.is_empty() {
        settings.push(Member {
            key: "serverVariables?".to_owned(),
            ty: format!("{{ {} }} | undefined", variables.join("; ")),
            doc: "Values for the variables in the server's URL.".to_owned(),
        });
    }
    settings
}

fn demands(api: &Api) -> String {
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
