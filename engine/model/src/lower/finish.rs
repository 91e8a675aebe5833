//! The last steps: no model without a use, and no two with one name.

use super::views::each_root_type;
use crate::api::{Api, Encoding, Model, ModelId, Type, reached_from};
use crate::names::{Scope, lettered};

/// Drops the inline models that simplifying left behind. Components always stay.
pub(super) fn drop_unused(api: &mut Api) {
    drop_pointless_uploads(api);
    let components = api.models.iter().enumerate().filter(|(_, model)| !model.is_inline);
    let mut roots: Vec<_> = components.map(|(index, _)| Type::Model(ModelId(index))).collect();
    each_root_type(api, &mut |ty| roots.push(ty.clone()));
    let is_used = reached_from(&api.models, &roots);

    // Nothing refers to an unused model, so its entry here is never read.
    let (mut new_ids, mut kept) = (Vec::new(), 0);
    for is_used in &is_used {
        new_ids.push(ModelId(kept));
        kept += usize::from(*is_used);
    }
    let mut flags = is_used.into_iter();
    api.models.retain(|_| flags.next().unwrap_or(true));
    let mut renumber = |ty: &mut Type| {
        ty.edit(&mut |ty| {
            if let Type::Model(id) = ty {
                *id = new_ids[id.0];
            }
        });
    };
    for ty in api.models.iter_mut().flat_map(|model| model.kind.types_mut()) {
        renumber(ty);
    }
    each_root_type(api, &mut renumber);
}

/// A multipart alternative that holds no file offers nothing over the preferred body.
fn drop_pointless_uploads(api: &mut Api) {
    let Api { groups, models, .. } = api;
    for body in groups
        .iter_mut()
        .flat_map(|group| &mut group.operations)
        .flat_map(|operation| &mut operation.body)
    {
        let Some(upload) = body.with_files.take() else { continue };
        let reached = reached_from(models, [&upload.ty]);
        let held = models
            .iter()
            .zip(reached)
            .filter(|(_, is_reached)| *is_reached)
            .flat_map(|(model, _)| model.kind.types());
        let mut has_file = false;
        for ty in held.chain([&upload.ty]) {
            ty.visit(&mut |ty| has_file |= *ty == Type::File);
        }
        if has_file && upload.encoding == Encoding::Multipart {
            body.with_files = Some(upload);
        }
    }
}

/// Components come first in the list, so their names are never the ones to change. What is added for
/// subtypes is named last, so that it changes no other name.
pub(super) fn name_inline_models(models: &mut [Model]) {
    let mut scope = Scope::default();
    let (added, own): (Vec<_>, Vec<_>) = models.iter_mut().partition(|model| model.is_for_subtypes);
    for model in own.into_iter().chain(added) {
        model.name = scope.claim(&lettered("Model", std::mem::take(&mut model.name)));
    }
}
