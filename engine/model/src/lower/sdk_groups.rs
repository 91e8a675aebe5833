//! The groups of the SDKs, which nest, have an operation under each of its names, and lack some.

use indexmap::IndexMap;

use crate::api::{Api, Group, Operation};

/// A copy of `api` that has each alias as an operation, and each group after those above it. It is
/// `None` if the SDKs' groups are the plane's own.
pub(super) fn with_every_name<'d>(api: &Api<'d>) -> Option<Api<'d>> {
    let is_plain = |operation: &Operation| operation.aliases.is_empty() && !operation.is_ignored;
    if api.groups.iter().all(|group| group.path.len() <= 1) && api.operations().all(is_plain) {
        return None;
    }
    let mut groups = IndexMap::new();
    for group in &api.groups {
        let own = entry(&mut groups, &group.path);
        own.description = group.description;
        own.operations.clone_from(&group.operations);
    }
    for operation in api.operations() {
        for alias in &operation.aliases {
            entry(&mut groups, &alias.groups).operations.push(Operation {
                id: alias.id(),
                name: alias.name.clone(),
                type_prefix: alias.type_prefix.clone(),
                aliases: Vec::new(),
                ..operation.clone()
            });
        }
    }
    Some(Api { groups: groups.into_values().collect(), ..api.clone() })
}

fn entry<'g, 'd>(
    groups: &'g mut IndexMap<Vec<String>, Group<'d>>,
    path: &[String],
) -> &'g mut Group<'d> {
    if let [above @ .., _] = path
        && !above.is_empty()
    {
        entry(groups, above);
    }
    groups.entry(path.to_vec()).or_insert_with(|| Group::at(path.to_vec()))
}

/// Drops the ignored operations, and each group that then holds none at any depth.
pub(super) fn drop_ignored(api: &mut Api) {
    let mut paths = Vec::new();
    for group in &mut api.groups {
        group.operations.retain(|operation| !operation.is_ignored);
        if !group.operations.is_empty() {
            paths.push(group.path.clone());
        }
    }
    api.groups.retain(|group| {
        !group.operations.is_empty()
            || (!group.path.is_empty() && paths.iter().any(|path| path.starts_with(&group.path)))
    });
}
