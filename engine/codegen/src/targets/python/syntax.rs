//! Pieces of Python syntax. Text from a document only reaches code through these.

use wireterms_model::Json;

use crate::targets::sdk::text::{comment_lines, enclosed, quoted};

pub fn string(text: &str) -> String {
    quoted(text, |code| format!("\\u{code:04x}"))
}

pub fn literal(value: &Json) -> String {
    match value {
        Json::String(text) => string(text),
        Json::Bool(flag) => boolean(*flag).to_owned(),
        Json::Number(number) => number.as_str().to_owned(),
        _ => "None".to_owned(),
    }
}

pub fn boolean(flag: bool) -> &'static str {
    if flag { "True" } else { "False" }
}

pub fn call(function: &str, arguments: &[String]) -> String {
    enclosed(&format!("{function}("), arguments, ")")
}

pub fn list(items: impl IntoIterator<Item = String>) -> String {
    enclosed("[", &Vec::from_iter(items), "]")
}

pub fn dict(entries: impl IntoIterator<Item = (impl AsRef<str>, String)>) -> String {
    let entries =
        entries.into_iter().map(|(key, value)| format!("{}: {value}", string(key.as_ref())));
    enclosed("{", &Vec::from_iter(entries), "}")
}

/// `A | B`, with a member on each line if it is long.
pub fn alternatives(members: &[String]) -> String {
    let line = members.join(" | ");
    if members.len() == 1 || (line.len() <= 80 && !line.contains('\n')) {
        return line;
    }
    // Python's compiler and type checkers recurse on each `|`, so a long union is one of unions.
    const MAX_CHAIN: usize = 40;
    if members.len() > MAX_CHAIN {
        return alternatives(&members.chunks(MAX_CHAIN).map(alternatives).collect::<Vec<_>>());
    }
    format!("(\n    {}\n)", members.join("\n| ").replace('\n', "\n    "))
}

/// A docstring and a line end, or nothing.
pub fn docstring(text: &str, indent: usize) -> String {
    let lines = comment_lines(text);
    if lines.is_empty() {
        return String::new();
    }
    let margin = " ".repeat(indent);
    let mut body = String::new();
    for (index, line) in lines.iter().enumerate() {
        if index > 0 {
            body.push('\n');
            if !line.is_empty() {
                body.push_str(&margin);
            }
        }
        body.push_str(&line.replace('\\', "\\\\").replace("\"\"\"", "\\\"\\\"\\\""));
    }
    // A quote at the end would run into the closing ones.
    if lines.len() > 1 || body.ends_with('"') {
        body.push('\n');
        body.push_str(&margin);
    }
    format!("{margin}\"\"\"{body}\"\"\"\n")
}
