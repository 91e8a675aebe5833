//! Doc comments that start with the name, as Go wants, and are still sentences.
//!
//! A document's text is joined to the name only where its first words show that it fits. Otherwise
//! it follows a sentence of our own, unchanged.

use wireterms_model::api::{Docs, ModelKind};
use wireterms_model::text::is_listed;

use crate::targets::sdk::calls::Call;
use crate::targets::sdk::limits::described;
use crate::targets::sdk::text::paragraphs;

pub const UNION_DOC: &str = "Exactly one field is set.";
const OVERLAP_DOC: &str =
    "At least one field is set. Objects that are set together are sent as one.";

/// The verbs that summaries and descriptions usually start with.
const VERBS: &str = "accept activate add apply approve archive assign attach block build cancel capture \
    change check clear close compare configure confirm connect contain control convert copy count create \
    deactivate define delete deploy describe detach disable disconnect dismiss download edit enable \
    exchange execute export fetch find follow generate get give hold identify import indicate inspect \
    install invite join kill leave list lock look make mark merge modify move open pause perform pin ping \
    promote provide publish put read recover redeliver refresh refund register reject remove rename render \
    replace report represent request resend reset resize resolve restart restore resume retrieve retry \
    return review revoke rotate run save search send set show sign specify start stop store stream submit \
    subscribe suspend sync test transfer trigger unblock unfollow unlock unpin unsubscribe update upgrade \
    upload upsert validate verify wait withdraw write";
/// A noun phrase can start with one of these.
const DETERMINERS: &str = "a an the one what";
/// One of these ends the head of a noun phrase.
const LINKS: &str =
    "about as at between by for from in of on that to used when where which who whose with within";
/// One of these starts a clause inside a noun phrase, which may have a verb of its own.
const RELATIVES: &str = "that when where which who whose";
/// One of these shows that the words are a sentence already.
const FINITE_VERBS: &str = "are became can cannot could did do does got had has have is made may must \
    should took was went were will would";

/// A field's comment, which need not start with its name.
pub fn field(docs: &Docs) -> String {
    with_deprecation(described(docs), docs)
}

pub fn method(name: &str, call: &Call) -> String {
    let start = format!("{name} calls {} {}", call.operation.method, call.operation.path);
    let text = call.description();
    let comment = match Opening::of(&text) {
        Opening::Command => format!("{start} to {}", continued(&text)),
        Opening::Verb => format!("{start}, which {}", continued(&text)),
        Opening::NounPhrase | Opening::Other => paragraphs([start + ".", text]),
    };
    with_deprecation(comment, &call.operation.docs)
}

/// It is empty if there is nothing to say.
pub fn model(name: &str, kind: &ModelKind, docs: &Docs, can_overlap: bool) -> String {
    let text = described(docs);
    let is_union = matches!(kind, ModelKind::Union(_));
    let comment = match Opening::of(&text) {
        _ if is_union && text.is_empty() => format!("{name} is a union."),
        _ if text.is_empty() => String::new(),
        Opening::NounPhrase => format!("{name} is {}", continued(&text)),
        Opening::Verb => format!("{name} {}", continued(&text)),
        Opening::Command | Opening::Other => {
            paragraphs([format!("{name} is {}.", noun(name, kind)), text])
        }
    };
    let rule = match (is_union, can_overlap) {
        (false, _) => "",
        (true, false) => UNION_DOC,
        (true, true) => OVERLAP_DOC,
    };
    with_deprecation(paragraphs([comment.as_str(), rule]), docs)
}

fn noun(name: &str, kind: &ModelKind) -> &'static str {
    match kind {
        _ if name.ends_with("ErrorBody") => "the body of an error",
        ModelKind::Object(_) => "a JSON object",
        ModelKind::Enum(_) => "an enum",
        ModelKind::Union(_) => "a union",
        ModelKind::Brand { .. } => "an ID",
        ModelKind::Alias(_) => "a named type",
    }
}

fn with_deprecation(text: String, docs: &Docs) -> String {
    if docs.deprecated {
        paragraphs([text.as_str(), "Deprecated: the API may drop it."])
    } else {
        text
    }
}

/// How a text starts.
#[derive(Debug, PartialEq)]
enum Opening {
    /// "List the tasks."
    Command,
    /// "Identifies a task."
    Verb,
    /// "A unit of work."
    NounPhrase,
    Other,
}

impl Opening {
    fn of(text: &str) -> Self {
        let sentence = text.split(['.', '\n']).next().unwrap_or_default().to_lowercase();
        let words: Vec<_> = sentence.split_whitespace().collect();
        match words[..] {
            // In "List of tasks", the verb is a noun.
            [] | [_, "of", ..] => Self::Other,
            [first, ..] if is_listed(first, VERBS) => Self::Command,
            [first, _, ..] if is_third_person(first) && !has_own_verb(&words) => Self::Verb,
            [first, _, ..] if is_listed(first, DETERMINERS) && is_noun_phrase(&words[1..]) => {
                Self::NounPhrase
            }
            _ => Self::Other,
        }
    }
}

fn is_third_person(word: &str) -> bool {
    [("s", ""), ("es", ""), ("ies", "y")].into_iter().any(|(ending, plain)| {
        word.strip_suffix(ending).is_some_and(|stem| is_listed(&format!("{stem}{plain}"), VERBS))
    })
}

/// Whether the words have a finite verb outside any relative clause.
fn has_own_verb(words: &[&str]) -> bool {
    let mut main_clause = words.iter().take_while(|word| !is_listed(word, RELATIVES));
    main_clause.any(|word| is_listed(word.trim_end_matches(','), FINITE_VERBS))
}

/// `words` follow a determiner. In doubt they are not one, which only costs a plainer comment.
fn is_noun_phrase(words: &[&str]) -> bool {
    for (index, word) in words.iter().enumerate() {
        if is_listed(word, LINKS) {
            break;
        }
        // After the first word, such an ending may be a verb's: "The request conflicts".
        let bare = word.trim_end_matches(',');
        if index > 0 && (bare.ends_with('s') || bare.ends_with("ed")) {
            return false;
        }
        if word.ends_with(',') {
            break;
        }
    }
    !has_own_verb(words)
}

/// The text as the rest of a sentence: its first word in lower case, and a stop after its first paragraph.
fn continued(text: &str) -> String {
    let (first, rest) = text.split_once("\n\n").unwrap_or((text, ""));
    let (word, others) = first.split_at(first.find(char::is_whitespace).unwrap_or(first.len()));
    let stop = if first.trim_end().ends_with(['.', '!', '?', ':']) { "" } else { "." };
    paragraphs([&format!("{}{}{stop}", word.to_lowercase(), others.trim_end()), rest])
}

#[cfg(test)]
mod tests {
    use wireterms_model::api::Record;

    use super::*;
    use crate::targets::sdk::Sdk;
    use crate::testing::document;

    #[test]
    fn a_methods_comment_is_a_sentence_that_starts_with_its_name() {
        for (summary, comment) in [
            ("List the tasks", "List calls GET /tasks to list the tasks."),
            ("Returns the tasks.", "List calls GET /tasks, which returns the tasks."),
            ("List of tasks", "List calls GET /tasks.\n\nList of tasks"),
            ("Évaluer", "List calls GET /tasks.\n\nÉvaluer"),
            ("", "List calls GET /tasks."),
        ] {
            let document =
                document(&format!("paths: {{ /tasks: {{ get: {{ summary: '{summary}' }} }} }}"));
            let api = document.lower(&mut Vec::new()).unwrap();
            assert_eq!(method("List", &Sdk::new(&api).calls[0][0]), comment);
        }
    }

    fn of_object(description: &str) -> String {
        let docs = Docs { description, ..Docs::default() };
        model("Task", &ModelKind::Object(Record::default()), &docs, false)
    }

    #[test]
    fn a_noun_phrase_or_a_verb_follows_a_models_name() {
        assert_eq!(of_object("A unit of work."), "Task is a unit of work.");
        assert_eq!(of_object("The job that is running"), "Task is the job that is running.");
        assert_eq!(of_object("Identifies a task."), "Task identifies a task.");
        assert_eq!(of_object(""), "");
    }

    #[test]
    fn a_whole_sentence_is_left_as_it_is() {
        for sentence in
            ["The task has a run.", "The request conflicts with another.", "Updates are slow."]
        {
            assert_eq!(of_object(sentence), format!("Task is a JSON object.\n\n{sentence}"));
        }
    }
}
