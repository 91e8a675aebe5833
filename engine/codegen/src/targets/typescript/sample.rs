//! A sample, as a TypeScript program.

use std::collections::BTreeSet;

use serde::Serialize;
use wireterms_model::quote;

use super::Context;
use super::method::{is_iterable, needs_options, option_keys};
use super::syntax::{key, object_on_one_line};
use super::types::{integer_types, literal};
use crate::targets::sdk::plane::required_variables;
use crate::targets::sdk::sample::{BASE_URL, DATE, DATE_TIME, Kind, Sample, Value};
use crate::targets::sdk::text::enclosed;

/// The parts of a program, which the README arranges in its own way.
#[derive(Serialize)]
pub struct Pieces {
    imports: String,
    options: String,
    call: String,
    is_iterable: bool,
}

impl Pieces {
    pub fn new(context: &Context, sample: &Sample) -> Self {
        let mut writer = Writer { context, brands: BTreeSet::new() };
        let arguments = writer.arguments(sample).join(", ");
        let group = &context.names.groups[sample.group];
        let call = format!("{}.{}({arguments})", group.access, group.methods[sample.position].name);
        let mut imports = vec![context.names.client.as_str()];
        imports.extend(writer.brands);
        Self {
            imports: imports.join(", "),
            options: options(context, sample),
            call: call.trim_start_matches('.').to_owned(),
            is_iterable: is_iterable(sample.call),
        }
    }
}

pub fn program(context: &Context, sample: &Sample) -> String {
    let Pieces { imports, options, call, is_iterable } = Pieces::new(context, sample);
    let usage = if is_iterable {
        format!("for await (const item of client.{call}) {{\n  console.log(item);\n}}")
    } else {
        format!("const result = await client.{call};\nconsole.log(result);")
    };
    let package = quote(&context.names.package);
    let client = &context.names.client;
    format!(
        "import {{ {imports} }} from {package};\n\nconst client = new {client}({options});\n{usage}\n"
    )
}

/// What the client is made with.
fn options(Context { sdk, credentials, .. }: &Context, sample: &Sample) -> String {
    let mut entries = Vec::new();
    match required_variables(sdk.api) {
        None => entries.push(format!("baseUrl: \"{BASE_URL}\"")),
        Some(variables) if variables.is_empty() => {}
        Some(variables) => {
            let values: Vec<_> =
                variables.iter().map(|name| format!("{}: \"…\"", key(name))).collect();
            entries.push(format!("serverVariables: {}", object_on_one_line(&values)));
        }
    }
    for credential in sdk.credentials_for(sample.call.operation, credentials) {
        let secret = if credential.is_basic {
            "{ username: \"…\", password: \"…\" }"
        } else {
            "\"…\""
        };
        entries.push(format!("{}: {secret}", credential.name));
    }
    if entries.is_empty() { String::new() } else { object_on_one_line(&entries) }
}

struct Writer<'a, 'd> {
    context: &'a Context<'a, 'd>,
    /// The IDs whose functions the program must import.
    brands: BTreeSet<&'a str>,
}

impl Writer<'_, '_> {
    fn arguments(&mut self, sample: &Sample) -> Vec<String> {
        let mut arguments: Vec<_> = sample.path_values().map(|value| self.value(value)).collect();
        if let Some(value) = sample.body() {
            arguments.push(self.value(value));
        } else if sample.call.body.is_some() && needs_options(sample.call) {
            arguments.push("undefined".to_owned());
        }

        let mut given = Vec::new();
        for (name, parameter) in option_keys(sample.call) {
            if let Some(value) = sample.parameter(parameter) {
                given.push(format!("{}: {}", key(&name), self.value(value)));
            }
        }
        if !given.is_empty() {
            arguments.push(enclosed("{ ", &given, " }"));
        }
        arguments
    }

    fn value(&mut self, value: &Value) -> String {
        match &value.kind {
            Kind::Null => "null".to_owned(),
            Kind::Boolean => "true".to_owned(),
            Kind::Integer(range)
                if integer_types(*range, self.context.options.int64) == ["bigint"] =>
            {
                "1n".to_owned()
            }
            Kind::Integer(_) | Kind::Number => "1".to_owned(),
            Kind::Text | Kind::Base64 => quote("…"),
            Kind::Date => quote(DATE),
            Kind::DateTime => quote(DATE_TIME),
            Kind::File => "new Blob([])".to_owned(),
            Kind::Literal(constant) => literal(constant),
            Kind::EmptyList => "[]".to_owned(),
            Kind::EmptyMap | Kind::AnyJson => "{}".to_owned(),
            Kind::Tuple(items) => {
                let items: Vec<_> = items.iter().map(|item| self.value(item)).collect();
                enclosed("[", &items, "]")
            }
            Kind::Enum { values, .. } => literal(values[0].value),
            Kind::Brand { id, base } => {
                let name = &self.context.sdk.api.model(*id).name;
                self.brands.insert(name);
                format!("{name}({})", self.value(base))
            }
            Kind::Alias { target, .. } => self.value(target),
            Kind::Union { first, .. } => self.value(first),
            Kind::Object(object) if object.fields.is_empty() => "{}".to_owned(),
            Kind::Object(object) => {
                let mut entries = Vec::new();
                for field in &object.fields {
                    entries.push(format!("{}: {}", key(field.name), self.value(&field.value)));
                }
                enclosed("{ ", &entries, " }")
            }
        }
    }
}
