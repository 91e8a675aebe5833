//! A document's text, on its way into comments and names.

use foldhash::HashSet;
use wireterms_model::Json;
use wireterms_model::api::Api;
use wireterms_model::names::{Scope, snake};

/// A string as it is, and any other value as JSON.
pub fn plain_text(value: &Json) -> String {
    match value.as_str() {
        Some(text) => text.to_owned(),
        None => value.to_string(),
    }
}

/// The first of each, in order.
pub fn distinct(items: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::default();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}

/// Joins the parts that are not empty, with a blank line between them.
pub fn paragraphs(parts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut text = String::new();
    for part in parts {
        let part = part.as_ref().trim();
        if !text.is_empty() && !part.is_empty() {
            text.push_str("\n\n");
        }
        text.push_str(part);
    }
    text
}

/// Whether it is invisible, or changes the direction of text. Either can make code look unlike what runs.
pub fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{061C}' | '\u{AD}' | '\u{FEFF}')
}

/// The lines of a comment: nothing hidden, no space at an end, and no two blank lines together.
pub fn comment_lines(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for line in text.lines() {
        let line = line.replace(is_hidden, " ").trim_end().to_owned();
        if !line.is_empty() || lines.last().is_some_and(|last| !last.is_empty()) {
            lines.push(line);
        }
    }
    lines.pop_if(|last| last.is_empty());
    lines
}

/// A string literal in double quotes. `escape` spells a hidden character.
pub fn quoted(text: &str, escape: impl Fn(u32) -> String) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            '\n' => literal.push_str("\\n"),
            _ if is_hidden(character) => literal.push_str(&escape(character.into())),
            _ => literal.push(character),
        }
    }
    literal + "\""
}

pub fn summary(api: &Api, language: &str) -> String {
    match api.plane {
        "default" => format!("A {language} client for {}.", api.title),
        plane => format!("A {language} client for the {plane} plane of {}.", api.title),
    }
}

/// The start of a file's name, in snake case, that every file system accepts.
pub fn file_stem(text: &str) -> String {
    const MAX_LENGTH: usize = 80;
    let mut name = snake(text);
    name.truncate(MAX_LENGTH);
    name.trim_end_matches('_').to_owned()
}

/// Whether Windows refuses a file with this name, whatever its extension.
pub fn is_device(stem: &str) -> bool {
    matches!(stem, "con" | "prn" | "aux" | "nul")
        || matches!(
            stem.as_bytes(),
            [b'c', b'o', b'm', b'1'..=b'9'] | [b'l', b'p', b't', b'1'..=b'9']
        )
}

/// `open`, the items and `close`, with an item on each line if they are long.
pub fn enclosed(open: &str, items: &[String], close: &str) -> String {
    const ROOM: usize = 80;
    let length = open.len() + items.iter().map(|item| item.len() + 2).sum::<usize>();
    if items.is_empty() || (length <= ROOM && !items.iter().any(|item| item.contains('\n'))) {
        return format!("{open}{}{close}", items.join(", "));
    }
    let lines: String =
        items.iter().map(|item| format!("    {},\n", item.replace('\n', "\n    "))).collect();
    format!("{}\n{lines}{}", open.trim_end(), close.trim_start())
}

/// A scope in which the words of these lists are taken.
pub fn scope_with(lists: &[&str]) -> Scope {
    let mut scope = Scope::default();
    for word in lists.iter().flat_map(|list| list.split(' ')) {
        scope.reserve(word);
    }
    scope
}
