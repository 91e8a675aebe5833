//! Names that are legal in Python and distinct where they meet.

use wireterms_model::api::Api;
use wireterms_model::names::{Scope, lettered, pascal, snake};
use wireterms_model::text::is_listed;

use super::Options;
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::Call;
use crate::targets::sdk::options::package_name;
use crate::targets::sdk::plane::Credential;
use crate::targets::sdk::properties::{Property, identifiers};
use crate::targets::sdk::text::{file_stem, is_device, scope_with};

/// What the package takes from its runtime.
pub const RUNTIME_EXPORTS: &str = "OMIT Answer ApiConnectionError ApiError ApiTimeoutError \
    AsyncDownload AsyncEventStream AsyncPages ClientCredentials DecodeError Download EncodeError \
    EventStream File Omit Pages ResponseInfo SdkError ServerEvent Unknown WebhookError to_wire";
const CONSTANTS: &str = "None True False";
const OTHER_TYPES: &str = "WebhookEvent Mapping Callable Self PLANE";
const KEYWORDS: &str = "and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield";
/// What annotations and method bodies refer to.
const IN_SCOPE: &str = "self builtins dt errors models rt typing typing_extensions";
/// A field with one of these names would hide a part of pydantic's model.
const MODEL_MEMBERS: &str = "construct copy dict from_orm json mro parse_file parse_obj parse_raw schema \
    schema_json update_forward_refs validate model_computed_fields model_config model_construct \
    model_copy model_dump model_dump_json model_extra model_fields model_fields_set model_json_schema \
    model_parametrized_name model_post_init model_rebuild model_validate model_validate_json \
    model_validate_strings";
/// The client's own arguments, and what its initialiser refers to.
const SETTINGS: &str = "self rt base_url check_responses headers http_client max_response_bytes max_retries oauth \
    on_mismatch server_variables settings timeout";
/// The client's own members, and what its class refers to.
const CLIENT_MEMBERS: &str = "close with_options float functools httpx int object rt str tuple";
/// A package with one of these names would hide, or be hidden by, Python's own or a dependency.
const MODULES: &str = "abc annotated_types anyio argparse array ast asyncio atexit base64 bisect builtins \
    calendar certifi cmd code codecs collections compression concurrent configparser contextlib copy csv \
    dataclasses datetime dbm decimal difflib dis email enum errno fractions functools gc getpass gettext \
    glob grp gzip h11 hashlib heapq hmac html http httpcore httpx idna importlib inspect io ipaddress \
    itertools json keyword locale logging mailbox marshal math mimetypes numbers operator os pathlib \
    pickle platform pprint profile pwd pydantic pydantic_core queue random re readline resource sched \
    secrets select selectors shelve shlex shutil signal site socket sqlite3 ssl stat statistics string \
    struct subprocess symtable sys sysconfig syslog tempfile test textwrap this threading time token \
    tokenize trace traceback turtle types typing typing_extensions unittest urllib uuid venv warnings \
    wave weakref xml zipfile zlib zoneinfo";

fn is_among(name: &str, lists: &[&str]) -> bool {
    lists.iter().any(|list| is_listed(name, list))
}

fn escaped(name: String, lists: &[&str]) -> String {
    if is_among(&name, lists) { name + "_" } else { name }
}

pub fn is_reserved_type(name: &str) -> bool {
    is_among(name, &[RUNTIME_EXPORTS, CONSTANTS, OTHER_TYPES])
}

fn model_name(name: &str) -> String {
    escaped(name.to_owned(), &[CONSTANTS, "I O"])
}

/// A field has the same name as an argument, since a body's fields become arguments.
pub fn variable(text: &str) -> String {
    let name = snake(text);
    let name = if name.is_empty() { "field".to_owned() } else { lettered("field_", name) };
    escaped(name, &[KEYWORDS, IN_SCOPE, MODEL_MEMBERS])
}

pub fn fields(properties: &[Property]) -> Vec<String> {
    identifiers(properties.iter().map(|each| each.sdk_name), &mut Scope::default(), variable)
}

pub fn methods(calls: &[Call]) -> Vec<String> {
    let mut scope = Scope::default();
    let name = |call: &Call| {
        let beside = if call.is_on_client() { CLIENT_MEMBERS } else { "" };
        escaped(lettered("call_", call.name.clone()), &[KEYWORDS, IN_SCOPE, beside])
    };
    calls.iter().map(|call| scope.claim(&name(call))).collect()
}

pub struct GroupNames {
    pub file: String,
    pub class_name: String,
    pub property: String,
    /// What leads to it from the client.
    pub access: String,
}

pub struct Names {
    pub package: String,
    /// What is imported.
    pub module: String,
    pub client: String,
    pub models: Vec<String>,
    /// For each kind of error.
    pub errors: Vec<String>,
    pub groups: Vec<GroupNames>,
    pub credentials: Vec<Credential>,
}

impl Names {
    pub fn new(sdk: &Sdk, options: &Options) -> Self {
        let api = sdk.api;
        let pattern = options.package.as_ref().map(|name| name.0.as_str());
        let package = lettered("api-", package_name(pattern, api));
        let client = client(api, options);

        let mut exports = scope_with(&[RUNTIME_EXPORTS, CONSTANTS, OTHER_TYPES]);
        exports.reserve(&client);
        exports.reserve(&format!("Async{client}"));
        let mut settings = Scope::default();
        Self {
            module: module(&package),
            package,
            client,
            models: api.models.iter().map(|model| model_name(&model.name)).collect(),
            errors: sdk.error_kinds.iter().map(|kind| exports.claim(&kind.type_name())).collect(),
            groups: groups(sdk),
            credentials: sdk.credential_settings(|key| {
                settings.claim(&escaped(snake(key), &[KEYWORDS, SETTINGS]))
            }),
        }
    }
}

fn module(package: &str) -> String {
    let name = package.replace('-', "_").to_lowercase();
    if is_among(&name, &[MODULES, KEYWORDS]) || is_device(&name) { name + "_sdk" } else { name }
}

fn client(api: &Api, options: &Options) -> String {
    if let Some(name) = &options.client {
        return name.0.clone();
    }
    let wanted = lettered("Api", pascal(api.title));
    let is_taken = is_reserved_type(&wanted) || api.models.iter().any(|model| model.name == wanted);
    if is_taken { wanted + "Client" } else { wanted }
}

fn groups(sdk: &Sdk) -> Vec<GroupNames> {
    let mut files = Scope::default();
    let properties = sdk.group_properties(Scope::default(), |name| {
        escaped(lettered("group_", snake(name)), &[KEYWORDS, CLIENT_MEMBERS])
    });
    let mut groups = Vec::new();
    for (position, group) in sdk.api.groups.iter().enumerate() {
        let mut file =
            escaped(lettered("group_", file_stem(&group.name)), &[KEYWORDS, "annotations"]);
        if is_device(&file) {
            file.push('_');
        }
        groups.push(GroupNames {
            file: files.claim(&file),
            class_name: lettered("Api", pascal(&group.name)) + "Client",
            property: properties[position].clone(),
            access: sdk.access_to(position, &properties, ""),
        });
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variable_hides_no_keyword_and_no_part_of_a_model() {
        assert_eq!(variable("createdAt"), "created_at");
        assert_eq!(variable("from"), "from_");
        assert_eq!(variable("model_dump"), "model_dump_");
        assert_eq!(variable("+"), "field");
    }

    #[test]
    fn a_module_does_not_hide_one_of_pythons() {
        assert_eq!(module("acme-admin"), "acme_admin");
        assert_eq!(module("email"), "email_sdk");
    }
}
