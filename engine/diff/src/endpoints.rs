//! Pairs the planes and endpoints of two versions.

use std::collections::{HashMap, HashSet};

use wireterms_model::api::{Api, Operation};
use wireterms_model::{Json, threads};

use super::auth::Auth;
use super::code::Names;
use super::exchange::Exchange;
use super::notes::About;
use super::schemas::Comparer;
use super::version::{Version, without_names};
use super::{Date, Endpoint, Note, Notes, Rule, servers, webhooks};

/// What identifies an endpoint on the wire.
#[derive(PartialEq, Eq, Hash)]
struct Route<'a> {
    method: &'a str,
    path: String,
}

impl<'a> Route<'a> {
    fn of(operation: &'a Operation) -> Self {
        Self { method: &operation.method, path: without_names(operation.path) }
    }
}

/// An endpoint of the new version.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    /// An index into the new version's planes.
    plane: usize,
    operation: &'a Operation<'a>,
}

/// One endpoint in both versions.
#[derive(Clone, Copy)]
struct Pair<'a> {
    old: &'a Operation<'a>,
    new: &'a Operation<'a>,
}

struct Pairing<'v, 'a> {
    old: &'v [Version<'a>],
    new: &'v [Version<'a>],
    candidates: HashMap<Route<'a>, Vec<Candidate<'a>>>,
    /// The new endpoints that an old one has been paired with.
    matched: HashSet<*const Operation<'a>>,
    today: Option<Date>,
    changes: Vec<Note>,
}

pub fn compare<'a>(old: &[Version<'a>], new: &[Version<'a>], today: Option<Date>) -> Vec<Note> {
    let mut candidates: HashMap<_, Vec<_>> = HashMap::new();
    for (plane, version) in new.iter().enumerate() {
        for operation in version.api.operations() {
            candidates
                .entry(Route::of(operation))
                .or_default()
                .push(Candidate { plane, operation });
        }
    }
    let mut pairing =
        Pairing { old, new, candidates, matched: HashSet::new(), today, changes: Vec::new() };
    for before in old {
        pairing.compare_plane(*before);
    }
    let Pairing { matched, mut changes, .. } = pairing;
    for after in new {
        for operation in after.api.operations() {
            if !matched.contains(&std::ptr::from_ref(operation)) {
                Notes::of(&mut changes, after.api.plane, operation)
                    .move_to(after.written(operation))
                    .add(Rule::EndpointAdded, "it is new");
            }
        }
    }
    changes
}

impl<'a> Pairing<'_, 'a> {
    fn compare_plane(&mut self, before: Version<'a>) {
        let plane = before.api.plane;
        let successors = self.successors(plane);
        let mut pairs_by_plane = vec![Vec::new(); self.new.len()];
        for old in before.api.operations() {
            if let Some(found) = self.counterpart(before, old, &successors) {
                pairs_by_plane[found.plane].push(Pair { old, new: found.operation });
            }
        }
        for &index in &successors {
            let after = self.new[index];
            let first_note = self.changes.len();
            let mut names = compare_pairs(before, after, &pairs_by_plane[index], &mut self.changes);
            // Each part of a plane that was split lacks the other parts' types.
            if successors.len() == 1 {
                let mut notes = Notes::of_plane(&mut self.changes, plane);
                names.unreached_types(&mut notes);
                names.removed_types(notes.move_to(after.api.schemas));
            }
            add_users(&mut self.changes[first_note..], plane, after.api, &pairs_by_plane[index]);
        }
        let successors: Vec<_> = successors.iter().map(|index| self.new[*index]).collect();
        webhooks::compare(before, &successors, &mut self.changes);
    }

    /// The indexes of the new planes that take an old one's place. Notes a change of name.
    fn successors(&mut self, plane: &str) -> Vec<usize> {
        if let Some(namesake) = self.new.iter().position(|after| after.api.plane == plane) {
            return vec![namesake];
        }
        // A lone plane may be renamed, and an API without planes split into several.
        let is_renamed = self.old.len() == 1 && (self.new.len() == 1 || plane == "default");
        if !is_renamed {
            return Vec::new();
        }
        let names: Vec<_> = self.new.iter().map(|after| format!("`{}`", after.api.plane)).collect();
        let reason = format!("its packages are now those of {}", names.join(", "));
        Notes::of_plane(&mut self.changes, plane).add(Rule::PlaneRenamed, reason);
        (0..self.new.len()).collect()
    }

    /// The endpoint at `old`'s route in one of `successors`. If there is none, notes where it went.
    fn counterpart(
        &mut self,
        before: Version<'a>,
        old: &'a Operation<'a>,
        successors: &[usize],
    ) -> Option<Candidate<'a>> {
        let (plane, route) = (before.api.plane, Route::of(old));
        let candidates = self.candidates.get(&route).map_or(&[][..], Vec::as_slice);
        let in_successors = candidates.iter().filter(|each| successors.contains(&each.plane));
        // Paths may differ only in their placeholders' names, so an identical one is preferred.
        if let Some(&kept) = in_successors.min_by_key(|each| each.operation.path != old.path) {
            self.matched.insert(kept.operation);
            return Some(kept);
        }

        let plane_of = |candidate: &Candidate| self.new[candidate.plane].api.plane;
        let moved = candidates.iter().find(|each| !self.had_route(plane_of(each), &route));
        let mut notes = Notes::of(&mut self.changes, plane, old);
        if let Some(&index) = successors.first() {
            let paths = self.new[index].root.at("paths");
            notes.move_to(paths).move_to(paths.at(old.path));
        }
        if let Some(moved) = moved {
            self.matched.insert(moved.operation);
            let reason = format!("it moved to the plane `{}`", plane_of(moved));
            notes.add(Rule::EndpointPlaneChanged, reason);
        } else if let Some(sunset) = sunset(before, old).filter(|day| Some(*day) <= self.today) {
            notes.add(Rule::EndpointSunset, format!("it was removed, as announced for {sunset}"));
        } else {
            let mut namesakes = self.new.iter().filter(|after| after.api.plane == plane);
            notes.add(Rule::EndpointRemoved, removal(old, namesakes.next().map(|after| after.api)));
        }
        None
    }

    /// Whether the old version's plane of this name had an endpoint at `route`.
    fn had_route(&self, plane: &str, route: &Route) -> bool {
        let namesakes = self.old.iter().filter(|before| before.api.plane == plane);
        namesakes.flat_map(|before| before.api.operations()).any(|each| Route::of(each) == *route)
    }
}

/// The day from which a deprecated endpoint may be removed.
fn sunset(version: Version, operation: &Operation) -> Option<Date> {
    let text = version.written(operation).at("x-sunset").as_str()?;
    Date::parse(text).filter(|_| operation.docs.deprecated)
}

fn removal(operation: &Operation, after: Option<&Api>) -> String {
    match after.and_then(|api| api.operations().find(|other| other.id == operation.id)) {
        Some(moved) => format!("it is now `{} {}`", moved.method, moved.path),
        None => "it was removed".to_owned(),
    }
}

/// Gives each note about a type all the endpoints that reach it.
fn add_users(notes: &mut [Note], plane: &str, api: &Api, pairs: &[Pair]) {
    let mut types = Vec::new();
    for note in notes {
        if let About::Type { name, users } = &mut note.about
            && let Some(index) = api.models.iter().position(|model| model.name == *name)
        {
            types.push((index, users));
        }
    }
    if types.is_empty() {
        return;
    }
    for Pair { old, new } in pairs {
        let is_reached = api.reached_from(new.input_types().chain(new.output_types()));
        for (_, users) in types.iter_mut().filter(|(index, _)| is_reached[*index]) {
            users.push(Endpoint::of(plane, old));
        }
    }
}

/// Returns what it learnt of the types' names.
fn compare_pairs<'a>(
    before: Version<'a>,
    after: Version<'a>,
    pairs: &[Pair<'a>],
    changes: &mut Vec<Note>,
) -> Names<'a> {
    let plane = before.api.plane;
    // Always two halves, whatever the number of cores, so that the result never depends on it.
    let (first, second) = pairs.split_at(pairs.len() / 2);
    let (first, second) = threads::both(
        || compare_exchanges(before, after, first),
        || compare_exchanges(before, after, second),
    );
    let mut names = Names::new(before.api, after.api);
    let auth = Auth::new(before, after);
    let mut noted_for_plane = HashSet::new();
    for (&Pair { old, new }, on_the_wire) in pairs.iter().zip(first.into_iter().chain(second)) {
        for (rule, reason) in servers::changes(before, old, after, new) {
            if old.server.is_some() || new.server.is_some() {
                Notes::of(changes, plane, old).move_to(after.written(new)).add(rule, reason);
            } else if noted_for_plane.insert(reason.clone()) {
                let first = after.root.at("servers").items().first().unwrap_or(&Json::Null);
                Notes::of_plane(changes, plane).move_to(first).add(rule, reason);
            }
        }
        let mut notes = Notes::of(changes, plane, old);
        let written = after.written(new);
        auth.compare(before.written(old), written, notes.move_to(written));
        notes.move_to(written);
        if old.idempotent != new.idempotent && matches!(old.method.as_str(), "POST" | "PATCH") {
            if old.idempotent {
                let reason = "it is no longer safe to repeat, and clients do repeat it";
                notes.add(Rule::IdempotencyRemoved, reason);
            } else {
                notes.add(Rule::IdempotencyAdded, "it is safe to repeat");
            }
        }
        if new.docs.deprecated && !old.docs.deprecated {
            notes.add(Rule::EndpointDeprecated, "it is deprecated");
        }
        changes.extend(on_the_wire);
        names.compare(old, new, Notes::of(changes, plane, old).move_to(written));
    }
    names
}

/// For each pair, what changed in its requests and responses.
fn compare_exchanges<'a>(
    before: Version<'a>,
    after: Version<'a>,
    pairs: &[Pair<'a>],
) -> Vec<Vec<Note>> {
    let mut comparer = Comparer::new(before, after);
    let mut all = Vec::new();
    for &Pair { old, new } in pairs {
        let mut changes = Vec::new();
        let mut notes = Notes::of(&mut changes, before.api.plane, old);
        notes.move_to(after.written(new));
        Exchange { before, after, comparer: &mut comparer, notes: &mut notes }.operation(old, new);
        all.push(changes);
    }
    all
}
