//! One operation as a method. Required inputs are its arguments, and optional ones are setters.

use serde::Serialize;
use wireterms_model::api::{Parameter, Status};
use wireterms_model::names::Scope;

use super::errors::{Errors, Variant, errors};
use super::names::{MethodNames, raw, word};
use super::syntax::{self, doc, slice, string};
use super::types::Speller;
use super::{Context, spec};
use crate::targets::sdk::calls::{Call, Input, Reading, Returns};
use crate::targets::sdk::text::{paragraphs, scope_with};

/// What every request has, and what a method's body refers to.
const TAKEN: &str =
    "body call header into_future items max_response_bytes max_retries timeout with_response";
/// What every request has too, in the order that `request!` takes. These give way to a setter.
const OPTIONS: &[&str] =
    &["check_responses", "on_mismatch", "accept", "extra_query", "extra_body", "raw_response"];

#[derive(Default, Serialize)]
pub struct Method {
    name: String,
    doc: String,
    is_deprecated: bool,
    signature: String,
    returns: String,
    route: String,
    statements: Vec<String>,
    request: String,
    output: String,
    error: String,
    setters: Vec<Setter>,
    has_own_type: bool,
    /// The names of `OPTIONS`, if a setter has taken one.
    option_names: Vec<String>,
    pages: Option<Pages>,
    pages_method: Option<PagesMethod>,
    request_type: String,
    /// The name and the type of each argument.
    #[serde(skip)]
    arguments: Vec<(String, String)>,
    outcomes: Vec<Variant>,
    /// Unless they are only the common ones.
    errors: Option<Errors>,
}

#[derive(Serialize)]
struct Setter {
    name: String,
    doc: String,
    #[serde(rename = "type")]
    ty: String,
    statement: String,
}

#[derive(Serialize)]
struct Pages {
    item: String,
    names: String,
    /// The request's method that gives the first page.
    first: String,
}

/// The second method of a call whose first must go on giving a plain `Request`.
#[derive(Serialize)]
struct PagesMethod {
    signature: String,
    /// The call of the first.
    request: String,
}

pub fn method<'a, 'd>(
    context: &Context<'a, 'd>,
    call: &Call<'a, 'd>,
    group: &str,
    names: &MethodNames,
    speller: &mut Speller<'_, 'd>,
) -> Method {
    let operation = call.operation;
    let mut method = Method {
        name: names.name.clone(),
        is_deprecated: operation.docs.deprecated,
        route: format!("{}, {}", string(&operation.method), string(call.path())),
        error: names.error.clone(),
        ..Method::default()
    };
    method.add_inputs(context, call, speller);
    method.add_settings(context, call);
    let reader = method.add_output(call, names, speller);
    if !call.own_errors.is_empty() {
        let doc = format!("What [`{group}::{}`] can be refused with.", names.name);
        method.errors = Some(errors(context, &names.error, doc, operation.errors.iter(), speller));
    }

    let request = format!("rt::Request::new(call, {reader})");
    method.has_own_type = !method.setters.is_empty() || method.pages.is_some();
    if method.has_own_type {
        method.option_names = option_names(&method.setters);
    }
    method.request_type.clone_from(&names.request);
    if has_pages_method(call) {
        method.pages_method = Some(method.second_for_pages(&names.pages));
    }
    if method.has_own_type && method.pages_method.is_none() {
        method.returns.clone_from(&names.request);
        method.request = format!("{}({request})", names.request);
    } else {
        method.returns = format!("rt::Request<{}, {}>", method.output, method.error);
        method.request = request;
    }
    method
}

/// With a setter, a request has a type of its own already, and that can be given the iterator.
pub fn has_pages_method(call: &Call) -> bool {
    call.keeps_plain_signature() && call.inputs().all(Input::is_required)
}

fn option_names(setters: &[Setter]) -> Vec<String> {
    let mut scope = Scope::default();
    for setter in setters {
        scope.reserve(&setter.name);
    }
    let mut names = Vec::new();
    for name in OPTIONS {
        if scope.reserve(name) {
            names.push((*name).to_owned());
        } else {
            names.push(scope.claim(&format!("{name}_option")));
        }
    }
    if names == OPTIONS { Vec::new() } else { names }
}

/// Where the name is taken, the parameter's location is added to it.
fn parameter_name(parameter: &Parameter, scope: &mut Scope) -> String {
    let mut name = word(parameter.sdk_name);
    if !scope.reserve(&name) {
        name =
            scope.claim(&format!("{}_{}", name.trim_end_matches('_'), parameter.location.as_str()));
    }
    raw(name)
}

/// The statuses of the successes that are read in a way that `is_wanted` picks.
fn statuses<'a, 'd>(call: &Call<'a, 'd>, is_wanted: fn(Reading<'a, 'd>) -> bool) -> Vec<Status> {
    match call.returns {
        Returns::One(reading) if is_wanted(reading) => vec![Status::Default],
        Returns::One(_) | Returns::Pages { .. } => Vec::new(),
        Returns::ByStatus => {
            let wanted = call.successes.iter().filter(|success| is_wanted(success.reading));
            wanted.map(|success| success.response.status).collect()
        }
    }
}

impl Method {
    fn add_inputs<'d>(
        &mut self,
        context: &Context<'_, 'd>,
        call: &Call<'_, 'd>,
        speller: &mut Speller<'_, 'd>,
    ) {
        let mut scope = scope_with(&[TAKEN]);
        let mut arguments = vec!["&self".to_owned()];
        let mut docs = vec![call.doc()];
        for input in call.inputs() {
            let (name, doc) = match input {
                Input::Parameter(each) => (parameter_name(each, &mut scope), doc(&each.docs)),
                Input::Body(body) => ("body".to_owned(), body.description.to_owned()),
            };
            let variable = if input.is_required() { &name } else { "value" };
            let spec::Setting { ty, statement } = match input {
                Input::Parameter(each) => spec::parameter(each, variable, speller),
                Input::Body(body) => spec::body(&context.sdk, body.payload, variable, speller),
            };
            if !input.is_required() {
                self.setters.push(Setter { name, doc, ty, statement });
                continue;
            }
            if !doc.is_empty() {
                docs.push(format!("`{name}`: {doc}"));
            }
            arguments.push(format!("{name}: {ty}"));
            self.arguments.push((name, ty));
            self.statements.push(statement);
        }
        self.doc = paragraphs(docs);
        self.signature = syntax::call(&format!("pub fn {}", self.name), &arguments);
    }

    fn second_for_pages(&self, name: &str) -> PagesMethod {
        let (mut declared, mut passed) = (vec!["&self".to_owned()], Vec::new());
        for (name, ty) in &self.arguments {
            declared.push(format!("{name}: {ty}"));
            passed.push(name.clone());
        }
        PagesMethod {
            signature: syntax::call(&format!("pub fn {name}"), &declared),
            request: syntax::call(&format!("self.{}", self.name), &passed),
        }
    }

    fn add_settings(&mut self, context: &Context, call: &Call) {
        if let Some(accept) = &call.accept {
            self.statements.push(format!("call.accept = {}", string(accept)));
        }
        if call.operation.idempotent {
            self.statements.push("call.idempotent = true".to_owned());
        }
        if let Some(server) = &call.operation.server {
            self.statements.push(format!("call.server = {}", spec::server(server)));
        }
        if let Some(security) = call.security {
            self.statements
                .push(format!("call.security = {}", spec::security(&context.sdk, security)));
        }
        let streamed = statuses(call, Reading::is_streamed);
        if !streamed.is_empty() {
            let codes = streamed.into_iter().map(spec::status);
            self.statements.push(format!("call.streams = {}", slice(codes)));
        }
        let events = statuses(call, |reading| matches!(reading, Reading::Events(..)));
        if !events.is_empty() {
            let codes = events.into_iter().map(spec::status);
            self.statements.push(format!("call.events = {}", slice(codes)));
        }
        let redirects = call.redirects();
        if !redirects.is_empty() {
            self.statements.push(format!("call.redirects = &{redirects:?}"));
            if call.succeeds_with_redirects() {
                self.statements.push("call.accepts_redirects = true".to_owned());
            }
        }
    }

    /// Gives the function that reads a success.
    fn add_output<'d>(
        &mut self,
        call: &Call<'_, 'd>,
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) -> String {
        let reading = match call.returns {
            Returns::One(reading) => reading,
            Returns::ByStatus => return self.add_outcomes(call, &names.outcome, speller),
            Returns::Pages { page, item, names } => {
                let mut taken = Scope::default();
                for setter in &self.setters {
                    taken.reserve(&setter.name);
                }
                let (item, first) = (speller.spell(item), taken.claim("first_page"));
                self.pages = Some(Pages { item, names: spec::pages(names), first });
                Reading::Json(page)
            }
        };
        self.output = speller.reading(reading);
        format!("rt::Answer::{}", spec::reader(reading))
    }

    /// The output is the enum `outcome`, with a variant for each success. Gives the closure that
    /// reads one.
    fn add_outcomes<'d>(
        &mut self,
        call: &Call<'_, 'd>,
        outcome: &str,
        speller: &mut Speller<'_, 'd>,
    ) -> String {
        let mut arms = String::new();
        for success in &call.successes {
            let status = success.response.status;
            let mut variant = match status {
                Status::Default => "StatusOther".to_owned(),
                _ => format!("Status{status}"),
            };
            let value = match success.reading {
                Reading::Nothing => format!("Ok({outcome}::{variant})"),
                reading => format!("answer.{}().map({outcome}::{variant})", spec::reader(reading)),
            };
            let code = spec::status(status);
            arms += &format!("    if answer.is({code}) {{\n        return {value};\n    }}\n");

            if success.reading != Reading::Nothing {
                variant += &format!("({})", speller.reading(success.reading));
            }
            self.outcomes
                .push(Variant { doc: success.response.description.to_owned(), code: variant });
        }
        self.output = outcome.to_owned();
        format!("|answer| {{\n{arms}    answer.not_declared()\n}}")
    }
}
