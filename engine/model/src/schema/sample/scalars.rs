//! Made-up strings and numbers. Hosts are all reserved for examples.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fastrand::Rng;
use serde_json::Value;

use super::patterns;
use super::sample::{Sampler, Schemas, count_range, values};

const WORDS: [&str; 12] = [
    "amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heron", "islet", "juniper",
    "kelp", "lichen",
];
const MAX_LENGTH: usize = 1 << 16;

pub fn string(sampler: &mut Sampler, parts: &Schemas, name: &str, depth: usize) -> Value {
    let text_of = |keyword| values(parts, keyword).find_map(Value::as_str);
    let content = values(parts, "contentSchema")
        .next()
        .map(|schema| sampler.value(vec![schema], name, depth + 1));
    let content = content.map(|value| {
        value
            .as_str()
            .filter(|_| text_of("contentMediaType") != Some("application/json"))
            .map_or_else(|| value.to_string(), str::to_owned)
    });
    let rng = &mut sampler.rng;
    let word = format!("{}-{}", WORDS[rng.usize(..WORDS.len())], rng.u8(10..100));
    if text_of("contentEncoding") == Some("base64") || text_of("format") == Some("byte") {
        return STANDARD.encode(content.unwrap_or(word)).into();
    }
    if let Some(text) =
        content.or_else(|| text_of("x-minimum").or(text_of("x-maximum")).map(str::to_owned))
    {
        return text.into();
    }

    let (least, most) = count_range(parts, "minLength", "maxLength");
    let format = text_of("format")
        .or_else(|| ["email", "url"].into_iter().find(|hint| name.to_lowercase().ends_with(hint)));
    let mut text = format.and_then(|format| formatted(format, &word, rng)).unwrap_or(word);
    text.extend(std::iter::repeat_n('x', least.min(MAX_LENGTH).saturating_sub(text.len())));
    text.truncate(most);
    match text_of("pattern") {
        Some(pattern) => {
            patterns::matching(pattern, text, least.min(MAX_LENGTH)..=most, rng).into()
        }
        None => text.into(),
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

pub fn number(rng: &mut Rng, parts: &Schemas, is_integer: bool) -> Value {
    let limits = |keyword| values(parts, keyword).filter_map(Value::as_f64);
    let least =
        limits("minimum").chain(limits("exclusiveMinimum")).fold(f64::NEG_INFINITY, f64::max);
    let most = limits("maximum").chain(limits("exclusiveMaximum")).fold(f64::INFINITY, f64::min);
    // Small and positive, as far as the bounds allow.
    let from = least.max(1_f64.min(most - 100.0));
    let to = most.min(from + 100.0);
    let step = limits("multipleOf").find(|step| *step > 0.0).unwrap_or(if is_integer {
        1.0
    } else {
        0.01_f64.min((to - from) / 4.0)
    });
    let steps = ((from + rng.f64() * (to - from)) / step)
        .round()
        .max((from / step).ceil())
        .min((most / step).floor());
    // Multiplying leaves noise in the last digits.
    let value =
        if step > 0.0 { format!("{:.14e}", steps * step).parse().unwrap_or(from) } else { from };
    if value.fract() == 0.0 && value.abs() < 1e15 {
        (value as i64).into()
    } else if is_integer && steps.abs() < 9e18 {
        ((steps * step) as i64).into()
    } else {
        value.into()
    }
}
