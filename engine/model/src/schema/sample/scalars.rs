//! Made-up strings and numbers. Hosts are all reserved for examples.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fastrand::Rng;

use super::{Maker, count_bounds, patterns};
use crate::json::{Json, Number};
use crate::schema::Conjunction;
use crate::wire::is_json;

const WORDS: [&str; 12] = [
    "amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heron", "islet", "juniper",
    "kelp", "lichen",
];
const MAX_LENGTH: usize = 1 << 16;
/// A number is within this of its lower bound.
const SPAN: f64 = 100.0;
const USUAL_STEP: f64 = 0.01;

impl<'d> Maker<'d, '_> {
    pub(super) fn string(&mut self, all: &Conjunction<'d>, name: &str, depth: usize) -> String {
        let content = self.content(all, name, depth);
        let rng = &mut self.rng;
        let word = format!("{}-{}", WORDS[rng.usize(..WORDS.len())], rng.u8(10..100));
        if all.string_format() == Some("byte") {
            return STANDARD.encode(content.unwrap_or(word));
        }
        if let Some(content) = content {
            return content;
        }
        if let Some(bound) = all.text("x-minimum").or(all.text("x-maximum")) {
            return bound.to_owned();
        }

        let (least, most) = count_bounds(all, "minLength", "maxLength");
        let least = least.min(MAX_LENGTH);
        let hinted = ["email", "url"].into_iter().find(|hint| name.to_lowercase().ends_with(hint));
        let format = all.text("format").or(hinted);
        let mut text = format.and_then(|format| formatted(format, &word, rng)).unwrap_or(word);
        text += &"x".repeat(least.saturating_sub(text.len()));
        text.truncate(most);
        match all.text("pattern") {
            Some(pattern) => patterns::matching(pattern, text, least..=most, rng),
            None => text,
        }
    }

    /// The text of a value of the `contentSchema`.
    fn content(&mut self, all: &Conjunction<'d>, name: &str, depth: usize) -> Option<String> {
        let schema = all.values("contentSchema").next_back()?;
        let holds_json = all.text("contentMediaType").is_some_and(is_json);
        match self.value(&[schema], name, depth + 1) {
            Json::String(text) if !holds_json => Some(text),
            value => Some(value.to_string()),
        }
    }
}

fn formatted(format: &str, word: &str, rng: &mut Rng) -> Option<String> {
    let date = format!("2026-{:02}-{:02}", rng.u8(1..=12), rng.u8(1..=28));
    let time = format!("{:02}:{:02}:00Z", rng.u8(..24), rng.u8(..60));
    Some(match format {
        "date" => date,
        "time" => time,
        "date-time" => format!("{date}T{time}"),
        "duration" => format!("PT{}M", rng.u8(1..60)),
        "email" | "idn-email" => format!("{word}@example.com"),
        "hostname" | "idn-hostname" => format!("{word}.example.com"),
        "uri" | "url" | "iri" | "uri-reference" | "iri-reference" | "uri-template" => {
            format!("https://example.com/{word}")
        }
        "uuid" => format!(
            "{:08x}-{:04x}-4{:03x}-8{:03x}-{:012x}",
            rng.u32(..),
            rng.u16(..),
            rng.u16(..4096),
            rng.u16(..4096),
            rng.u64(..1 << 48)
        ),
        "ipv4" => format!("192.0.2.{}", rng.u8(1..255)),
        "ipv6" => format!("2001:db8::{:x}", rng.u16(1..)),
        "json-pointer" => format!("/{word}"),
        "relative-json-pointer" => format!("0/{word}"),
        "int32" | "int64" | "uint64" | "double" | "decimal" | "snowflake" => {
            rng.u16(1..1000).to_string()
        }
        _ => return None,
    })
}

/// Small and positive, as far as the bounds allow.
pub(super) fn number(rng: &mut Rng, all: &Conjunction, is_integer: bool) -> Json {
    let bounds = |keywords: [&'static str; 2]| {
        keywords.into_iter().filter_map(|keyword| all.bound(keyword)).map(Number::to_f64)
    };
    let least = bounds(["minimum", "exclusiveMinimum"]).fold(f64::MIN, f64::max);
    let most = bounds(["maximum", "exclusiveMaximum"]).fold(f64::MAX, f64::min);
    let from = least.max((most - SPAN).min(1.0));
    let to = most.min(from + SPAN);

    let mut factors = all.values("multipleOf").filter_map(Json::as_number).map(Number::to_f64);
    let step = match factors.rfind(|factor| *factor > 0.0) {
        Some(factor) => factor,
        None if is_integer => 1.0,
        // A narrow range still has a few steps inside it.
        None => USUAL_STEP.min((to - from) / 4.0),
    };
    let mut value = from;
    if step > 0.0 {
        let wanted = from + rng.f64() * (to - from);
        let steps = (wanted / step).round().max((from / step).ceil()).min((most / step).floor());
        // Adding zero turns `-0` into `0`.
        value = steps * step + 0.0;
    }
    if value.fract() != 0.0 {
        // Multiplying leaves noise in the last digits.
        value = format!("{value:.14e}").parse().unwrap_or(value);
    }
    if value.is_finite() { Json::Number(Number(value.to_string().into())) } else { Json::Null }
}
