//! Which module holds each model. They are small, so that a call loads little more than it uses:
//! a named model with the inline ones in it, joined with any that would import each other.

use wireterms_model::api::{Api, Model, ModelId, ModelKind};
use wireterms_model::names::Scope;

use super::types::is_written_in_place;
use crate::targets::sdk::graph::Cycles;
use crate::targets::sdk::text::file_stem;
use crate::targets::sdk::webhooks::body_types;

pub struct Layout {
    pub modules: Vec<Home>,
    /// For each model, its position in `modules`.
    pub module_of: Vec<usize>,
    pub aliases: Cycles,
}

/// A module of models.
pub struct Home {
    pub name: String,
    pub models: Vec<ModelId>,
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
    // Owners that are on one cycle share a module. This has its position, by cycle.
    let mut positions = vec![None; api.models.len()];
    let mut scope = Scope::default();
    for id in api.model_ids().filter(|id| !is_written_in_place(api.model(*id))) {
        let owner = owners[id.index()];
        let position = *positions[cycles.part_of[owner.index()]].get_or_insert_with(|| {
            let name = scope.claim(&format!("_{}", file_stem(&api.model(owner).name)));
            layout.modules.push(Home { name, models: Vec::new() });
            layout.modules.len() - 1
        });
        layout.modules[position].models.push(id);
        layout.module_of[id.index()] = position;
    }
    layout
}

/// For each model, the one whose module it goes in. An inline model goes with the first that holds it.
fn owners(api: &Api) -> Vec<ModelId> {
    let mut roots: Vec<_> = api.model_ids().filter(|id| !api.model(*id).is_inline).collect();
    let operations =
        api.operations().flat_map(|each| each.input_types().chain(each.output_types()));
    for ty in operations.chain(body_types(api)) {
        ty.each_model(&mut |id| roots.push(id));
    }

    let mut owners = vec![None; api.models.len()];
    for root in roots {
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if owners[id.index()].is_none() {
                owners[id.index()] = Some(root);
                for ty in api.model(id).kind.types() {
                    ty.each_model(&mut |held| {
                        if api.model(held).is_inline {
                            pending.push(held);
                        }
                    });
                }
            }
        }
    }
    api.model_ids().zip(owners).map(|(id, owner)| owner.unwrap_or(id)).collect()
}
