//! Pairs the planes, endpoints and webhooks of two versions.

use std::collections::{HashMap, HashSet};

use wireterms_model::api::{Api, Operation};
use wireterms_model::{Json, Object};

use super::code::Names;
use super::exchange::Exchange;
use super::schemas::Comparer;
use super::{Change, Notes, Rule, auth};

/// One plane of one version.
#[derive(Clone, Copy)]
pub struct Version<'a> {
    pub root: &'a Object,
    pub api: &'a Api<'a>,
}

impl<'a> Version<'a> {
    /// What `value` refers to, or else itself.
    pub fn resolved(&self, value: &'a Json) -> &'a Json {
        wireterms_model::references::resolved(self.root, value)
    }

    /// The operation as the document has it.
    pub fn written(&self, operation: &Operation) -> &'a Json {
        self.root.at("paths").at(operation.path).at(&operation.method.to_lowercase())
    }

    fn servers(&self, operation: &Operation) -> Vec<String> {
        let lists = [
            self.written(operation).at("servers"),
            self.root.at("paths").at(operation.path).at("servers"),
            self.root.at("servers"),
        ];
        let servers =
            lists.into_iter().map(Json::items).find(|list| !list.is_empty()).unwrap_or_default();
        let address = |server: &Json| {
            let defaults = server
                .at("variables")
                .entries()
                .filter(|(_, variable)| !variable.at("x-required").is_true());
            let url = server.at("url").as_str()?.trim_end_matches('/').to_owned();
            let filled = defaults.fold(url, |url, (name, variable)| {
                url.replace(
                    &format!("{{{name}}}"),
                    variable.at("default").as_str().unwrap_or_default(),
                )
            });
            Some(without_names(&filled))
        };
        servers.iter().filter_map(address).collect()
    }
}

/// `/tasks/{}`: a placeholder's name is not on the wire.
fn without_names(path: &str) -> String {
    let pieces = path.split('{').map(|piece| piece.find('}').map_or(piece, |end| &piece[end..]));
    pieces.collect::<Vec<_>>().join("{")
}

fn base_path(url: &str) -> &str {
    url.split_once("//").map_or(url, |(_, rest)| rest.find('/').map_or("", |start| &rest[start..]))
}

/// The endpoints of all planes by route, each with its plane's position.
type Routes<'a> = HashMap<(&'a str, String), Vec<(usize, &'a Operation<'a>)>>;

fn route<'a>(operation: &'a Operation) -> (&'a str, String) {
    (&operation.method, without_names(operation.path))
}

pub fn compare<'a>(old: &[Version<'a>], new: &[Version<'a>]) -> Vec<Change> {
    let mut routes = Routes::new();
    for (index, version) in new.iter().enumerate() {
        version
            .api
            .operations()
            .for_each(|each| routes.entry(route(each)).or_default().push((index, each)));
    }
    let (mut changes, mut matched) = (Vec::new(), HashSet::new());
    for before in old {
        let plane = before.api.plane;
        let namesake = new.iter().position(|after| after.api.plane == plane);
        // A lone plane may be renamed, and an API without planes split into several.
        let is_renamed =
            namesake.is_none() && old.len() == 1 && (new.len() == 1 || plane == "default");
        if is_renamed {
            let names: Vec<_> = new.iter().map(|after| format!("`{}`", after.api.plane)).collect();
            Notes::of_plane(&mut changes, plane).add(
                Rule::PlaneRenamed,
                format!("its packages are now those of {}", names.join(", ")),
            );
        }
        let mut pairs = vec![Vec::new(); new.len()];
        for operation in before.api.operations() {
            let candidates = routes.get(&route(operation)).map_or(&[][..], Vec::as_slice);
            let own = candidates.iter().filter(|(index, _)| is_renamed || Some(*index) == namesake);
            let is_its_own = |index: usize| {
                old.iter().any(|other| {
                    other.api.plane == new[index].api.plane
                        && other.api.operations().any(|each| route(each) == route(operation))
                })
            };
            match own.min_by_key(|(_, other)| other.path != operation.path) {
                Some((index, other)) => {
                    matched.insert(std::ptr::from_ref(*other));
                    pairs[*index].push((operation, *other));
                }
                None => match candidates.iter().find(|(index, _)| !is_its_own(*index)) {
                    Some((index, other)) => {
                        matched.insert(std::ptr::from_ref(*other));
                        Notes::of(&mut changes, plane, operation).add(
                            Rule::EndpointPlaneChanged,
                            format!("it moved to the plane `{}`", new[*index].api.plane),
                        );
                    }
                    None => Notes::of(&mut changes, plane, operation).add(
                        Rule::EndpointRemoved,
                        removal(operation, namesake.map(|index| new[index].api)),
                    ),
                },
            }
        }
        for (index, (after, pairs)) in new.iter().zip(pairs).enumerate() {
            if is_renamed || Some(index) == namesake {
                compare_pairs(*before, *after, &pairs, new.len() == 1 || !is_renamed, &mut changes);
            }
        }
        let homes: Vec<_> = new
            .iter()
            .enumerate()
            .filter(|(index, _)| is_renamed || Some(*index) == namesake)
            .map(|(_, after)| *after)
            .collect();
        compare_webhooks(*before, &homes, &mut changes);
    }
    for after in new {
        for operation in
            after.api.operations().filter(|each| !matched.contains(&std::ptr::from_ref(*each)))
        {
            Notes::of(&mut changes, after.api.plane, operation)
                .add(Rule::EndpointAdded, "it is new");
        }
    }
    changes
}

fn removal(operation: &Operation, after: Option<&Api>) -> String {
    match after.and_then(|api| api.operations().find(|other| other.id == operation.id)) {
        Some(moved) => format!("it is now `{} {}`", moved.method, moved.path),
        None => "it was removed".to_owned(),
    }
}

/// `is_whole` unless the plane was split, so that `after` lacks the other parts' types.
fn compare_pairs<'a>(
    before: Version<'a>,
    after: Version<'a>,
    pairs: &[(&'a Operation<'a>, &'a Operation<'a>)],
    is_whole: bool,
    changes: &mut Vec<Change>,
) {
    let mut comparer = Comparer::new(before.api.schemas, after.api.schemas);
    let mut names = Names::new(before.api, after.api);
    let mut lost_servers = HashSet::new();
    for &(old, new) in pairs {
        let offered = after.servers(new);
        for server in before
            .servers(old)
            .into_iter()
            .filter(|server| !offered.contains(server) && !server.is_empty())
        {
            let reason = format!("it is no longer served at `{server}`");
            // One API is served from many hosts, so a new one only changes the SDKs' default.
            let has_path = offered.is_empty()
                || offered.iter().any(|other| base_path(other) == base_path(&server));
            let rule = if has_path { Rule::HostChanged } else { Rule::ServerChanged };
            if old.server.is_some() || new.server.is_some() {
                Notes::of(changes, before.api.plane, old).add(rule, reason);
            } else if lost_servers.insert(server) {
                Notes::of_plane(changes, before.api.plane).add(rule, reason);
            }
        }
        let mut notes = Notes::of(changes, before.api.plane, old);
        auth::compare((before, before.written(old)), (after, after.written(new)), &mut notes);
        if old.idempotent && !new.idempotent && matches!(old.method.as_str(), "POST" | "PATCH") {
            notes.add(
                Rule::IdempotencyRemoved,
                "it is no longer safe to repeat, and clients do repeat it",
            );
        }
        if new.docs.deprecated && !old.docs.deprecated {
            notes.add(Rule::EndpointDeprecated, "it is deprecated");
        }
        Exchange { before, after, comparer: &mut comparer, notes: &mut notes }.operation(old, new);
        names.compare(old, new, &mut notes);
    }
    if is_whole {
        names.removed_types(&mut Notes::of_plane(changes, before.api.plane));
    }
}

fn compare_webhooks<'a>(before: Version<'a>, homes: &[Version<'a>], changes: &mut Vec<Change>) {
    let hooks = |version: &Version<'a>| -> Vec<_> {
        let items = version.root.at("webhooks").entries();
        let all = items.flat_map(|(name, item)| {
            item.entries().map(move |(method, operation)| ((name, method), operation))
        });
        all.filter(|((name, method), operation)| {
            !name.starts_with("x-") && !method.starts_with("x-") && operation.as_object().is_some()
        })
        .collect()
    };
    let mut remaining: HashMap<_, _> = hooks(&before).into_iter().collect();
    let plane = before.api.plane;
    let route = || Some("webhook".to_owned());
    for after in homes {
        let mut comparer = None;
        for (key, new) in hooks(after) {
            let mut notes =
                Notes { changes, plane, endpoint: Some(key.0.to_owned()), route: route() };
            let Some(old) = remaining.remove(&key) else {
                notes.add(Rule::WebhookAdded, "it is new");
                continue;
            };
            let comparer = comparer
                .get_or_insert_with(|| Comparer::new(before.api.schemas, after.api.schemas));
            Exchange { before, after: *after, comparer, notes: &mut notes }.webhook(old, new);
        }
    }
    for ((name, _), _) in hooks(&before).into_iter().filter(|(key, _)| remaining.contains_key(key))
    {
        Notes { changes, plane, endpoint: Some(name.to_owned()), route: route() }
            .add(Rule::WebhookRemoved, "it is no longer sent");
    }
}
