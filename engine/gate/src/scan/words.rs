//! The words of a name, which are all that tells what most code is for.

use wireterms_model::text::is_listed;

/// In lower case: `get`, `api` and `url`, of `getAPIUrl` or `_get_api_url`.
#[derive(Default)]
pub struct Words(Vec<String>);

impl Words {
    pub fn of(name: &str) -> Self {
        let mut words = Vec::new();
        let mut word = String::new();
        let mut is_after_lower = false;
        let mut characters = name.chars().peekable();
        while let Some(character) = characters.next() {
            let is_before_lower = characters.peek().is_some_and(char::is_ascii_lowercase);
            let starts_word = character.is_ascii_uppercase() && (is_after_lower || is_before_lower);
            if (starts_word || !character.is_alphabetic()) && !word.is_empty() {
                words.push(std::mem::take(&mut word));
            }
            if character.is_alphabetic() {
                word.push(character.to_ascii_lowercase());
            }
            is_after_lower = character.is_ascii_lowercase();
        }
        if !word.is_empty() {
            words.push(word);
        }
        Self(words)
    }

    pub fn each(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn first(&self) -> &str {
        self.0.first().map_or("", String::as_str)
    }

    pub fn last(&self) -> &str {
        self.0.last().map_or("", String::as_str)
    }

    /// `list` has words with spaces between them, here and below.
    pub fn has_any(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_listed(word, list))
    }

    pub fn starts_with_any(&self, list: &str) -> bool {
        is_listed(self.first(), list)
    }

    pub fn ends_with_any(&self, list: &str) -> bool {
        is_listed(self.last(), list)
    }

    /// Whether the whole name is listed, without case or punctuation.
    pub fn is_any(&self, list: &str) -> bool {
        is_listed(&self.0.concat(), list)
    }
}

/// `client`, of `self.client`, `this.#client!`, `api::client` or `self.client()`.
pub fn last_identifier(code: &str) -> &str {
    let is_part = |each: char| each.is_alphanumeric() || each == '_';
    let mut depth = 0;
    let outside_brackets = code.trim_end_matches(|each: char| {
        match each {
            ')' | ']' | '>' | '}' => depth += 1,
            '(' | '[' | '<' | '{' => depth -= 1,
            _ => {}
        }
        depth > 0 || !is_part(each)
    });
    outside_brackets.rsplit(|each| !is_part(each)).next().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_split_in_any_case() {
        for name in ["getAPIUrl", "_get_api_url", "GET_API_URL", "$getApiURL2"] {
            assert_eq!(Words::of(name).0, ["get", "api", "url"], "{name}");
        }
    }

    #[test]
    fn the_last_identifier_is_outside_any_brackets() {
        for code in ["client", "this.#client!", "api::client", "self.client(a.b(c))?"] {
            assert_eq!(last_identifier(code), "client", "{code}");
        }
    }
}
