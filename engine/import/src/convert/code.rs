//! Pieces of Rust source. A name that a file must import is marked where it is used.

use std::collections::BTreeSet;

use wireterms_codegen::targets::sdk::text::{comment_lines, enclosed, quoted};
use wireterms_model::Json;

/// No text of a document can hold it: comments lose it, and strings escape it.
const MARK: char = '\u{1}';

pub fn imported(name: &str) -> String {
    format!("{MARK}{name}")
}

pub fn imports_of(code: &str) -> BTreeSet<&str> {
    let names = code.split(MARK).skip(1);
    names
        .filter_map(|rest| {
            rest.split(|each: char| !each.is_ascii_alphanumeric() && each != '_').next()
        })
        .collect()
}

pub fn unmarked(code: &str) -> String {
    code.replace(MARK, "")
}

pub fn string(text: &str) -> String {
    quoted(text, |code| format!("\\u{{{code:x}}}"))
}

pub fn strings<'t>(texts: impl IntoIterator<Item = &'t str>) -> String {
    enclosed("[", &texts.into_iter().map(string).collect::<Vec<_>>(), "]")
}

pub fn docs(text: &str) -> String {
    comment_lines(text)
        .iter()
        .map(|line| format!("/// {line}").trim_end().to_owned() + "\n")
        .collect()
}

/// Nothing if there are no options.
pub fn attribute(name: &str, options: &[String]) -> String {
    if options.is_empty() {
        String::new()
    } else {
        enclosed(&format!("#[{name}("), options, ")]") + "\n"
    }
}

/// Each of `entries` on lines of its own, between braces.
pub fn block(entries: impl IntoIterator<Item = String>) -> String {
    let body: String = entries.into_iter().map(|entry| indented(&(entry + ","))).collect();
    if body.is_empty() { "{}".to_owned() } else { format!("{{\n{body}}}") }
}

/// One level further in, with a line end after each line.
pub fn indented(code: &str) -> String {
    let indent =
        |line: &str| if line.is_empty() { "\n".to_owned() } else { format!("    {line}\n") };
    code.lines().map(indent).collect()
}

/// JSON as the macros read it, in which a type can stand for its schema.
#[derive(Clone, PartialEq)]
pub enum Tree {
    Code(String),
    List(Vec<Tree>),
    Entries(Vec<(String, Tree)>),
}

impl Tree {
    pub const EMPTY: Self = Self::Entries(Vec::new());

    pub fn of(json: &Json) -> Self {
        match json {
            Json::String(text) => Self::Code(string(text)),
            Json::Array(items) => Self::List(items.iter().map(Self::of).collect()),
            Json::Object(_) => Self::Entries(
                json.entries().map(|(key, value)| (key.to_owned(), Self::of(value))).collect(),
            ),
            _ => Self::Code(json.to_string()),
        }
    }

    /// Sets the value at a path of keys, making the objects on the way.
    pub fn set(&mut self, path: &[&str], value: Self) {
        match (path, &mut *self) {
            ([], _) => *self = value,
            ([key, rest @ ..], Self::Entries(entries)) => {
                let index =
                    entries.iter().position(|(other, _)| other == key).unwrap_or(entries.len());
                if index == entries.len() {
                    entries.push(((*key).to_owned(), Self::EMPTY));
                }
                entries[index].1.set(rest, value);
            }
            _ => {
                *self = Self::EMPTY;
                self.set(path, value);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::EMPTY
    }

    pub fn print(&self) -> String {
        match self {
            Self::Code(code) => code.clone(),
            Self::List(items) => {
                enclosed("[", &items.iter().map(Self::print).collect::<Vec<_>>(), "]")
            }
            Self::Entries(entries) if entries.is_empty() => "{}".to_owned(),
            Self::Entries(entries) => {
                let entries = entries
                    .iter()
                    .map(|(key, value)| format!("{}: {}", string(key), value.print()));
                enclosed("{ ", &entries.collect::<Vec<_>>(), " }")
            }
        }
    }
}
