//! One operation as a method: path parameters, the body, then a struct of the other parameters.

use serde::Serialize;
use wireterms_model::api::{Encoding, Parameter, Status, Type};
use wireterms_model::names::Scope;
use wireterms_model::paging::Pagination;

use super::models::Declaration;
use super::names::{MethodNames, exported, field, variable};
use super::syntax::{Row, block, string};
use super::types::Speller;
use super::{Context, docs, errors, spec};
use crate::targets::sdk::calls::{Call, Reading, Returns};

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
    first: String,
    item: String,
    passed: String,
    spec: String,
}

struct Argument {
    name: String,
    ty: String,
}

/// A field of the struct of parameters.
pub struct ParameterField<'a, 'd> {
    pub name: String,
    pub parameter: &'a Parameter<'d>,
}

/// Where two parameters share a name, the later one's location is added to it.
pub fn parameter_fields<'a, 'd>(call: &Call<'a, 'd>) -> Vec<ParameterField<'a, 'd>> {
    let mut scope = Scope::default();
    let mut fields = Vec::new();
    for parameter in call.other_parameters() {
        let mut name = field(parameter.sdk_name);
        if !scope.reserve(&name) {
            name = scope.claim(&(name + &exported(parameter.location.as_str())));
        }
        fields.push(ParameterField { name, parameter });
    }
    fields
}

pub fn method<'a, 'd>(
    context: &Context<'a, 'd>,
    call: &Call<'a, 'd>,
    names: &MethodNames,
    speller: &mut Speller<'_, 'd>,
) -> Method {
    let operation = call.operation;
    let route = format!("{}, {}", string(&operation.method), string(call.path()));
    let mut method = Method {
        name: names.name.clone(),
        doc: docs::method(&names.name, call),
        statements: vec![format!("call := s.transport.newCall({route}, options)")],
        ..Method::default()
    };
    let arguments = method.add_inputs(call, names, speller);
    for Argument { name, ty } in &arguments {
        method.arguments += &format!("{name} {ty}, ");
    }
    method.arguments += "options ...Option";
    method.add_settings(context, call, speller);

    match call.returns {
        Returns::One(reading) => method.add_result(call, reading, speller),
        Returns::ByStatus => method.add_result_by_status(call, names, speller),
        Returns::Pages { page, item, names: pagination } => {
            method.add_result(call, Reading::Json(page), speller);
            method.pages = Some(pages(names, &arguments, item, pagination, speller));
        }
    }
    method
}

/// The methods that give the items of every page, and the first page.
fn pages<'d>(
    names: &MethodNames,
    arguments: &[Argument],
    item: &Type<'d>,
    pagination: &Pagination,
    speller: &mut Speller<'_, 'd>,
) -> Pages {
    speller.imports.insert("iter");
    let mut passed: Vec<_> = arguments.iter().map(|argument| argument.name.as_str()).collect();
    passed.push("options...");
    Pages {
        name: names.all.clone(),
        first: names.page.clone(),
        item: speller.spell(item),
        passed: passed.join(", "),
        spec: spec::pages(pagination),
    }
}

impl Method {
    /// Adds the statements that put the inputs in the request, and gives the arguments.
    fn add_inputs<'d>(
        &mut self,
        call: &Call<'_, 'd>,
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) -> Vec<Argument> {
        let context = speller.with("context", "context.Context");
        let mut arguments = vec![Argument { name: "ctx".to_owned(), ty: context }];

        let mut scope = Scope::default();
        for parameter in call.path_parameters() {
            let name = scope.claim(&variable(parameter.sdk_name));
            self.statements.push(spec::parameter(parameter, &name));
            arguments.push(Argument { name, ty: speller.not_null(&parameter.ty) });
        }

        if let Some(body) = call.body {
            let ty = match body.payload.encoding {
                Encoding::Binary => speller.with("io", "io.Reader"),
                _ if body.is_required => speller.spell(&body.payload.ty),
                _ => format!("*{}", speller.not_null(&body.payload.ty)),
            };
            arguments.push(Argument { name: "body".to_owned(), ty });
            let statement = format!("call.body = {}", spec::body(body.payload));
            if body.is_required {
                self.statements.push(statement);
            } else {
                self.statements.push(format!("if body != nil {{\n\t{statement}\n}}"));
            }
        }

        if call.has_other_parameters() {
            self.add_parameter_struct(call, names, speller);
            arguments.push(Argument { name: "params".to_owned(), ty: names.params.clone() });
        }
        arguments
    }

    fn add_parameter_struct<'d>(
        &mut self,
        call: &Call<'_, 'd>,
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) {
        let mut rows = Vec::new();
        for ParameterField { name, parameter } in parameter_fields(call) {
            self.statements.push(spec::parameter(parameter, &format!("params.{name}")));
            let ty = if parameter.required {
                speller.spell(&parameter.ty)
            } else {
                speller.optional(&parameter.ty)
            };
            rows.push(Row { doc: docs::field(&parameter.docs), cells: vec![name, ty] });
        }
        let doc = format!(
            "{} has the query, header and cookie parameters of {}.",
            names.params, names.name
        );
        self.declarations.push(Declaration::structure(&names.params, doc, &rows));
    }

    fn add_settings<'d>(
        &mut self,
        context: &Context,
        call: &Call<'_, 'd>,
        speller: &mut Speller<'_, 'd>,
    ) {
        if let Some(accept) = &call.accept {
            self.statements.push(format!("call.accept = {}", string(accept)));
        }
        if !call.own_errors.is_empty() {
            let specs = call.own_errors.iter().map(|case| errors::spec(context, case, speller));
            self.statements.push(format!("call.errors = {}", block("[]errorSpec", specs)));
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
    }

    fn add_result<'d>(
        &mut self,
        call: &Call,
        reading: Reading<'_, 'd>,
        speller: &mut Speller<'_, 'd>,
    ) {
        self.result = speller.reading(reading).unwrap_or_default();
        self.readers = spec::reader(reading, "result");
        for status in call.redirects() {
            let reader = if call.succeeds_with_redirects() {
                spec::reader(reading, "result")
            } else {
                "asRefusal()".to_owned()
            };
            self.readers += &format!(", {reader}.on({status})");
        }
    }

    /// The result is a struct of the status, and a field for each body.
    fn add_result_by_status<'d>(
        &mut self,
        call: &Call<'_, 'd>,
        names: &MethodNames,
        speller: &mut Speller<'_, 'd>,
    ) {
        let mut rows = vec![Row::undocumented("Status", "int")];
        let mut readers = Vec::new();
        for success in &call.successes {
            let status = success.response.status;
            let field = match status {
                Status::Default => "BodyDefault".to_owned(),
                _ => format!("Body{status}"),
            };
            let reader = spec::reader(success.reading, &format!("result.{field}"));
            readers.push(format!("{reader}.on({})", spec::status(status)));
            if let Some(ty) = speller.reading(success.reading) {
                rows.push(Row::undocumented(field, ty));
            }
        }
        let doc = format!(
            "{} is a success of {}. Status says which body is set.",
            names.result, names.name
        );
        self.declarations.push(Declaration::structure(&names.result, doc, &rows));
        self.result.clone_from(&names.result);
        self.readers = readers.join(", ");
        self.is_by_status = true;
    }
}
