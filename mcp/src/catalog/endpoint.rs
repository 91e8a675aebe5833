//! One operation, with the names that it and its arguments have for a model.

use std::collections::HashMap;
use std::sync::OnceLock;

use wireterms_exchange as exchange;
use wireterms_model::api::{self, Api, Encoding, Location, Operation, SchemeKind};
use wireterms_model::names::{Scope, lettered, snake};
use wireterms_model::paging::Kind;
use wireterms_model::{Json, Object};

/// Of a tool or an argument, in function-calling APIs.
const MAX_NAME: usize = 64;
/// An argument's name leaves room for an ending such as `_header`.
const MAX_KEY: usize = MAX_NAME - 8;

/// Headers that say where a request goes, who sends it or how it is framed. They are never a model's to set.
const OWN_HEADERS: [&str; 15] = [
    "authorization",
    "connection",
    "content-length",
    "cookie",
    "forwarded",
    "host",
    "proxy-authorization",
    "transfer-encoding",
    "upgrade",
    "x-forwarded-host",
    "x-http-method",
    "x-http-method-override",
    "x-method-override",
    "x-original-url",
    "x-rewrite-url",
];

pub struct Endpoint {
    /// The tool's.
    pub name: String,
    pub id: String,
    pub group: String,
    pub method: String,
    pub path: String,
    /// As the document has it, with any `#`.
    pub declared_path: String,
    pub summary: String,
    pub description: String,
    pub hint: String,
    /// How to get the next page.
    pub pages: Option<String>,
    /// Whether only the `Link` header leads to the next page.
    pub pages_by_link: bool,
    pub is_deprecated: bool,
    pub is_read_only: bool,
    /// Whether it deletes something.
    pub is_destructive: bool,
    /// Whether it may delete or overwrite something.
    pub may_overwrite: bool,
    /// Whether the same arguments can be sent again to no further effect.
    pub is_idempotent: bool,
    /// Whether it acts once for each `Idempotency-Key`.
    pub takes_idempotency_key: bool,
    pub security: Vec<Vec<usize>>,
    pub parameters: Vec<Parameter>,
    pub body: Option<Body>,
    pub accept: String,
    /// The schema of its successes, if all are JSON of one schema.
    pub output: Option<Json>,
    /// Each is built on first use, and is `None` if it cannot be.
    pub(super) input_validator: OnceLock<Option<jsonschema::Validator>>,
    pub(super) output_validator: OnceLock<Option<jsonschema::Validator>>,
}

pub struct Parameter {
    /// Its name among the arguments.
    pub key: String,
    pub name: String,
    pub location: Location,
    pub is_required: bool,
    /// With the parameter's description.
    pub schema: Json,
}

pub struct Body {
    pub media_type: String,
    pub encoding: Encoding,
    pub is_required: bool,
    pub schema: Json,
}

impl Endpoint {
    pub(super) fn new(root: &Object, api: &Api, group: &str, operation: &Operation) -> Self {
        let declared = exchange::Operation::new(root, operation.path, &operation.method);
        let body = operation.body.as_ref().map(|body| Body {
            media_type: body.payload.media_type.to_owned(),
            encoding: body.payload.encoding,
            is_required: body.required,
            schema: schema_of(declared.request_body(), body.payload.media_type).clone(),
        });
        let payloads = operation.successes.iter().filter_map(|success| success.payload.as_ref());
        let accepted: Vec<_> = payloads.map(|payload| payload.media_type).collect();
        Self {
            name: lettered("call_", snake(&operation.id)),
            id: operation.id.clone(),
            group: group.to_owned(),
            method: operation.method.clone(),
            path: operation.path.split('#').next().unwrap_or_default().to_owned(),
            declared_path: operation.path.to_owned(),
            summary: operation.summary.to_owned(),
            description: operation.docs.description.to_owned(),
            hint: operation.agent_hint.unwrap_or_default().to_owned(),
            pages: operation.pagination.as_ref().map(|pages| pages.advice()),
            pages_by_link: operation
                .pagination
                .as_ref()
                .is_some_and(|pages| pages.kind == Kind::NextLink),
            is_deprecated: operation.docs.deprecated,
            is_read_only: operation.is_read_only(),
            is_destructive: operation.is_destructive(),
            may_overwrite: !operation.is_read_only() && !only_adds(operation),
            is_idempotent: !matches!(operation.method.as_str(), "POST" | "PATCH"),
            takes_idempotency_key: operation.idempotent,
            security: operation.security.clone(),
            parameters: parameters(api, operation),
            body,
            accept: if accepted.is_empty() { "*/*".to_owned() } else { accepted.join(", ") },
            output: output(operation, declared).cloned(),
            input_validator: OnceLock::new(),
            output_validator: OnceLock::new(),
        }
    }

    /// Its method and its path.
    pub fn route(&self) -> String {
        format!("{} {}", self.method, self.path)
    }

    /// The summary and the hint.
    pub fn purpose(&self) -> String {
        let first_line = self.description.lines().next().unwrap_or_default();
        let mut purpose = match (self.summary.as_str(), first_line) {
            ("", "") => self.route(),
            ("", line) | (line, _) => line.to_owned(),
        };
        if !self.hint.is_empty() {
            purpose += &format!("\n\n{}", self.hint);
        }
        if let Some(pages) = &self.pages {
            purpose += &format!("\n\n{pages}");
        }
        if self.is_deprecated {
            purpose += "\n\nIt is deprecated.";
        }
        purpose
    }

    pub(super) fn has_files(&self) -> bool {
        self.body.as_ref().is_some_and(|body| body.encoding == Encoding::Multipart)
    }
}

/// A document does not say so, so it takes a `POST` whose name says that and nothing else.
fn only_adds(operation: &Operation) -> bool {
    const ADDING: [&str; 4] = ["add", "append", "create", "insert"];
    const CHANGING: [&str; 7] = ["or", "and", "overwrite", "replace", "set", "update", "upsert"];
    let name = snake(&operation.name);
    let has_any = |words: &[&str]| name.split('_').any(|word| words.contains(&word));
    operation.method == "POST"
        && has_any(&ADDING)
        && !has_any(&CHANGING)
        && !operation.is_destructive()
}

/// A name that is too long, or that two endpoints want, ends in a hash of the ID, so it does not
/// depend on their order.
pub(super) fn settle_names(endpoints: &mut [Endpoint]) {
    let mut uses: HashMap<String, usize> = HashMap::new();
    for endpoint in &*endpoints {
        *uses.entry(endpoint.name.clone()).or_default() += 1;
    }
    for endpoint in endpoints {
        if endpoint.name.len() > MAX_NAME || uses[&endpoint.name] > 1 {
            let ending = format!("_{:08x}", fnv1a(&endpoint.id));
            endpoint.name.truncate(MAX_NAME - ending.len());
            endpoint.name += &ending;
        }
    }
}

/// A hash that is the same in every release.
fn fnv1a(text: &str) -> u32 {
    const OFFSET_BASIS: u32 = 0x811c_9dc5;
    const PRIME: u32 = 0x0100_0193;
    text.bytes().fold(OFFSET_BASIS, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(PRIME))
}

/// The schema of a request body or a response in one media type.
fn schema_of<'d>(message: &'d Json, media_type: &str) -> &'d Json {
    message.at("content").at(media_type).at("schema")
}

fn output<'d>(operation: &Operation, declared: exchange::Operation<'d>) -> Option<&'d Json> {
    let mut shared = None;
    for success in &operation.successes {
        let payload = success.payload.as_ref()?;
        let status = success.status.to_string();
        let (_, response) = declared.responses().find(|(key, _)| *key == status)?;
        let schema = schema_of(response, payload.media_type);
        let differs = shared.is_some_and(|earlier| earlier != schema);
        if payload.encoding != Encoding::Json || schema.is_null() || differs {
            return None;
        }
        shared = Some(schema);
    }
    shared
}

fn parameters(api: &Api, operation: &Operation) -> Vec<Parameter> {
    let mut keys = Scope::default();
    if operation.body.is_some() {
        keys.reserve("body");
    }
    let mut parameters = Vec::new();
    for parameter in operation.parameters.iter().filter(|each| is_offered(api, each)) {
        let mut schema = parameter.schema.as_object().cloned().unwrap_or_default();
        if !parameter.docs.description.is_empty() {
            schema.set("description", parameter.docs.description);
        }
        // It is sent, whatever a schema that it shares with a response says.
        schema.shift_remove("readOnly");
        parameters.push(Parameter {
            key: claim_key(&mut keys, parameter),
            name: parameter.name.to_owned(),
            location: parameter.location,
            is_required: parameter.required || parameter.location == Location::Path,
            schema: schema.into(),
        });
    }
    parameters
}

fn is_offered(api: &Api, parameter: &api::Parameter) -> bool {
    let is = |location, name: &str| {
        parameter.location == location && parameter.name.eq_ignore_ascii_case(name)
    };
    let is_credential = api.schemes.iter().any(|scheme| match scheme.kind {
        SchemeKind::ApiKey { location, name } => is(location, name),
        _ => false,
    });
    !is_credential && !OWN_HEADERS.iter().any(|name| is(Location::Header, name))
}

fn claim_key(keys: &mut Scope, parameter: &api::Parameter) -> String {
    let name = parameter.name;
    // Function-calling APIs take only such keys.
    let is_plain = !name.is_empty()
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
    let mut key = if is_plain { name.to_owned() } else { lettered("value_", snake(name)) };
    key.truncate(MAX_KEY);
    if keys.reserve(&key) {
        key
    } else {
        keys.claim(&format!("{key}_{}", parameter.location.as_str()))
    }
}
