//! Identifiers from arbitrary text. They are always ASCII, which every target language
//! and file system accepts. Wire names never pass through here.

use foldhash::{HashMap, HashSet};

/// The letters and digits of `text`, each with whether it starts a word, and in its own case.
///
/// The words are those that heck finds, which is several times slower and is asked a million times.
fn each_letter(text: &str, mut visit: impl FnMut(char, bool)) {
    let text = deunicode::deunicode_with_tofu_cow(text, "?");
    for run in text.as_bytes().split(|byte| !byte.is_ascii_alphanumeric()) {
        let mut last_letter: Option<&u8> = None;
        for (index, byte) in run.iter().enumerate() {
            let is_hump = |last: &u8| {
                last.is_ascii_lowercase() || run.get(index + 1).is_some_and(u8::is_ascii_lowercase)
            };
            let starts_word =
                index == 0 || (byte.is_ascii_uppercase() && last_letter.is_some_and(is_hump));
            visit(char::from(*byte), starts_word);
            last_letter = Some(byte).filter(|byte| byte.is_ascii_alphabetic()).or(last_letter);
        }
    }
}

fn with_humps(text: &str, is_first_capital: bool) -> String {
    let mut name = String::with_capacity(text.len());
    each_letter(text, |letter, starts_word| {
        let is_capital = starts_word && (is_first_capital || !name.is_empty());
        name.push(if is_capital {
            letter.to_ascii_uppercase()
        } else {
            letter.to_ascii_lowercase()
        });
    });
    name
}

/// `TaskId`. A name that is already in that form is kept as it is, acronyms included.
pub fn pascal(text: &str) -> String {
    let is_pascal = text.starts_with(|first: char| first.is_ascii_uppercase())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    if is_pascal { text.to_owned() } else { with_humps(text, true) }
}

/// `taskId`
pub fn camel(text: &str) -> String {
    with_humps(text, false)
}

/// `task_id`
pub fn snake(text: &str) -> String {
    let mut name = String::with_capacity(text.len());
    each_letter(text, |letter, starts_word| {
        if starts_word && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    });
    name
}

/// Whether a segment of a path is a version, such as `v2` or `2024-01`.
pub fn is_version(segment: &str) -> bool {
    segment.trim_start_matches(['v', 'V']).starts_with(|first: char| first.is_ascii_digit())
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
    let text = deunicode::deunicode(text);
    let runs = text.split(|each: char| !each.is_ascii_alphanumeric());
    lettered("Component", runs.map(pascal).collect())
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
            with_humps(name, false).to_ascii_lowercase()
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

#[cfg(test)]
mod tests {
    use heck::{ToLowerCamelCase, ToSnakeCase, ToUpperCamelCase};

    use super::*;

    #[test]
    fn words_are_those_that_heck_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let length = random.usize(..9);
            let text: String = (0..length)
                .filter_map(|_| random.choice(['a', 'b', 'A', 'B', '1', '_', ' ']))
                .collect();
            assert_eq!(snake(&text), text.to_snake_case(), "{text}");
            assert_eq!(camel(&text), text.to_lower_camel_case(), "{text}");
            assert_eq!(with_humps(&text, true), text.to_upper_camel_case(), "{text}");
        }
    }
}
