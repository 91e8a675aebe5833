//! `models/`: the modules that hold the types.

use std::collections::BTreeMap;

use serde::Serialize;
use wireterms_model::api::{Docs, EnumValue, Model, ModelId, ModelKind, Record, Type};
use wireterms_model::names::{Scope, snake};

use super::Context;
use super::imports::{Import, from, name_order, statements};
use super::layout::{Layout, is_alias};
use super::names::fields;
use super::syntax::{call, dict, literal, string};
use super::types::Speller;
use crate::targets::sdk::text::{described, enclosed, paragraphs};

#[derive(Serialize)]
pub struct Module {
    pub name: String,
    imports: String,
    models: Vec<Declaration>,
}

#[derive(Default, Serialize)]
struct Declaration {
    /// `class` or `alias`.
    kind: &'static str,
    name: String,
    doc: String,
    /// A class's base, or what follows an alias's name.
    definition: String,
    settings: Vec<String>,
    fields: Vec<Line>,
    /// For a type checker, where other keys are welcome.
    initialiser: String,
}

#[derive(Serialize)]
struct Line {
    code: String,
    doc: String,
}

/// A module's entry in `models/__init__`.
#[derive(Serialize)]
pub struct Exports {
    pub name: String,
    names: Vec<String>,
    exports: Vec<String>,
}

impl Exports {
    pub fn of(module: Module) -> Self {
        let mut names: Vec<_> = module.models.into_iter().map(|model| model.name).collect();
        names.sort_by_cached_key(|name| name_order(name));
        let exports =
            names.iter().map(|name| from(&module.name, vec![format!("{name} as {name}")]));
        Self { exports: exports.collect(), name: module.name, names }
    }
}

pub fn module(context: &Context, layout: &Layout, position: usize) -> Module {
    let ((name, ids), aliases) = (&layout.modules[position], &layout.aliases);
    // An alias is evaluated where it stands, so what it names comes first.
    let mut ids = ids.clone();
    ids.sort_by_key(|id| is_alias(context.sdk.api.model(*id)).then(|| aliases.part_of[id.index()]));
    let mut speller = Speller::new(context, true);
    let declare = |id: &ModelId| declaration(context, *id, aliases.has(id.index()), &mut speller);
    let models = ids.iter().map(declare).collect();
    let mut siblings: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for id in speller.models.iter().filter(|id| layout.module_of[id.index()] != position) {
        let module = &layout.modules[layout.module_of[id.index()]].0;
        siblings.entry(module).or_default().push(context.names.models[id.index()].clone());
    }
    Module { name: name.clone(), imports: statements(&speller.used, "..", &siblings), models }
}

fn declaration<'a, 'd>(
    context: &Context<'a, 'd>,
    id: ModelId,
    is_recursive: bool,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let (model, name) = (context.sdk.api.model(id), &context.names.models[id.index()]);
    speller.hiding.clear();
    let alias = |definition| Declaration { kind: "alias", definition, ..Declaration::default() };
    let named = |speller: &mut Speller, ty: String| {
        alias(if is_recursive {
            let ty = string(&ty.lines().map(str::trim).collect::<Vec<_>>().join(" "));
            speller.with(
                Import::TypingExtensions,
                format!(" = {}", call("typing_extensions.TypeAliasType", &[string(name), ty])),
            )
        } else {
            speller.with(Import::Typing, format!(": typing.TypeAlias = {ty}"))
        })
    };
    let declared = match &model.kind {
        ModelKind::Object(record) => class(context, id, record, speller),
        ModelKind::Enum(values) => enum_class(model, values, speller).unwrap_or_else(|| {
            let ty = speller.literals(&values.iter().map(|each| each.value).collect::<Vec<_>>());
            named(speller, ty)
        }),
        ModelKind::Brand { base, .. } => {
            let base = if matches!(base, Type::Integer(_)) { "int" } else { "str" };
            alias(
                speller
                    .with(Import::Typing, format!(" = typing.NewType({}, {base})", string(name))),
            )
        }
        ModelKind::Union(union) => {
            let ty = speller.union(union.discriminator, &context.sdk.members(&model.name, union));
            named(speller, ty)
        }
        ModelKind::Alias(target) => {
            let ty = speller.not_null(target);
            named(speller, ty)
        }
    };
    Declaration { name: name.clone(), doc: doc(&model.docs), ..declared }
}

pub fn doc(docs: &Docs) -> String {
    paragraphs([described(docs).as_str(), if docs.deprecated { "Deprecated." } else { "" }])
}

/// A named enum of strings or of integers is a class.
pub fn enum_base(model: &Model, values: &[EnumValue]) -> Option<&'static str> {
    let is_whole = |each: &EnumValue| {
        each.value.as_number().is_some_and(|number| number.as_str().parse::<i128>().is_ok())
    };
    match values {
        _ if model.is_inline => None,
        _ if values.iter().all(|each| each.value.as_str().is_some()) => Some("rt.StrEnum"),
        _ => values.iter().all(is_whole).then_some("rt.IntEnum"),
    }
}

fn enum_class(model: &Model, values: &[EnumValue], speller: &mut Speller) -> Option<Declaration> {
    let base = enum_base(model, values)?;
    let mut scope = Scope::default();
    let members = values.iter().map(|each| Line {
        code: format!(
            "{} = {}",
            scope.claim(&snake(&each.name).to_uppercase()),
            literal(each.value)
        ),
        doc: each.description.to_owned(),
    });
    let definition = speller.with(Import::Runtime, base);
    Some(Declaration {
        kind: "class",
        definition,
        fields: members.collect(),
        ..Declaration::default()
    })
}

fn class<'a, 'd>(
    context: &Context<'a, 'd>,
    id: ModelId,
    record: &'a Record<'d>,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let properties = context.sdk.properties(id, record);
    let names = fields(&properties);
    speller.hiding.clone_from(&names);
    let pairs = || properties.iter().zip(&names);

    let renamed: Vec<_> = pairs()
        .filter(|(each, name)| each.name != *name)
        .map(|(each, name)| (name, string(each.name)))
        .collect();
    let nullable: Vec<_> = pairs()
        .filter(|(each, _)| each.is_nullable && each.may_be_missing())
        .map(|(_, name)| string(name))
        .collect();
    let mut settings = Vec::new();
    settings.extend(
        (!renamed.is_empty())
            .then(|| format!("model_config = {}", call("rt.renamed", &[dict(renamed)]))),
    );
    settings.extend(match &nullable[..] {
        [] => None,
        [only] => Some(format!("__nullable__ = ({only},)")),
        _ => Some(enclosed("__nullable__ = (", &nullable, ")")),
    });

    let fields = pairs().map(|(each, name)| {
        let default = each
            .constant
            .as_ref()
            .map(literal)
            .or_else(|| each.may_be_missing().then(|| "None".to_owned()));
        let default = default.map(|value| format!(" = {value}")).unwrap_or_default();
        Line { code: format!("{name}: {}{default}", speller.property(each)), doc: doc(&each.docs) }
    });
    let fields: Vec<_> = fields.collect();

    let mut initialiser = String::new();
    if let Some(extra) = &record.extra {
        let (ty, map, key) =
            (speller.spell(extra), speller.builtin("dict"), speller.builtin("str"));
        settings.push(format!("__pydantic_extra__: {map}[{key}, {ty}]"));
        let mut arguments = vec!["self".to_owned()];
        arguments.extend((!fields.is_empty()).then(|| "*".to_owned()));
        arguments.extend(fields.iter().map(|field| field.code.clone()));
        arguments.push(format!("**_others: {ty}"));
        initialiser =
            speller.with(Import::Typing, call("def __init__", &arguments) + " -> None: ...");
    }
    let definition = speller.with(Import::Runtime, "rt.Model");
    Declaration {
        kind: "class",
        definition,
        settings,
        fields,
        initialiser,
        ..Declaration::default()
    }
}
