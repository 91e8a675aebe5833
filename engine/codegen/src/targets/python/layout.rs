//! Which module holds each model. They are small, so that a call loads little more than it uses:
//! a named model with the inline ones in it, joined with any that would import each other.

use wireterms_model::api::{Api, Model, ModelId, ModelKind, Type};
use wireterms_model::names::Scope;

use super::types::is_written_in_place;
use crate::targets::sdk::graph::Cycles;
use crate::targets::sdk::text::file_stem;
use crate::targets::sdk::webhooks::body_types;

pub struct Layout {
    /// Each module's name and models.
    pub modules: Vec<(String, Vec<ModelId>)>,
    /// For each model, its position in `modules`.
    pub module_of: Vec<usize>,
    pub aliases: Cycles,
}

pub fn is_alias(model: &Model) -> bool {
    matches!(model.kind, ModelKind::Alias(_) | ModelKind::Union(_))
}

pub fn layout(api: &Api) -> Layout {
    let owners = owners(api);
    let mut edges = Vec::new();
    for (id, owner) in api.model_ids().zip(&owners) {
        for ty in api.model(id).kind.types() {
            ty.each_model(&mut |held| {
                if !is_written_in_place(api.model(held)) {
                    edges.push((owner.index(), owners[held.index()].index()));
                }
            });
        }
    }
    let cycles = Cycles::new(api.models.len(), edges);

    let mut layout = Layout {
        modules: Vec::new(),
        module_of: vec![0; api.models.len()],
        aliases: Cycles::among(api, is_alias),
    };
    let (mut positions, mut scope) = (vec![None; api.models.len()], Scope::default());
    for id in api.model_ids().filter(|id| !is_written_in_place(api.model(*id))) {
        let owner = owners[id.index()];
        let position = *positions[cycles.part_of[owner.index()]].get_or_insert_with(|| {
            let name = scope.claim(&format!("_{}", file_stem(&api.model(owner).name)));
            layout.modules.push((name, Vec::new()));
            layout.modules.len() - 1
        });
        layout.modules[position].1.push(id);
        layout.module_of[id.index()] = position;
    }
    layout
}

/// For each model, the first outermost one that holds it, or else itself.
fn owners(api: &Api) -> Vec<ModelId> {
    let mut roots: Vec<_> = api.model_ids().filter(|id| !api.model(*id).is_inline).collect();
    let operations =
        api.operations().flat_map(|each| each.input_types().chain(each.output_types()));
    operations.chain(body_types(api)).for_each(|ty: &Type| ty.each_model(&mut |id| roots.push(id)));

    let mut owners = vec![None; api.models.len()];
    for root in roots {
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if owners[id.index()].is_none() {
                owners[id.index()] = Some(root);
                for ty in api.model(id).kind.types() {
                    ty.each_model(&mut |held| {
                        pending.extend(api.model(held).is_inline.then_some(held))
                    });
                }
            }
        }
    }
    api.model_ids().zip(owners).map(|(id, owner)| owner.unwrap_or(id)).collect()
}
