//! Names that are legal in Rust and distinct where they meet.

use wireterms_model::api::{Api, EnumValue};
use wireterms_model::names::{Scope, lettered, pascal, snake};
use wireterms_model::text::is_listed;

use super::Options;
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::{Call, Returns};
use crate::targets::sdk::options::package_name;
use crate::targets::sdk::plane::Credential;
use crate::targets::sdk::properties::{Property, identifiers};
use crate::targets::sdk::text::{file_stem, scope_with};

/// What the crate takes from its runtime.
pub const RUNTIME_EXPORTS: &str = "Base64 BoxError BuildError ClientCredentials Declared Download Error \
    EventStream File Items Patch Pending Request Response Secret ServerEvent WebhookError";
/// What the crate's root has beside those. A model with such a name is only in `models`.
const OTHER_EXPORTS: &str = "Client ClientBuilder CommonError WebhookEvent";
/// A model with one of these names would hide what the others are made of.
const PRELUDE: &str = "Box Default Err None Ok Option Self Some String Vec";
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    static struct trait true try type typeof unsafe unsized use virtual where while yield";
/// These cannot be raw identifiers.
const PATH_WORDS: &str = "crate self super";
const CLIENT_MEMBERS: &str = "builder clone";
const BUILDER_MEMBERS: &str = "base_url build default header http_client max_response_bytes max_retries oauth \
    server_variable timeout check_responses on_mismatch";
const DEPENDENCIES: &str = "alloc base64 bytes chrono core encoding-rs futures-util hmac httpdate \
    percent-encoding reqwest serde sha2 std test tokio";

/// `name`, as a raw identifier if it is a keyword.
pub fn raw(name: String) -> String {
    if is_listed(&name, KEYWORDS) { format!("r#{name}") } else { name }
}

/// A name in snake case. It may be a keyword, so pass it through `raw`.
pub fn word(text: &str) -> String {
    let name = snake(text);
    let name = if name.is_empty() { "field".to_owned() } else { lettered("field_", name) };
    if is_listed(&name, PATH_WORDS) { name + "_" } else { name }
}

fn model_name(name: &str) -> String {
    if is_listed(name, PRELUDE) { format!("{name}Model") } else { name.to_owned() }
}

pub fn fields(properties: &[Property]) -> Vec<String> {
    let mut scope = Scope::default();
    scope.reserve("additional_properties");
    identifiers(properties.iter().map(|each| each.sdk_name), &mut scope, word)
        .into_iter()
        .map(raw)
        .collect()
}

/// `fallback` is the name of the variant that is added to them.
pub fn variants<'n>(names: impl Iterator<Item = &'n str>, fallback: &str) -> Vec<String> {
    let mut scope = Scope::default();
    scope.reserve(fallback);
    let mut variants = Vec::new();
    for name in names {
        let wanted =
            if name == "Self" { "SelfValue".to_owned() } else { lettered("Value", pascal(name)) };
        variants.push(scope.claim(&wanted));
    }
    variants
}

pub fn values(values: &[EnumValue]) -> Vec<String> {
    variants(values.iter().map(|each| each.name.as_str()), "Unrecognized")
}

pub struct MethodNames {
    pub name: String,
    pub request: String,
    pub error: String,
    /// The enum of its successes.
    pub outcome: String,
    /// The second method, for its pages, if it needs one.
    pub pages: String,
}

pub struct GroupNames {
    pub stem: String,
    pub name: String,
    pub property: String,
    /// What leads to it from the client.
    pub access: String,
    /// For each of the group's calls.
    pub methods: Vec<MethodNames>,
}

pub struct Names {
    pub package: String,
    pub models: Vec<String>,
    pub groups: Vec<GroupNames>,
    pub credentials: Vec<Credential>,
}

impl Names {
    pub fn new(sdk: &Sdk, options: &Options) -> Self {
        let api = sdk.api;
        let mut scope = Scope::default();
        let models =
            identifiers(api.models.iter().map(|model| model.name.as_str()), &mut scope, model_name);
        for name in [RUNTIME_EXPORTS, OTHER_EXPORTS].iter().flat_map(|list| list.split(' ')) {
            scope.reserve(name);
        }
        let mut settings = scope_with(&[BUILDER_MEMBERS]);
        Self {
            package: package(api, options),
            models,
            groups: groups(sdk, &mut scope),
            credentials: sdk.credential_settings(|key| raw(settings.claim(&word(key)))),
        }
    }
}

fn package(api: &Api, options: &Options) -> String {
    let pattern = options.package.as_ref().map(|name| name.0.as_str());
    let name = lettered("api-", package_name(pattern, api));
    let is_taken = [DEPENDENCIES, KEYWORDS, PATH_WORDS].iter().any(|list| is_listed(&name, list));
    if is_taken && pattern.is_none() { name + "-sdk" } else { name }
}

/// `types` is the scope of the crate's root.
fn groups(sdk: &Sdk, types: &mut Scope) -> Vec<GroupNames> {
    let mut stems = Scope::default();
    let spell = |name: &str| word(&lettered("group_", snake(name)));
    let properties = sdk.group_properties(scope_with(&[CLIENT_MEMBERS]), spell);
    let properties: Vec<_> = properties.into_iter().map(raw).collect();
    let mut groups = Vec::new();
    for (position, (group, calls)) in sdk.api.groups.iter().zip(&sdk.calls).enumerate() {
        groups.push(GroupNames {
            methods: methods(calls, types),
            stem: stems.claim(&lettered("group_", file_stem(&group.name))),
            name: if group.path.is_empty() {
                "crate::Client".to_owned()
            } else {
                types.claim(&(lettered("Api", pascal(&group.name)) + "Client"))
            },
            property: properties[position].clone(),
            access: sdk.access_to(position, &properties, "()"),
        });
    }
    groups
}

fn methods(calls: &[Call], types: &mut Scope) -> Vec<MethodNames> {
    let is_on_client = calls.iter().any(Call::is_on_client);
    let mut own = if is_on_client { scope_with(&[CLIENT_MEMBERS]) } else { Scope::default() };
    let mut methods = Vec::new();
    for call in calls {
        let mut prefix = lettered("Api", call.operation.type_prefix.clone());
        if call.has_files {
            prefix.push_str("WithFiles");
        }
        let mut claim = |suffix: &str| types.claim(&format!("{prefix}{suffix}"));
        methods.push(MethodNames {
            name: raw(own.claim(&word(&lettered("call_", call.name.clone())))),
            request: claim("Call"),
            error: claim("Error"),
            outcome: match call.returns {
                Returns::ByStatus => claim("Success"),
                _ => String::new(),
            },
            pages: String::new(),
        });
    }
    for (names, call) in methods.iter_mut().zip(calls) {
        if super::method::has_pages_method(call) {
            names.pages = own.claim(&word(&lettered("call_", call.pages_name())));
        }
    }
    methods
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_keyword_is_raw_unless_it_cannot_be() {
        assert_eq!(raw(word("Type")), "r#type");
        assert_eq!(raw(word("self")), "self_");
        assert_eq!(raw(word("2fa")), "field_2fa");
    }

    #[test]
    fn variants_leave_room_for_the_fallback() {
        let names = variants(["Unknown", "Self", "4k"].into_iter(), "Unknown");
        assert_eq!(names, ["Unknown2", "SelfValue", "Value4k"]);
    }
}
