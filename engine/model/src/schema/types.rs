//! Which JSON types and which listed values a schema allows.

use super::Conjunction;
use crate::json::Json;

const OBJECT_KEYWORDS: [&str; 4] =
    ["properties", "patternProperties", "additionalProperties", "required"];
const ARRAY_KEYWORDS: [&str; 2] = ["items", "prefixItems"];

/// The names in a value of `type`, which is one name or a list.
pub fn type_names(given: &Json) -> impl Iterator<Item = &str> + Clone {
    given.items().iter().chain([given]).filter_map(Json::as_str)
}

impl<'d> Conjunction<'d> {
    /// The JSON types that every part allows, or `None` if no part names any.
    ///
    /// Where parts contradict each other, the author meant the later to replace the earlier.
    pub fn declared_types(&self) -> Option<Vec<&'d str>> {
        self.values("type").map(|given| type_names(given).collect()).reduce(narrowed_types)
    }

    /// The type that its keywords are for, where it names none.
    ///
    /// It decides what is generated and what is made up. A validator refuses no value over it, as
    /// JSON Schema does not.
    pub fn implied_type(&self) -> Option<&'static str> {
        if self.has("type") {
            None
        } else if OBJECT_KEYWORDS.into_iter().any(|keyword| self.has(keyword)) {
            Some("object")
        } else if ARRAY_KEYWORDS.into_iter().any(|keyword| self.has(keyword)) {
            Some("array")
        } else if self.string_format() == Some("binary") {
            Some("string")
        } else {
            None
        }
    }

    /// The declared types, or else the implied one. `integer` is left out beside `number`.
    pub fn types(&self) -> Option<Vec<&'d str>> {
        let mut types = self.declared_types().or_else(|| Some(vec![self.implied_type()?]))?;
        if types.contains(&"number") {
            types.retain(|name| *name != "integer");
        }
        Some(types)
    }

    /// A string's `format`, or the one that says the same as its `contentEncoding` and `contentMediaType`.
    pub fn string_format(&self) -> Option<&'d str> {
        match (self.text("contentEncoding"), self.text("contentMediaType")) {
            (Some("base64"), _) => Some("byte"),
            (Some("binary"), _) => Some("binary"),
            // JSON is text, and so are lines of it.
            (None, Some(media_type)) if !media_type.contains("json") => Some("binary"),
            _ => self.text("format"),
        }
    }

    /// Whether it is a string that stands for raw bytes, which in a multipart body is a file.
    pub fn is_binary(&self) -> bool {
        self.string_format() == Some("binary")
            && self.types().is_some_and(|types| types.contains(&"string"))
    }

    /// The strings that `const` and `enum` allow, if they list nothing else.
    ///
    /// As with types, a later list that shares nothing with the earlier replaces it.
    pub fn listed_strings(&self) -> Option<Vec<&'d str>> {
        let mut allowed: Vec<&Json> = Vec::new();
        for part in self.parts() {
            let listed = part.get("const").map_or(part.at("enum").items(), std::slice::from_ref);
            let shared: Vec<_> = listed.iter().filter(|value| allowed.contains(value)).collect();
            if !shared.is_empty() {
                allowed = shared;
            } else if !listed.is_empty() {
                allowed = listed.iter().collect();
            }
        }
        if allowed.is_empty() {
            return None;
        }
        allowed.into_iter().map(Json::as_str).collect()
    }
}

fn narrowed_types<'d>(earlier: Vec<&'d str>, later: Vec<&'d str>) -> Vec<&'d str> {
    let is_numeric = |name: &str| matches!(name, "number" | "integer");
    let mut shared = Vec::new();
    for name in &later {
        if earlier.contains(name) {
            shared.push(*name);
        } else if is_numeric(name) && earlier.iter().copied().any(is_numeric) {
            shared.push("integer");
        }
    }
    if shared.is_empty() { later } else { shared }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::json;

    fn ask<T>(text: &str, question: impl Fn(&Conjunction) -> T) -> T {
        let components = json("{ File: { type: string, format: binary } }");
        question(&Conjunction::of(&[&json(text)], &components))
    }

    #[test]
    fn types_are_declared_or_else_implied() {
        for (text, wanted) in [
            ("{}", None),
            ("{ minimum: 1 }", None),
            ("{ required: [a] }", Some("object")),
            ("{ patternProperties: { a: {} } }", Some("object")),
            ("{ allOf: [{ prefixItems: [{}] }] }", Some("array")),
            ("{ contentMediaType: image/png }", Some("string")),
            ("{ type: string, properties: {} }", Some("string")),
            ("{ type: [integer, number, 'null'] }", Some("number null")),
            ("{ allOf: [{ type: [number, string] }, { type: integer }] }", Some("integer")),
            ("{ allOf: [{ type: string }], type: boolean }", Some("boolean")),
        ] {
            assert_eq!(ask(text, |all| Some(all.types()?.join(" "))).as_deref(), wanted, "{text}");
        }
    }

    #[test]
    fn binary_has_three_spellings() {
        for (text, is_binary) in [
            ("{ format: binary }", true),
            ("{ type: [string, 'null'], contentEncoding: binary }", true),
            ("{ type: string, contentMediaType: image/png }", true),
            ("{ allOf: [{ $ref: ~File }] }", true),
            ("{ type: string, contentMediaType: image/png, contentEncoding: base64 }", false),
            ("{ type: string, contentMediaType: application/json }", false),
            ("{ type: integer, format: binary }", false),
        ] {
            assert_eq!(ask(text, |all| all.is_binary()), is_binary, "{text}");
        }
    }

    #[test]
    fn lists_of_strings_narrow_each_other() {
        for (text, wanted) in [
            ("{ allOf: [{ enum: [a, b, c] }, { enum: [b, c, d] }] }", Some("b c")),
            ("{ allOf: [{ enum: [a, b] }, { const: z }] }", Some("z")),
            ("{ enum: [a, 1] }", None),
            ("{ type: string }", None),
        ] {
            assert_eq!(
                ask(text, |all| Some(all.listed_strings()?.join(" "))).as_deref(),
                wanted,
                "{text}"
            );
        }
    }
}
