use wireterms_model::{Json, quote};

use super::body::Body;
use super::numbers::BOUNDS;
use super::site::Site;

/// Each format that is checked, the runtime's test for it, and how a message names it.
const FORMATS: [(&str, &str, &str); 7] = [
    ("email", "isEmail", "an email address"),
    ("uri", "isUri", "a URL"),
    ("uuid", "isUuid", "a UUID"),
    ("date", "isDate", "a date, such as 2026-03-01"),
    ("date-time", "isDateTime", "a date and time, such as 2026-03-01T12:00:00Z"),
    ("ipv4", "isIpv4", "an IPv4 address"),
    ("ipv6", "isIpv6", "an IPv6 address"),
];

/// `BOUNDS`, on the date or the number that a string holds.
const TEXT_BOUNDS: [&str; 4] =
    ["x-minimum", "x-exclusiveMinimum", "x-maximum", "x-exclusiveMaximum"];

/// What a contract gives base64 text. On a few megabytes it would overflow the stack of JavaScript's engine.
const BASE64_PATTERN: &str = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

/// The value of a keyword that counts something.
pub fn count(schema: &Json, keyword: &str) -> Option<u64> {
    schema.at(keyword).as_number().map(|number| number.to_f64() as u64)
}

impl<'d> Body<'_, '_, 'd> {
    /// A format or an encoding is only a note unless the schema `is_typed`.
    pub fn string(&mut self, schema: &'d Json, site: &Site, is_typed: bool) {
        let value = &site.value;
        // A character is one or two units long, so most strings need no counting.
        if let Some(least) = count(schema, "minLength").filter(|least| *least > 0) {
            let short = if least == 1 {
                format!("{value}.length < 1")
            } else {
                format!(
                    "{value}.length < {} && rt.characters({value}) < {least}",
                    least.saturating_mul(2)
                )
            };
            self.fail_if(&short, schema, site, "minLength", &least.to_string());
        }
        if let Some(most) = count(schema, "maxLength") {
            self.fail_if(
                &format!("{value}.length > {most} && rt.characters({value}) > {most}"),
                schema,
                site,
                "maxLength",
                &most.to_string(),
            );
        }

        // These build on each other, so only the first to fail is reported.
        let mut chain = Vec::new();
        let mut link = |condition: String, keyword: &str, detail: &str| {
            chain.push(format!("if ({condition}) {}", Self::failure(schema, site, keyword, detail)))
        };
        if let Some((_, test, noun)) =
            FORMATS.iter().find(|(name, ..)| is_typed && schema.at("format").as_str() == Some(name))
        {
            link(format!("!rt.{test}({value})"), "format", noun);
        }
        match schema.at("pattern").as_str() {
            Some(source @ BASE64_PATTERN) => {
                link(format!("!rt.isBase64({value})"), "pattern", source)
            }
            Some(source) => {
                if let Some(pattern) = self.pattern(schema, "pattern", source) {
                    link(format!("!{pattern}.test({value})"), "pattern", source);
                }
            }
            None => {}
        }
        let is_base64 = is_typed && schema.at("contentEncoding").as_str() == Some("base64");
        if is_base64 && schema.at("pattern").is_null() {
            link(format!("!rt.isBase64({value})"), "format", "base64");
        }
        for (keyword, (_, comparison)) in TEXT_BOUNDS.into_iter().zip(BOUNDS) {
            if let Some(limit) = schema.at(keyword).as_str() {
                link(
                    format!("rt.compare({value}, {}) {comparison} 0", quote(limit)),
                    keyword,
                    limit,
                );
            }
        }
        for (keyword, comparison) in [("x-minBytes", "<"), ("x-maxBytes", ">")] {
            if let Some(limit) = count(schema, keyword) {
                link(
                    format!("rt.bytes({value}) {comparison} {limit}"),
                    keyword,
                    &limit.to_string(),
                );
            }
        }
        let can_decode = is_typed && (is_base64 || schema.at("contentEncoding").is_null());
        let media_type = if can_decode { schema.at("contentMediaType").as_str() } else { None };
        let is_json = media_type == Some("application/json");
        if is_json
            || (is_base64
                && media_type.is_some_and(|media_type| media_type.ends_with("charset=utf-8")))
        {
            let inner = Some(schema.at("contentSchema")).filter(|inner| !inner.is_null());
            let check =
                inner.map(|inner| format!(", {}", self.function(inner))).unwrap_or_default();
            chain.push(format!(
                "rt.content({}, {value}, {}, {is_base64}, {is_json}{check});",
                site.path(),
                site.depth()
            ));
        }
        for (index, statement) in chain.iter().enumerate() {
            self.line(&format!("{}{statement}", if index == 0 { "" } else { "else " }));
        }
    }

    /// The constant that holds a pattern, or `None` after a warning if JavaScript would refuse or misread it.
    pub fn pattern(&mut self, schema: &Json, keyword: &str, source: &str) -> Option<String> {
        let unicode = format!("new RegExp({}, \"u\")", quote(source));
        if self.generator.constants.contains_key(&unicode) {
            return Some(self.generator.constant("pattern", unicode));
        }
        // Node 20 has no inline flags. Outside Unicode mode, these escapes would match a letter.
        let is_modern =
            source.split("(?").skip(1).any(|rest| rest.starts_with(['i', 'm', 's', '-']));
        let needs_unicode = [r"\p{", r"\P{", r"\u{", r"\A", r"\z", r"\Z", "[[:"]
            .iter()
            .any(|text| source.contains(text));
        let expression = match () {
            () if is_modern => None,
            () if regress::Regex::with_flags(source, "u").is_ok() => Some(unicode),
            // Many documents escape characters that Unicode mode forbids escaping.
            () if !needs_unicode && regress::Regex::new(source).is_ok() => {
                Some(format!("new RegExp({})", quote(source)))
            }
            () => None,
        };
        if expression.is_none() {
            self.warn(
                schema,
                keyword,
                "this pattern is not JavaScript's, so the TypeScript validators do not check it"
                    .to_owned(),
            );
        }
        Some(self.generator.constant("pattern", expression?))
    }
}
