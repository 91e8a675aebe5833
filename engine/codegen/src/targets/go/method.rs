//! One operation as a method: path parameters, the body, then a struct of the other parameters.

use serde::Serialize;
use wireterms_model::api::{Encoding, Location, Parameter, Status};
use wireterms_model::names::Scope;

use super::models::Declaration;
use super::names::{MethodNames, exported, field, variable};
use super::syntax::{Row, about, block, deprecated, doc, string};
use super::types::Speller;
use super::{Context, errors, spec};
use crate::targets::sdk::calls::{Call, Reading, Returns, status_code};

#[derive(Default, Serialize)]
pub struct Method {
    name: String,
    doc: String,
    /// The types that only this method has.
    declarations: Vec<Declaration>,
    arguments: String,
    statements: Vec<String>,
    result: String,
    readers: String,
    is_by_status: bool,
    pages: Option<Pages>,
}

#[derive(Serialize)]
struct Pages {
    name: String,
    item: String,
    passed: String,
    spec: String,
}

/// The fields of the parameters' struct. Where two share a name, the later one's place is added.
pub fn parameter_fields<'a, 'd>(call: &Call<'a, 'd>) -> Vec<(&'a Parameter<'d>, String)> {
    let mut scope = Scope::default();
    let named = call.other_parameters().map(|each| {
        let name = field(each.name);
        (
            each,
            if scope.reserve(&name) {
                name
            } else {
                scope.claim(&(name + &exported(each.location.as_str())))
            },
        )
    });
    named.collect()
}

pub fn method<'a, 'd>(
    context: &Context<'a, 'd>,
    call: &Call<'a, 'd>,
    names: &MethodNames,
    speller: &mut Speller<'_, 'd>,
) -> Method {
    let operation = call.operation;
    let mut method = Method {
        name: names.name.clone(),
        doc: about(&names.name, &deprecated(call.doc(), &operation.docs)),
        statements: vec![format!(
            "call := s.transport.newCall({}, {}, options)",
            string(&operation.method),
            string(call.path())
        )],
        ..Method::default()
    };
    let arguments = method.add_inputs(call, names, speller);
    let declared = arguments.iter().map(|(name, ty)| format!("{name} {ty}, "));
    method.arguments = declared.collect::<String>() + "options ...Option";

    let errors: Vec<_> = context
        .sdk
        .own_errors(operation)
        .map(|case| errors::spec(context, case, speller))
        .collect();
    let settings = [
        ("accept", Some(call.accept()).filter(|text| !text.is_empty()).map(|text| string(&text))),
        ("errors", (!errors.is_empty()).then(|| block("[]errorSpec", errors))),
        ("idempotent", operation.idempotent.then(|| "true".to_owned())),
        ("server", operation.server.as_ref().map(spec::server)),
        (
            "security",
            (operation.security != context.sdk.security)
                .then(|| spec::security(&operation.security)),
        ),
    ];
    method.statements.extend(
        settings.into_iter().filter_map(|(name, value)| Some(format!("call.{name} = {}", value?))),
    );

    match &call.returns {
        Returns::One(reading) => {
            (method.result, method.readers) = spec::reader(*reading, "result", speller)
        }
        Returns::ByStatus(all) => method.add_results(all, names, speller),
        Returns::Pages { page, item, names: wire } => {
            (method.result, method.readers) = spec::reader(Reading::Json(page), "result", speller);
            speller.imports.insert("iter");
            let fields = parameter_fields(call);
            let cursor = fields
                .iter()
                .find(|(each, _)| each.location == Location::Query && each.name == wire.cursor);
            let first =
                cursor.map_or_else(|| "nil".to_owned(), |(_, name)| format!("params.{name}"));
            method.pages = Some(Pages {
                name: names.all.clone(),
                item: speller.spell(item),
                passed: arguments.iter().map(|(name, _)| format!("{name}, ")).collect::<String>()
                    + "options...",
                spec: format!(
                    "pagesSpec{{{}}}, {first}",
                    [wire.cursor, wire.items, wire.next_cursor].map(string).join(", ")
                ),
            });
        }
    }
    method
}

impl Method {
    /// Gives each argument's name and type.
    fn add_inputs<'d>(
        &mut self,
        call: &Call<'_, 'd>,
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) -> Vec<(String, String)> {
        let mut arguments = vec![("ctx".to_owned(), speller.with("context", "context.Context"))];
        let mut scope = Scope::default();
        for parameter in call.path_parameters() {
            let name = scope.claim(&variable(parameter.name));
            self.statements.push(spec::parameter(parameter, &name));
            arguments.push((name, speller.not_null(&parameter.ty)));
        }
        if let Some(payload) = call.payload {
            let ty = match payload.encoding {
                Encoding::Binary => speller.with("io", "io.Reader"),
                _ if call.needs_body => speller.spell(&payload.ty),
                _ => format!("*{}", speller.not_null(&payload.ty)),
            };
            arguments.push(("body".to_owned(), ty));
            let statement = spec::body(payload);
            self.statements.push(if call.needs_body {
                statement
            } else {
                format!("if body != nil {{\n\t{statement}\n}}")
            });
        }
        let mut rows = Vec::new();
        for (parameter, name) in parameter_fields(call) {
            self.statements.push(spec::parameter(parameter, &format!("params.{name}")));
            let ty = if parameter.required {
                speller.spell(&parameter.ty)
            } else {
                speller.optional(&parameter.ty)
            };
            rows.push(Row { doc: doc(&parameter.docs), cells: vec![name, ty] });
        }
        if !rows.is_empty() {
            let doc = format!(
                "{} has the query, header and cookie parameters of {}.",
                names.params, names.name
            );
            self.declarations.push(Declaration::structure(&names.params, doc, &rows));
            arguments.push(("params".to_owned(), names.params.clone()));
        }
        arguments
    }

    fn add_results<'d>(
        &mut self,
        all: &[(Status, Reading<'_, 'd>)],
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) {
        let row = |name: &str, ty| Row { doc: String::new(), cells: vec![name.to_owned(), ty] };
        let (mut rows, mut readers) = (vec![row("Status", "int".to_owned())], Vec::new());
        for (status, reading) in all {
            let name = format!("Body{}", status.to_string().replace("default", "Default"));
            let (ty, reader) = spec::reader(*reading, &format!("result.{name}"), speller);
            rows.extend((!ty.is_empty()).then(|| row(&name, ty)));
            readers.push(format!("{reader}.on({})", status_code(*status)));
        }
        let doc = format!(
            "{} is a success of {}. Status says which body is set.",
            names.result, names.name
        );
        self.declarations.push(Declaration::structure(&names.result, doc, &rows));
        (self.result, self.readers, self.is_by_status) =
            (names.result.clone(), readers.join(", "), true);
    }
}
