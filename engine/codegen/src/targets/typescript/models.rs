//! `src/models/`: a file for the types that only one group uses, and `shared` for the rest.

use std::collections::BTreeSet;

use serde::Serialize;
use wireterms_model::api::{Field, Model, ModelId, ModelKind, Record, Type};

use super::syntax::{alternatives, doc, inherited_type, key, object, prose};
use super::types::{Speller, distinct, is_written_in_place, literal};
use super::{Context, Member};
use crate::targets::sdk::homes::by_home;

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
    for (_, ids) in &mut files {
        ids.retain(|id| !is_written_in_place(api.model(*id)));
    }
    files.retain(|(name, ids)| *name == SHARED || !ids.is_empty());
    files
}

pub fn file(context: &Context, ids: &[ModelId]) -> File {
    let api = context.sdk.api;
    let mut speller = Speller::new(context, "");
    let models = ids
        .iter()
        .map(|id| declaration(api.model(*id), context.is_sent[id.index()], &mut speller))
        .collect();

    let mut imports = Vec::new();
    if speller.uses_runtime {
        imports.push("import type * as rt from \"../runtime/index.js\";".to_owned());
    }
    let own: BTreeSet<_> = ids.iter().copied().collect();
    let mut shared: Vec<_> =
        speller.models.difference(&own).map(|id| api.model(*id).name.clone()).collect();
    shared.sort();
    if !shared.is_empty() {
        imports.push(format!("import type {} from \"./{SHARED}.js\";", object(&shared)));
    }
    File { imports, models }
}

fn declaration(model: &Model, is_sent: bool, speller: &mut Speller) -> Declaration {
    let (kind, base, fields) = match &model.kind {
        ModelKind::Object(record) => ("interface", String::new(), fields(record, is_sent, speller)),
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

fn fields(record: &Record, is_sent: bool, speller: &mut Speller) -> Vec<Member> {
    let fields = record.fields.iter().map(|field| Member {
        key: key(field.name) + if field.required { "" } else { "?" },
        ty: field_types(field, is_sent, speller).join(" | "),
        doc: doc(&field.docs),
    });
    let mut members: Vec<_> = fields.collect();
    if let Some(extra) = &record.extra {
        members.push(index_signature(record, extra, is_sent, speller));
    }
    members
}

fn field_types(field: &Field, is_sent: bool, speller: &mut Speller) -> Vec<String> {
    let mut types = speller.members(&field.ty);
    if is_sent && !field.required {
        types.extend(inherited_type(field.name));
    }
    types
}

/// Its type has to admit the declared properties as well as `extra`.
fn index_signature(record: &Record, extra: &Type, is_sent: bool, speller: &mut Speller) -> Member {
    let mut types = speller.members(extra);
    for field in &record.fields {
        types.extend(field_types(field, is_sent, speller));
    }
    if record.fields.iter().any(|field| !field.required) {
        types.push("undefined".to_owned());
    }
    let ty = distinct(types).join(" | ");
    let own = speller.spell(extra);
    let doc =
        if ty == own { String::new() } else { prose(&format!("Any other key holds `{own}`.")) };
    Member { key: "[key: string]".to_owned(), ty, doc }
}
