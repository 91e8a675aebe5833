//! Identifiers from arbitrary text. They are always ASCII, which every target language
//! and file system accepts. Wire names never pass through here.

use std::collections::{HashMap, HashSet};

use heck::{ToLowerCamelCase, ToSnakeCase, ToUpperCamelCase};

/// ASCII letters and digits, with a space for everything else.
fn words(text: &str) -> String {
    let keep = |character: char| if character.is_ascii_alphanumeric() { character } else { ' ' };
    deunicode::deunicode(text).chars().map(keep).collect()
}

/// `TaskId`. A name that is already in that form is kept as it is, acronyms included.
pub fn pascal(text: &str) -> String {
    let is_pascal = text.starts_with(|first: char| first.is_ascii_uppercase())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    if is_pascal { text.to_owned() } else { words(text).to_upper_camel_case() }
}

/// `taskId`
pub fn camel(text: &str) -> String {
    words(text).to_lower_camel_case()
}

/// `task_id`
pub fn snake(text: &str) -> String {
    words(text).to_snake_case()
}

/// `name`, behind `prefix` if it is empty or starts with a digit.
pub fn lettered(prefix: &str, name: String) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name
    } else {
        format!("{prefix}{name}")
    }
}

/// Spells out the symbols in `text`, so that `B+` and `B-` get different names.
pub fn spell_symbols(text: &str) -> String {
    let mut spelled = String::new();
    for character in text.chars() {
        let word = match character {
            '+' => "plus",
            '-' => "minus",
            '±' => "plus minus",
            '*' => "star",
            '?' => "question",
            '!' => "bang",
            '=' => "equals",
            '<' => "less",
            '>' => "greater",
            '#' => "hash",
            '%' => "percent",
            '&' => "and",
            '|' => "pipe",
            '@' => "at",
            '$' => "dollar",
            '.' => "dot",
            ',' => "comma",
            ':' => "colon",
            '/' => "slash",
            '~' => "tilde",
            '^' => "caret",
            '_' => "underscore",
            _ => {
                spelled.push(character);
                continue;
            }
        };
        spelled.extend([" ", word, " "]);
    }
    spelled
}

/// `text` as the key of a component, which OpenAPI limits to `[a-zA-Z0-9._-]`.
pub(crate) fn component_name(text: &str) -> String {
    let is_legal = |byte: u8| byte.is_ascii_alphanumeric() || b"._-".contains(&byte);
    if !text.is_empty() && text.bytes().all(is_legal) {
        return text.to_owned();
    }
    lettered("Component", words(text).split_whitespace().map(pascal).collect())
}

/// Hands out names that are distinct, by numbering repeats from 2.
#[derive(Default)]
pub struct Scope {
    taken: HashSet<String>,
    last_numbers: HashMap<String, usize>,
    is_loose: bool,
}

impl Scope {
    /// A scope in which names that differ only in case or punctuation count as one.
    pub fn loose() -> Self {
        Self { is_loose: true, ..Self::default() }
    }

    /// Takes `name`, and says whether it was free.
    pub fn reserve(&mut self, name: &str) -> bool {
        self.taken.insert(if self.is_loose {
            words(name).replace(' ', "").to_lowercase()
        } else {
            name.to_owned()
        })
    }

    /// `wanted`, or the first free name that is `wanted` and a number.
    pub fn claim(&mut self, wanted: &str) -> String {
        if self.reserve(wanted) {
            return wanted.to_owned();
        }
        loop {
            let number = self.last_numbers.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            let candidate = format!("{wanted}{number}");
            if self.reserve(&candidate) {
                return candidate;
            }
        }
    }
}
