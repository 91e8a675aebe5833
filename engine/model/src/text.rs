//! Small steps of wording that every job needs.

/// `1 file`, `2 files`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `words` has a space between each two.
pub fn is_listed(word: &str, words: &str) -> bool {
    words.contains(word) && words.split(' ').any(|other| other == word)
}

/// The help for a word that is not among `known`.
pub fn suggestion(word: &str, known: &[impl AsRef<str>]) -> String {
    const MAX_LISTED: usize = 12;
    let known: Vec<_> = known.iter().map(AsRef::as_ref).collect();
    // `int64` is near to `typescript.int64`.
    let last = |text: &str| text.rsplit('.').next().unwrap_or(text).to_lowercase();
    let likeness = |other: &str| {
        let whole =
            strsim::normalized_damerau_levenshtein(&word.to_lowercase(), &other.to_lowercase());
        whole.max(0.9 * strsim::jaro_winkler(&last(word), &last(other)) - 0.15)
    };
    match known.iter().max_by(|left, right| likeness(left).total_cmp(&likeness(right))) {
        None => "there are none".to_owned(),
        Some(nearest) if likeness(nearest) >= 0.55 || known.len() > MAX_LISTED => {
            format!("did you mean `{nearest}`?")
        }
        Some(_) => format!("expected one of {}", known.join(", ")),
    }
}

/// Plain text on one line of Markdown, safe in a table and from HTML.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.split_whitespace().collect::<Vec<_>>().join(" ").chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '\\' | '|' | '[' | '`' | '*' => escaped.extend(['\\', character]),
            _ if character.is_control() => {}
            _ => escaped.push(character),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_word_is_suggested_and_a_far_one_gets_the_list() {
        assert_eq!(suggestion("tragets", &["out", "targets"]), "did you mean `targets`?");
        assert_eq!(suggestion("int64", &["out", "ts.int64"]), "did you mean `ts.int64`?");
        assert_eq!(suggestion("zzz", &["out", "targets"]), "expected one of out, targets");
        assert_eq!(suggestion("zzz", &[""; 0]), "there are none");
    }

    #[test]
    fn only_whole_words_are_listed() {
        assert!(is_listed("id", "code id name"));
        assert!(!is_listed("am", "code id name"));
    }

    #[test]
    fn markdown_text_cannot_start_a_tag_a_link_or_a_cell() {
        assert_eq!(markdown("<b>\n [a] | *"), r"&lt;b> \[a] \| \*");
    }
}
