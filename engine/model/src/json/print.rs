//! Writes JSON text.

use std::fmt;

use super::{Json, Object};

/// `text` as a JSON string, which is also a string literal in JavaScript.
pub fn quote(text: &str) -> String {
    let mut output = String::with_capacity(text.len() + 2);
    write_string(text, &mut output);
    output
}

impl Object {
    /// Indented by two spaces, with a final newline.
    pub fn to_pretty_string(&self) -> String {
        let mut output = String::new();
        write_object(self, Some(0), &mut output);
        output + "\n"
    }
}

/// On one line.
impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut output = String::new();
        write_value(self, None, &mut output);
        f.write_str(&output)
    }
}

fn write_value(value: &Json, depth: Option<usize>, output: &mut String) {
    match value {
        Json::Null => output.push_str("null"),
        Json::Bool(_) | Json::Number(_) => output.push_str(value.scalar_text().unwrap_or_default()),
        Json::String(text) => write_string(text, output),
        Json::Array(items) => {
            write_container(['[', ']'], items.iter().map(|item| (None, item)), depth, output)
        }
        Json::Object(object) => write_object(object, depth, output),
    }
}

fn write_object(object: &Object, depth: Option<usize>, output: &mut String) {
    write_container(
        ['{', '}'],
        object.iter().map(|(key, value)| (Some(key.as_str()), value)),
        depth,
        output,
    );
}

fn write_container<'a>(
    [open, close]: [char; 2],
    entries: impl Iterator<Item = (Option<&'a str>, &'a Json)>,
    depth: Option<usize>,
    output: &mut String,
) {
    let new_line = |depth: Option<usize>, output: &mut String| {
        if let Some(depth) = depth {
            output.push('\n');
            output.extend(std::iter::repeat_n("  ", depth));
        }
    };
    let inner = depth.map(|depth| depth + 1);
    let mut is_empty = true;
    output.push(open);
    for (key, value) in entries {
        if !std::mem::take(&mut is_empty) {
            output.push(',');
        }
        new_line(inner, output);
        if let Some(key) = key {
            write_string(key, output);
            output.push_str(if depth.is_some() { ": " } else { ":" });
        }
        write_value(value, inner, output);
    }
    if !is_empty {
        new_line(depth, output);
    }
    output.push(close);
}

fn write_string(text: &str, output: &mut String) {
    output.push('"');
    let mut rest = text;
    // Bytes are quicker to search than characters. The line separators start with the last of these.
    while let Some(index) =
        rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..b' ' | 0xE2))
        && let Some(character) = rest[index..].chars().next()
    {
        output.push_str(&rest[..index]);
        match character {
            '"' => output.push_str("\\\""),
            '\\' => output.push_str("\\\\"),
            '\n' => output.push_str("\\n"),
            '\r' => output.push_str("\\r"),
            '\t' => output.push_str("\\t"),
            ..' ' | '\u{2028}' | '\u{2029}' => {
                output.push_str(&format!("\\u{:04x}", u32::from(character)))
            }
            _ => output.push(character),
        }
        rest = &rest[index + character.len_utf8()..];
    }
    output.push_str(rest);
    output.push('"');
}
