//! One operation as a method: path parameters, then the body, then the other parameters.

use serde::Serialize;
use wireterms_model::api::{
    Body, Docs, Encoding, Location, Operation, Parameter, Response, Status,
};
use wireterms_model::names::{Scope, pascal};
use wireterms_model::quote;

use super::errors::{error_spec, error_type};
use super::names::{MethodNames, variable};
use super::shapes::Shaper;
use super::syntax::{access, alternatives, array, doc, key, object, paragraphs, prose};
use super::types::{Speller, distinct};
use super::{Context, Member, spec};

#[derive(Serialize)]
pub struct Method {
    pub name: String,
    doc: String,
    arguments: Vec<String>,
    /// The query, header and cookie parameters.
    pub options: Vec<Member>,
    options_type: String,
    /// The whole type of the call.
    returns: String,
    /// The transport's method.
    pub sender: &'static str,
    error_type: String,
    errors: String,
    /// The entries of the runtime's `CallSpec`.
    spec: Vec<String>,
}

pub struct MethodBuilder<'a, 'd> {
    pub context: &'a Context<'a, 'd>,
    pub speller: Speller<'a, 'd>,
    pub shaper: Shaper<'a, 'd>,
}

#[derive(Default)]
struct Inputs {
    arguments: Vec<String>,
    argument_docs: Vec<String>,
    options: Vec<Member>,
    specs: Vec<String>,
}

/// Whether the last argument has to be given.
pub fn needs_options(operation: &Operation) -> bool {
    operation
        .parameters
        .iter()
        .any(|parameter| parameter.required && parameter.location != Location::Path)
}

impl<'a, 'd> MethodBuilder<'a, 'd> {
    pub fn build(&mut self, operation: &'a Operation<'d>, names: &MethodNames) -> Method {
        let Inputs { mut arguments, argument_docs, options, specs } = self.parameters(operation);
        let path = operation.path.split('#').next().unwrap_or_default();
        let mut entries =
            vec![format!("method: {}", quote(&operation.method)), format!("path: {}", quote(path))];
        entries.extend(operation.idempotent.then(|| "idempotent: true".to_owned()));
        entries.extend(
            operation.server.iter().map(|server| format!("server: {}", spec::server(server))),
        );
        if operation.security != self.context.sdk.security {
            entries.push(format!("security: {}", spec::security(&operation.security)));
        }
        entries.extend((!specs.is_empty()).then(|| format!("params: {}", array(&specs))));
        if let Some(body) = &operation.body {
            arguments.push(self.body_argument(body, needs_options(operation)));
            entries.push(format!("body: {}", self.body_spec(body)));
        }
        let options_type = names.options.clone();
        arguments.push(format!(
            "options{}: {options_type}",
            if needs_options(operation) { "" } else { "?" }
        ));

        let result = self.successes(&operation.successes, &mut entries);
        entries.extend(operation.pagination.as_ref().map(|pages| {
            let [cursor, items, next] = [pages.cursor, pages.items, pages.next_cursor].map(quote);
            format!("pages: {{ cursor: {cursor}, items: {items}, next: {next} }}")
        }));
        let error_name = names.error.clone();
        let (sender, returns) = self.call_type(operation, &result, &error_name);
        let own = self.context.sdk.own_errors(operation);
        let (types, specs): (Vec<_>, Vec<_>) = own
            .map(|case| (error_type(case, &mut self.speller), error_spec(case, &mut self.shaper)))
            .unzip();
        entries.extend((!specs.is_empty()).then(|| format!("errors: {}", array(&specs))));
        Method {
            name: names.name.clone(),
            doc: method_doc(operation, argument_docs),
            arguments,
            options,
            options_type,
            returns,
            sender,
            error_type: error_name,
            errors: alternatives(&distinct(types.into_iter().chain(["CommonError".to_owned()]))),
            spec: entries,
        }
    }

    /// The transport's method, and the type of what it gives.
    fn call_type(
        &mut self,
        operation: &Operation,
        result: &str,
        error: &str,
    ) -> (&'static str, String) {
        let only = match &operation.successes[..] {
            [success] => success.payload.as_ref(),
            _ => None,
        };
        let events = only.filter(|payload| matches!(payload.encoding, Encoding::Events(_)));
        let pages = self.context.sdk.api.page_item(operation).map(|item| ("pages", item));
        match pages.or(events.map(|payload| ("events", &payload.ty))) {
            Some((sender, item)) => (
                sender,
                format!("rt.IterableCall<{result}, {error}, {}>", self.speller.spell(item)),
            ),
            None if result == "Blob" => ("download", format!("rt.DownloadCall<{error}>")),
            None => ("call", format!("rt.ApiCall<{result}, {error}>")),
        }
    }

    fn parameters(&mut self, operation: &Operation) -> Inputs {
        let mut inputs = Inputs::default();
        let (mut variables, mut keys) = (Scope::default(), Scope::default());
        for parameter in &operation.parameters {
            let ty = self.speller.spell(&parameter.ty);
            let value = if parameter.location == Location::Path {
                let name = variables.claim(&variable(parameter.name));
                inputs.arguments.push(format!("{name}: {ty}"));
                let description = prose(parameter.docs.description);
                inputs.argument_docs.extend(
                    (!description.is_empty()).then(|| format!("@param {name} {description}")),
                );
                name
            } else {
                let name = option_key(parameter, &mut keys);
                let (mark, ty) =
                    if parameter.required { ("", ty) } else { ("?", format!("{ty} | undefined")) };
                inputs.options.push(Member {
                    key: key(&name) + mark,
                    ty,
                    doc: doc(&parameter.docs),
                });
                access("options", &name, !needs_options(operation))
            };
            inputs.specs.push(spec::parameter(self.context, parameter, &value, &mut self.shaper));
        }
        inputs
    }

    fn body_argument(&mut self, body: &Body, comes_before_required: bool) -> String {
        let stream = (body.payload.encoding == Encoding::Binary)
            .then(|| "ReadableStream<Uint8Array>".to_owned());
        let ty = distinct(
            body.payloads().flat_map(|payload| self.speller.members(&payload.ty)).chain(stream),
        )
        .join(" | ");
        match (body.required, comes_before_required) {
            (true, _) => format!("body: {ty}"),
            (false, true) => format!("body: {ty} | undefined"),
            (false, false) => format!("body?: {ty}"),
        }
    }

    fn body_spec(&mut self, body: &Body) -> String {
        let mut entries = vec!["value: body".to_owned()];
        entries.extend(spec::body(self.context, &body.payload, &mut self.shaper));
        if let Some(upload) = &body.with_files {
            entries.push(format!(
                "withFiles: {}",
                object(&spec::body(self.context, upload, &mut self.shaper))
            ));
        }
        object(&entries)
    }

    /// Adds the successes to `entries`, and gives the type of the result.
    fn successes(&mut self, successes: &[Response], entries: &mut Vec<String>) -> String {
        let accepted = distinct(
            successes.iter().filter_map(|each| Some(each.payload.as_ref()?.media_type.to_owned())),
        );
        entries.extend(
            (!accepted.is_empty()).then(|| format!("accept: {}", quote(&accepted.join(", ")))),
        );
        let specs: Vec<_> = successes
            .iter()
            .map(|each| format!("{{ {} }}", spec::response(each, &mut self.shaper).join(", ")))
            .collect();
        entries.push(format!("returns: {}", array(&specs)));

        let bodies: Vec<_> = successes.iter().map(|each| self.response_type(each)).collect();
        // Even without a body, 200 and 204 can mean different things; `withResponse` tells them apart.
        if bodies.windows(2).all(|pair| pair[0] == pair[1]) {
            return bodies.into_iter().next().map_or_else(
                || "unknown".to_owned(),
                |body| body.unwrap_or_else(|| "void".to_owned()),
            );
        }
        entries.push("byStatus: true".to_owned());
        let cases = successes.iter().zip(bodies).map(|(response, body)| {
            let status = if let Status::Exact(status) = response.status {
                status.to_string()
            } else {
                "number".to_owned()
            };
            format!("{{ status: {status}; body: {} }}", body.as_deref().unwrap_or("undefined"))
        });
        cases.collect::<Vec<_>>().join(" | ")
    }

    fn response_type(&mut self, response: &Response) -> Option<String> {
        let payload = response.payload.as_ref()?;
        Some(match payload.encoding {
            Encoding::Json | Encoding::Text => self.speller.spell(&payload.ty),
            Encoding::Events(_) => format!("rt.EventStream<{}>", self.speller.spell(&payload.ty)),
            Encoding::Stream => "ReadableStream<Uint8Array>".to_owned(),
            Encoding::Binary | Encoding::Form | Encoding::Multipart => "Blob".to_owned(),
        })
    }
}

/// The wire name, with its location added if that is taken or is inherited by every object.
fn option_key(parameter: &Parameter, keys: &mut Scope) -> String {
    let is_reserved = matches!(
        parameter.name,
        "request" | "__proto__" | "constructor" | "toString" | "valueOf" | "hasOwnProperty"
    );
    if !is_reserved && keys.reserve(parameter.name) {
        return parameter.name.to_owned();
    }
    keys.claim(&format!("{}{}", parameter.name, pascal(parameter.location.as_str())))
}

fn method_doc(operation: &Operation, mut tags: Vec<String>) -> String {
    let body =
        operation.body.as_ref().map(|body| prose(body.description)).filter(|text| !text.is_empty());
    tags.extend(body.map(|text| format!("@param body {text}")));
    tags.extend(
        Some(doc(&Docs { deprecated: operation.docs.deprecated, ..Docs::default() }))
            .filter(|tag| !tag.is_empty()),
    );
    let description =
        Some(operation.docs.description).filter(|text| text.trim() != operation.summary.trim());
    paragraphs([
        prose(operation.summary),
        prose(description.unwrap_or_default()),
        prose(operation.agent_hint.unwrap_or_default()),
        prose(&format!("`{} {}`", operation.method, operation.path)),
        tags.join("\n"),
    ])
}
