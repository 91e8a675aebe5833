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
    if can_be_plain(text) {
        return text.to_owned();
    }
    // YAML does not allow these two as they are, even in quotes.
    quoted(text, |code| format!("\\u{code:04X}"))
        .replace('\u{FFFE}', "\\uFFFE")
        .replace('\u{FFFF}', "\\uFFFF")
}

fn can_be_plain(text: &str) -> bool {
    let starts_as_word =
        text.starts_with(|first: char| first.is_ascii_alphabetic() || "/$".contains(first));
    let is_simple = |each: char| each.is_ascii_alphanumeric() || " _-./$(){},'+".contains(each);
    starts_as_word
        && !text.ends_with(' ')
        && text.chars().all(is_simple)
        && !is_listed(&text.to_ascii_lowercase(), "y n yes no on off true false null")
        && !is_bare_exponent(text)
}

/// Some readers take `e3` for a number.
fn is_bare_exponent(text: &str) -> bool {
    let rest = text.trim_start_matches(['e', 'E']).trim_start_matches(['+', '-']);
    rest.bytes().all(|byte| byte.is_ascii_digit())
}

/// In 1.1, an exponent needs a point before it and a sign.
fn number(digits: &str) -> String {
    let Some((mantissa, exponent)) = digits.split_once(['e', 'E']) else {
        return digits.to_owned();
    };
    let point = if mantissa.contains('.') { "" } else { ".0" };
    let sign = if exponent.starts_with(['+', '-']) { "" } else { "+" };
    format!("{mantissa}{point}e{sign}{exponent}")
}

/// After a dash, the first entry goes on the same line.
fn mapping(object: &Object, depth: usize, is_after_dash: bool, text: &mut String) {
    let indent = "  ".repeat(depth);
    for (index, (key, inner)) in object.iter().enumerate() {
        if index == 0 && is_after_dash {
            text.push(' ');
        } else {
            text.push_str(&indent);
        }
        let key = string(key);
        if key.len() > MAX_KEY {
            text.push_str(&format!("? {key}\n{indent}"));
        } else {
            text.push_str(&key);
        }
        text.push(':');
        value(inner, depth + 1, false, text);
    }
}

fn value(json: &Json, depth: usize, is_after_dash: bool, text: &mut String) {
    match json {
        Json::Object(object) if !object.is_empty() => {
            if !is_after_dash {
                text.push('\n');
            }
            mapping(object, depth, is_after_dash, text);
        }
        Json::Array(items) if !items.is_empty() => {
            text.push('\n');
            for item in items {
                text.push_str(&"  ".repeat(depth));
                text.push('-');
                value(item, depth + 1, true, text);
            }
        }
        Json::String(words) => scalar(&string(words), text),
        Json::Number(digits) => scalar(&number(digits.as_str()), text),
        _ => scalar(&json.to_string(), text),
    }
}

fn scalar(spelled: &str, text: &mut String) {
    text.push(' ');
    text.push_str(spelled);
    text.push('\n');
}

#[cfg(test)]
mod tests {
    use wireterms_model::{Document, SourceFile};

    use super::*;
    use crate::testing::document;

    #[test]
    fn text_that_some_reader_would_take_for_another_type_is_quoted() {
        for text in ["no", "On", "1:30", "2026-01-01", "e3", "", "a: b", "a #b", "a "] {
            assert_eq!(string(text), format!("\"{text}\""));
        }
        for text in ["List the tasks.", "/tasks/{id}", "$ref"] {
            assert_eq!(string(text), text);
        }
    }

    #[test]
    fn an_exponent_gets_a_point_and_a_sign() {
        assert_eq!(number("1e3"), "1.0e+3");
        assert_eq!(number("1.5E-3"), "1.5e-3");
        assert_eq!(number("18446744073709551615"), "18446744073709551615");
    }

    #[test]
    fn nested_values_are_indented_and_read_back_the_same() {
        let original = document(r#"x-data: [{ a: 1, b: [] }, [true, "x\ny"], {}]"#);
        let text = print(original.root());
        let wanted = "x-data:\n  - a: 1\n    b: []\n  -\n    - true\n    - \"x\\ny\"\n  - {}\n";
        assert!(text.contains(wanted), "{text}");
        let read = Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new()).unwrap();
        assert_eq!(read.root().to_pretty_string(), original.root().to_pretty_string());
    }
}
