//! Fits a schema into a model's context, by leaving out its deepest parts. Every value that passed
//! still passes.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};
use wireterms_model::Holds;

use super::portable::{INVERTING_KEYWORDS, add_to_description, is_array};

/// Of one schema, as compact JSON.
const MAX_BYTES: usize = 20_000;
/// Nothing deeper is kept of a schema that is too long.
const MAX_DEPTH: usize = 24;
const MAX_DESCRIPTION: usize = 200;
/// A longer `enum`, `pattern` or the like goes before any structure does.
const MAX_RULE_BYTES: usize = 1000;

/// How much is kept. A depth counts the schemas that one is inside, and a `$ref` adds nothing to it.
#[derive(Clone, Copy)]
struct Detail {
    /// A schema at this depth loses the schemas inside it.
    structure: usize,
    /// A schema at this depth or below has no description.
    descriptions: usize,
    keeps_long_rules: bool,
}

/// `schema` itself if it fits. `whole` says where the rest can be read.
pub fn shortened(schema: Value, whole: &str) -> Value {
    if fits(&schema) {
        return schema;
    }
    let note = format!("Shortened. The whole schema is in the resource {whole}.");
    let cut = |detail| Cutter::run(&schema, detail, &note);
    let mut detail = Detail { structure: 0, descriptions: 0, keeps_long_rules: false };
    detail.structure = deepest(|structure| fits(&cut(Detail { structure, ..detail })));
    detail.keeps_long_rules = fits(&cut(Detail { keeps_long_rules: true, ..detail }));
    detail.descriptions = deepest(|descriptions| fits(&cut(Detail { descriptions, ..detail })));
    cut(detail)
}

/// The greatest depth that fits, by bisection. 0 is taken to.
fn deepest(fits: impl Fn(usize) -> bool) -> usize {
    let (mut fitting, mut too_deep) = (0, MAX_DEPTH + 1);
    // Most schemas need only their prose cut.
    let mut depth = MAX_DEPTH;
    while depth > fitting {
        if fits(depth) {
            fitting = depth;
        } else {
            too_deep = depth;
        }
        depth = fitting.midpoint(too_deep);
    }
    fitting
}

fn fits(schema: &Value) -> bool {
    schema.to_string().len() <= MAX_BYTES
}

struct Cutter<'s> {
    detail: Detail,
    /// The definitions that have been referred to, each with the depth of the reference.
    referred: BTreeSet<(usize, &'s str)>,
}

impl<'s> Cutter<'s> {
    fn run(schema: &'s Value, detail: Detail, note: &str) -> Value {
        let mut cutter = Self { detail, referred: BTreeSet::new() };
        let mut root = cutter.schema(schema, 0);
        // Each is cut for its shallowest use.
        let mut definitions = Map::new();
        while let Some((depth, name)) = cutter.referred.pop_first() {
            if !definitions.contains_key(name) {
                definitions.insert(name.to_owned(), cutter.schema(&schema["$defs"][name], depth));
            }
        }
        if let Value::Object(keywords) = &mut root {
            add_to_description(keywords, note);
            if !definitions.is_empty() {
                definitions.sort_keys();
                keywords.insert("$defs".to_owned(), definitions.into());
            }
        }
        root
    }

    fn schema(&mut self, schema: &'s Value, depth: usize) -> Value {
        let Value::Object(keywords) = schema else { return schema.clone() };
        let mut kept = Map::new();
        for (keyword, value) in keywords {
            if let Some(value) = self.keyword(keyword, value, depth) {
                kept.insert(keyword.clone(), value);
            }
        }
        if is_array(&kept) {
            kept.entry("items").or_insert_with(|| json!({}));
        }
        kept.into()
    }

    fn keyword(&mut self, keyword: &str, value: &'s Value, depth: usize) -> Option<Value> {
        let is_last = depth >= self.detail.structure;
        match (keyword, Holds::of(keyword)) {
            ("$defs" | "title" | "example" | "examples", _) => None,
            _ if INVERTING_KEYWORDS.contains(&keyword) => None,
            ("description", _) if depth >= self.detail.descriptions => None,
            ("description", _) => Some(opening(value.as_str()?).into()),
            ("$ref", _) => {
                self.referred.insert((depth, value.as_str()?.strip_prefix("#/$defs/")?));
                Some(value.clone())
            }
            // Some hosts refuse a required name that is not among the properties.
            ("required", _) | (_, Some(_)) if is_last => None,
            (_, Some(Holds::One)) => Some(self.schema(value, depth + 1)),
            (_, Some(Holds::List)) => {
                Some(value.as_array()?.iter().map(|each| self.schema(each, depth + 1)).collect())
            }
            (_, Some(Holds::Map)) => {
                let all = value.as_object()?.iter();
                Some(all.map(|(name, each)| (name, self.schema(each, depth + 1))).collect())
            }
            _ if !self.detail.keeps_long_rules && value.to_string().len() > MAX_RULE_BYTES => None,
            _ => Some(value.clone()),
        }
    }
}

/// The first line, or as many of its sentences as are short enough.
fn opening(description: &str) -> String {
    let line = description.trim_start().lines().next().unwrap_or_default();
    let Some((end, _)) = line.char_indices().nth(MAX_DESCRIPTION) else { return line.to_owned() };
    match line[..end].rfind(". ") {
        Some(stop) => line[..=stop].to_owned(),
        None => format!("{}…", &line[..end]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn object_of(count: usize, property: &Value) -> Value {
        let properties: Map<_, _> =
            (0..count).map(|n| (format!("p{n}"), property.clone())).collect();
        json!({ "type": "object", "properties": properties, "additionalProperties": false })
    }

    fn short(schema: &Value) -> Value {
        let short = shortened(schema.clone(), "there");
        assert!(!fits(schema) && fits(&short));
        short
    }

    #[test]
    fn prose_goes_before_any_rule() {
        let text = format!("The size. {}", "word ".repeat(200));
        let short = short(&object_of(100, &json!({ "minimum": 1, "description": text })));
        assert_eq!(short["properties"]["p7"], json!({ "minimum": 1, "description": "The size." }));
        assert_eq!(short["description"], "Shortened. The whole schema is in the resource there.");
    }

    #[test]
    fn a_long_enum_goes_before_any_structure() {
        let zones: Vec<_> = (0..5000).map(|n| format!("zone{n}")).collect();
        let short =
            short(&object_of(1, &object_of(1, &json!({ "type": "string", "enum": zones }))));
        assert_eq!(short["properties"]["p0"]["properties"]["p0"], json!({ "type": "string" }));
    }

    #[test]
    fn a_value_that_passed_still_passes() {
        let wide = json!({ "$ref": "#/$defs/Wide" });
        let schema = json!({
            "type": "object",
            "properties": {
                "is": wide,
                "isNot": { "not": wide },
                "closed": { "allOf": [wide], "unevaluatedProperties": false },
                "one": { "oneOf": [wide, { "type": "object", "required": ["other"] }] },
                "again": { "type": "array", "items": { "$ref": "#/$defs/Wide" } },
            },
            "$defs": { "Wide": object_of(2000, &json!({ "type": "integer" })) },
        });
        let (fitting, other) = (json!({ "p1": 1 }), json!({ "other": 1 }));
        let value = json!({ "is": fitting, "isNot": other, "closed": fitting, "one": other, "again": [fitting] });
        let short = short(&schema);

        assert!(jsonschema::is_valid(&schema, &value) && jsonschema::is_valid(&short, &value));
        assert!(!jsonschema::is_valid(&short, &json!({ "is": 1 })));
        assert_eq!(short["properties"]["again"], json!({ "type": "array", "items": {} }));
    }
}
