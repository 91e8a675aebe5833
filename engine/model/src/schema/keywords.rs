//! What each keyword has a say in.

use crate::json::Json;

/// The extensions that say which values a server takes.
pub const SERVER_RULES: [&str; 7] = [
    "x-minimum",
    "x-maximum",
    "x-exclusiveMinimum",
    "x-exclusiveMaximum",
    "x-minBytes",
    "x-maxBytes",
    "x-refinements",
];

/// What a keyword has a say in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing: it describes the value, or holds schemas for others to refer to.
    Annotation,
    /// The value's type in the SDKs, but not the wire.
    Brand,
    /// The direction in which a property travels.
    Access,
    /// Which values a wireterms server takes. Other validators pass over it.
    ServerRule,
    /// Which values are valid. A keyword that is not known is assumed to be one.
    Rule,
}

impl Role {
    /// The role of a keyword.
    pub fn of(keyword: &str) -> Self {
        match keyword {
            "title" | "description" | "default" | "example" | "examples" | "deprecated"
            | "externalDocs" | "xml" | "$comment" | "$defs" | "definitions" => Self::Annotation,
            "readOnly" | "writeOnly" => Self::Access,
            _ if !keyword.starts_with("x-") => Self::Rule,
            "x-brand" | "x-flavour" => Self::Brand,
            _ if SERVER_RULES.contains(&keyword) => Self::ServerRule,
            _ => Self::Annotation,
        }
    }

    /// Whether a change to it can change what is sent or accepted.
    pub fn is_on_the_wire(self) -> bool {
        !matches!(self, Self::Annotation | Self::Brand)
    }
}

/// Whether a keyword can make a value invalid.
pub fn limits_values(keyword: &str) -> bool {
    matches!(Role::of(keyword), Role::Rule | Role::ServerRule)
}

/// Whether every value passes the schema, because it has no rule.
pub fn says_nothing(schema: &Json) -> bool {
    *schema != Json::Bool(false) && !schema.entries().any(|(keyword, _)| limits_values(keyword))
}

/// Whether a keyword changes a type, rather than annotating or bounding it.
pub fn is_structural(keyword: &str, value: &Json) -> bool {
    match keyword {
        "properties" | "patternProperties" | "additionalProperties" | "items" => {
            value.entries().next().is_some()
        }
        "required" | "prefixItems" | "enum" | "oneOf" | "anyOf" => !value.items().is_empty(),
        "const" | "x-brand" | "x-flavour" => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    #[test]
    fn an_extension_annotates_unless_it_is_one_of_ours() {
        assert_eq!(Role::of("x-internal"), Role::Annotation);
        assert_eq!(Role::of("x-brand"), Role::Brand);
        assert_eq!(Role::of("x-maxBytes"), Role::ServerRule);
        assert_eq!(Role::of("dependentRequired"), Role::Rule);
    }

    #[test]
    fn access_is_on_the_wire_but_limits_no_value() {
        assert!(Role::of("readOnly").is_on_the_wire());
        assert!(!limits_values("readOnly"));
    }

    #[test]
    fn only_a_schema_without_rules_says_nothing() {
        for text in ["true", "{}", "{ title: A, xml: { name: a }, $comment: b, readOnly: true }"] {
            assert!(says_nothing(&json(text)), "{text}");
        }
        for text in ["false", "{ type: string }", "{ x-minimum: 1 }"] {
            assert!(!says_nothing(&json(text)), "{text}");
        }
    }
}
