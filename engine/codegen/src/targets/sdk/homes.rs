//! Which file each model goes in: that of the one group that uses it, or else the shared one.

use wireterms_model::api::{Api, ModelId};

#[derive(Clone, Copy, PartialEq)]
enum UsedBy {
    NoGroup,
    One(usize),
    Several,
}

/// The shared models, then each group's own, all in the order of their names. A shared model only
/// ever holds shared ones.
pub fn by_home(api: &Api) -> Vec<Vec<ModelId>> {
    let users = users(api);
    // A model that no group uses is shared, and so is all that it holds.
    let unused = api.models.iter().zip(&users).filter(|(_, users)| **users == UsedBy::NoGroup);
    let is_held_by_unused = api.reached_from(unused.flat_map(|(model, _)| model.kind.types()));

    let mut files = vec![Vec::new(); api.groups.len() + 1];
    for id in api.model_ids() {
        let file = match users[id.index()] {
            UsedBy::One(group) if !is_held_by_unused[id.index()] => group + 1,
            _ => 0,
        };
        files[file].push(id);
    }
    for ids in &mut files {
        ids.sort_by_key(|id| &api.model(*id).name);
    }
    files
}

/// For each model, the groups that hold it at any depth. No model is entered more than twice.
fn users(api: &Api) -> Vec<UsedBy> {
    let mut users = vec![UsedBy::NoGroup; api.models.len()];
    for (index, group) in api.groups.iter().enumerate() {
        let mut pending = Vec::new();
        for operation in &group.operations {
            pending.extend(operation.input_types().chain(operation.output_types()));
        }
        while let Some(ty) = pending.pop() {
            ty.each_model(&mut |id| {
                users[id.index()] = match users[id.index()] {
                    UsedBy::NoGroup => UsedBy::One(index),
                    UsedBy::One(other) if other != index => UsedBy::Several,
                    _ => return,
                };
                pending.extend(api.model(id).kind.types());
            });
        }
    }
    users
}
