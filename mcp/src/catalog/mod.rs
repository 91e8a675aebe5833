//! A plane's endpoints, as a model sees them.

mod schemas;
mod tool;

use std::collections::HashMap;
use std::sync::OnceLock;

use serde_json::Value;
use wireterms_model::api::{Api, Encoding, Location, Operation, SchemeKind};
use wireterms_model::names::{Scope, lettered, snake};
use wireterms_model::{Json, Plane};

pub use self::schemas::Direction;
pub use self::tool::tool_definitions;

const MAX_NAME: usize = 64;

/// Headers that say where a request goes, who sends it or how it is framed. They are never a model's to set.
const OWN_HEADERS: &str = "authorization connection content-length cookie forwarded host proxy-authorization \
    transfer-encoding upgrade x-forwarded-host x-http-method x-http-method-override x-method-override x-original-url x-rewrite-url";

pub struct Catalog {
    pub title: String,
    pub version: String,
    pub plane: String,
    pub document: Value,
    pub schemes: Vec<Scheme>,
    /// Each with its description.
    pub groups: Vec<(String, String)>,
    pub endpoints: Vec<Endpoint>,
}

pub struct Scheme {
    pub name: String,
    pub carrier: Carrier,
}

/// Where a credential goes.
#[derive(Clone)]
pub enum Carrier {
    /// With the word before it.
    Token(String),
    Basic,
    Key(Location, String),
}

pub struct Endpoint {
    /// The tool's.
    pub name: String,
    pub id: String,
    pub group: String,
    pub method: String,
    pub path: String,
    pub summary: String,
    pub description: String,
    pub hint: String,
    pub is_deprecated: bool,
    pub is_read_only: bool,
    pub is_destructive: bool,
    pub is_idempotent: bool,
    pub security: Vec<Vec<usize>>,
    pub parameters: Vec<Parameter>,
    pub body: Option<Body>,
    pub accept: String,
    /// The schema of its successes, if all are JSON of one schema.
    pub output: Option<Value>,
    /// For arguments and for answers, each built on first use. `None` if it cannot be.
    validators: [OnceLock<Option<jsonschema::Validator>>; 2],
}

pub struct Parameter {
    /// Its name among the arguments.
    pub key: String,
    pub name: String,
    pub location: Location,
    pub is_required: bool,
    pub style: String,
    pub explodes: bool,
    pub schema: Value,
    pub description: String,
}

pub struct Body {
    pub media_type: String,
    pub encoding: Encoding,
    pub is_required: bool,
    pub schema: Value,
    /// The fields of a multipart body that are files.
    pub files: Vec<String>,
}

impl Catalog {
    pub fn new(plane: &Plane, api: &Api) -> Self {
        let schemes = api.schemes.iter().map(|scheme| Scheme {
            name: scheme.name.to_owned(),
            carrier: match scheme.kind {
                SchemeKind::Token { prefix } => Carrier::Token(prefix.to_owned()),
                SchemeKind::Basic => Carrier::Basic,
                SchemeKind::ApiKey { location, name } => Carrier::Key(location, name.to_owned()),
            },
        });
        let operations = api
            .groups
            .iter()
            .flat_map(|group| group.operations.iter().map(move |each| (group, each)));
        let mut endpoints: Vec<_> =
            operations.map(|(group, each)| Endpoint::new(plane, api, &group.name, each)).collect();
        settle_names(&mut endpoints);
        Self {
            title: api.title.to_owned(),
            version: api.version.to_owned(),
            plane: api.plane.to_owned(),
            document: plane.root().to_value(),
            schemes: schemes.collect(),
            groups: api
                .groups
                .iter()
                .map(|group| (group.name.clone(), group.description.to_owned()))
                .collect(),
            endpoints,
        }
    }

    /// By its tool's name or its ID.
    pub fn find(&self, name: &str) -> Option<&Endpoint> {
        self.endpoints.iter().find(|each| each.name == name || each.id == name)
    }
}

/// A name that is too long, or that two endpoints want, ends in a hash of the ID, so it does not depend on their order.
fn settle_names(endpoints: &mut [Endpoint]) {
    let mut uses: HashMap<String, usize> = HashMap::new();
    endpoints.iter().for_each(|each| *uses.entry(each.name.clone()).or_default() += 1);
    for endpoint in
        endpoints.iter_mut().filter(|each| each.name.len() > MAX_NAME || uses[&each.name] > 1)
    {
        let hash = endpoint
            .id
            .bytes()
            .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        endpoint.name.truncate(MAX_NAME - 9);
        endpoint.name += &format!("_{hash:08x}");
    }
}

/// The schema of a body or a response in one media type.
fn schema_of<'d>(plane: &'d Plane, mut message: &'d Json, media_type: &str) -> &'d Json {
    // Lowering has refused any cycle.
    while let Some((section, name)) = message
        .at("$ref")
        .as_str()
        .and_then(|text| text.strip_prefix("#/components/")?.split_once('/'))
    {
        message = plane.root().at("components").at(section).at(name);
    }
    message.at("content").at(media_type).at("schema")
}

impl Endpoint {
    fn new(plane: &Plane, api: &Api, group: &str, operation: &Operation) -> Self {
        let written =
            plane.root().at("paths").at(operation.path).at(&operation.method.to_lowercase());
        let body = operation.body.as_ref().map(|body| {
            let payload = &body.payload;
            let schema = schema_of(plane, written.at("requestBody"), payload.media_type);
            let is_file = |name: &&str| {
                let mut found = false;
                api.field(&payload.ty, name).iter().for_each(|field| {
                    field.ty.visit(&mut |ty| {
                        found |= *api.unaliased(ty) == wireterms_model::api::Type::File
                    })
                });
                found
            };
            let parts = [schema, api.referenced(schema).unwrap_or(schema)]
                .into_iter()
                .flat_map(|each| each.at("allOf").items().iter().chain([each]));
            let names = parts
                .flat_map(|part| api.referenced(part).unwrap_or(part).at("properties").entries())
                .map(|(name, _)| name);
            Body {
                media_type: payload.media_type.to_owned(),
                encoding: payload.encoding,
                is_required: body.required,
                schema: schema.to_value(),
                files: names.filter(is_file).map(str::to_owned).collect(),
            }
        });
        let outputs = operation.successes.iter().map(|success| {
            let payload =
                success.payload.as_ref().filter(|payload| payload.encoding == Encoding::Json)?;
            Some(schema_of(
                plane,
                written.at("responses").at(&success.status.to_string()),
                payload.media_type,
            ))
        });
        let outputs = outputs.collect::<Option<Vec<_>>>().unwrap_or_default();
        let accepted: Vec<_> = operation
            .successes
            .iter()
            .filter_map(|each| Some(each.payload.as_ref()?.media_type))
            .collect();
        Self {
            name: lettered("call_", snake(&operation.id)),
            id: operation.id.clone(),
            group: group.to_owned(),
            method: operation.method.clone(),
            path: operation.path.split('#').next().unwrap_or_default().to_owned(),
            summary: operation.summary.to_owned(),
            description: operation.docs.description.to_owned(),
            hint: operation.agent_hint.unwrap_or_default().to_owned(),
            is_deprecated: operation.docs.deprecated,
            is_read_only: operation.is_read_only(),
            is_destructive: operation.is_destructive(),
            is_idempotent: operation.idempotent
                || !matches!(operation.method.as_str(), "POST" | "PATCH"),
            security: operation.security.clone(),
            parameters: parameters(api, operation),
            body,
            accept: if accepted.is_empty() { "*/*".to_owned() } else { accepted.join(", ") },
            output: outputs
                .first()
                .filter(|first| !first.is_null() && outputs.iter().all(|other| other == *first))
                .map(|schema| schema.to_value()),
            validators: Default::default(),
        }
    }
}

fn parameters(api: &Api, operation: &Operation) -> Vec<Parameter> {
    let mut keys = Scope::default();
    operation.body.iter().for_each(|_| _ = keys.reserve("body"));
    let offered = operation.parameters.iter().filter(|each| {
        let is_key = |kind| matches!(kind, SchemeKind::ApiKey { location, name } if location == each.location && name.eq_ignore_ascii_case(each.name));
        let is_own = each.location == Location::Header && OWN_HEADERS.split(' ').any(|name| name.eq_ignore_ascii_case(each.name));
        !is_own && !api.schemes.iter().any(|scheme| is_key(scheme.kind))
    });
    let parameters = offered.map(|each| {
        // Function-calling APIs take only such keys.
        let is_plain =
            each.name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
        let mut key = if is_plain && !each.name.is_empty() {
            each.name.to_owned()
        } else {
            lettered("value_", snake(each.name))
        };
        key.truncate(MAX_NAME - 8);
        Parameter {
            key: if keys.reserve(&key) {
                key
            } else {
                keys.claim(&format!("{key}_{}", each.location.as_str()))
            },
            name: each.name.to_owned(),
            location: each.location,
            is_required: each.required || each.location == Location::Path,
            style: each.spelling.style.to_owned(),
            explodes: each.spelling.explode,
            schema: each.schema.to_value(),
            description: each.docs.description.to_owned(),
        }
    });
    parameters.collect()
}
