//! `src/schemas/`: a validator for each model, as straight-line code.
//!
//! They are made from the document's own schemas rather than from the lowered types, which
//! keep no keyword that a type cannot express. The steps, and their order, are those of the
//! contract crate's `validate`, so both give the same issues.

mod arrays;
mod body;
mod composition;
mod graph;
mod numbers;
mod objects;
mod site;
mod strings;

use std::collections::VecDeque;

use foldhash::HashMap;
use serde::Serialize;
use wireterms_model::api::{Model, ModelKind, View};
use wireterms_model::names::Scope;
use wireterms_model::{Diagnostic, Json};

use self::body::Body;
use self::graph::{Graph, address};
use self::site::Site;
use super::Context;
use super::syntax::{paragraphs, prose};
use super::types::is_written_in_place;

#[derive(Default)]
pub struct Files {
    pub index: Index,
    pub checks: Checks,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Default, Serialize)]
pub struct Index {
    validators: Vec<Validator>,
}

#[derive(Default, Serialize)]
pub struct Checks {
    constants: Vec<Constant>,
    functions: Vec<Function>,
}

impl Checks {
    /// A little more than the file's length.
    pub fn size(&self) -> usize {
        let functions = self.functions.iter().map(|each| each.body.as_str().map_or(0, str::len));
        let constants = self.constants.iter().map(|each| each.expression.len());
        functions.chain(constants).map(|length| length + 256).sum()
    }
}

#[derive(Serialize)]
struct Validator {
    name: String,
    doc: String,
    #[serde(rename = "type")]
    ty: String,
    check: String,
}

#[derive(Serialize)]
struct Constant {
    name: String,
    expression: String,
}

#[derive(Serialize)]
struct Function {
    name: String,
    parameters: String,
    start: &'static str,
    /// Megabytes in all, which a template then shares rather than copies.
    body: minijinja::Value,
}

/// One function that has a name, and is yet to be written.
#[derive(Clone, Copy)]
struct Request<'d> {
    schema: &'d Json,
    view: Option<View>,
    /// Leaves out the schema's own union, for a subtype that builds on it.
    as_base: bool,
}

struct Generator<'a, 'd> {
    context: &'a Context<'a, 'd>,
    graph: Graph<'a, 'd>,
    /// The schemas that a model is made from alone, which are called rather than repeated.
    model_names: HashMap<usize, &'a str>,
    functions: HashMap<(usize, Option<View>, bool), String>,
    constants: HashMap<String, String>,
    pending: VecDeque<(String, Request<'d>)>,
    scope: Scope,
    files: Files,
}

pub fn files(context: &Context) -> Files {
    // No schema says what the types for subtypes do, so a validator could not promise one.
    let has_validator = |model: &&Model| !is_written_in_place(model) && !model.is_for_subtypes;
    let mut models: Vec<_> = context.sdk.api.models.iter().filter(has_validator).collect();
    let mut model_names = HashMap::default();
    for model in &models {
        if let [only] = model.source.schemas[..] {
            model_names.entry(address(only)).or_insert(model.name.as_str());
        }
    }
    let mut generator = Generator {
        context,
        graph: Graph::new(context.sdk.api),
        model_names,
        functions: HashMap::default(),
        constants: HashMap::default(),
        pending: VecDeque::new(),
        scope: Scope::default(),
        files: Files::default(),
    };
    models.sort_by_key(|model| &model.name);
    for model in models {
        let validator = generator.validator(model);
        generator.files.index.validators.push(validator);
        while let Some((name, request)) = generator.pending.pop_front() {
            let is_named = generator.graph.is_component(request.schema);
            let mut body = Body::new(&mut generator, &name, request.view);
            body.keywords(request.schema, &Site::root(), request.as_base);
            let function = body.finish(is_named);
            generator.files.checks.functions.push(function);
        }
    }
    generator.files
}

impl<'d> Generator<'_, 'd> {
    fn validator(&mut self, model: &Model<'d>) -> Validator {
        let source = &model.source;
        let check = match source.schemas[..] {
            [only] if !model.is_inline || only.at("type").as_str().is_some() => self
                .function(Request { schema: only, view: source.view, as_base: false }, &model.name),
            // The schema may allow more than this model, such as null or a union's other members.
            _ => {
                let name = self.scope.claim(&format!("only{}", model.name));
                let mut body = Body::new(self, &name, source.view);
                body.narrowed(&source.schemas, matches!(model.kind, ModelKind::Object(_)));
                let function = body.finish(false);
                self.files.checks.functions.push(function);
                name
            }
        };
        let refinements = self.graph.refinements(&source.schemas);
        let note = if refinements.is_empty() {
            String::new()
        } else {
            format!("Only the server checks these rules: {}.", refinements.join(", "))
        };
        Validator {
            name: model.name.clone(),
            doc: paragraphs([prose(model.docs.description), prose(&note)]),
            ty: format!("models.{}{}", model.name, if source.is_nullable { " | null" } else { "" }),
            check,
        }
    }

    /// The name of the function that checks a schema. `hint` names one that is no model's.
    fn function(&mut self, request: Request<'d>, hint: &str) -> String {
        let request =
            Request { view: self.graph.effective_view(request.schema, request.view), ..request };
        let key = (address(request.schema), request.view, request.as_base);
        if let Some(name) = self.functions.get(&key) {
            return name.clone();
        }
        let suffix = match request.view {
            _ if request.as_base => "Base",
            Some(View::Request) => "InRequest",
            Some(View::Upload) => "InUpload",
            Some(View::Response) => "InResponse",
            None => "",
        };
        let name = self
            .scope
            .claim(&format!("check{}{suffix}", self.model_names.get(&key.0).unwrap_or(&hint)));
        self.functions.insert(key, name.clone());
        self.pending.push_back((name.clone(), request));
        name
    }

    /// The name of a constant that is made once, when the module loads.
    fn constant(&mut self, hint: &str, expression: String) -> String {
        if let Some(name) = self.constants.get(&expression) {
            return name.clone();
        }
        let name = self.scope.claim(hint);
        self.constants.insert(expression.clone(), name.clone());
        self.files.checks.constants.push(Constant { name: name.clone(), expression });
        name
    }
}
