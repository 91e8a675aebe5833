//! Names that are legal in TypeScript and distinct where they meet.

use wireterms_model::names::{Scope, camel, lettered, pascal};
use wireterms_model::text::is_listed;

use super::Options;
use crate::targets::sdk::Sdk;
use crate::targets::sdk::calls::Call;
use crate::targets::sdk::options::{kebab, package_name};
use crate::targets::sdk::text::{is_device, scope_with};

/// What the package's entry exports, and globals that a class should not hide.
const RESERVED_TYPES: &str = "ApiCall ApiError ClientOptions CommonError ConnectionError DecodeError \
    EncodeError ParseError RequestOptions SafeResult SdkError TimeoutError WebhookError Error Object Promise";
/// Keywords, then the names that a method's body uses.
const RESERVED_VARIABLES: &str = "arguments await break case catch class const continue debugger default \
    delete do else enum eval export extends false finally for function if implements import in instanceof \
    interface let new null package private protected public return static super switch this throw true \
    try typeof undefined var void while with yield \
    body models options paging rt shapes";
/// A `then` would make the object a promise to `await`. The others are on every object.
const RESERVED_MEMBERS: &str = "constructor then toString toLocaleString valueOf hasOwnProperty \
    isPrototypeOf propertyIsEnumerable";
/// The package's other subpaths and model files.
const RESERVED_FILES: &str = "index shared models endpoints schemas runtime";

pub fn is_reserved_type(name: &str) -> bool {
    is_listed(name, RESERVED_TYPES)
}

pub fn variable(text: &str) -> String {
    escaped(lettered("_", camel(text)), RESERVED_VARIABLES)
}

fn member(text: &str) -> String {
    escaped(lettered("_", camel(text)), RESERVED_MEMBERS)
}

fn escaped(name: String, reserved: &str) -> String {
    if is_listed(&name, reserved) { name + "_" } else { name }
}

pub struct MethodNames {
    pub name: String,
    /// The type of its last argument.
    pub options: String,
    pub error: String,
}

pub struct GroupNames {
    pub file: String,
    pub class_name: String,
    /// Its name in what holds it.
    pub property: String,
    /// What leads to it from the client.
    pub access: String,
    pub methods: Vec<MethodNames>,
}

pub struct Names {
    pub package: String,
    pub client: String,
    pub groups: Vec<GroupNames>,
    pub webhook_event: String,
}

impl Names {
    pub fn new(sdk: &Sdk, options: &Options) -> Self {
        let api = sdk.api;
        // Everything that the package's entry exports.
        let mut exports = scope_with(&[RESERVED_TYPES]);
        for model in &api.models {
            exports.reserve(&model.name);
        }
        let mut client = match &options.client {
            Some(name) => name.0.clone(),
            None => lettered("Api", pascal(api.title)),
        };
        let is_free = exports.reserve(&client);
        if !is_free && options.client.is_none() {
            client = exports.claim(&format!("{client}Client"));
        }
        Self {
            package: package_name(options.package.as_ref().map(|name| name.0.as_str()), api),
            client,
            groups: groups(sdk, &mut exports),
            webhook_event: exports.claim("WebhookEvent"),
        }
    }
}

fn groups(sdk: &Sdk, exports: &mut Scope) -> Vec<GroupNames> {
    let mut files = Scope::default();
    let properties = sdk.group_properties(Scope::default(), member);
    let mut groups = Vec::new();
    for (position, (group, calls)) in sdk.api.groups.iter().zip(&sdk.calls).enumerate() {
        let mut file = kebab(&group.name);
        if is_device(&file) || is_listed(&file, RESERVED_FILES) {
            file.push_str("-group");
        }
        groups.push(GroupNames {
            file: files.claim(&file),
            class_name: exports.claim(&lettered("Api", pascal(&group.name) + "Client")),
            property: properties[position].clone(),
            access: sdk.access_to(position, &properties, ""),
            methods: methods(calls, exports),
        });
    }
    groups
}

fn methods(calls: &[Call], exports: &mut Scope) -> Vec<MethodNames> {
    let mut own = Scope::default();
    let mut methods = Vec::new();
    for call in calls.iter().filter(|call| !call.has_files) {
        let prefix = &call.operation.type_prefix;
        let mut export =
            |suffix: &str| exports.claim(&lettered("Api", format!("{prefix}{suffix}")));
        methods.push(MethodNames {
            name: own.claim(&member(&call.operation.name)),
            options: if call.has_other_parameters() {
                export("Options")
            } else {
                "rt.CallOptions".to_owned()
            },
            error: export("Error"),
        });
    }
    methods
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reserved_name_gets_an_underscore() {
        assert_eq!(variable("task_id"), "taskId");
        assert_eq!(variable("yield"), "yield_");
        assert_eq!(variable("body"), "body_");
        assert_eq!(member("delete"), "delete");
        assert_eq!(member("then"), "then_");
    }
}
