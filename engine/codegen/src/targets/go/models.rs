//! `GROUP_models.go` for the types that only one group uses, and `models.go` for the rest.

use std::collections::BTreeSet;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use wireterms_model::Diagnostic;
use wireterms_model::api::{EnumValue, ModelId, ModelKind, Record, Type};

use super::names::{exported, fields};
use super::syntax::{Row, braced, literal, rows, string, structure};
use super::types::{Speller, scalar};
use super::{Context, docs};
use crate::targets::sdk::properties::Property;
use crate::targets::sdk::text::{paragraphs, plain_text, scope_with};
use crate::targets::sdk::unions::{AddedTag, Choice, Member};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_').remove(b'-').remove(b'.');

#[derive(Serialize)]
pub struct File {
    pub imports: BTreeSet<&'static str>,
    pub declarations: Vec<Declaration>,
}

#[derive(Default, Serialize)]
pub struct Declaration {
    pub name: String,
    pub doc: String,
    definition: String,
    constants: String,
    /// Only a union has a tag and clues.
    tag: String,
    clues: Option<Vec<String>>,
    /// For each member of a union, unless none has any.
    tags_to_add: Vec<String>,
    can_overlap: bool,
    /// Whether encoding/json alone would get it wrong.
    has_codec: bool,
}

impl Declaration {
    pub fn structure(name: &str, doc: String, fields: &[Row]) -> Self {
        Self { name: name.to_owned(), doc, definition: structure(fields), ..Self::default() }
    }
}

pub fn file(context: &Context, ids: &[ModelId], warnings: &mut Vec<Diagnostic>) -> File {
    let mut speller = Speller::new(context);
    let declarations = ids.iter().map(|id| declaration(context, *id, &mut speller)).collect();
    warnings.extend(speller.warnings);
    File { imports: speller.imports, declarations }
}

fn declaration<'a, 'd>(
    context: &Context<'a, 'd>,
    id: ModelId,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let model = context.sdk.api.model(id);
    let name = &context.names.models[id.index()];
    speller.holder = Some(id);
    let defined = |definition| Declaration { definition, ..Declaration::default() };
    let declared = match &model.kind {
        ModelKind::Object(record) => object(context, id, record, speller),
        ModelKind::Enum(values) => {
            enumeration(name, values, &context.names.constants[id.index()], speller)
        }
        ModelKind::Union(members) => union(&context.sdk.choice(model, members), speller),
        ModelKind::Brand { base: Type::String(_), .. } => defined("string".to_owned()),
        ModelKind::Brand { base, .. } => defined(speller.not_null(base)),
        ModelKind::Alias(target) if context.aliases.has(id.index()) => {
            defined(speller.not_null(target))
        }
        ModelKind::Alias(target) => defined(format!("= {}", speller.not_null(target))),
    };
    let doc = docs::model(name, &model.kind, &model.docs, declared.can_overlap);
    Declaration { name: name.clone(), doc, ..declared }
}

fn enumeration(
    name: &str,
    values: &[EnumValue],
    constants: &[String],
    speller: &mut Speller,
) -> Declaration {
    let Some(base) = scalar(values.iter().map(|each| each.value)) else {
        let definition = format!("= {}", speller.fallback("an enum of several kinds of value"));
        return Declaration { definition, ..Declaration::default() };
    };
    let all = values.iter().zip(constants).map(|(each, constant)| Row {
        doc: each.description.to_owned(),
        cells: vec![constant.clone(), name.to_owned(), format!("= {}", literal(each.value))],
    });
    Declaration {
        definition: base.to_owned(),
        constants: rows(&all.collect::<Vec<_>>()),
        ..Declaration::default()
    }
}

fn object<'a, 'd>(
    context: &Context<'a, 'd>,
    id: ModelId,
    record: &'a Record<'d>,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let properties = context.sdk.properties(id, record);
    let mut all = Vec::new();
    for (property, name) in properties.iter().zip(fields(&properties)) {
        let mut text = docs::field(&property.docs);
        if let Some(value) = &property.constant {
            text = paragraphs([format!("It is sent as {value} if it is not set."), text]);
        }
        all.push(Row { doc: text, cells: vec![name, speller.property(property), tags(property)] });
    }
    if let Some(extra) = &record.extra {
        all.push(Row {
            doc: "The values under any other keys.".to_owned(),
            cells: vec![
                "AdditionalProperties".to_owned(),
                format!("map[string]{}", speller.spell(extra)),
                "`json:\"-\" wire:\",extra\"`".to_owned(),
            ],
        });
    }
    let is_special = |each: &Property| each.constant.is_some() || !fits_json_tag(each.name);
    let has_codec = record.extra.is_some() || properties.iter().any(is_special);
    Declaration { definition: structure(&all), has_codec, ..Declaration::default() }
}

fn fits_json_tag(name: &str) -> bool {
    !matches!(name, "" | "-")
        && name.bytes().all(|byte| {
            byte.is_ascii_alphanumeric() || b"!#$%&()*+-./:;<=>?@[]^_{|}~".contains(&byte)
        })
}

/// The struct tags that `runtime/fields.go` reads.
fn tags(property: &Property) -> String {
    let optional = if property.is_required { "" } else { ",omitzero" };
    let mut tags = if fits_json_tag(property.name) {
        format!("json:\"{}{optional}\"", property.name)
    } else {
        format!("json:\"-\" wire:\"{}{optional}\"", utf8_percent_encode(property.name, ESCAPED))
    };
    if property.is_nullable && !property.is_required {
        tags += " nullable:\"true\"";
    }
    if let Some(value) = &property.constant {
        tags += &format!(" const:\"{}\"", utf8_percent_encode(&plain_text(value), ESCAPED));
    }
    format!("`{tags}`")
}

pub fn member_names(members: &[Member]) -> Vec<String> {
    let mut scope = scope_with(&["MarshalJSON UnmarshalJSON"]);
    members.iter().map(|member| scope.claim(&exported(&member.name))).collect()
}

pub fn union<'d>(choice: &Choice<'_, 'd>, speller: &mut Speller<'_, 'd>) -> Declaration {
    let members = &choice.members;
    let mut all = Vec::new();
    for (member, name) in members.iter().zip(member_names(members)) {
        all.push(Row::undocumented(name, format!("*{}", speller.not_null(member.ty))));
    }
    all.push(Row {
        doc: "A member that this package was not generated with.".to_owned(),
        cells: vec!["Unknown".to_owned(), speller.with("encoding/json", "json.RawMessage")],
    });
    Declaration {
        definition: structure(&all),
        tag: string(choice.tag.unwrap_or_default()),
        tags_to_add: tags_to_add(members),
        can_overlap: choice.can_overlap,
        clues: Some(members.iter().map(clue).collect()),
        has_codec: true,
        ..Declaration::default()
    }
}

fn tags_to_add(members: &[Member]) -> Vec<String> {
    if members.iter().all(|member| member.tags_to_add.is_empty()) {
        return Vec::new();
    }
    let entry = |tag: &AddedTag| format!("{}: {}", string(tag.property), string(tag.value));
    members.iter().map(|member| braced(member.tags_to_add.iter().map(entry))).collect()
}

/// The `clue` of `runtime/unions.go`.
fn clue(member: &Member) -> String {
    let mut fields = Vec::new();
    if !member.keys.is_empty() {
        let keys = member.keys.iter().map(|key| string(key));
        fields.push(format!("keys: []string{}", braced(keys)));
    }
    if !member.fixed.is_empty() {
        let entries = member.fixed.iter().map(|(key, values)| {
            format!("{}: {}", string(key), braced(values.iter().map(|each| string(each))))
        });
        fields.push(format!("fixed: fixed{}", braced(entries)));
    }
    if member.is_map {
        fields.push("isMap: true".to_owned());
    }
    braced(fields)
}
