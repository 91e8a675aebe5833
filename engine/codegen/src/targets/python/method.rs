//! One operation as a method, in its blocking and its async form.

use serde::Serialize;
use wireterms_model::api::{Encoding, Status};

use super::arguments::{Argument, Source, arguments};
use super::errors::failure;
use super::imports::Import;
use super::names::fields;
use super::syntax::{alternatives, call, dict, list, literal, string};
use super::types::Speller;
use super::{Context, spec};
use crate::targets::sdk::calls::{Call, Reading, Returns, status_code};
use crate::targets::sdk::text::paragraphs;

#[derive(Serialize)]
pub struct Method {
    doc: String,
    is_deprecated: bool,
    /// The runtime's description of it.
    call: String,
    blocking: Form,
    awaited: Form,
}

#[derive(Serialize)]
struct Form {
    signature: String,
    returns: String,
    send: String,
    /// Whether `send` has a type that fits `returns`.
    is_typed: bool,
}

pub struct MethodBuilder<'b, 'a, 'd> {
    pub context: &'a Context<'a, 'd>,
    pub speller: &'b mut Speller<'a, 'd>,
    pub call: &'b Call<'a, 'd>,
    pub name: &'b str,
}

impl<'a, 'd> MethodBuilder<'_, 'a, 'd> {
    pub fn build(mut self) -> Method {
        let arguments = arguments(&self.context.sdk, self.call);
        let in_class = self.speller.hiding.len();
        self.speller.hiding.extend(arguments.iter().map(|each| each.name.clone()));
        let is_deprecated = self.call.operation.docs.deprecated;
        self.speller.used.extend(is_deprecated.then_some(Import::TypingExtensions));
        let method = Method {
            doc: self.doc(&arguments),
            is_deprecated,
            call: self.description(&arguments),
            blocking: self.form(&arguments, ""),
            awaited: self.form(&arguments, "Async"),
        };
        self.speller.hiding.truncate(in_class);
        method
    }

    /// `prefix` starts the names of the runtime's types for this form.
    fn form(&mut self, arguments: &[Argument<'a, 'd>], prefix: &str) -> Form {
        let mut declared = vec!["self".to_owned()];
        self.speller.is_argument = true;
        for (index, argument) in arguments.iter().enumerate() {
            let is_first_named =
                !argument.is_positional && (index == 0 || arguments[index - 1].is_positional);
            declared.extend(is_first_named.then(|| "*".to_owned()));
            declared.push(format!("{}: {}", argument.name, self.annotation(argument, prefix)));
        }
        self.speller.is_argument = false;

        let (result, items) = match &self.call.returns {
            Returns::Pages { page, item, .. } => {
                let (page, item) = (self.speller.spell(page), self.speller.spell(item));
                (format!("rt.{prefix}Pages[{page}, {item}]"), Some(("pages", item)))
            }
            Returns::One(reading @ Reading::Events(_, ty)) if !prefix.is_empty() => {
                (self.result(*reading, prefix), Some(("events", self.speller.spell(ty))))
            }
            Returns::One(reading) => (self.result(*reading, prefix), None),
            Returns::ByStatus(all) => {
                let answers = all.iter().map(|(status, reading)| {
                    let status = match status {
                        Status::Exact(code) => {
                            self.speller.with(Import::Typing, format!("typing.Literal[{code}]"))
                        }
                        _ => self.speller.builtin("int"),
                    };
                    format!("rt.Answer[{status}, {}]", self.result(*reading, prefix))
                });
                (alternatives(&answers.collect::<Vec<_>>()), None)
            }
        };
        let is_coroutine = !prefix.is_empty() && items.is_none();
        let (def, wait) = if is_coroutine { ("async def", "await ") } else { ("def", "") };
        Form {
            signature: call(&format!("{def} {}", self.name), &declared),
            send: format!(
                "{wait}self._transport.{}(_call)",
                items.as_ref().map_or("send", |(sender, _)| sender)
            ),
            is_typed: items.is_some(),
            returns: match items {
                Some((_, item)) if !prefix.is_empty() => format!("rt.Pending[{result}, {item}]"),
                _ => result,
            },
        }
    }

    /// The type, and any default.
    fn annotation(&mut self, argument: &Argument<'a, 'd>, prefix: &str) -> String {
        let speller = &mut *self.speller;
        match &argument.source {
            Source::Parameter(each) if each.required => speller.spell(&each.ty),
            Source::Parameter(each) => speller.or_none(&each.ty, true) + " = None",
            Source::Field(each) => {
                speller.property(each)
                    + &match &each.constant {
                        Some(value) => format!(" = {}", literal(value)),
                        None if !each.may_be_missing() => String::new(),
                        None if each.is_nullable => " | rt.Omit = rt.OMIT".to_owned(),
                        None => " = None".to_owned(),
                    }
            }
            Source::Body(payload) => {
                let is_binary = payload.encoding == Encoding::Binary;
                let ty = if is_binary {
                    format!("rt.{prefix}Content")
                } else {
                    speller.spell(&payload.ty)
                };
                if self.call.needs_body { ty } else { ty + " | rt.Omit = rt.OMIT" }
            }
        }
    }

    fn result(&mut self, reading: Reading<'a, 'd>, prefix: &str) -> String {
        match reading {
            Reading::Nothing => "None".to_owned(),
            Reading::Undeclared => self.speller.with(Import::Typing, "typing.Any"),
            Reading::Json(ty) => self.speller.spell(ty),
            Reading::Text => self.speller.builtin("str"),
            Reading::Download => format!("rt.{prefix}Download"),
            Reading::Events(_, ty) => format!("rt.{prefix}EventStream[{}]", self.speller.spell(ty)),
        }
    }

    fn description(&mut self, arguments: &[Argument<'a, 'd>]) -> String {
        let (context, operation) = (self.context, self.call.operation);
        let mut entries = vec![string(&operation.method), string(self.call.path())];
        let mut add = |name: &str, value: Option<String>| {
            entries.extend(value.map(|value| format!("{name}={value}")))
        };
        let listed = |items: Vec<String>| (!items.is_empty()).then(|| list(items));
        let (mut parameters, mut members, mut whole) = (Vec::new(), Vec::new(), None);
        for Argument { name, source, .. } in arguments {
            match source {
                Source::Parameter(each) => parameters.push(spec::parameter(each, name)),
                Source::Field(each) if each.is_required || each.is_nullable => {
                    members.push((each.name, name.clone()))
                }
                Source::Field(each) => members.push((each.name, format!("rt.given({name})"))),
                Source::Body(_) => whole = Some(name.clone()),
            }
        }
        add("params", listed(parameters));
        let is_optional = whole.is_none() && !self.call.needs_body;
        add(
            "body",
            self.call.payload.map(|payload| {
                spec::body(context, payload, whole.unwrap_or_else(|| dict(members)), is_optional)
            }),
        );
        add(
            "accept",
            Some(self.call.accept()).filter(|text| !text.is_empty()).map(|text| string(&text)),
        );
        let replies = match &self.call.returns {
            Returns::One(reading) => vec![(0, *reading)],
            Returns::Pages { page, .. } => vec![(0, Reading::Json(page))],
            Returns::ByStatus(all) => {
                all.iter().map(|(status, reading)| (status_code(*status), *reading)).collect()
            }
        };
        add(
            "returns",
            Some(list(
                replies
                    .into_iter()
                    .map(|(status, reading)| spec::reply(status, reading, self.speller)),
            )),
        );
        add(
            "errors",
            listed(
                context
                    .sdk
                    .own_errors(operation)
                    .map(|case| failure(context, case, self.speller))
                    .collect(),
            ),
        );
        add("idempotent", operation.idempotent.then(|| "True".to_owned()));
        add("server", operation.server.as_ref().map(spec::server));
        add(
            "security",
            (operation.security != context.sdk.security)
                .then(|| format!("{:?}", operation.security)),
        );
        add("pages", self.pagination());
        call("rt.Call", &entries)
    }

    fn pagination(&self) -> Option<String> {
        let Returns::Pages { page, names, .. } = self.call.returns else { return None };
        let (id, record) = self.context.sdk.object(page)?;
        let properties = self.context.sdk.properties(id, record);
        let attributes = fields(&properties);
        let attribute =
            |name| Some(string(&attributes[properties.iter().position(|each| each.name == name)?]));
        Some(call(
            "rt.Pagination",
            &[string(names.cursor), attribute(names.items)?, attribute(names.next_cursor)?],
        ))
    }

    fn doc(&self, arguments: &[Argument]) -> String {
        let lines = arguments.iter().filter_map(|argument| {
            let text = match &argument.source {
                Source::Parameter(each) => each.docs.description,
                Source::Field(each) => each.docs.description,
                Source::Body(_) => self.call.operation.body.as_ref()?.description,
            };
            let text = text.trim().replace('\n', "\n        ");
            (!text.is_empty()).then(|| format!("\n    {}: {text}", argument.name))
        });
        let lines: String = lines.collect();
        paragraphs([
            self.call.doc(),
            if lines.is_empty() { lines } else { format!("Args:{lines}") },
        ])
    }
}
