//! A sample, as a Go program.

use wireterms_model::api::{Encoding, ModelId, Type};
use wireterms_model::text::is_listed;

use super::Context;
use super::method::{ParameterField, parameter_fields};
use super::models::member_names;
use super::names::fields;
use super::syntax::{braced, literal, string};
use super::types::{Speller, is_optional, scalar};
use crate::targets::sdk::calls::{Reading, Returns};
use crate::targets::sdk::plane::required_variables;
use crate::targets::sdk::sample::{BASE_URL, Kind, Object, Sample, Value};

/// A package with one of these names is imported as `sdk`.
const PROGRAM_NAMES: &str = "client context ctx err fmt item log result strings time";
const CHECK: &str = "if err != nil {\n\tlog.Fatal(err)\n}";

pub fn program<'a, 'd>(context: &'a Context<'a, 'd>, sample: &Sample<'a, 'd>) -> String {
    let names = &context.names;
    let package = if is_listed(&names.package, PROGRAM_NAMES) { "sdk" } else { &names.package };
    let mut writer = Writer { context, package, speller: Speller::new(context) };
    writer.speller.prefix = format!("{package}.");
    writer.speller.imports.extend(["context", "log"]);

    let options = writer.options(sample).join(", ");
    let usage = writer.usage(sample).replace('\n', "\n\t");
    let imports: String =
        writer.speller.imports.iter().map(|path| format!("\t\"{path}\"\n")).collect();
    let module = &names.module;
    format!(
        "package main\n\n\
         import (\n{imports}\n\t{package} \"{module}\"\n)\n\n\
         func main() {{\n\tclient := {package}.NewClient({options})\n\t{usage}\n}}\n"
    )
}

fn print_each(items: &str) -> String {
    let check = CHECK.replace('\n', "\n\t");
    format!("for item, err := range {items} {{\n\t{check}\n\tlog.Println(item)\n}}")
}

struct Writer<'a, 'd> {
    context: &'a Context<'a, 'd>,
    /// The name that the SDK is imported under.
    package: &'a str,
    speller: Speller<'a, 'd>,
}

impl<'a, 'd> Writer<'a, 'd> {
    /// What the client is made with.
    fn options(&self, sample: &Sample) -> Vec<String> {
        let Context { sdk, names, .. } = self.context;
        let package = self.package;
        let mut options = match required_variables(sdk.api) {
            None => vec![format!("{package}.WithBaseURL(\"{BASE_URL}\")")],
            Some(variables) => variables
                .iter()
                .map(|name| format!("{package}.WithServerVariable({}, \"...\")", string(name)))
                .collect(),
        };
        for credential in sdk.credentials_for(sample.call.operation, &names.credentials) {
            let secret = if credential.is_basic { "\"...\", \"...\"" } else { "\"...\"" };
            options.push(format!("{package}.{}({secret})", credential.name));
        }
        options
    }

    /// The statements that make the call and use its result.
    fn usage(&mut self, sample: &Sample<'a, 'd>) -> String {
        let group = &self.context.names.groups[sample.group];
        let method = &group.methods[sample.position];
        let arguments = self.arguments(sample, &method.params).join(", ");
        let call = |name: &str| format!("client{}.{name}({arguments})", group.access);
        let with_result = match sample.call.returns {
            Returns::Pages { .. } => return print_each(&call(&method.all)),
            Returns::One(Reading::Nothing) => {
                return format!("err := {}\n{CHECK}", call(&method.name));
            }
            Returns::One(Reading::Events(..)) => print_each("result.All()"),
            Returns::One(Reading::Download) => "defer result.Close()".to_owned(),
            _ => "log.Println(result)".to_owned(),
        };
        format!("result, err := {}\n{CHECK}\n{with_result}", call(&method.name))
    }

    fn arguments(&mut self, sample: &Sample<'a, 'd>, params_type: &str) -> Vec<String> {
        let mut arguments = vec!["context.Background()".to_owned()];
        for value in sample.path_values() {
            arguments.push(self.value(value));
        }
        if let Some(body) = sample.call.body {
            arguments.push(match sample.body() {
                None => "nil".to_owned(),
                Some(_) if body.payload.encoding == Encoding::Binary => self.reader(),
                Some(value) => self.value_as(&body.payload.ty, value),
            });
        }
        if sample.call.has_other_parameters() {
            let mut given = Vec::new();
            for ParameterField { name, parameter } in parameter_fields(sample.call) {
                if let Some(value) = sample.parameter(parameter) {
                    given.push(format!("{name}: {}", self.value_as(&parameter.ty, value)));
                }
            }
            arguments.push(format!("{}.{params_type}{}", self.package, braced(given)));
        }
        arguments
    }

    /// `value` where the type `declared` is expected, which may be an `Optional`.
    fn value_as(&mut self, declared: &Type<'d>, value: &Value<'a, 'd>) -> String {
        let text = self.value(value);
        if self.context.sdk.is_nullable(declared) {
            format!("{}.Some[{}]({text})", self.package, self.speller.not_null(declared))
        } else {
            text
        }
    }

    fn value(&mut self, value: &Value<'a, 'd>) -> String {
        let package = self.package;
        match &value.kind {
            Kind::Null | Kind::AnyJson => "nil".to_owned(),
            Kind::Boolean => "true".to_owned(),
            Kind::Integer(_) | Kind::Number => "1".to_owned(),
            Kind::Text => string("..."),
            Kind::Date => format!("{package}.Date{{Year: 2030, Month: 1, Day: 31}}"),
            Kind::DateTime => self.speller.with("time", "time.Now()"),
            Kind::Base64 => "[]byte(\"...\")".to_owned(),
            Kind::File => format!("{package}.File{{Content: {}}}", self.reader()),
            Kind::Literal(constant) => literal(constant),
            // A tuple's zero value already has every item.
            Kind::EmptyList | Kind::EmptyMap | Kind::Tuple(_) => {
                self.speller.not_null(value.ty) + "{}"
            }
            Kind::Enum { id, values } => match scalar(values.iter().map(|each| each.value)) {
                Some(_) => format!("{package}.{}", self.context.names.constants[id.index()][0]),
                None => literal(values[0].value),
            },
            Kind::Brand { id, base } => {
                let base = if matches!(base.kind, Kind::Integer(_)) { "1" } else { "\"...\"" };
                format!("{}({base})", self.model(*id))
            }
            Kind::Alias { target, .. } => self.value(target),
            Kind::Union { id, members, first } => {
                let text = self.value(first);
                let pointer = if members[0].is_object {
                    format!("&{text}")
                } else {
                    format!("{package}.Ptr[{}]({text})", self.speller.not_null(first.ty))
                };
                format!("{}{{{}: {pointer}}}", self.model(*id), member_names(members)[0])
            }
            Kind::Object(object) => self.object(object),
        }
    }

    fn object(&mut self, object: &Object<'a, 'd>) -> String {
        let properties = self.context.sdk.properties(object.id, object.record);
        let mut given = Vec::new();
        for (property, field) in properties.iter().zip(fields(&properties)) {
            // A required `Optional` that is left out is sent as null.
            if let Some(value) = object.given(property)
                && !is_optional(property)
            {
                given.push(format!("{field}: {}", self.value(value)));
            }
        }
        self.model(object.id) + &braced(given)
    }

    fn model(&self, id: ModelId) -> String {
        format!("{}.{}", self.package, self.context.names.models[id.index()])
    }

    fn reader(&mut self) -> String {
        self.speller.with("strings", "strings.NewReader(\"...\")")
    }
}
