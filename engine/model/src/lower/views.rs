//! One schema, seen from a response, a request or an upload.
//!
//! Responses have no `writeOnly` fields and requests no `readOnly` ones, and in an upload a
//! binary string is a file. A model keeps its name for the first view that uses it, and is
//! copied for another only if that one would differ.

use crate::api::{
    Api, Encoding, Field, Model, ModelId, ModelKind, Subtypes, Type, View, reached_from,
};

const VIEWS: [View; 3] = [View::Response, View::Request, View::Upload];

/// Finds the model that stands for each original in each view.
struct Splitter {
    has_access: Vec<bool>,
    has_binary: Vec<bool>,
    /// For each original, each look that it has so far, with its model.
    looks: Vec<Vec<(View, ModelId)>>,
    stand_ins: Vec<[ModelId; 3]>,
    /// For each model, copies included, the view that it is made for.
    views: Vec<Option<View>>,
}

impl Splitter {
    fn new(models: &[Model]) -> Self {
        Self {
            has_access: holders(models, |_, model| {
                has_field(model, |field| field.read_only || field.write_only)
            }),
            has_binary: holders(models, |_, model| {
                model.kind.types().into_iter().any(holds_binary)
            }),
            looks: vec![Vec::new(); models.len()],
            stand_ins: (0..models.len()).map(|index| [ModelId(index); 3]).collect(),
            views: vec![None; models.len()],
        }
    }

    /// The first view in which the model looks as it does in `view`.
    fn look(&self, index: usize, view: View) -> View {
        match view {
            View::Upload if self.has_binary[index] => View::Upload,
            View::Upload | View::Request if self.has_access[index] => View::Request,
            _ => View::Response,
        }
    }

    /// Gives a model to each view of all that `roots` hold. `may_become` says whether an original
    /// that has no view yet may take on a look, in place of a copy.
    fn add(
        &mut self,
        models: &mut Vec<Model>,
        roots: &[Vec<Type>; 3],
        is_for_subtypes: bool,
        may_become: impl Fn(usize, View) -> bool,
    ) {
        let reached = roots.each_ref().map(|roots| reached_from(models, roots));
        for index in 0..self.looks.len() {
            for view in VIEWS.into_iter().filter(|view| reached[*view as usize][index]) {
                let look = self.look(index, view);
                let known = self.looks[index].iter().find(|(other, _)| *other == look);
                let id = match known {
                    Some((_, id)) => *id,
                    None if self.views[index].is_none() && may_become(index, look) => {
                        self.views[index] = Some(view);
                        ModelId(index)
                    }
                    None => {
                        let name = models[index].name.clone() + suffix(look);
                        models.push(Model { name, is_for_subtypes, ..models[index].clone() });
                        self.views.push(Some(view));
                        ModelId(models.len() - 1)
                    }
                };
                self.looks[index].push((look, id));
                self.stand_ins[index][view as usize] = id;
            }
        }
    }

    /// The second forms of operations must change no type that is there without them, such as a
    /// subtype that no operation names.
    fn add_for_subtypes(&mut self, models: &mut Vec<Model>, roots: &[Vec<Type>; 3]) {
        let originals = &models[..self.looks.len()];
        let is_added: Vec<_> = originals.iter().map(|model| model.is_for_subtypes).collect();
        let is_changed_by_responses = holders(originals, |id, model| {
            has_field(model, |field| field.write_only)
                || self.looks[id.0].first().is_some_and(|(look, _)| *look != View::Response)
        });
        self.add(models, roots, true, |index, look| {
            is_added[index] || (look == View::Response && !is_changed_by_responses[index])
        });
    }
}

fn suffix(look: View) -> &'static str {
    match look {
        View::Response => "Output",
        View::Request => "Input",
        View::Upload => "Upload",
    }
}

pub(super) fn split<'d>(api: &mut Api<'d>) {
    let mut roots: [Vec<Type<'d>>; 3] = Default::default();
    let mut subtype_roots = roots.clone();
    each_root(api, &mut |subtypes, view, ty| {
        let roots = if subtypes == Subtypes::Shown { &mut subtype_roots } else { &mut roots };
        roots[view as usize].push(ty.clone());
    });
    let mut splitter = Splitter::new(&api.models);
    splitter.add(&mut api.models, &roots, false, |_, _| true);
    if subtype_roots.iter().any(|roots| !roots.is_empty()) {
        splitter.add_for_subtypes(&mut api.models, &subtype_roots);
    }
    let Splitter { stand_ins, views, .. } = splitter;

    let apply = |view: View, ty: &mut Type| {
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
    each_root(api, &mut |_, view, ty| apply(view, ty));
}

pub(super) fn each_root_type<'d>(api: &mut Api<'d>, visit: &mut impl FnMut(&mut Type<'d>)) {
    each_root(api, &mut |_, _, ty| visit(ty));
}

fn each_root<'d>(api: &mut Api<'d>, visit: &mut impl FnMut(Subtypes, View, &mut Type<'d>)) {
    for operation in api.groups.iter_mut().flat_map(|group| &mut group.operations) {
        let mut visit = |view, ty: &mut Type<'d>| visit(operation.subtypes, view, ty);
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
        visit(Subtypes::Absent, View::Response, &mut payload.ty);
    }
}

fn has_field(model: &Model, test: impl Fn(&Field) -> bool) -> bool {
    matches!(&model.kind, ModelKind::Object(record) if record.fields.iter().any(test))
}

fn holds_binary(ty: &Type) -> bool {
    let mut found = false;
    ty.visit(&mut |ty| found |= *ty == Type::String(Some("binary")));
    found
}

/// For each model, whether it or any model in it passes `test`.
pub(super) fn holders(models: &[Model], test: impl Fn(ModelId, &Model) -> bool) -> Vec<bool> {
    let mut parents = vec![Vec::new(); models.len()];
    for (index, model) in models.iter().enumerate() {
        for ty in model.kind.types() {
            ty.each_model(&mut |id| parents[id.0].push(index));
        }
    }
    let mut found = vec![false; models.len()];
    let mut pending: Vec<_> =
        (0..models.len()).filter(|index| test(ModelId(*index), &models[*index])).collect();
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut found[index], true) {
            pending.extend(&parents[index]);
        }
    }
    found
}
