//! `src/models/`: a file for the types that only one group uses, and `shared` for the rest.

use serde::Serialize;
use wireterms_model::Diagnostic;
use wireterms_model::api::{EnumValue, ModelId, ModelKind, Record, Type};

use super::Context;
use super::names::{fields, values, variants};
use super::syntax::{call, doc, literal, option, owned, scalar, slice, string};
use super::types::{Speller, is_option};
use crate::targets::sdk::properties::Property;
use crate::targets::sdk::unions::{AddedTag, Choice, Member};

#[derive(Serialize)]
pub struct File {
    declarations: Vec<Declaration>,
}

#[derive(Default, Serialize)]
pub struct Declaration {
    /// `struct`, `enum`, `union`, `id`, `newtype` or `alias`.
    kind: &'static str,
    pub name: String,
    pub doc: String,
    /// The type that it stands for, or a union's tag.
    base: String,
    attribute: String,
    members: Vec<Line>,
    has_default: bool,
    constructor: String,
    /// The variant of a union that holds several members, if a value can be several.
    several: String,
    /// Whether a union sends tags that its members do not have.
    adds_tags: bool,
}

/// A field, a value or a member.
#[derive(Default, Serialize)]
struct Line {
    name: String,
    doc: String,
    /// Its type, or an enum's literal.
    value: String,
    /// What serde is told, or a member's clue.
    attribute: String,
    /// What the constructor gives it, unless it is an argument.
    initial: String,
    /// A member's clue without its keys, and those keys, for a union whose members overlap.
    kind: String,
    keys: String,
    /// The tags that a member's union sends for it.
    tags: String,
    /// A field's entry in its struct's shape.
    entry: String,
}

pub fn file(context: &Context, ids: &[ModelId], warnings: &mut Vec<Diagnostic>) -> File {
    let mut speller = Speller::new(context, "");
    let declarations = ids.iter().map(|id| declaration(context, *id, &mut speller)).collect();
    warnings.extend(speller.warnings);
    File { declarations }
}

fn declaration<'a, 'd>(
    context: &Context<'a, 'd>,
    id: ModelId,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let model = context.sdk.api.model(id);
    speller.holder = Some(id);
    let based = |kind, base| Declaration { kind, base, ..Declaration::default() };
    let declared = match &model.kind {
        ModelKind::Object(record) => object(context, id, record, speller),
        ModelKind::Enum(values) => enumeration(values),
        ModelKind::Union(members) => union(&context.sdk.choice(model, members), speller),
        ModelKind::Brand { base: Type::String(_), .. } => based("id", "String".to_owned()),
        ModelKind::Brand { base, .. } => based("id", speller.not_null(base)),
        ModelKind::Alias(target) if context.aliases.has(id.index()) => {
            based("newtype", speller.not_null(target))
        }
        ModelKind::Alias(target) => based("alias", speller.not_null(target)),
    };
    Declaration {
        name: context.names.models[id.index()].clone(),
        doc: doc(&model.docs),
        ..declared
    }
}

fn enumeration(all: &[EnumValue]) -> Declaration {
    let base = ["String", "i64"]
        .into_iter()
        .find(|base| all.iter().all(|each| scalar(each.value) == *base));
    let members = all.iter().zip(values(all)).map(|(each, name)| Line {
        name,
        doc: each.description.to_owned(),
        value: literal(each.value),
        ..Line::default()
    });
    Declaration {
        kind: "enum",
        base: base.unwrap_or("serde_json::Value").to_owned(),
        members: members.collect(),
        ..Declaration::default()
    }
}

pub struct Field<'a, 'd> {
    pub name: String,
    pub property: Property<'a, 'd>,
}

/// An object as a struct.
pub struct Layout<'a, 'd> {
    pub fields: Vec<Field<'a, 'd>>,
    /// The tag, if serde writes it in place of a field.
    tag: Option<Property<'a, 'd>>,
}

impl<'a, 'd> Layout<'a, 'd> {
    pub fn new(context: &Context<'a, 'd>, id: ModelId, record: &'a Record<'d>) -> Self {
        let mut properties = context.sdk.properties(id, record);
        let mut tag = None;
        // With a map of other keys, serde would read and write the tag twice, so it stays a field.
        if record.extra.is_none()
            && let Some(position) = properties.iter().position(|each| each.is_tag)
        {
            tag = Some(properties.remove(position));
        }
        let named = fields(&properties).into_iter().zip(properties);
        Self { fields: named.map(|(name, property)| Field { name, property }).collect(), tag }
    }

    /// Whether the struct derives `Default`.
    pub fn has_default(&self) -> bool {
        self.fields.iter().all(|field| field.property.may_be_missing())
    }
}

fn object<'a, 'd>(
    context: &Context<'a, 'd>,
    id: ModelId,
    record: &'a Record<'d>,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let layout = Layout::new(context, id, record);
    let mut members: Vec<_> =
        layout.fields.iter().map(|each| field(&each.property, &each.name, speller)).collect();
    if let Some(extra) = &record.extra {
        members.push(Line {
            name: "additional_properties".to_owned(),
            doc: "The values under any other keys.".to_owned(),
            value: format!("std::collections::BTreeMap<String, {}>", speller.on_heap(extra)),
            attribute: "flatten, deserialize_with = \"rt::entries\"".to_owned(),
            initial: "Default::default()".to_owned(),
            entry: "others()".to_owned(),
            ..Line::default()
        });
    }

    let mut declaration =
        Declaration { kind: "struct", has_default: layout.has_default(), ..Declaration::default() };
    if let Some(Property { name, constant: Some(value), .. }) = &layout.tag {
        declaration.attribute = format!("tag = {}, rename = {}", string(name), literal(value));
    }
    if context.is_sent[id.index()] && !declaration.has_default {
        declaration.constructor = constructor(&members);
    }
    declaration.members = members;
    declaration
}

/// The signature of `new`, which takes each field that has no initial value.
fn constructor(fields: &[Line]) -> String {
    let required = fields.iter().filter(|field| field.initial.is_empty());
    let arguments: Vec<_> =
        required.map(|field| format!("{}: {}", field.name, field.value)).collect();
    let signature = call("pub fn new", &arguments);
    if signature.ends_with("()") {
        format!("#[allow(clippy::new_without_default)]\n{signature}")
    } else {
        signature
    }
}

fn field<'d>(property: &Property<'_, 'd>, name: &str, speller: &mut Speller<'_, 'd>) -> Line {
    let mut attributes = Vec::new();
    if name.trim_start_matches("r#") != property.name {
        attributes.push(format!("rename = {}", string(property.name)));
    }
    let mut initial = "";
    if !property.is_required && property.is_nullable {
        attributes.push("default, skip_serializing_if = \"crate::Patch::is_absent\"".to_owned());
        initial = "crate::Patch::Absent";
    } else if !property.is_required {
        attributes.push("skip_serializing_if = \"Option::is_none\"".to_owned());
        initial = "None";
    } else if property.may_be_missing() {
        attributes.push("default".to_owned());
        initial = "serde_json::Value::Null";
    } else if is_option(property) {
        // Otherwise serde would take a missing `Option` for null.
        attributes.push("deserialize_with = \"serde::Deserialize::deserialize\"".to_owned());
    }
    let presence = if property.may_be_missing() { "optional" } else { "required" };
    Line {
        name: name.to_owned(),
        doc: doc(&property.docs),
        entry: format!("{presence}({})", string(property.name)),
        value: speller.property(property),
        attribute: attributes.join(", "),
        initial: property.constant.as_ref().map_or_else(|| initial.to_owned(), owned),
        ..Line::default()
    }
}

pub fn member_names(members: &[Member]) -> Vec<String> {
    variants(members.iter().map(|member| member.name.as_str()), "Unknown")
}

pub fn union<'d>(choice: &Choice<'_, 'd>, speller: &mut Speller<'_, 'd>) -> Declaration {
    let members = &choice.members;
    let names = member_names(members);
    let mut declaration =
        Declaration { kind: "union", base: option(choice.tag), ..Declaration::default() };
    if choice.can_overlap {
        let taken = members.iter().map(|member| member.name.as_str());
        declaration.several =
            variants(taken.chain(["Several"]), "Unknown").pop().unwrap_or_default();
    }
    for (member, name) in members.iter().zip(names) {
        // A declared tag is a field that the caller cannot leave out.
        let tags: Vec<_> = member.tags_to_add.iter().filter(|tag| !tag.is_declared).collect();
        declaration.adds_tags |= !tags.is_empty();
        let pair = |tag: &AddedTag| format!("({}, {})", string(tag.property), string(tag.value));
        let kind = clue_without_keys(member);
        let keys = slice(member.keys.iter().map(|key| string(key)));
        declaration.members.push(Line {
            name,
            value: speller.not_null(member.ty),
            attribute: if member.keys.is_empty() {
                kind.clone()
            } else {
                format!("{kind}.keys({keys})")
            },
            kind,
            keys,
            tags: slice(tags.into_iter().map(pair)),
            ..Line::default()
        });
    }
    declaration
}

/// The start of a `Clue` of `runtime/unions.rs`.
fn clue_without_keys(member: &Member) -> String {
    let kind = if member.is_map {
        "MAP"
    } else if member.is_object {
        "OBJECT"
    } else {
        "OTHER"
    };
    let mut clue = format!("rt::Clue::{kind}");
    if !member.fixed.is_empty() {
        let entries = member.fixed.iter().map(|(key, values)| {
            format!("({}, {})", string(key), slice(values.iter().map(|each| string(each))))
        });
        clue += &format!(".fixed({})", slice(entries));
    }

    clue
}
