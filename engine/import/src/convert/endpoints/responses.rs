//! Successes, and errors, which are foreign: their bodies have no `_tag` of ours.

use http::StatusCode;
use indexmap::IndexMap;
use wireterms_model::Json;
use wireterms_model::names::{Scope, pascal};
use wireterms_model::wire::Direction;

use super::body::Encoding;
use super::{Draft, resolved};
use crate::convert::code::{Tree, attribute, block, docs, imported, string, strings};
use crate::convert::items::{Home, Ty, fields_block};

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
    /// Empty if there is only the usual one.
    media_types: Vec<&'d str>,
    openapi: Tree,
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
        status
            .extend(self.media_types.first().map(|name| format!("media_type = {}", string(name))));
        let fields: Vec<_> =
            (!is_exact).then_some("u16").into_iter().chain(self.body.as_deref()).collect();
        let fields =
            if fields.is_empty() { String::new() } else { format!("({})", fields.join(", ")) };
        let openapi =
            self.openapi.filled().map(|json| format!("#[openapi({json})]\n")).unwrap_or_default();
        format!(
            "{}{}{openapi}{}{fields}",
            docs(self.docs),
            attribute("status", &status),
            variant_name(self.status)
        )
    }
}

impl<'d> Draft<'_, 'd, '_> {
    /// Gives the name and the variants of an enum of successes, if one is needed.
    pub(super) fn responses(
        &mut self,
        name: &str,
        all_errors: &mut IndexMap<String, Errors>,
    ) -> Option<(String, String)> {
        let written =
            self.written.at("responses").entries().filter(|(status, _)| !status.starts_with("x-"));
        let is_success =
            |status: &str| status.parse().is_ok_and(|code: u16| (200..300).contains(&code));
        let mut successes: Vec<_> =
            written.clone().filter(|(status, _)| is_success(status)).collect();
        if successes.is_empty() {
            successes.extend(
                ["2XX", "default"]
                    .into_iter()
                    .find_map(|wanted| written.clone().find(|(status, _)| *status == wanted)),
            );
        }
        let others: Vec<_> = written
            .filter(|(status, _)| successes.iter().all(|(other, _)| other != status))
            .collect();
        let enumeration = self.successes(name, &successes);

        let mut errors = Vec::new();
        for (status, entry) in others {
            if status == "default" || (status.len() == 3 && status.starts_with(['3', '4', '5'])) {
                errors.push(self.case(status, entry, &format!("Error {status}"), false, true));
            } else {
                let carried =
                    self.types.carried(entry, &self.slot.child(&format!("Response {status}")));
                self.openapi.set(&["responses", status], carried);
            }
        }
        if !errors.is_empty() {
            let (code, home) = (block(errors.iter().map(Case::variant)), &self.slot.home);
            let variants = errors.iter().map(|case| variant_name(case.status)).collect();
            let shared = all_errors.entry(code.clone()).or_insert_with(|| Errors {
                name: name.to_owned(),
                home: home.clone(),
                variants,
                uses: 0,
            });
            shared.uses += 1;
            if shared.home != *home {
                shared.home = Home::Errors;
            }
            self.entries.push(("errors", code));
        }
        enumeration
    }

    fn successes(&mut self, name: &str, all: &[(&'d str, &'d Json)]) -> Option<(String, String)> {
        let root = self.types.root;
        let headers =
            all.first().map_or(&Json::Null, |(_, entry)| resolved(root, entry).at("headers"));
        let shares_headers =
            all.iter().all(|(_, entry)| resolved(root, entry).at("headers") == headers);
        let null = || Tree::of(&Json::Null);
        let enumeration = match all {
            [] => {
                self.openapi.set(&["responses", "204"], null());
                None
            }
            [(status, entry)] if status.parse::<u16>().is_err() => {
                let slot = self
                    .types
                    .shared_slot(entry, "Response")
                    .unwrap_or_else(|| self.slot.child("Response"));
                let (case, carried) = (
                    self.case(status, entry, "Response", true, false),
                    self.types.carried(entry, &slot),
                );
                self.openapi
                    .set(&["responses", if case.body.is_some() { "200" } else { "204" }], null());
                self.openapi.set(&["responses", status], carried);
                self.entries.extend(case.body.map(|ty| ("response", ty)));
                None
            }
            [(status, entry)] => {
                let case = self.case(status, entry, "Response", true, false);
                let usual = if case.body.is_some() { "200" } else { "204" };
                self.entries.extend(case.body.map(|ty| ("response", ty)));
                self.entries.extend(
                    (!case.media_types.is_empty()).then(|| ("produces", strings(case.media_types))),
                );
                self.entries.extend((*status != usual).then(|| ("status", (*status).to_owned())));
                if case.openapi != Tree::EMPTY {
                    self.openapi.set(&["responses", status], case.openapi);
                }
                None
            }
            _ => {
                let cases: Vec<_> = all
                    .iter()
                    .map(|(status, entry)| {
                        self.case(
                            status,
                            entry,
                            &format!("Response {status}"),
                            false,
                            !shares_headers,
                        )
                    })
                    .collect();
                let name = self.types.names.claim(&format!("{name}Success"));
                self.entries.push(("response", name.clone()));
                Some((name, block(cases.iter().map(Case::variant))))
            }
        };
        let fields: Vec<_> = headers
            .entries()
            .filter(|_| shares_headers)
            .map(|(name, entry)| self.parameter(name, entry, "response"))
            .collect();
        self.entries.extend(
            (!fields.is_empty())
                .then(|| ("response_headers", fields_block(&self.types.items, &fields, true))),
        );
        enumeration
    }

    /// Only the endpoint's own keys can list several media types, which `is_alone` allows.
    fn case(
        &mut self,
        status: &'d str,
        entry: &'d Json,
        suffix: &str,
        is_alone: bool,
        carries_headers: bool,
    ) -> Case<'d> {
        let response = resolved(self.types.root, entry);
        let slot =
            self.types.shared_slot(entry, "Response").unwrap_or_else(|| self.slot.child(suffix));
        let (content, docs) =
            (response.at("content"), response.at("description").as_str().unwrap_or_default());
        let mut case =
            Case { status, docs, body: None, media_types: Vec::new(), openapi: Tree::EMPTY };
        if carries_headers && response.at("headers").entries().next().is_some() {
            case.openapi.set(&["headers"], self.types.carried(response.at("headers"), &slot));
        }
        let Some(mut chosen) = self.types.choose(content, Direction::Response) else { return case };
        if self.operation.method == "HEAD" || ["204", "205", "304"].contains(&status) {
            case.openapi.set(&["content"], self.types.carried(content, &slot));
            return case;
        }

        chosen.media_types.truncate(if is_alone { usize::MAX } else { 1 });
        let (body, usual) = match (chosen.encoding, event_data(chosen.schema)) {
            (Encoding::Json, _) => {
                let ty = self.types.body_type(chosen.schema, &slot);
                (self.types.items.spell(&ty), "application/json")
            }
            (_, Some(data)) if chosen.media_types == ["text/event-stream"] => {
                chosen.encoding = Encoding::Json;
                let ty = self.types.bare(data, &slot).0;
                (
                    format!("{}<{}>", imported("Events"), self.types.items.spell(&ty)),
                    "text/event-stream",
                )
            }
            _ => (self.types.items.spell(&Ty::Plain("Download")), "*/*"),
        };
        let rest = self.types.rest_of(content, &chosen, &chosen.media_types, &slot);
        if rest != Tree::EMPTY {
            case.openapi.set(&["content"], rest);
        }
        Case {
            body: Some(body),
            media_types: if chosen.media_types == [usual] {
                Vec::new()
            } else {
                chosen.media_types
            },
            ..case
        }
    }
}

/// The schema of each event's data, if the whole is just what `Events` prints.
fn event_data(schema: &Json) -> Option<&Json> {
    let data = schema.at("properties").at("data");
    let is_usual = schema.entries().count() == 3
        && schema.at("required").items() == [Json::from("data")]
        && schema.at("properties").entries().count() == 1
        && data.entries().count() == 3
        && data.at("contentMediaType").as_str() == Some("application/json");
    data.as_object()?.get("contentSchema").filter(|_| is_usual)
}
