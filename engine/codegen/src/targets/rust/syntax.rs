//! Pieces of Rust syntax. Text from a document only reaches code through these.

use wireterms_model::Json;
use wireterms_model::api::Docs;

use crate::targets::sdk::limits::described;
use crate::targets::sdk::text::{comment_lines, enclosed, paragraphs, quoted};

pub fn string(text: &str) -> String {
    quoted(text, |code| format!("\\u{{{code:x}}}"))
}

/// The type of a constant.
pub fn scalar(value: &Json) -> &'static str {
    match value {
        Json::Number(number) if number.as_str().parse::<i64>().is_ok() => "i64",
        Json::Number(number) if number.as_str().parse::<u64>().is_ok() => "u64",
        Json::Number(_) => "f64",
        Json::Bool(_) => "bool",
        _ => "String",
    }
}

pub fn literal(value: &Json) -> String {
    match value {
        Json::String(text) => string(text),
        Json::Number(number) if scalar(value) == "f64" => {
            format!("{:?}_f64", number.to_f64().clamp(f64::MIN, f64::MAX))
        }
        Json::Number(number) => format!("{}_{}", number.as_str(), scalar(value)),
        _ => value.to_string(),
    }
}

/// A constant as a value of its `scalar` type.
pub fn owned(value: &Json) -> String {
    literal(value) + if value.as_str().is_some() { ".to_owned()" } else { "" }
}

pub fn option(text: Option<&str>) -> String {
    text.map_or_else(|| "None".to_owned(), |text| format!("Some({})", string(text)))
}

/// `&[a, b]`, on one line.
pub fn slice(items: impl IntoIterator<Item = String>) -> String {
    format!("&[{}]", Vec::from_iter(items).join(", "))
}

pub fn call(function: &str, arguments: &[String]) -> String {
    enclosed(&format!("{function}("), arguments, ")")
}

/// `Name { a, b }`
pub fn braced(name: &str, fields: &[String]) -> String {
    if fields.is_empty() {
        format!("{name} {{}}")
    } else {
        enclosed(&format!("{name} {{ "), fields, " }")
    }
}

pub fn doc(docs: &Docs) -> String {
    paragraphs([described(docs).as_str(), if docs.deprecated { "Deprecated." } else { "" }])
}

/// Each line after `start`. HTML is shown as text, since rustdoc would pass it on.
pub fn comment(text: &str, start: &str) -> String {
    let mut comment = String::new();
    for line in comment_lines(text) {
        comment.push_str(start);
        if !line.is_empty() {
            comment.push(' ');
            comment.push_str(&without_html(&line));
        }
        comment.push('\n');
    }
    comment
}

/// Escapes each `<` that is not between a pair of backticks.
fn without_html(line: &str) -> String {
    let backticks = line.matches('`').count();
    let mut escaped = String::with_capacity(line.len());
    for (index, piece) in line.split('`').enumerate() {
        if index > 0 {
            escaped.push('`');
        }
        let is_code = index % 2 == 1 && index < backticks;
        if is_code {
            escaped.push_str(piece);
        } else {
            escaped.push_str(&piece.replace('<', "&lt;"));
        }
    }
    escaped
}
