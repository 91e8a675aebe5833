//! What a plane's document says that is not on the wire and would crowd the Rust: the examples of
//! whole bodies, links, and vendors' extensions.

use wireterms_model::mark::DOCUMENT_MARK;
use wireterms_model::references::{component_of, resolved};
use wireterms_model::{Diagnostic, Json, Object};

/// Extensions that the contract has keys for.
const DECLARED: [&str; 4] = ["x-plane", "x-agent-hint", "x-idempotent", DOCUMENT_MARK.0];

pub struct Overlay<'d> {
    root: &'d Object,
    entries: Object,
    tags: Vec<&'d Json>,
}

/// Sets the value at a path of keys, making the objects on the way. Null is left out.
fn set(object: &mut Object, path: &[&str], value: &Json) {
    if value.is_null() {
        return;
    }
    match path {
        [] => {}
        [last] => {
            object.insert((*last).to_owned(), value.clone());
        }
        [first, rest @ ..] => {
            let inner =
                object.entry((*first).to_owned()).or_insert_with(|| Object::default().into());
            if let Some(inner) = inner.as_object_mut() {
                set(inner, rest, value);
            }
        }
    }
}

fn join<'k>(place: &[&'k str], keys: &[&'k str]) -> Vec<&'k str> {
    [place, keys].concat()
}

fn is_extension(key: &str) -> bool {
    key.starts_with("x-") && !DECLARED.contains(&key)
}

impl<'d> Overlay<'d> {
    pub fn new(root: &'d Object) -> Self {
        Self { root, entries: Object::default(), tags: Vec::new() }
    }

    pub fn add(&mut self, place: [&str; 3], operation: &'d Json) {
        self.tags.extend(operation.at("tags").items());
        self.copy(&place, operation, &["externalDocs"]);
        self.message(
            &join(&place, &["requestBody"]),
            operation.at("requestBody"),
            &["description"],
        );
        let responses = operation.at("responses").entries();
        let successes = responses.clone().filter(|(status, _)| status.starts_with('2')).count();
        for (status, response) in responses {
            // The others become variants, whose doc comments hold their descriptions.
            let is_only_success = successes == 1 && status.starts_with('2');
            let keys: &[_] = if is_only_success { &["description"] } else { &[] };
            self.message(&join(&place, &["responses", status]), response, keys);
        }
    }

    /// Copies these keys of `holder`, and its extensions.
    fn copy(&mut self, place: &[&str], holder: &Json, keys: &[&str]) {
        for (key, value) in holder.entries() {
            if keys.contains(&key) || is_extension(key) {
                set(&mut self.entries, &join(place, &[key]), value);
            }
        }
    }

    /// Copies these keys of a request body or a response, with its links and examples.
    fn message(&mut self, place: &[&str], entry: &'d Json, keys: &[&str]) {
        let message = resolved(self.root, entry);
        self.copy(place, message, keys);
        for (name, link) in message.at("links").entries() {
            set(&mut self.entries, &join(place, &["links", name]), resolved(self.root, link));
        }
        for (media_type, media) in message.at("content").entries() {
            self.copy(&join(place, &["content", media_type]), media, &["example", "examples"]);
            for (_, example) in media.at("examples").entries() {
                if let Some(("examples", name)) = component_of(example) {
                    let shared = resolved(self.root, example);
                    set(&mut self.entries, &["components", "examples", name], shared);
                }
            }
        }
    }

    /// The overlay's text, or `None` if it would be empty.
    pub fn finish(self, is_only_plane: bool, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        let Self { root, entries, tags } = self;
        let mut all = Object::default();
        for (key, value) in root.at("info").entries() {
            if !["title", "version", "description"].contains(&key) {
                set(&mut all, &["info", key], value);
            }
        }
        let mut described_tags = root.at("tags").items().to_vec();
        described_tags.retain(|tag| {
            tag.entries().count() > 1 && (is_only_plane || tags.contains(&tag.at("name")))
        });
        if !described_tags.is_empty() {
            all.insert("tags".to_owned(), described_tags.into());
        }
        for (key, value) in root.iter() {
            // An extension of the whole document may name anything, even in another plane.
            let is_safe = || is_only_plane && !value.to_string().contains("\"$ref\"");
            if key == "externalDocs" || (is_extension(key) && is_safe()) {
                set(&mut all, &[key], value);
            } else if is_extension(key) {
                let message = format!(
                    "`{key}` is left out: what it refers to may not be in the new document"
                );
                warnings.push(root.diagnostic_at(key, message));
            }
        }
        all.extend(entries.iter().map(|(key, value)| (key.clone(), value.clone())));
        if all.is_empty() { None } else { Some(all.to_pretty_string()) }
    }
}
