//! Names that are legal in TypeScript and distinct where they meet.

use wireterms_model::api::Api;
use wireterms_model::names::{Scope, camel, lettered, pascal};

use super::Options;
use crate::targets::sdk::options::kebab;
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

pub fn member(text: &str) -> String {
    escaped(lettered("_", camel(text)), RESERVED_MEMBERS)
}

fn escaped(name: String, reserved: &[&str]) -> String {
    if reserved.contains(&name.as_str()) { name + "_" } else { name }
}

pub struct Names {
    pub client: String,
    /// Everything that the package's entry exports.
    exports: Scope,
    properties: Scope,
    files: Scope,
}

impl Names {
    pub fn new(api: &Api, options: &Options) -> Self {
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
        Self { client, exports, properties: Scope::default(), files: Scope::default() }
    }

    pub fn export(&mut self, wanted: String) -> String {
        self.exports.claim(&lettered("Api", wanted))
    }

    pub fn group_property(&mut self, group: &str) -> String {
        self.properties.claim(&member(group))
    }

    pub fn group_file(&mut self, group: &str) -> String {
        let name = kebab(group);
        self.files.claim(&if is_device(&name) || RESERVED_FILES.contains(&name.as_str()) {
            name + "-group"
        } else {
            name
        })
    }
}
