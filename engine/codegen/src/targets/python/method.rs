//! One operation as a method, in its blocking and its async form.

use serde::Serialize;
use wireterms_model::api::{Encoding, Status, Type};

use super::arguments::{Argument, Source, arguments};
use super::errors::failure;
use super::imports::Import;
use super::syntax::{alternatives, call, dict, list, literal, string};
use super::types::Speller;
use super::{Context, spec};
use crate::targets::sdk::calls::{Call, Reading, Returns};
use crate::targets::sdk::properties::Property;
use crate::targets::sdk::text::paragraphs;

/// Ends the annotation of an argument for which `None` is a value, and so cannot mean absence.
const OMITTED: &str = " | rt.Omit = rt.OMIT";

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

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Blocking,
    Async,
}

impl Mode {
    /// What the names of the runtime's types start with.
    fn prefix(self) -> &'static str {
        match self {
            Self::Blocking => "",
            Self::Async => "Async",
        }
    }
}

/// A result that the caller can iterate over without awaiting it first.
struct Iteration<'a, 'd> {
    /// The transport's method.
    sender: &'static str,
    item: &'a Type<'d>,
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
        // The arguments hide built-in types only inside this method.
        let hidden_in_class = self.speller.hiding.len();
        self.speller.hiding.extend(arguments.iter().map(|each| each.name.clone()));
        let is_deprecated = self.call.operation.docs.deprecated;
        if is_deprecated {
            self.speller.used.insert(Import::TypingExtensions);
        }
        let method = Method {
            doc: self.doc(&arguments),
            is_deprecated,
            call: self.spec(&arguments),
            blocking: self.form(&arguments, Mode::Blocking),
            awaited: self.form(&arguments, Mode::Async),
        };
        self.speller.hiding.truncate(hidden_in_class);
        method
    }

    fn form(&mut self, arguments: &[Argument<'a, 'd>], mode: Mode) -> Form {
        let declared = self.declare(arguments, mode);
        let mut returns = self.returns(mode);
        let mut keyword = "def";
        let iteration = self.iteration(mode);
        let send = match (&iteration, mode) {
            (None, Mode::Blocking) => "self._transport.send(_call)".to_owned(),
            (None, Mode::Async) => {
                keyword = "async def";
                "await self._transport.send(_call)".to_owned()
            }
            (Some(Iteration { sender, item }), _) => {
                if mode == Mode::Async {
                    returns = format!("rt.Pending[{returns}, {}]", self.speller.spell(item));
                }
                format!("self._transport.{sender}(_call)")
            }
        };
        let signature = call(&format!("{keyword} {}", self.name), &declared);
        Form { signature, returns, send, is_typed: iteration.is_some() }
    }

    fn iteration(&self, mode: Mode) -> Option<Iteration<'a, 'd>> {
        match (self.call.returns, mode) {
            (Returns::Pages { item, .. }, _) => Some(Iteration { sender: "pages", item }),
            (Returns::One(Reading::Events(_, item)), Mode::Async) => {
                Some(Iteration { sender: "events", item })
            }
            _ => None,
        }
    }

    /// What stands between the parentheses of the `def`.
    fn declare(&mut self, arguments: &[Argument<'a, 'd>], mode: Mode) -> Vec<String> {
        let mut declared = vec!["self".to_owned()];
        let mut follows_positional = true;
        self.speller.is_argument = true;
        for argument in arguments {
            if follows_positional && !argument.is_positional {
                declared.push("*".to_owned());
            }
            follows_positional = argument.is_positional;
            declared.push(format!("{}: {}", argument.name, self.annotation(argument, mode)));
        }
        self.speller.is_argument = false;
        declared
    }

    /// The type, and any default.
    fn annotation(&mut self, argument: &Argument<'a, 'd>, mode: Mode) -> String {
        match &argument.source {
            Source::Parameter(each) if each.required => self.speller.spell(&each.ty),
            Source::Parameter(each) => self.speller.or_none(&each.ty, true) + " = None",
            Source::Field(property) => self.speller.property(property) + &default_of(property),
            Source::Body(body) => {
                let ty = match body.payload.encoding {
                    Encoding::Binary => format!("rt.{}Content", mode.prefix()),
                    _ => self.speller.spell(&body.payload.ty),
                };
                if body.is_required { ty } else { ty + OMITTED }
            }
            Source::WholeBody(body) => {
                let model = self.speller.spell(body.payload.ty.not_null());
                let [map, key, value] =
                    ["dict", "str", "object"].map(|name| self.speller.builtin(name));
                format!("{model} | {map}[{key}, {value}]{OMITTED}")
            }
        }
    }

    fn returns(&mut self, mode: Mode) -> String {
        match self.call.returns {
            Returns::One(reading) => self.result(reading, mode),
            Returns::Pages { page, item, .. } => {
                let page = self.speller.spell(page);
                format!("rt.{}Pages[{page}, {}]", mode.prefix(), self.speller.spell(item))
            }
            Returns::ByStatus => {
                let mut answers = Vec::new();
                for success in &self.call.successes {
                    let status = match success.response.status {
                        Status::Exact(code) => {
                            self.speller.with(Import::Typing, format!("typing.Literal[{code}]"))
                        }
                        Status::Class(_) | Status::Default => self.speller.builtin("int"),
                    };
                    let body = self.result(success.reading, mode);
                    answers.push(format!("rt.Answer[{status}, {body}]"));
                }
                alternatives(&answers)
            }
        }
    }

    fn result(&mut self, reading: Reading<'a, 'd>, mode: Mode) -> String {
        let prefix = mode.prefix();
        match reading {
            Reading::Nothing => "None".to_owned(),
            Reading::Undeclared => self.speller.with(Import::Typing, "typing.Any"),
            Reading::Json(ty) => self.speller.spell(ty),
            Reading::Text => self.speller.builtin("str"),
            Reading::Download => format!("rt.{prefix}Download"),
            Reading::Events(_, ty) => format!("rt.{prefix}EventStream[{}]", self.speller.spell(ty)),
        }
    }

    /// The `rt.Call` that describes the call to the runtime.
    fn spec(&mut self, arguments: &[Argument<'a, 'd>]) -> String {
        let context = self.context;
        let operation = self.call.operation;
        let mut entries = vec![string(&operation.method), string(self.call.path())];

        let mut parameters = Vec::new();
        for argument in arguments {
            if let Source::Parameter(parameter) = argument.source {
                parameters.push(spec::parameter(parameter, &argument.name));
            }
        }
        if !parameters.is_empty() {
            entries.push(format!("params={}", list(parameters)));
        }
        if let Some(body) = self.body_spec(arguments) {
            entries.push(format!("body={body}"));
        }
        if let Some(accept) = &self.call.accept {
            entries.push(format!("accept={}", string(accept)));
        }
        entries.push(format!("returns={}", list(self.replies())));
        if !self.call.own_errors.is_empty() {
            let errors =
                self.call.own_errors.iter().map(|case| failure(context, case, self.speller));
            entries.push(format!("errors={}", list(errors)));
        }
        if operation.idempotent {
            entries.push("idempotent=True".to_owned());
        }
        if let Some(server) = &operation.server {
            entries.push(format!("server={}", spec::server(server)));
        }
        if let Some(security) = self.call.security {
            entries.push(format!("security={}", spec::security(&context.sdk, security)));
        }
        if let Returns::Pages { names, .. } = self.call.returns {
            entries.push(format!("pages={}", spec::pages(names)));
        }
        let redirects = self.call.redirects();
        if redirects.is_empty() {
            return call("rt.Call", &entries);
        }
        entries.push(format!("redirects={redirects:?}"));
        call("rt.redirects.RedirectingCall", &entries)
    }

    fn body_spec(&self, arguments: &[Argument<'a, 'd>]) -> Option<String> {
        let body = self.call.body?;
        let mut members = Vec::new();
        for Argument { name, source, .. } in arguments {
            match source {
                Source::Body(_) => {
                    return Some(spec::body(self.context, body.payload, name, None));
                }
                Source::Field(each) if each.is_required || each.is_nullable => {
                    members.push((each.name, name.clone()));
                }
                Source::Field(each) => members.push((each.name, format!("rt.given({name})"))),
                Source::WholeBody(_) => {
                    let value = call("rt.arguments.merged", &[name.clone(), dict(members)]);
                    let is_optional = format!("{name} is rt.OMIT");
                    return Some(spec::body(
                        self.context,
                        body.payload,
                        &value,
                        Some(&is_optional),
                    ));
                }
                Source::Parameter(_) => {}
            }
        }
        Some(spec::body(self.context, body.payload, &dict(members), None))
    }

    fn replies(&mut self) -> Vec<String> {
        let only = match self.call.returns {
            Returns::One(reading) => reading,
            Returns::Pages { page, .. } => Reading::Json(page),
            Returns::ByStatus => {
                let successes = self.call.successes.iter();
                return successes
                    .map(|each| spec::reply(each.response.status, each.reading, self.speller))
                    .collect();
            }
        };
        vec![spec::reply(Status::Default, only, self.speller)]
    }

    fn doc(&self, arguments: &[Argument]) -> String {
        let mut section = String::new();
        for argument in arguments {
            let description = match &argument.source {
                Source::Parameter(each) => each.docs.description,
                Source::Field(each) => each.docs.description,
                Source::Body(body) => body.description,
                Source::WholeBody(_) => "The whole body. Pass `{}` to send one with no fields.",
            };
            let text = description.trim().replace('\n', "\n        ");
            if !text.is_empty() {
                section += &format!("\n    {}: {text}", argument.name);
            }
        }
        if !section.is_empty() {
            section.insert_str(0, "Args:");
        }
        paragraphs([self.call.doc(), section])
    }
}

/// What follows the type of an argument that stands for a body's field.
fn default_of(property: &Property) -> String {
    match &property.constant {
        Some(value) => format!(" = {}", literal(value)),
        None if !property.may_be_missing() => String::new(),
        None if property.is_nullable => OMITTED.to_owned(),
        None => " = None".to_owned(),
    }
}
