//! Writes YAML that readers of 1.1 and 1.2 agree on. To 1.1, `no`, `1:30` and `2026-01-01` are not
//! text and `1e3` is, so only what is plainly words goes without quotes.

use wireterms_model::mark::BANNER;
use wireterms_model::text::is_listed;
use wireterms_model::{Json, Object};

use crate::targets::sdk::text::quoted;

/// A longer key needs a `?` before it.
const MAX_KEY: usize = 1000;

pub fn print(root: &Object) -> String {
    let mut text = format!("# {BANNER}\n");
    mapping(root, 0, false, &mut text);
    text
}

fn string(text: &str) -> String {
    let is_plain = text.starts_with(|first: char| first.is_ascii_alphabetic() || "/$".contains(first))
        && !text.ends_with(' ')
        && text.chars().all(|each| each.is_ascii_alphanumeric() || " _-./$(){},'+".contains(each))
        && !is_listed(&text.to_ascii_lowercase(), "y n yes no on off true false null")
        // Some readers take it for a number.
        && !text.trim_start_matches(['e', 'E']).trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit());
    if is_plain {
        text.to_owned()
    } else {
        quoted(text, |code| format!("\\u{code:04X}"))
            .replace('\u{FFFE}', "\\uFFFE")
            .replace('\u{FFFF}', "\\uFFFF")
    }
}

/// In 1.1, an exponent needs a point before it and a sign.
fn number(digits: &str) -> String {
    let Some((mantissa, exponent)) = digits.split_once(['e', 'E']) else {
        return digits.to_owned();
    };
    let (point, sign) = (
        if mantissa.contains('.') { "" } else { ".0" },
        if exponent.starts_with(['+', '-']) { "" } else { "+" },
    );
    format!("{mantissa}{point}e{sign}{exponent}")
}

/// After a dash, the first entry goes on the same line.
fn mapping(object: &Object, depth: usize, is_after_dash: bool, text: &mut String) {
    for (index, (key, inner)) in object.iter().enumerate() {
        let (indent, key) = ("  ".repeat(depth), string(key));
        text.push_str(if index == 0 && is_after_dash { " " } else { &indent });
        text.push_str(&if key.len() > MAX_KEY { format!("? {key}\n{indent}:") } else { key + ":" });
        value(inner, depth + 1, false, text);
    }
}

fn value(json: &Json, depth: usize, is_after_dash: bool, text: &mut String) {
    match json {
        Json::Object(object) if !object.is_empty() => {
            text.extend((!is_after_dash).then_some('\n'));
            mapping(object, depth, is_after_dash, text);
        }
        Json::Array(items) if !items.is_empty() => {
            text.push('\n');
            for item in items {
                text.extend(["  ".repeat(depth).as_str(), "-"]);
                value(item, depth + 1, true, text);
            }
        }
        Json::String(words) => text.extend([" ", &string(words), "\n"]),
        Json::Number(digits) => text.extend([" ", &number(digits.as_str()), "\n"]),
        _ => text.extend([" ", &json.to_string(), "\n"]),
    }
}
