//! One operation as a method. Required inputs are its arguments, and optional ones are setters.

use serde::Serialize;
use wireterms_model::api::Status;
use wireterms_model::names::Scope;

use super::errors::{Errors, Variant, errors};
use super::names::{MethodNames, raw, word};
use super::syntax::{self, doc, slice, string};
use super::types::Speller;
use super::{Context, spec};
use crate::targets::sdk::calls::{Call, Reading, Returns, status_code};
use crate::targets::sdk::text::paragraphs;

/// What every request has, and what a method's body refers to.
const TAKEN: &str = "body call header into_future items max_retries timeout with_response";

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
    pages: Option<Pages>,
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
    let (reader, streams) = method.add_outputs(call, names, speller);
    let settings = [
        ("accept", Some(call.accept()).filter(|text| !text.is_empty()).map(|text| string(&text))),
        ("idempotent", operation.idempotent.then(|| "true".to_owned())),
        ("server", operation.server.as_ref().map(spec::server)),
        (
            "security",
            (operation.security != context.sdk.security)
                .then(|| spec::security(&operation.security)),
        ),
        ("streams", (!streams.is_empty()).then(|| slice(streams.iter().map(u16::to_string)))),
    ];
    method.statements.extend(
        settings.into_iter().filter_map(|(name, value)| Some(format!("call.{name} = {}", value?))),
    );
    if context.sdk.own_errors(operation).next().is_some() {
        let doc = format!("What [`{group}::{}`] can be refused with.", names.name);
        method.errors = Some(errors(context, &names.error, doc, operation.errors.iter(), speller));
    }

    let request = format!("rt::Request::new(call, {reader})");
    method.has_own_type = !method.setters.is_empty() || method.pages.is_some();
    (method.returns, method.request) = if method.has_own_type {
        (names.request.clone(), format!("{}({request})", names.request))
    } else {
        (format!("rt::Request<{}, {}>", method.output, method.error), request)
    };
    method
}

impl Method {
    fn add_inputs<'d>(
        &mut self,
        context: &Context<'_, 'd>,
        call: &Call<'_, 'd>,
        speller: &mut Speller<'_, 'd>,
    ) {
        let mut scope = Scope::default();
        TAKEN.split(' ').for_each(|name| _ = scope.reserve(name));
        let (mut arguments, mut docs) = (vec!["&self".to_owned()], Vec::new());
        // `None` stands for the body.
        let inputs = call
            .path_parameters()
            .map(Some)
            .chain(call.payload.map(|_| None))
            .chain(call.other_parameters().map(Some));
        for input in inputs {
            let is_required = input.map_or(call.needs_body, |each| each.required);
            let name = input.map_or_else(
                || "body".to_owned(),
                |each| {
                    let name = word(each.name);
                    raw(if scope.reserve(&name) {
                        name
                    } else {
                        scope.claim(&format!(
                            "{}_{}",
                            name.trim_end_matches('_'),
                            each.location.as_str()
                        ))
                    })
                },
            );
            let variable = if is_required { &name } else { "value" };
            let ((ty, statement), doc) = match (input, call.payload, &call.operation.body) {
                (Some(each), ..) => (spec::parameter(each, variable, speller), doc(&each.docs)),
                (None, Some(payload), Some(body)) => (
                    spec::body(payload, context.sdk.is_nullable(&payload.ty), variable, speller),
                    body.description.to_owned(),
                ),
                _ => continue,
            };
            if is_required {
                docs.extend((!doc.is_empty()).then(|| format!("`{name}`: {doc}")));
                arguments.push(format!("{name}: {ty}"));
                self.statements.push(statement);
            } else {
                self.setters.push(Setter { name, doc, ty, statement });
            }
        }
        self.doc = paragraphs([call.doc(), paragraphs(docs)]);
        self.signature = syntax::call(&format!("pub fn {}", self.name), &arguments);
    }

    /// Gives the function that reads a success, and the statuses that it reads as they arrive.
    fn add_outputs<'d>(
        &mut self,
        call: &Call<'_, 'd>,
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) -> (String, Vec<u16>) {
        let reading = match &call.returns {
            Returns::One(reading) => *reading,
            Returns::ByStatus(all) => return self.add_outcomes(call, all, names, speller),
            Returns::Pages { page, item, names } => {
                let [cursor, items, next] =
                    [names.cursor, names.items, names.next_cursor].map(string);
                let names =
                    format!("rt::Pages {{ cursor: {cursor}, items: {items}, next: {next} }}");
                self.pages = Some(Pages { item: speller.spell(item), names });
                Reading::Json(page)
            }
        };
        let (output, reader, is_live) = spec::reader(reading, speller);
        self.output = output;
        (format!("rt::Answer::{reader}"), if is_live { vec![0] } else { Vec::new() })
    }

    fn add_outcomes<'d>(
        &mut self,
        call: &Call,
        all: &[(Status, Reading<'_, 'd>)],
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) -> (String, Vec<u16>) {
        let mut cases: Vec<_> = all.iter().zip(&call.operation.successes).collect();
        cases.sort_by_key(|((status, _), _)| *status);
        let (mut arms, mut streams) = (String::new(), Vec::new());
        for ((status, reading), response) in cases {
            let (name, code) = (
                format!("Status{}", status.to_string().replace("default", "Other")),
                status_code(*status),
            );
            let (ty, reader, is_live) = spec::reader(*reading, speller);
            streams.extend(is_live.then_some(code));
            let (declared, value) = match reading {
                Reading::Nothing => (name.clone(), format!("Ok({}::{name})", names.outcome)),
                _ => (
                    format!("{name}({ty})"),
                    format!("answer.{reader}().map({}::{name})", names.outcome),
                ),
            };
            arms += &format!("    if answer.is({code}) {{\n        return {value};\n    }}\n");
            self.outcomes.push(Variant { doc: response.description.to_owned(), code: declared });
        }
        self.output.clone_from(&names.outcome);
        (format!("|answer| {{\n{arms}    answer.not_declared()\n}}"), streams)
    }
}
