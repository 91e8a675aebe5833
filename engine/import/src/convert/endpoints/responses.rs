//! Successes, and errors, which are foreign: their bodies have no `_tag` of ours.

use http::StatusCode;
use indexmap::IndexMap;
use wireterms_model::Json;
use wireterms_model::names::{Scope, pascal};
use wireterms_model::wire::Direction;

use super::body::{Chosen, Encoding};
use super::{Draft, resolved};
use crate::convert::code::{Tree, attribute, block, docs, imported, string, strings};
use crate::convert::items::{Home, Ty};
use crate::convert::schemas::Slot;

/// A `define_responses!` enum.
pub struct Successes {
    pub name: String,
    pub variants: String,
}

/// A `define_errors!` enum.
pub struct Errors {
    pub name: String,
    pub home: Home,
    variants: Vec<String>,
    uses: usize,
}

impl Errors {
    /// An enum is named after its endpoint, or after its variants if several endpoints have it.
    pub(super) fn settle_name(&mut self, names: &mut Scope) {
        const MAX_NAMED: usize = 3;
        if self.uses > 1 {
            self.name = if self.variants.len() > MAX_NAMED {
                "Common".to_owned()
            } else {
                self.variants.join("Or")
            };
        }
        self.name = names.claim(&format!("{}Error", self.name.trim_end_matches("Error")));
    }
}

/// One response, as a variant or as an endpoint's keys would declare it.
struct Case<'d> {
    status: &'d str,
    docs: &'d str,
    body: Option<String>,
    /// Empty if there is only the default for its body.
    media_types: Vec<&'d str>,
    openapi: Tree,
}

/// How a response is declared.
#[derive(Clone, Copy, PartialEq)]
enum Declared {
    /// By the endpoint's own keys. Only they can list several media types.
    ByKeys,
    AsVariant,
    /// As a variant that carries its headers, because `response_headers` does not apply to it.
    AsVariantWithHeaders,
}

/// An entry of an operation's `responses`.
#[derive(Clone, Copy)]
struct Written<'d> {
    status: &'d str,
    entry: &'d Json,
}

/// Those with a 2xx code, or else `2XX`, or else `default`.
fn successes_among<'d>(all: &[Written<'d>]) -> Vec<Written<'d>> {
    let is_success =
        |each: &Written| each.status.parse::<StatusCode>().is_ok_and(|code| code.is_success());
    let exact: Vec<_> = all.iter().copied().filter(is_success).collect();
    if !exact.is_empty() {
        return exact;
    }
    let find = |status: &str| all.iter().copied().find(|each| each.status == status);
    Vec::from_iter(find("2XX").or(find("default")))
}

fn variant_name(status: &str) -> String {
    let reason =
        status.parse().ok().and_then(|code| StatusCode::from_u16(code).ok()?.canonical_reason());
    match status {
        "3XX" => "Redirection".to_owned(),
        "4XX" => "ClientError".to_owned(),
        "5XX" => "ServerError".to_owned(),
        "default" => "Other".to_owned(),
        _ => reason
            .map_or_else(|| format!("Status{status}"), |reason| pascal(&reason.to_lowercase())),
    }
}

impl Case<'_> {
    fn variant(&self) -> String {
        let is_exact = self.status.parse::<u16>().is_ok();
        let mut status = vec![if is_exact { self.status.to_owned() } else { string(self.status) }];
        if let Some(media_type) = self.media_types.first() {
            status.push(format!("media_type = {}", string(media_type)));
        }
        let mut code = docs(self.docs) + &attribute("status", &status);
        if !self.openapi.is_empty() {
            code += &format!("#[openapi({})]\n", self.openapi.print());
        }
        code += &variant_name(self.status);
        // The variant for a range holds the status too.
        match &self.body {
            Some(body) if is_exact => format!("{code}({body})"),
            Some(body) => format!("{code}(u16, {body})"),
            None if is_exact => code,
            None => format!("{code}(u16)"),
        }
    }

    /// The status of an endpoint that names none.
    fn default_status(&self) -> &'static str {
        if self.body.is_some() { "200" } else { "204" }
    }
}

impl<'d> Draft<'_, 'd, '_> {
    /// Returns an enum of successes, if one is needed.
    pub(super) fn responses(
        &mut self,
        name: &str,
        all_errors: &mut IndexMap<String, Errors>,
    ) -> Option<Successes> {
        let entries = self.written.at("responses").entries();
        let mut all: Vec<_> = entries.map(|(status, entry)| Written { status, entry }).collect();
        all.retain(|each| !each.status.starts_with("x-"));
        let successes = successes_among(&all);
        let enumeration = self.successes(name, &successes);

        let mut errors = Vec::new();
        for response @ Written { status, entry } in all {
            if successes.iter().any(|success| success.status == status) {
                continue;
            }
            if status == "default" || (status.len() == 3 && status.starts_with(['3', '4', '5'])) {
                let suffix = format!("Error {status}");
                errors.push(self.case(response, &suffix, Declared::AsVariantWithHeaders));
            } else {
                let carried =
                    self.types.carried(entry, &self.slot.child(&format!("Response {status}")));
                self.openapi.set(&["responses", status], carried);
            }
        }
        if !errors.is_empty() {
            self.errors(name, &errors, all_errors);
        }
        enumeration
    }

    fn errors(&mut self, name: &str, cases: &[Case], all_errors: &mut IndexMap<String, Errors>) {
        let code = block(cases.iter().map(Case::variant));
        let shared = all_errors.entry(code.clone()).or_insert_with(|| Errors {
            name: name.to_owned(),
            home: self.slot.home.clone(),
            variants: cases.iter().map(|case| variant_name(case.status)).collect(),
            uses: 0,
        });
        shared.uses += 1;
        if shared.home != self.slot.home {
            shared.home = Home::Errors;
        }
        self.entries.push(("errors", code));
    }

    fn successes(&mut self, name: &str, all: &[Written<'d>]) -> Option<Successes> {
        let root = self.types.root;
        let headers_of = |response: &Written<'d>| resolved(root, response.entry).at("headers");
        let Some((first, others)) = all.split_first() else {
            self.remove_response("204");
            return None;
        };
        if others.is_empty() {
            self.only_success(*first);
            self.response_headers(headers_of(first));
            return None;
        }

        let share_headers = others.iter().all(|other| headers_of(other) == headers_of(first));
        let declared =
            if share_headers { Declared::AsVariant } else { Declared::AsVariantWithHeaders };
        let mut variants = Vec::new();
        for response in all {
            let suffix = format!("Response {}", response.status);
            variants.push(self.case(*response, &suffix, declared).variant());
        }
        let name = self.types.names.claim(&format!("{name}Success"));
        self.entries.push(("response", name.clone()));
        if share_headers {
            self.response_headers(headers_of(first));
        }
        Some(Successes { name, variants: block(variants) })
    }

    fn only_success(&mut self, response: Written<'d>) {
        let Written { status, entry } = response;
        let case = self.case(response, "Response", Declared::ByKeys);
        let default_status = case.default_status();
        if let Some(ty) = case.body {
            self.entries.push(("response", ty));
        }
        // The key `status` takes no range, so the response replaces the default one as JSON.
        if status.parse::<u16>().is_err() {
            let slot = self.slot_for(entry, "Response", "Response");
            self.remove_response(default_status);
            self.openapi.set(&["responses", status], self.types.carried(entry, &slot));
            return;
        }
        if !case.media_types.is_empty() {
            self.entries.push(("produces", strings(case.media_types)));
        }
        if status != default_status {
            self.entries.push(("status", status.to_owned()));
        }
        if !case.openapi.is_empty() {
            self.openapi.set(&["responses", status], case.openapi);
        }
    }

    /// Null in `openapi` takes away what the library would print.
    fn remove_response(&mut self, status: &str) {
        self.openapi.set(&["responses", status], Tree::of(&Json::Null));
    }

    fn case(&mut self, written: Written<'d>, suffix: &str, declared: Declared) -> Case<'d> {
        let Written { status, entry } = written;
        let response = resolved(self.types.root, entry);
        let slot = self.slot_for(entry, "Response", suffix);
        let docs = response.at("description").as_str().unwrap_or_default();
        let mut case =
            Case { status, docs, body: None, media_types: Vec::new(), openapi: Tree::EMPTY };
        let (headers, content) = (response.at("headers"), response.at("content"));
        if declared == Declared::AsVariantWithHeaders && headers.entries().next().is_some() {
            case.openapi.set(&["headers"], self.types.carried(headers, &slot));
        }
        let Some(mut chosen) = self.types.choose(content, Direction::Response) else { return case };
        let forbids_body =
            self.operation.method == "HEAD" || ["204", "205", "304"].contains(&status);
        if forbids_body {
            case.openapi.set(&["content"], self.types.carried(content, &slot));
            return case;
        }

        if declared != Declared::ByKeys {
            chosen.media_types.truncate(1);
        }
        let (body, default_media_type) = self.response_body(&mut chosen, &slot);
        case.body = Some(body);
        let rest = self.types.rest_of(content, &chosen, &slot);
        if !rest.is_empty() {
            case.openapi.set(&["content"], rest);
        }
        if chosen.media_types != [default_media_type] {
            case.media_types = chosen.media_types;
        }
        case
    }

    /// The code of the body's type, and the media type that such a body has by default.
    fn response_body(&mut self, chosen: &mut Chosen, slot: &Slot) -> (String, &'static str) {
        const EVENTS: &str = "text/event-stream";
        if chosen.encoding == Encoding::Json {
            let ty = self.types.body_type(chosen.schema, slot);
            return (self.types.items.spell(&ty), "application/json");
        }
        if chosen.media_types == [EVENTS]
            && let Some(data) = event_data(chosen.schema)
        {
            // `Events` prints the whole schema, as a JSON body does.
            chosen.encoding = Encoding::Json;
            let ty = self.types.bare(data, slot).0;
            return (format!("{}<{}>", imported("Events"), self.types.items.spell(&ty)), EVENTS);
        }
        (self.types.items.spell(&Ty::Plain("Download")), "*/*")
    }
}

/// The schema of each event's data, if the whole is just what `Events` prints.
fn event_data(schema: &Json) -> Option<&Json> {
    let data = schema.at("properties").at("data");
    let has_keys = |object: &Json, count: usize| object.entries().count() == count;
    let is_as_printed = has_keys(schema, ["type", "required", "properties"].len())
        && schema.at("required").items() == [Json::from("data")]
        && has_keys(schema.at("properties"), 1)
        && has_keys(data, ["type", "contentMediaType", "contentSchema"].len())
        && data.at("contentMediaType").as_str() == Some("application/json");
    if is_as_printed { data.as_object()?.get("contentSchema") } else { None }
}
