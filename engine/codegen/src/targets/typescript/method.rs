//! One operation as a method: path parameters, then the body, then the other parameters.

use serde::Serialize;
use wireterms_model::api::{Encoding, Parameter, Response, Status};
use wireterms_model::names::{Scope, pascal};
use wireterms_model::quote;

use super::errors::{error_spec, error_type};
use super::names::{MethodNames, variable};
use super::shapes::Shaper;
use super::syntax::{
    access, alternatives, array, doc, inherited_type, is_inherited, key, object, paragraphs, prose,
};
use super::types::{Speller, distinct};
use super::{Context, Member, spec};
use crate::targets::sdk::calls::{Body, Call, Reading, Returns};

#[derive(Serialize)]
pub struct Method {
    pub name: String,
    doc: String,
    arguments: Vec<String>,
    /// The query, header and cookie parameters.
    options: Vec<Member>,
    options_type: String,
    /// The whole type of the call.
    returns: String,
    /// The transport's method.
    sender: &'static str,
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

/// What a method's parameters add to each part of it.
#[derive(Default)]
struct Parameters {
    arguments: Vec<String>,
    doc_tags: Vec<String>,
    options: Vec<Member>,
    specs: Vec<String>,
}

/// The type of a method's result.
struct Output {
    ty: String,
    /// Whether it is a union of `{ status, body }`.
    is_by_status: bool,
}

/// Whether the last argument has to be given.
pub fn needs_options(call: &Call) -> bool {
    call.other_parameters().any(|parameter| parameter.required)
}

/// Whether the call can be iterated over with `for await`.
pub fn is_iterable(call: &Call) -> bool {
    match call.returns {
        Returns::Pages { .. } => true,
        Returns::One(Reading::Events(..)) => call.successes.len() == 1,
        _ => false,
    }
}

/// The key in the last argument of each parameter that is not in the path. It is the name as written,
/// with the location added if that name is taken or is inherited by every object.
pub fn option_keys<'a, 'd>(call: &Call<'a, 'd>) -> Vec<(String, &'a Parameter<'d>)> {
    const RESERVED: [&str; 6] =
        ["request", "__proto__", "constructor", "toString", "valueOf", "hasOwnProperty"];
    let mut scope = Scope::default();
    let mut keys = Vec::new();
    for parameter in call.other_parameters() {
        let wanted = parameter.sdk_name;
        let name = if !RESERVED.contains(&wanted) && scope.reserve(wanted) {
            wanted.to_owned()
        } else {
            scope.claim(&format!("{wanted}{}", pascal(parameter.location.as_str())))
        };
        keys.push((name, parameter));
    }
    keys
}

impl<'a, 'd> MethodBuilder<'a, 'd> {
    pub fn build(&mut self, call: &Call<'a, 'd>, names: &MethodNames) -> Method {
        let Parameters { mut arguments, doc_tags, options, specs } = self.parameters(call);
        if let Some(body) = call.body {
            arguments.push(self.body_argument(call, body));
        }
        let mark = if needs_options(call) { "" } else { "?" };
        arguments.push(format!("options{mark}: {}", names.options));

        let output = self.output(call);
        let (sender, returns) = self.sender_and_type(call, &output.ty, &names.error);
        let mut errors: Vec<_> =
            call.own_errors.iter().map(|case| error_type(case, &mut self.speller)).collect();
        errors.push("CommonError".to_owned());
        Method {
            name: names.name.clone(),
            doc: method_doc(call, doc_tags),
            arguments,
            options,
            options_type: names.options.clone(),
            returns,
            sender,
            error_type: names.error.clone(),
            errors: alternatives(&distinct(errors)),
            spec: self.spec(call, &specs, output.is_by_status),
        }
    }

    fn parameters(&mut self, call: &Call) -> Parameters {
        let mut all = Parameters::default();
        let mut variables = Scope::default();
        for parameter in call.path_parameters() {
            let name = variables.claim(&variable(parameter.sdk_name));
            all.arguments.push(format!("{name}: {}", self.speller.spell(&parameter.ty)));
            let description = prose(parameter.docs.description);
            if !description.is_empty() {
                all.doc_tags.push(format!("@param {name} {description}"));
            }
            all.specs.push(spec::parameter(self.context, parameter, &name, &mut self.shaper));
        }

        let may_lack_options = !needs_options(call);
        for (name, parameter) in option_keys(call) {
            let mut option = Member {
                key: key(&name),
                ty: self.speller.spell(&parameter.ty),
                doc: doc(&parameter.docs),
            };
            let mut value = access("options", &name, may_lack_options);
            if !parameter.required {
                option.key.push('?');
                option.ty.push_str(" | undefined");
                option.ty.extend(inherited_type(&name).map(|ty| format!(" | {ty}")));
                if is_inherited(&name) {
                    value = format!("typeof {value} === \"function\" ? undefined : {value}");
                }
            }
            all.options.push(option);
            all.specs.push(spec::parameter(self.context, parameter, &value, &mut self.shaper));
        }
        all
    }

    /// One method takes the body both with and without files.
    fn body_argument(&mut self, call: &Call, body: Body) -> String {
        let mut members = self.speller.members(&body.payload.ty);
        if let Some(upload) = call.payload_with_files() {
            members.extend(self.speller.members(&upload.ty));
        }
        if body.payload.encoding == Encoding::Binary {
            members.push("ReadableStream<Uint8Array>".to_owned());
        }
        let ty = distinct(members).join(" | ");
        if body.is_required {
            format!("body: {ty}")
        } else if needs_options(call) {
            // An optional argument cannot come before a required one.
            format!("body: {ty} | undefined")
        } else {
            format!("body?: {ty}")
        }
    }

    /// Successes are told apart only if their bodies' TypeScript types differ. That is not always
    /// as in the plan: text and a JSON string are both `string`, and a stream is no `Blob`.
    fn output(&mut self, call: &Call) -> Output {
        let bodies: Vec<_> =
            call.successes.iter().map(|each| self.body_type(each.response)).collect();
        let Some(first) = bodies.first() else {
            return Output { ty: "unknown".to_owned(), is_by_status: false };
        };
        if bodies.iter().all(|body| body == first) {
            return Output {
                ty: first.as_deref().unwrap_or("void").to_owned(),
                is_by_status: false,
            };
        }

        let mut cases = Vec::new();
        for (success, body) in call.successes.iter().zip(&bodies) {
            let status = match success.response.status {
                Status::Exact(code) => code.to_string(),
                Status::Class(_) | Status::Default => "number".to_owned(),
            };
            let body = body.as_deref().unwrap_or("undefined");
            cases.push(format!("{{ status: {status}; body: {body} }}"));
        }
        Output { ty: cases.join(" | "), is_by_status: true }
    }

    fn body_type(&mut self, response: &Response) -> Option<String> {
        let payload = response.payload.as_ref()?;
        Some(match payload.encoding {
            Encoding::Json | Encoding::Text => self.speller.spell(&payload.ty),
            Encoding::Events(_) => format!("rt.EventStream<{}>", self.speller.spell(&payload.ty)),
            Encoding::Stream => "ReadableStream<Uint8Array>".to_owned(),
            Encoding::Binary | Encoding::Form | Encoding::Multipart => "Blob".to_owned(),
        })
    }

    /// The transport's method, and the type of what it gives.
    fn sender_and_type(
        &mut self,
        call: &Call,
        output: &str,
        error: &str,
    ) -> (&'static str, String) {
        let mut iterable =
            |item| format!("rt.IterableCall<{output}, {error}, {}>", self.speller.spell(item));
        match call.returns {
            Returns::Pages { item, .. } => ("pages", iterable(item)),
            Returns::One(Reading::Events(_, item)) if is_iterable(call) => {
                ("events", iterable(item))
            }
            _ if output == "Blob" => ("download", format!("rt.DownloadCall<{error}>")),
            _ => ("call", format!("rt.ApiCall<{output}, {error}>")),
        }
    }

    /// The entries of the runtime's `CallSpec`.
    fn spec(&mut self, call: &Call, parameters: &[String], is_by_status: bool) -> Vec<String> {
        let operation = call.operation;
        let mut entries = vec![
            format!("method: {}", quote(&operation.method)),
            format!("path: {}", quote(call.path())),
        ];
        if operation.idempotent {
            entries.push("idempotent: true".to_owned());
        }
        if let Some(server) = &operation.server {
            entries.push(format!("server: {}", spec::server(server)));
        }
        if let Some(security) = call.security {
            entries.push(format!("security: {}", spec::security(&self.context.sdk, security)));
        }
        if !parameters.is_empty() {
            entries.push(format!("params: {}", array(parameters)));
        }
        if let Some(body) = call.body {
            entries.push(format!("body: {}", self.body_spec(call, body)));
        }
        if let Some(accept) = &call.accept {
            entries.push(format!("accept: {}", quote(accept)));
        }
        let mut successes: Vec<_> = call
            .successes
            .iter()
            .map(|each| spec::success(each.response, &mut self.shaper))
            .collect();
        successes.extend(call.redirects().iter().map(|status| format!("{{ status: {status} }}")));
        entries.push(format!("returns: {}", array(&successes)));
        if is_by_status {
            entries.push("byStatus: true".to_owned());
        }
        if let Returns::Pages { names, .. } = call.returns {
            entries.push(format!("pages: {}", spec::pages(names)));
        }
        if !call.own_errors.is_empty() {
            let errors: Vec<_> =
                call.own_errors.iter().map(|case| error_spec(case, &mut self.shaper)).collect();
            entries.push(format!("errors: {}", array(&errors)));
        }
        entries
    }

    fn body_spec(&mut self, call: &Call, body: Body) -> String {
        let mut entries = vec!["value: body".to_owned()];
        entries.extend(spec::body(self.context, body.payload, &mut self.shaper));
        if let Some(upload) = call.payload_with_files() {
            let upload = spec::body(self.context, upload, &mut self.shaper);
            entries.push(format!("withFiles: {}", object(&upload)));
        }
        object(&entries)
    }
}

fn method_doc(call: &Call, mut tags: Vec<String>) -> String {
    if let Some(body) = call.body {
        let description = prose(body.description);
        if !description.is_empty() {
            tags.push(format!("@param body {description}"));
        }
    }
    if call.operation.docs.deprecated {
        tags.push("@deprecated".to_owned());
    }
    paragraphs([prose(&call.doc()), tags.join("\n")])
}
