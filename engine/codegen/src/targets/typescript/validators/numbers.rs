use wireterms_model::Json;

use super::body::Body;
use super::site::Site;
use crate::targets::typescript::types::{is_unsafe_integer, literal};

/// Each bound, and the comparison that breaks it.
pub const BOUNDS: [(&str, &str); 4] =
    [("minimum", "<"), ("exclusiveMinimum", "<="), ("maximum", ">"), ("exclusiveMaximum", ">=")];

impl Body<'_, '_, '_> {
    pub fn number(&mut self, schema: &Json, site: &Site, types: &[&str]) {
        let value = &site.value;
        let mut breaches = Vec::new();
        for (keyword, comparison) in BOUNDS {
            if let limit @ Json::Number(text) = schema.at(keyword) {
                let breach = format!("{value} {comparison} {}", literal(limit));
                self.fail_if(&breach, schema, site, keyword, text.as_str());
                breaches.push(breach);
            }
        }
        if let step @ Json::Number(text) = schema.at("multipleOf")
            && text.to_f64() > 0.0
            && text.to_f64().is_finite()
        {
            self.fail_if(
                &format!("!rt.isMultiple({value}, {})", literal(step)),
                schema,
                site,
                "multipleOf",
                text.as_str(),
            );
        }
        if types.contains(&"integer") && !types.contains(&"number") {
            self.exact_integer(schema, site, &breaches);
        }
    }

    /// An integer that a number has rounded is refused, and one that should be a bigint is made one.
    fn exact_integer(&mut self, schema: &Json, site: &Site, breaches: &[String]) {
        let value = &site.value;
        let is_safe = |keywords: [&str; 2]| {
            keywords.iter().map(|keyword| schema.at(keyword)).any(|limit| {
                limit.as_number().is_some_and(|number| number.to_f64().abs() < 1e15)
                    && !is_unsafe_integer(limit)
            })
        };
        let is_bounded =
            is_safe(["minimum", "exclusiveMinimum"]) && is_safe(["maximum", "exclusiveMaximum"]);
        if !is_bounded {
            let within = breaches.iter().map(|breach| format!(" && !({breach})"));
            self.fail_if(
                &format!("rt.isRounded({value}){}", within.collect::<String>()),
                schema,
                site,
                "exact",
                "",
            );
        }
        if self.uses_bigint() {
            let (from, to) = match schema.at("format").as_str() {
                Some("int64" | "uint64") => ("number", "BigInt"),
                Some("int8" | "int16" | "int32" | "uint8" | "uint16" | "uint32") => {
                    ("bigint", "Number")
                }
                _ if is_bounded => ("bigint", "Number"),
                _ => return,
            };
            self.line(&format!(
                "if (typeof {value} === \"{from}\") rt.edit({}, {to}({value}), true);",
                site.path()
            ));
        }
    }
}
