//! Webhooks and callbacks. The API sends them, so their bodies and headers are judged as those of
//! a response are.

use wireterms_model::Json;

use super::Exchange;
use super::headers::Header;
use super::unread::Keys;
use crate::Rule;
use crate::version::Version;

/// One request that the API sends.
#[derive(Clone, Copy)]
pub struct Hook<'a> {
    /// The path item that holds the operation.
    pub item: &'a Json,
    pub operation: &'a Json,
}

impl<'a> Hook<'a> {
    /// Each operation of a path item, after its method.
    pub fn all_in(item: &'a Json) -> impl Iterator<Item = (&'a str, Self)> {
        let operations = item
            .entries()
            .filter(|(key, value)| !key.starts_with("x-") && value.as_object().is_some());
        operations.map(move |(method, operation)| (method, Self { item, operation }))
    }

    /// Its parameters in one location. Its own come first, since they override the path item's.
    fn parameters(self, version: Version<'a>, location: &str) -> Vec<Header<'a>> {
        let entries =
            [self.operation, self.item].into_iter().flat_map(|each| each.at("parameters").items());
        let mut found: Vec<Header> = Vec::new();
        for parameter in entries.map(|entry| version.resolved(entry)) {
            let name = parameter.at("name").as_str().unwrap_or_default();
            if parameter.at("in").as_str() == Some(location)
                && found.iter().all(|(other, _)| *other != name)
            {
                found.push((name, parameter));
            }
        }
        found.sort_by_key(|(name, _)| *name);
        found
    }

    fn servers(self) -> &'a Json {
        let own = self.operation.at("servers");
        if own.is_null() { self.item.at("servers") } else { own }
    }
}

/// Each request of an operation's `callbacks`, by its name, its URL and its method.
fn callbacks_of<'a>(version: Version<'a>, all: &'a Json) -> Vec<([&'a str; 3], Hook<'a>)> {
    let mut found = Vec::new();
    for (name, callback) in all.entries() {
        for (url, item) in
            version.resolved(callback).entries().filter(|(url, _)| !url.starts_with("x-"))
        {
            found.extend(Hook::all_in(item).map(|(method, hook)| ([name, url, method], hook)));
        }
    }
    found
}

impl<'a> Exchange<'a, '_, '_> {
    pub(super) fn callbacks(&mut self, old: &'a Json, new: &'a Json) {
        let mut added = callbacks_of(self.after, new);
        for (key, before) in callbacks_of(self.before, old) {
            if let Some(index) = added.iter().position(|(other, _)| *other == key) {
                self.webhook(before, added.remove(index).1);
            } else {
                self.notes.add(
                    Rule::WebhookRemoved,
                    format!("the callback `{}` is no longer sent", key[0]),
                );
            }
        }
        for ([name, ..], _) in added {
            self.notes.add(Rule::WebhookAdded, format!("the callback `{name}` is new"));
        }
    }

    pub fn webhook(&mut self, old: Hook<'a>, new: Hook<'a>) {
        let old_body = self.before.resolved(old.operation.at("requestBody"));
        let new_body = self.after.resolved(new.operation.at("requestBody"));
        if old_body.at("required").is_true() != new_body.at("required").is_true() {
            self.notes.add(
                Rule::ResponseUnproven,
                "the webhook cannot be proven safe: whether it must have a body changed",
            );
        }
        self.content("the webhook's body", old_body.at("content"), new_body.at("content"));
        self.headers(
            "the webhook",
            &old.parameters(self.before, "header"),
            &new.parameters(self.after, "header"),
        );

        for location in ["query", "cookie"] {
            let subject = format!("the webhook's {location} parameters");
            let (old, new) =
                (old.parameters(self.before, location), new.parameters(self.after, location));
            if old.len() != new.len() {
                self.unproven(&subject);
            }
            for ((_, old), (_, new)) in old.into_iter().zip(new) {
                self.unread(&subject, Keys::Keywords, old, new);
            }
        }
        self.unread("the webhook's servers", Keys::Keywords, old.servers(), new.servers());
        let (old, new) = (old.operation, new.operation);
        self.unread(
            "the webhook's responses",
            Keys::Names,
            old.at("responses"),
            new.at("responses"),
        );
        if !crate::auth::are_same(self.before, old.at("security"), self.after, new.at("security")) {
            self.unproven("the webhook's security");
        }
    }
}
