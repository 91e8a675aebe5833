//! Names that are legal in TypeScript and distinct where they meet.

use wireterms_model::api::{Api, Location};
use wireterms_model::names::{Scope, camel, lettered, pascal};

use super::Options;
use crate::targets::sdk::options::{kebab, package_name};
use crate::targets::sdk::text::is_device;

/// What the package's entry exports, and globals that a class should not hide.
const RESERVED_TYPES: &[&str] = &[
    "ApiCall",
    "ApiError",
    "ClientOptions",
    "CommonError",
    "ConnectionError",
    "DecodeError",
    "EncodeError",
    "ParseError",
    "RequestOptions",
    "SafeResult",
    "SdkError",
    "TimeoutError",
    "WebhookError",
    "Error",
    "Object",
    "Promise",
];

const RESERVED_VARIABLES: &[&str] = &[
    "arguments",
    "await",
    "break",
    "case",
    "catch",
    "class",
    "const",
    "continue",
    "debugger",
    "default",
    "delete",
    "do",
    "else",
    "enum",
    "eval",
    "export",
    "extends",
    "false",
    "finally",
    "for",
    "function",
    "if",
    "implements",
    "import",
    "in",
    "instanceof",
    "interface",
    "let",
    "new",
    "null",
    "package",
    "private",
    "protected",
    "public",
    "return",
    "static",
    "super",
    "switch",
    "this",
    "throw",
    "true",
    "try",
    "typeof",
    "undefined",
    "var",
    "void",
    "while",
    "with",
    "yield",
    // The names that a method's body uses.
    "body",
    "models",
    "options",
    "rt",
    "shapes",
];

/// A `then` would make the object a promise to `await`. The others are on every object.
const RESERVED_MEMBERS: &[&str] = &[
    "constructor",
    "then",
    "toString",
    "toLocaleString",
    "valueOf",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
];

/// The package's other subpaths and model files.
const RESERVED_FILES: &[&str] = &["index", "shared", "models", "endpoints", "schemas", "runtime"];

pub fn is_reserved_type(name: &str) -> bool {
    RESERVED_TYPES.contains(&name)
}

pub fn variable(text: &str) -> String {
    escaped(lettered("_", camel(text)), RESERVED_VARIABLES)
}

fn member(text: &str) -> String {
    escaped(lettered("_", camel(text)), RESERVED_MEMBERS)
}

fn escaped(name: String, reserved: &[&str]) -> String {
    if reserved.contains(&name.as_str()) { name + "_" } else { name }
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
    /// Its name on the client.
    pub property: String,
    pub methods: Vec<MethodNames>,
}

pub struct Names {
    pub package: String,
    pub client: String,
    pub groups: Vec<GroupNames>,
    pub webhook_event: String,
}

impl Names {
    pub fn new(api: &Api, options: &Options) -> Self {
        // Everything that the package's entry exports.
        let mut exports = Scope::default();
        for name in
            api.models.iter().map(|model| model.name.as_str()).chain(RESERVED_TYPES.iter().copied())
        {
            exports.reserve(name);
        }
        let wanted = options
            .client
            .as_ref()
            .map_or_else(|| lettered("Api", pascal(api.title)), |name| name.0.clone());
        let is_free = exports.reserve(&wanted);
        let client = if is_free || options.client.is_some() {
            wanted
        } else {
            exports.claim(&format!("{wanted}Client"))
        };
        Self {
            package: package_name(options.package.as_ref().map(|name| name.0.as_str()), api),
            client,
            groups: groups(api, &mut exports),
            webhook_event: exports.claim("WebhookEvent"),
        }
    }
}

fn groups(api: &Api, exports: &mut Scope) -> Vec<GroupNames> {
    let mut export = |wanted: String| exports.claim(&lettered("Api", wanted));
    let (mut files, mut properties) = (Scope::default(), Scope::default());
    let groups = api.groups.iter().map(|group| {
        let class_name = export(pascal(&group.name) + "Client");
        let mut own = Scope::default();
        let methods = group.operations.iter().map(|operation| MethodNames {
            name: own.claim(&member(&operation.name)),
            options: if operation.parameters.iter().all(|each| each.location == Location::Path) {
                "rt.CallOptions".to_owned()
            } else {
                export(format!("{}Options", operation.type_prefix))
            },
            error: export(format!("{}Error", operation.type_prefix)),
        });
        let file = kebab(&group.name);
        let is_reserved = is_device(&file) || RESERVED_FILES.contains(&file.as_str());
        GroupNames {
            file: files.claim(&if is_reserved { file + "-group" } else { file }),
            class_name,
            property: properties.claim(&member(&group.name)),
            methods: methods.collect(),
        }
    });
    groups.collect()
}
