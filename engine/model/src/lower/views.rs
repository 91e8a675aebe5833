//! One schema, seen from a response, a request or an upload.
//!
//! Responses have no `writeOnly` fields and requests no `readOnly` ones, and in an upload a
//! binary string is a file. A model keeps its name for the first view that uses it, and is
//! copied for another only if that one would differ.

use crate::api::{Api, Encoding, Model, ModelId, ModelKind, Type, View, reached_from};

const VIEWS: [View; 3] = [View::Response, View::Request, View::Upload];

pub(super) fn split<'d>(api: &mut Api<'d>) {
    let has_access = holders(&api.models, has_one_way_field);
    let has_binary = holders(&api.models, |model| model.kind.types().into_iter().any(holds_binary));

    let mut roots: [Vec<Type<'d>>; 3] = Default::default();
    each_root(api, &mut |view, ty| roots[view as usize].push(ty.clone()));
    let reached = roots.each_ref().map(|roots| reached_from(&api.models, roots));

    // For each original model, the model that stands for it in each view.
    let mut stand_ins = Vec::new();
    let mut views = vec![None; api.models.len()];
    for index in 0..views.len() {
        let looks_like = |view| match view {
            View::Upload if has_binary[index] => View::Upload,
            View::Upload | View::Request if has_access[index] => View::Request,
            _ => View::Response,
        };
        let mut ids = [ModelId(index); 3];
        let mut made: Vec<(View, ModelId)> = Vec::new();
        for view in VIEWS.into_iter().filter(|view| reached[*view as usize][index]) {
            let look = looks_like(view);
            ids[view as usize] = match made.iter().find(|(other, _)| *other == look) {
                Some((_, id)) => *id,
                None if made.is_empty() => {
                    views[index] = Some(view);
                    ModelId(index)
                }
                None => {
                    let original = &api.models[index];
                    let name = format!(
                        "{}{}",
                        original.name,
                        if look == View::Upload { "Upload" } else { "Input" }
                    );
                    api.models.push(Model { name, ..original.clone() });
                    views.push(Some(view));
                    ModelId(api.models.len() - 1)
                }
            };
            made.push((look, ids[view as usize]));
        }
        stand_ins.push(ids);
    }

    let mut apply = |view: View, ty: &mut Type| {
        ty.edit(&mut |ty| match ty {
            Type::Model(id) => *id = stand_ins[id.0][view as usize],
            Type::String(Some("binary")) if view == View::Upload => *ty = Type::File,
            _ => {}
        });
    };
    for (model, view) in api.models.iter_mut().zip(views) {
        model.source.view = view;
        let Some(view) = view else { continue };
        if let ModelKind::Object(record) = &mut model.kind {
            record.fields.retain(|field| {
                if view == View::Response { !field.write_only } else { !field.read_only }
            });
        }
        for ty in model.kind.types_mut() {
            apply(view, ty);
        }
    }
    each_root(api, &mut apply);
}

pub(super) fn each_root_type<'d>(api: &mut Api<'d>, visit: &mut impl FnMut(&mut Type<'d>)) {
    each_root(api, &mut |_, ty| visit(ty));
}

fn each_root<'d>(api: &mut Api<'d>, visit: &mut impl FnMut(View, &mut Type<'d>)) {
    for operation in api.groups.iter_mut().flat_map(|group| &mut group.operations) {
        for parameter in &mut operation.parameters {
            visit(View::Request, &mut parameter.ty);
        }
        if let Some(body) = &mut operation.body {
            for payload in std::iter::once(&mut body.payload).chain(&mut body.with_files) {
                let is_upload = payload.encoding == Encoding::Multipart;
                visit(if is_upload { View::Upload } else { View::Request }, &mut payload.ty);
            }
        }
        let errors = operation.errors.iter_mut().map(|error| &mut error.response);
        let responses = operation.successes.iter_mut().chain(errors);
        for payload in responses.flat_map(|response| &mut response.payload) {
            visit(View::Response, &mut payload.ty);
        }
    }
    for payload in api.webhooks.iter_mut().flat_map(|webhook| &mut webhook.payload) {
        visit(View::Response, &mut payload.ty);
    }
}

fn has_one_way_field(model: &Model) -> bool {
    let ModelKind::Object(record) = &model.kind else { return false };
    record.fields.iter().any(|field| field.read_only || field.write_only)
}

fn holds_binary(ty: &Type) -> bool {
    let mut found = false;
    ty.visit(&mut |ty| found |= *ty == Type::String(Some("binary")));
    found
}

/// For each model, whether it or any model in it passes `test`.
fn holders(models: &[Model], test: impl Fn(&Model) -> bool) -> Vec<bool> {
    let mut parents = vec![Vec::new(); models.len()];
    for (index, model) in models.iter().enumerate() {
        for ty in model.kind.types() {
            ty.each_model(&mut |id| parents[id.0].push(index));
        }
    }
    let mut found = vec![false; models.len()];
    let mut pending: Vec<_> = (0..models.len()).filter(|index| test(&models[*index])).collect();
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut found[index], true) {
            pending.extend(&parents[index]);
        }
    }
    found
}
