//! Turns one plane's document into the typed model.
//!
//! Every schema is lowered as a conjunction: the list of all the schema objects that a
//! value must satisfy, gathered through `$ref` and `allOf`. A union distributes the rest
//! of its conjunction over its members. The fields of an object wait in a queue, so
//! recursion in a document needs none here.

mod conjunction;
mod cycles;
mod docs;
mod enums;
mod errors;

mod finish;
mod media;
mod naming;
mod objects;
mod operations;
mod parameters;
mod schemas;
mod sdk_groups;
mod security;
mod subtypes;
mod tags;
#[cfg(test)]
mod tests;
mod unions;
mod views;

use std::collections::VecDeque;

use foldhash::HashMap;

use self::conjunction::Key;
use crate::api::{Api, Docs, Model, ModelId, ModelKind, Naming, Source, Type};
use crate::diagnostic::Diagnostic;
use crate::json::{Json, Object};
use crate::names::{Scope, lettered, pascal};
use crate::schema::Conjunction;

type Outcome<T> = Result<T, Diagnostic>;

/// Unions that are merged with each other multiply, and a small document can ask for billions.
const MAX_MODELS: usize = 150_000;

enum Progress<'d> {
    Waiting,
    Running { is_recursive: bool },
    Done(Type<'d>),
}

/// Where a schema stands, which decides what a model made from it is called.
#[derive(Clone)]
struct Slot {
    name: String,
    /// The model to fill in, when the schema is a component.
    component: Option<ModelId>,
}

impl Slot {
    fn named(name: String) -> Self {
        Self { name, component: None }
    }

    /// The slot of an inline schema, which may have a name of its own.
    fn for_schema(&self, schema: &Json) -> Outcome<Self> {
        let given = schema.as_object().map(naming::given_name).transpose()?.flatten();
        Ok(given.map_or_else(|| self.clone(), |name| Self::named(pascal(name))))
    }

    fn child(&self, suffix: &str) -> Self {
        Self::named(format!("{}{suffix}", self.name))
    }
}

struct Lowerer<'d, 'w> {
    root: &'d Object,
    /// `components.schemas`. The first models are these, in the same order.
    components: &'d Json,
    progress: Vec<Progress<'d>>,
    models: Vec<Model<'d>>,
    /// Inline types that have been met before. `None` while one is being lowered.
    known: HashMap<Key, Option<Type<'d>>>,
    unfilled: VecDeque<(ModelId, Conjunction<'d>)>,
    depth: usize,
    warnings: &'w mut Vec<Diagnostic>,
}

pub(crate) fn lower<'d>(
    plane: &'d str,
    root: &'d Object,
    naming: Naming,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Api<'d>> {
    let components = root.at("components").at("schemas");
    let models = component_models(components)?;
    let mut lowerer = Lowerer {
        root,
        components,
        progress: models.iter().map(|_| Progress::Waiting).collect(),
        models,
        known: HashMap::default(),
        unfilled: VecDeque::new(),
        depth: 0,
        warnings,
    };
    for (name, _) in components.entries() {
        lowerer.component(name)?;
    }
    lowerer.fill_objects()?;
    let schemes = security::schemes(root)?;
    let groups = lowerer.groups(&schemes, naming)?;
    let webhooks = lowerer.webhooks()?;
    lowerer.fill_objects()?;
    lowerer.break_cycles();

    let info = root.at("info");
    let mut api = Api {
        plane,
        title: info.at("title").as_str().unwrap_or_default(),
        version: info.at("version").as_str().unwrap_or_default(),
        description: info.at("description").as_str().unwrap_or_default(),
        server: operations::server(root),
        schemes,
        groups,
        webhooks,
        models: lowerer.models,
        schemas: components,
        root,
        for_sdks: None,
    };
    tags::settle_discriminators(&mut api.models);
    errors::split_by_tag(&mut api);
    api.for_sdks = for_sdks(&api).map(Box::new);
    settle(&mut api, lowerer.warnings);
    Ok(api)
}

/// The plane as SDKs offer it, unless that is the plane as it is.
fn for_sdks<'d>(api: &Api<'d>) -> Option<Api<'d>> {
    let regrouped = sdk_groups::with_every_name(api);
    let mut offered = subtypes::added_to(regrouped.as_ref().unwrap_or(api)).or(regrouped)?;
    // It would only repeat the warnings.
    settle(&mut offered, &mut Vec::new());
    // What is ignored goes last, so that every type has the name that it has in the plane.
    sdk_groups::drop_ignored(&mut offered);
    finish::drop_unused(&mut offered);
    Some(offered)
}

fn settle(api: &mut Api, warnings: &mut Vec<Diagnostic>) {
    views::split(api);
    finish::drop_unused(api);
    finish::name_inline_models(&mut api.models);
    crate::paging::settle(api, warnings);
}

/// A name that is given, or is already a good identifier, is never the one to get a number.
fn component_models(components: &Json) -> Outcome<Vec<Model<'_>>> {
    let mut scope = Scope::default();
    let mut wanted = Vec::new();
    let mut renamed = Vec::new();
    for (key, schema) in components.entries() {
        let given = schema.as_object().map(naming::given_name).transpose()?.flatten();
        if given.is_some() {
            renamed.push(wanted.len());
        }
        wanted.push((key, lettered("Model", pascal(given.unwrap_or(key)))));
    }
    let mut is_exact: Vec<_> =
        wanted.iter().map(|(key, name)| key == name && scope.reserve(name)).collect();
    for index in renamed {
        let (key, name) = &wanted[index];
        if !is_exact[index]
            && !scope.reserve(name)
            && let Some(schema) = components.at(key).as_object()
        {
            let message = format!("`{key}` cannot be named `{name}`, since another schema is");
            return Err(schema.diagnostic_at("x-sdk-name", message));
        }
        is_exact[index] = true;
    }
    let models = wanted.into_iter().zip(is_exact).map(|((key, name), is_exact)| Model {
        name: if is_exact { name } else { scope.claim(&name) },
        is_inline: false,
        is_for_subtypes: false,
        docs: Docs::default(),
        kind: ModelKind::Alias(Type::Any),
        source: Source { schemas: vec![components.at(key)], ..Source::default() },
    });
    Ok(models.collect())
}

impl<'d> Lowerer<'d, '_> {
    /// Fills in the slot's component, or adds an inline model.
    fn define(
        &mut self,
        slot: &Slot,
        source: &Conjunction<'d>,
        kind: ModelKind<'d>,
    ) -> Outcome<ModelId> {
        if let Some(id) = slot.component {
            self.models[id.0].kind = kind;
            return Ok(id);
        }
        if self.models.len() >= MAX_MODELS {
            return Err(
                source.diagnostic(format!("the schemas combine into more than {MAX_MODELS} types"))
            );
        }
        let docs = Docs { description: source.description(), ..Docs::default() };
        let source = Source { schemas: source.roots.clone(), ..Source::default() };
        self.models.push(Model {
            name: slot.name.clone(),
            is_inline: true,
            is_for_subtypes: false,
            docs,
            kind,
            source,
        });
        Ok(ModelId(self.models.len() - 1))
    }

    /// Lowers an inline type once, however many schemas inherit or share it.
    fn once(
        &mut self,
        key: Key,
        slot: &Slot,
        source: &Conjunction<'d>,
        lower: impl FnOnce(&mut Self) -> Outcome<Type<'d>>,
    ) -> Outcome<Type<'d>> {
        // A component is always lowered, since its own model has to be filled in.
        if slot.component.is_none() {
            match self.known.get(&key) {
                Some(Some(ty)) => return Ok(ty.clone()),
                Some(None) => return Ok(self.give_up(source, "it is merged into itself")),
                None => {}
            }
        }
        self.known.insert(key.clone(), None);
        let ty = lower(self)?;
        self.known.insert(key, Some(ty.clone()));
        Ok(ty)
    }

    fn give_up(&mut self, source: &Conjunction<'d>, cause: &str) -> Type<'d> {
        self.warnings.push(source.diagnostic(format!("this schema becomes \"any JSON\": {cause}")));
        Type::Any
    }
}
