//! What a plane's document says that is not on the wire and would crowd the Rust: the examples of
//! whole bodies, links, and vendors' extensions.

use wireterms_model::mark::DOCUMENT_MARK;
use wireterms_model::references::resolved;
use wireterms_model::{Diagnostic, Json, Object};

/// Extensions that the contract has keys for.
const DECLARED: [&str; 4] = ["x-plane", "x-agent-hint", "x-idempotent", DOCUMENT_MARK.0];

pub struct Overlay<'d> {
    root: &'d Object,
    entries: Object,
    tags: Vec<&'d Json>,
}

fn set(object: &mut Object, path: &[&str], value: &Json) {
    match path {
        _ if value.is_null() => {}
        [last] => drop(object.insert((*last).to_owned(), value.clone())),
        [first, rest @ ..] => {
            let inner =
                object.entry((*first).to_owned()).or_insert_with(|| Object::default().into());
            inner.as_object_mut().into_iter().for_each(|inner| set(inner, rest, value));
        }
        [] => {}
    }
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
        self.notes(&place, operation, &["externalDocs"]);
        self.message(&[&place[..], &["requestBody"]].concat(), operation.at("requestBody"), true);
        let responses = operation.at("responses").entries();
        let successes = responses.clone().filter(|(status, _)| status.starts_with('2')).count();
        for (status, response) in responses {
            // The others are variants, with doc comments.
            self.message(
                &[&place[..], &["responses", status]].concat(),
                response,
                successes == 1 && status.starts_with('2'),
            );
        }
    }

    fn notes(&mut self, place: &[&str], holder: &Json, keys: &[&str]) {
        for (key, value) in
            holder.entries().filter(|(key, _)| keys.contains(key) || is_extension(key))
        {
            set(&mut self.entries, &[place, &[key]].concat(), value);
        }
    }

    /// A request's body or a response.
    fn message(&mut self, place: &[&str], entry: &'d Json, has_description: bool) {
        let message = resolved(self.root, entry);
        self.notes(place, message, if has_description { &["description"] } else { &[] });
        for (name, link) in message.at("links").entries() {
            set(&mut self.entries, &[place, &["links", name]].concat(), resolved(self.root, link));
        }
        for (media_type, media) in message.at("content").entries() {
            self.notes(
                &[place, &["content", media_type]].concat(),
                media,
                &["example", "examples"],
            );
            for (_, example) in media.at("examples").entries() {
                let name = example
                    .at("$ref")
                    .as_str()
                    .and_then(|text| text.strip_prefix("#/components/examples/"));
                name.into_iter().for_each(|name| {
                    set(
                        &mut self.entries,
                        &["components", "examples", name],
                        resolved(self.root, example),
                    )
                });
            }
        }
    }

    /// `None` if it would be empty. An extension of the whole document may name anything, so only a lone plane gets those.
    pub fn finish(self, is_alone: bool, warnings: &mut Vec<Diagnostic>) -> Option<String> {
        let Self { root, entries, tags } = self;
        let mut all = Object::default();
        for (key, value) in root
            .at("info")
            .entries()
            .filter(|(key, _)| !["title", "version", "description"].contains(key))
        {
            set(&mut all, &["info", key], value);
        }
        let described = root.at("tags").items().iter().filter(|tag| {
            tag.entries().count() > 1 && (is_alone || tags.contains(&tag.at("name")))
        });
        let described: Vec<_> = described.cloned().collect();
        all.extend((!described.is_empty()).then(|| ("tags".to_owned(), described.into())));
        for (key, value) in
            root.iter().filter(|(key, _)| *key == "externalDocs" || is_extension(key))
        {
            if key != "externalDocs" && (!is_alone || value.to_string().contains("\"$ref\"")) {
                warnings.push(root.diagnostic_at(
                    key,
                    format!(
                        "`{key}` is left out: what it refers to may not be in the new document"
                    ),
                ));
            } else {
                set(&mut all, &[key], value);
            }
        }
        all.extend(entries.iter().map(|(key, value)| (key.clone(), value.clone())));
        (!all.is_empty()).then(|| all.to_pretty_string())
    }
}
