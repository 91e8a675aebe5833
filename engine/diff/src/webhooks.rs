//! Pairs the webhooks of two versions.

use indexmap::IndexMap;

use super::exchange::{Exchange, Hook};
use super::schemas::Comparer;
use super::version::Version;
use super::{Note, Notes, Rule};

/// Each webhook, by its name and its method.
fn webhooks<'a>(version: Version<'a>) -> IndexMap<(&'a str, &'a str), Hook<'a>> {
    let mut all = IndexMap::new();
    for (name, item) in version.root.at("webhooks").entries() {
        if !name.starts_with("x-") {
            all.extend(Hook::all_in(item).map(|(method, hook)| ((name, method), hook)));
        }
    }
    all
}

/// `successors` are the new planes that take the place of `before`.
pub fn compare<'a>(before: Version<'a>, successors: &[Version<'a>], changes: &mut Vec<Note>) {
    let plane = before.api.plane;
    let mut unmatched = webhooks(before);
    for &after in successors {
        // Making one reads every schema, and most planes have no webhooks.
        let mut comparer = None;
        for ((name, method), new) in webhooks(after) {
            let mut notes = Notes::of_webhook(changes, plane, name);
            notes.move_to(new.operation);
            let Some(old) = unmatched.shift_remove(&(name, method)) else {
                notes.add(Rule::WebhookAdded, "it is new");
                continue;
            };
            let comparer = comparer.get_or_insert_with(|| Comparer::new(before, after));
            Exchange { before, after, comparer, notes: &mut notes }.webhook(old, new);
        }
    }
    for (name, _) in unmatched.into_keys() {
        Notes::of_webhook(changes, plane, name).add(Rule::WebhookRemoved, "it is no longer sent");
    }
}
