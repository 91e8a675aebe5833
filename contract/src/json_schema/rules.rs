//! An author's rules and metadata, as keywords.

use std::cmp::Ordering;

use serde_json::{Value, json};

use super::{Hook, Printer, push, set_text};
use crate::describe::{Node, Subject};
use crate::meta::{Refinement, Rule, RuleValue};
use crate::metadata::Metadata;
use crate::validate::compare_numbers;

impl Printer<'_> {
    pub(super) fn add_rules(&self, schema: &mut Value, node: &Node) {
        for (meta, subject) in &node.metas {
            for rule in meta.rules {
                self.add_rule(schema, rule, *subject);
            }
            for refinement in meta.refinements {
                self.add_refinement(schema, refinement, Hook::Refine);
            }
            if let Some(mirror) = meta.mirror {
                self.add_hook(schema, Hook::Mirror(mirror));
            }
        }
        node.raw.iter().for_each(|linked| self.add_keywords(schema, linked));
    }

    pub(super) fn add_refinement(
        &self,
        schema: &mut Value,
        refinement: &'static Refinement,
        hook: fn(&'static Refinement) -> Hook,
    ) {
        push(schema, "x-refinements", refinement.name.into());
        self.add_hook(schema, hook(refinement));
    }

    fn add_rule(&self, schema: &mut Value, rule: &Rule, subject: Subject) {
        let (keyword, value) = match rule.value {
            RuleValue::Whole(number) => for_subject(rule.keyword, number.into(), subject),
            RuleValue::Json(value) => for_subject(rule.keyword, value(), subject),
            RuleValue::Pattern(pattern) => (rule.keyword.to_owned(), pattern().source.into()),
            // Null is allowed around the value, and absence around that: see `add_annotations`.
            RuleValue::Implied if rule.keyword == "required" => return,
            RuleValue::Implied => return set_message(schema, rule.keyword, rule.message),
        };
        let apply = |schema: &mut Value| {
            schema[&keyword] = value.clone();
            set_message(schema, &keyword, rule.message);
            if let RuleValue::Pattern(pattern) = rule.value {
                self.add_hook(schema, Hook::Pattern(pattern()));
            }
        };
        let is_bound = ["min", "max", "exclusiveM"].iter().any(|start| keyword.starts_with(start));
        let looser =
            if keyword.to_lowercase().contains("min") { Ordering::Less } else { Ordering::Greater };
        match (schema.get(&keyword), &value) {
            (Some(Value::Number(given)), Value::Number(limit)) if is_bound => {
                if compare_numbers(limit, given) != looser {
                    apply(schema);
                }
            }
            // A number's format gives way to the author's, as does one that only hides a secret in forms.
            (Some(given), _)
                if *given != value
                    && *given != "password"
                    && (keyword != "format" || schema["type"] == "string") =>
            {
                let mut second =
                    if subject == Subject::Text { json!({ "type": "string" }) } else { json!({}) };
                apply(&mut second);
                push(schema, "allOf", second);
            }
            _ => apply(schema),
        }
        // Validators assert a format only on what is declared to be a string.
        if keyword == "format"
            && schema.get("type").is_none()
            && (subject == Subject::Text || schema.get("$ref").is_some())
        {
            schema["type"] = "string".into();
        }
    }
}

/// JSON Schema has no bounds for a date or a number in a string, and counts a map's entries apart.
fn for_subject(keyword: &str, value: Value, subject: Subject) -> (String, Value) {
    match (keyword, subject) {
        ("minItems" | "maxItems", Subject::Map) => (keyword.replace("Items", "Properties"), value),
        ("minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum", Subject::Text) => (
            format!("x-{keyword}"),
            if value.is_string() { value } else { value.to_string().into() },
        ),
        _ => (keyword.to_owned(), value),
    }
}

fn set_message(schema: &mut Value, keyword: &str, message: Option<&str>) {
    if let Some(message) = message {
        schema["x-messages"][keyword] = message.into();
    }
}

pub(super) fn add_annotations(schema: &mut Value, node: &Node) {
    for (meta, _) in &node.metas {
        let metadata = Metadata::new("", meta);
        set_text(schema, "title", meta.title);
        set_text(schema, "description", meta.docs);
        for (key, is_set) in [
            ("deprecated", meta.deprecated),
            ("readOnly", meta.read_only),
            ("writeOnly", meta.write_only),
        ] {
            if is_set {
                schema[key] = true.into();
            }
        }
        let examples = (!metadata.examples.is_empty())
            .then(|| ("examples".to_owned(), metadata.examples.into()));
        let default = metadata.default.map(|value| ("default".to_owned(), value));
        let annotations =
            meta.annotations.and_then(|all| all().as_object().cloned()).unwrap_or_default();
        for (key, value) in
            default.into_iter().chain(examples).chain(metadata.extensions).chain(annotations)
        {
            schema[key] = value;
        }
        for rule in meta.rules.iter().filter(|rule| rule.keyword == "required") {
            set_message(schema, rule.keyword, rule.message);
        }
    }
}
