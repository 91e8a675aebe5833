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
use crate::targets::sdk::limits::described;
use crate::targets::sdk::properties::Property;
use crate::targets::sdk::text::{enclosed, paragraphs};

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
    let home = &layout.modules[position];
    let aliases = &layout.aliases;
    // An alias is evaluated where it stands, so classes come first, and each alias after those that it names.
    let mut ids = home.models.clone();
    ids.sort_by_key(|id| {
        if is_alias(context.sdk.api.model(*id)) { Some(aliases.part_of[id.index()]) } else { None }
    });
    let mut speller = Speller::new(context, true);
    let declare = |id: &ModelId| declaration(context, *id, aliases.has(id.index()), &mut speller);
    let models = ids.iter().map(declare).collect();
    let mut siblings: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for id in speller.models.iter().filter(|id| layout.module_of[id.index()] != position) {
        let module = &layout.modules[layout.module_of[id.index()]].name;
        siblings.entry(module).or_default().push(context.names.models[id.index()].clone());
    }
    Module { name: home.name.clone(), imports: statements(&speller.used, "..", &siblings), models }
}

fn declaration<'a, 'd>(
    context: &Context<'a, 'd>,
    id: ModelId,
    is_recursive: bool,
    speller: &mut Speller<'_, 'd>,
) -> Declaration {
    let model = context.sdk.api.model(id);
    let name = &context.names.models[id.index()];
    speller.hiding.clear();
    let declared = match &model.kind {
        ModelKind::Object(record) => class(context, id, record, speller),
        ModelKind::Enum(values) => match enum_base(model, values) {
            Some(base) => enum_class(base, values, speller),
            None => {
                let values: Vec<_> = values.iter().map(|each| each.value).collect();
                alias(name, &speller.literals(&values), is_recursive, speller)
            }
        },
        ModelKind::Brand { base, .. } => new_type(name, base, speller),
        ModelKind::Union(union) => {
            let choice = context.sdk.choice(model, union);
            alias(name, &speller.union(&choice), is_recursive, speller)
        }
        ModelKind::Alias(target) => alias(name, &speller.not_null(target), is_recursive, speller),
    };
    Declaration { name: name.clone(), doc: doc(&model.docs), ..declared }
}

fn alias(name: &str, ty: &str, is_recursive: bool, speller: &mut Speller) -> Declaration {
    let definition = if is_recursive {
        // In quotes, the type is not evaluated until the name exists.
        let one_line: Vec<_> = ty.lines().map(str::trim).collect();
        let arguments = [string(name), string(&one_line.join(" "))];
        let value = call("typing_extensions.TypeAliasType", &arguments);
        speller.with(Import::TypingExtensions, format!(" = {value}"))
    } else {
        speller.with(Import::Typing, format!(": typing.TypeAlias = {ty}"))
    };
    Declaration { kind: "alias", definition, ..Declaration::default() }
}

fn new_type(name: &str, base: &Type, speller: &mut Speller) -> Declaration {
    let base = if matches!(base, Type::Integer(_)) { "int" } else { "str" };
    let definition =
        speller.with(Import::Typing, format!(" = typing.NewType({}, {base})", string(name)));
    Declaration { kind: "alias", definition, ..Declaration::default() }
}

pub fn doc(docs: &Docs) -> String {
    paragraphs([described(docs).as_str(), if docs.deprecated { "Deprecated." } else { "" }])
}

/// A named enum of strings or of integers is a class.
pub fn enum_base(model: &Model, values: &[EnumValue]) -> Option<&'static str> {
    let is_whole = |each: &EnumValue| {
        each.value.as_number().is_some_and(|number| number.as_str().parse::<i128>().is_ok())
    };
    if model.is_inline {
        None
    } else if values.iter().all(|each| each.value.as_str().is_some()) {
        Some("rt.StrEnum")
    } else if values.iter().all(is_whole) {
        Some("rt.IntEnum")
    } else {
        None
    }
}

fn enum_class(base: &str, values: &[EnumValue], speller: &mut Speller) -> Declaration {
    let mut scope = Scope::default();
    let mut fields = Vec::new();
    for each in values {
        let name = scope.claim(&snake(&each.name).to_uppercase());
        fields.push(Line {
            code: format!("{name} = {}", literal(each.value)),
            doc: each.description.to_owned(),
        });
    }
    let definition = speller.with(Import::Runtime, base);
    Declaration { kind: "class", definition, fields, ..Declaration::default() }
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

    let mut class = Declaration {
        kind: "class",
        definition: speller.with(Import::Runtime, "rt.Model"),
        settings: settings(&properties, &names),
        ..Declaration::default()
    };
    for (property, name) in properties.iter().zip(&names) {
        let mut code = format!("{name}: {}", speller.property(property));
        if let Some(value) = &property.constant {
            code += &format!(" = {}", literal(value));
        } else if property.may_be_missing() {
            code += " = None";
        }
        class.fields.push(Line { code, doc: doc(&property.docs) });
    }
    if let Some(extra) = &record.extra {
        let ty = speller.spell(extra);
        let map = format!("{}[{}, {ty}]", speller.builtin("dict"), speller.builtin("str"));
        class.settings.push(format!("__pydantic_extra__: {map}"));
        class.initialiser = speller.with(Import::Typing, initialiser(&class.fields, &ty));
    }
    class
}

/// Tells the runtime which fields have another name on the wire, and in which `None` is sent as null.
fn settings(properties: &[Property], names: &[String]) -> Vec<String> {
    let mut renamed = Vec::new();
    let mut nullable = Vec::new();
    for (property, name) in properties.iter().zip(names) {
        if property.name != name {
            renamed.push((name, string(property.name)));
        }
        if property.is_nullable && property.may_be_missing() {
            nullable.push(string(name));
        }
    }

    let mut settings = Vec::new();
    if !renamed.is_empty() {
        settings.push(format!("model_config = {}", call("rt.renamed", &[dict(renamed)])));
    }
    match &nullable[..] {
        [] => {}
        [only] => settings.push(format!("__nullable__ = ({only},)")),
        several => settings.push(enclosed("__nullable__ = (", several, ")")),
    }
    settings
}

/// An `__init__` that also takes other keys, whose values have the type `extra`.
fn initialiser(fields: &[Line], extra: &str) -> String {
    let mut arguments = vec!["self".to_owned()];
    if !fields.is_empty() {
        arguments.push("*".to_owned());
    }
    arguments.extend(fields.iter().map(|field| field.code.clone()));
    arguments.push(format!("**_others: {extra}"));
    call("def __init__", &arguments) + " -> None: ..."
}
