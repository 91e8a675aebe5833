//! Names that are legal in Go and distinct where they meet. All types share the package's scope.

use wireterms_model::api::{Api, Model, ModelKind};
use wireterms_model::names::{Scope, lettered, snake};
use wireterms_model::text::is_listed;

use super::Options;
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::{Call, Returns};
use crate::targets::sdk::plane::Credential;
use crate::targets::sdk::properties::{Property, identifiers};
use crate::targets::sdk::text::{file_stem, scope_with};

/// What the runtime and the client export.
const EXPORTS: &str = "APIError Client ConnectionError Date DecodeError Download EncodeError EventStream \
    File NewClient Null Option Optional PageOf Ptr ResponseInfo ServerEvent Some TimeoutError Tuple2 Tuple3 Tuple4 \
    VerifyWebhook Version WebhookError WebhookEvent WithBaseURL WithClientCredentials WithHTTPClient \
    WithHeader WithMaxResponseBytes WithMaxRetries WithResponseInfo WithServerVariable WithTimeout \
    WithTokenURL WithCheckResponses WithOnMismatch IsNotFound WithAccept WithExtraBody \
    WithExtraQuery WithRawBody WithRawResponse";
const KEYWORDS: &str = "break case chan const continue default defer else fallthrough for func go goto if \
    import interface map package range return select struct switch type var any bool byte error false \
    float64 int int64 new nil string true uint64";
/// What a method's body refers to.
const IN_SCOPE: &str = "s ctx call body params options result err fetch context io iter json time allItems \
    asBytes asDownload asEvents asJSON asNothing asRefusal asText bodySpec byTag declared errorSpec \
    byCursor byLastItem byNextLink byNextUrl byOffset byPage fetchFirstPage \
    pagesSpec partSpec rawText serverSpec spellingSpec anyStatus any2XX any3XX any4XX any5XX";
const INITIALISMS: &str = "acl api ascii cpu css dns eof gpg guid html http https id ip json rpc sha sku \
    smtp sql ssh sso tcp tls ttl udp ui uid uri url uuid vm xml";
/// `go vet` demands the usual signature of a method with one of these names.
const STANDARD_METHODS: &str = "As Format GobDecode GobEncode Is MarshalJSON MarshalXML ReadByte ReadFrom \
    ReadRune Scan Seek UnmarshalJSON UnmarshalXML UnreadByte UnreadRune Unwrap WriteByte WriteTo";

pub fn is_reserved_package(name: &str) -> bool {
    is_listed(name, KEYWORDS) || is_listed(name, "main init documentation")
}

/// `TaskID`
pub fn exported(text: &str) -> String {
    let mut name = String::new();
    for word in snake(text).split('_').filter(|word| !word.is_empty()) {
        match word.strip_suffix('s') {
            _ if is_listed(word, INITIALISMS) => name.push_str(&word.to_uppercase()),
            Some(singular) if is_listed(singular, "id ip url uri") => {
                name.push_str(&singular.to_uppercase());
                name.push('s');
            }
            _ => {
                name.push_str(&word[..1].to_uppercase());
                name.push_str(&word[1..]);
            }
        }
    }
    name
}

/// `taskID`
pub fn variable(text: &str) -> String {
    let words = snake(text);
    let (first, rest) = words.split_once('_').unwrap_or((&words, ""));
    let name = lettered("value", format!("{first}{}", exported(rest)));
    if is_listed(&name, KEYWORDS) || is_listed(&name, IN_SCOPE) { name + "Value" } else { name }
}

pub fn field(text: &str) -> String {
    lettered("Field", exported(text))
}

pub fn fields(properties: &[Property]) -> Vec<String> {
    let mut scope = scope_with(&["MarshalJSON UnmarshalJSON AdditionalProperties"]);
    identifiers(properties.iter().map(|each| each.sdk_name), &mut scope, field)
}

/// A name that the method does not need is empty.
#[derive(Default)]
pub struct MethodNames {
    pub name: String,
    /// The method that gives the items of every page.
    pub all: String,
    /// The method that gives the first page, which leads to the next.
    pub page: String,
    pub params: String,
    pub result: String,
}

pub struct GroupNames {
    pub file: String,
    pub service: String,
    pub property: String,
    /// What leads to it from the client.
    pub access: String,
    /// For each of the group's calls.
    pub methods: Vec<MethodNames>,
}

pub struct Names {
    pub module: String,
    pub package: String,
    pub models: Vec<String>,
    /// For each model, its values' names.
    pub constants: Vec<Vec<String>>,
    /// For each kind of error.
    pub errors: Vec<String>,
    pub groups: Vec<GroupNames>,
    pub credentials: Vec<Credential>,
}

impl Names {
    pub fn new(sdk: &Sdk, options: &Options) -> Self {
        let api = sdk.api;
        // What is named earlier keeps its name where two meet.
        let mut scope = scope_with(&[EXPORTS]);
        let credentials = sdk.credential_settings(|key| {
            let name = scope.claim(&format!("With{}", exported(key)));
            scope.reserve(&format!("{name}Func"));
            name
        });
        let errors: Vec<_> =
            sdk.error_kinds.iter().map(|kind| scope.claim(&exported(&kind.type_name()))).collect();
        let models: Vec<_> =
            api.models.iter().map(|model| scope.claim(&model_name(model, &errors))).collect();
        let groups = groups(sdk, &mut scope);
        let named = api.models.iter().zip(&models);
        let constants = named.map(|(model, name)| constants(model, name, &mut scope)).collect();
        Self {
            module: super::module::path(api, options),
            package: package(api, options),
            models,
            constants,
            errors,
            groups,
            credentials,
        }
    }
}

fn package(api: &Api, options: &Options) -> String {
    let word = |text: &str| file_stem(text).replace('_', "");
    let name = match &options.package {
        Some(pattern) => pattern.0.replace("{plane}", &word(api.plane)),
        None => lettered("api", word(api.title)),
    };
    if is_reserved_package(&name) { name + "api" } else { name }
}

fn model_name(model: &Model, errors: &[String]) -> String {
    let mut name = exported(&model.name);
    if errors.contains(&name) {
        name.push_str("Body");
    } else if is_listed(&name, EXPORTS) {
        name.push_str("Model");
    }
    name
}

fn constants(model: &Model, type_name: &str, scope: &mut Scope) -> Vec<String> {
    let ModelKind::Enum(values) = &model.kind else { return Vec::new() };
    values.iter().map(|each| scope.claim(&format!("{type_name}{}", exported(&each.name)))).collect()
}

fn groups(sdk: &Sdk, scope: &mut Scope) -> Vec<GroupNames> {
    let mut files = Scope::default();
    let properties =
        sdk.group_properties(Scope::default(), |name| lettered("Group", exported(name)));
    let mut groups = Vec::new();
    for (position, (group, calls)) in sdk.api.groups.iter().zip(&sdk.calls).enumerate() {
        let access = sdk.access_to(position, &properties, "");
        groups.push(GroupNames {
            methods: methods(calls, scope),
            file: files.claim(&lettered("group", file_stem(&group.name))),
            service: match access.replace('.', "") {
                whole if whole.is_empty() => "Client".to_owned(),
                whole => scope.claim(&format!("{whole}Service")),
            },
            property: properties[position].clone(),
            access,
        });
    }
    groups
}

/// `types` is the package's scope.
fn methods(calls: &[Call], types: &mut Scope) -> Vec<MethodNames> {
    // Every method is named before any `…All`, so that those never take a method's name.
    let mut own = Scope::default();
    let mut methods = Vec::new();
    for call in calls {
        let mut name = lettered("Call", exported(&call.name));
        if is_listed(&name, STANDARD_METHODS) {
            name.push_str("Call");
        }
        methods.push(MethodNames { name: own.claim(&name), ..MethodNames::default() });
    }

    for (names, call) in methods.iter_mut().zip(calls) {
        let mut prefix = lettered("API", exported(&call.operation.type_prefix));
        if call.has_files {
            prefix.push_str("WithFiles");
        }
        if call.has_other_parameters() {
            names.params = types.claim(&format!("{prefix}Params"));
        }
        match call.returns {
            Returns::Pages { .. } => names.all = own.claim(&format!("{}All", names.name)),
            Returns::ByStatus => names.result = types.claim(&format!("{prefix}Result")),
            Returns::One(_) => {}
        }
    }
    for names in methods.iter_mut().filter(|names| !names.all.is_empty()) {
        names.page = own.claim(&format!("{}Page", names.name));
    }
    methods
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn initialisms_are_in_capitals() {
        assert_eq!(exported("task_id"), "TaskID");
        assert_eq!(exported("avatarUrls"), "AvatarURLs");
        assert_eq!(exported("https_status"), "HTTPSStatus");
        assert_eq!(variable("api_url"), "apiURL");
    }

    #[test]
    fn a_variable_hides_no_keyword_and_nothing_that_a_method_uses() {
        assert_eq!(variable("type"), "typeValue");
        assert_eq!(variable("ctx"), "ctxValue");
        assert_eq!(variable("2fa"), "value2fa");
    }
}
