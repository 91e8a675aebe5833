//! `src/models/`: a file for the types that only one group uses, and `shared` for the rest.

use std::collections::BTreeSet;

use serde::Serialize;
use wireterms_model::api::{Model, ModelId, ModelKind, Record};

use super::syntax::{alternatives, doc, key, object, prose};
use super::types::{Speller, distinct, is_written_in_place, literal};
use super::{Context, Member};
use crate::targets::sdk::graph::by_home;

const SHARED: &str = "shared";

#[derive(Serialize)]
pub struct File {
    imports: Vec<String>,
    models: Vec<Declaration>,
}

#[derive(Serialize)]
struct Declaration {
    /// `interface`, `enum`, `brand` or `alias`.
    kind: &'static str,
    name: String,
    doc: String,
    /// What follows the `=` of all but an interface.
    definition: String,
    /// The type that a brand marks.
    base: String,
    fields: Vec<Member>,
}

/// Each file's name and models.
pub fn layout<'a>(context: &'a Context) -> Vec<(&'a str, Vec<ModelId>)> {
    let api = context.sdk.api;
    let stems = context.names.groups.iter().map(|group| group.file.as_str());
    let mut files: Vec<_> = std::iter::once(SHARED).chain(stems).zip(by_home(api)).collect();
    files.retain_mut(|(name, ids)| {
        ids.retain(|id| !is_written_in_place(api.model(*id)));
        *name == SHARED || !ids.is_empty()
    });
    files
}

pub fn file(context: &Context, ids: &[ModelId]) -> File {
    let (api, mut speller) = (context.sdk.api, Speller::new(context, ""));
    let models = ids.iter().map(|id| declaration(api.model(*id), &mut speller)).collect();
    let shared = speller
        .models
        .difference(&ids.iter().copied().collect())
        .map(|id| api.model(*id).name.clone())
        .collect::<BTreeSet<_>>();
    let imports = [
        speller
            .uses_runtime
            .then(|| "import type * as rt from \"../runtime/index.js\";".to_owned()),
        (!shared.is_empty()).then(|| {
            format!("import type {} from \"./{SHARED}.js\";", object(&Vec::from_iter(shared)))
        }),
    ];
    File { imports: imports.into_iter().flatten().collect(), models }
}

fn declaration(model: &Model, speller: &mut Speller) -> Declaration {
    let (kind, base, fields) = match &model.kind {
        ModelKind::Object(record) => ("interface", String::new(), fields(record, speller)),
        ModelKind::Enum(values) => {
            let members = values.iter().map(|each| Member {
                key: each.name.clone(),
                ty: literal(each.value),
                doc: prose(each.description),
            });
            ("enum", String::new(), members.collect())
        }
        ModelKind::Brand { base, .. } => ("brand", speller.spell(base), Vec::new()),
        ModelKind::Union(_) | ModelKind::Alias(_) => ("alias", String::new(), Vec::new()),
    };
    let definition = alternatives(&speller.definition(model));
    Declaration { kind, name: model.name.clone(), doc: doc(&model.docs), definition, base, fields }
}

fn fields(record: &Record, speller: &mut Speller) -> Vec<Member> {
    let fields = record.fields.iter().map(|field| Member {
        key: key(field.name) + if field.required { "" } else { "?" },
        ty: speller.spell(&field.ty),
        doc: doc(&field.docs),
    });
    let mut members: Vec<_> = fields.collect();
    if let Some(extra) = &record.extra {
        // An index signature has to admit the declared properties as well.
        let declared = record.fields.iter().map(|field| &field.ty);
        let mut types: Vec<_> =
            std::iter::once(extra).chain(declared).flat_map(|ty| speller.members(ty)).collect();
        types.extend(
            record.fields.iter().any(|field| !field.required).then(|| "undefined".to_owned()),
        );
        let (ty, own) = (distinct(types).join(" | "), speller.spell(extra));
        let doc =
            if ty == own { String::new() } else { prose(&format!("Any other key holds `{own}`.")) };
        members.push(Member { key: "[key: string]".to_owned(), ty, doc });
    }
    members
}
