//! A sample, as a Rust program.

use wireterms_model::api::{Encoding, ModelId, Type};

use super::models::{Field, Layout, member_names};
use super::spec::is_option_body;
use super::syntax::{call, literal, owned, string};
use super::types::{MAX_TUPLE, Speller};
use super::{Context, names};
use crate::targets::sdk::calls::{Input, Reading, Returns};
use crate::targets::sdk::plane::required_variables;
use crate::targets::sdk::sample::{
    Argument, BASE_URL, DATE, DATE_TIME, Kind, Object, Sample, Value,
};

pub fn program<'a, 'd>(context: &'a Context<'a, 'd>, sample: &Sample<'a, 'd>) -> String {
    let writer = Writer { context };
    let group = &context.names.groups[sample.group];
    let method = format!("client{}.{}", group.access, group.methods[sample.position].name);
    let arguments: Vec<_> = sample.arguments.iter().map(|each| writer.argument(each)).collect();
    let request = call(&method, &arguments);
    let usage = match sample.call.returns {
        Returns::Pages { .. } if !super::method::has_pages_method(sample.call) => {
            print_each(&format!("{request}.items()"))
        }
        Returns::One(Reading::Events(..)) => print_each(&format!("{request}.await?")),
        Returns::One(Reading::Nothing) => format!("{request}.await?;"),
        _ => format!("let result = {request}.await?;\nprintln!(\"{{result:?}}\");"),
    };
    format!(
        "use {} as api;\n\n#[tokio::main]\nasync fn main() -> Result<(), api::BoxError> {{\n    \
         let client = api::Client::builder(){}.build()?;\n    {}\n    Ok(())\n}}\n",
        context.names.package.replace('-', "_"),
        settings(context, sample),
        usage.replace('\n', "\n    "),
    )
}

/// The calls on the client's builder.
fn settings(Context { sdk, names, .. }: &Context, sample: &Sample) -> String {
    let mut settings = match required_variables(sdk.api) {
        None => format!(".base_url(\"{BASE_URL}\")"),
        Some(variables) => variables
            .iter()
            .map(|name| format!(".server_variable({}, \"...\")", string(name)))
            .collect(),
    };
    for credential in sdk.credentials_for(sample.call.operation, &names.credentials) {
        let secret = if credential.is_basic { "\"...\", \"...\"" } else { "\"...\"" };
        settings += &format!(".{}({secret})", credential.name);
    }
    settings
}

fn print_each(stream: &str) -> String {
    format!(
        "let mut items = {stream};\n\
         while let Some(item) = items.next().await {{\n    println!(\"{{:?}}\", item?);\n}}"
    )
}

struct Writer<'a, 'd> {
    context: &'a Context<'a, 'd>,
}

impl<'a, 'd> Writer<'a, 'd> {
    fn argument(&self, Argument { input, value }: &Argument<'a, 'd>) -> String {
        match input {
            Input::Body(body) if body.payload.encoding == Encoding::Binary => string("..."),
            Input::Body(body) if is_option_body(&self.context.sdk, body.payload) => {
                format!("Some({})", self.as_argument(value))
            }
            _ => self.as_argument(value),
        }
    }

    /// A value in the form that methods take, which is often a reference.
    fn as_argument(&self, value: &Value<'a, 'd>) -> String {
        if let Type::Literal(constant) = self.context.sdk.api.unaliased(value.ty) {
            return literal(constant);
        }
        match Speller::new(self.context, "").argument(value.ty).as_str() {
            "&str" => string("..."),
            ty if ty.starts_with("&[") => "&[]".to_owned(),
            ty if ty.starts_with('&') => format!("&{}", self.value(value, None)),
            _ => self.value(value, None),
        }
    }

    /// `holder` is the model that the value is directly in, which may need it in a `Box`.
    fn value(&self, value: &Value<'a, 'd>, holder: Option<ModelId>) -> String {
        let text = match &value.kind {
            Kind::Null if *value.ty == Type::Null => "()".to_owned(),
            Kind::Null => return "None".to_owned(),
            Kind::Boolean => "true".to_owned(),
            Kind::Integer(_) => "1".to_owned(),
            Kind::Number => "1.0".to_owned(),
            Kind::Text => "\"...\".to_owned()".to_owned(),
            Kind::Date => format!("\"{DATE}\".parse()?"),
            Kind::DateTime => format!("\"{DATE_TIME}\".parse()?"),
            Kind::Base64 => "api::Base64(b\"...\".to_vec())".to_owned(),
            Kind::File => "api::File::new(\"...\")".to_owned(),
            Kind::Literal(constant) => owned(constant),
            Kind::EmptyList => "Vec::new()".to_owned(),
            Kind::EmptyMap | Kind::AnyJson => "Default::default()".to_owned(),
            Kind::Tuple(items) => self.tuple(items, holder),
            Kind::Enum { id, values } => {
                format!("{}::{}", self.model(*id), names::values(values)[0])
            }
            Kind::Brand { id, base } => match base.kind {
                Kind::Integer(_) => format!("{}(1)", self.model(*id)),
                _ => format!("{}::new(\"...\")", self.model(*id)),
            },
            Kind::Alias { id, target } if self.context.aliases.has(id.index()) => {
                format!("{}({})", self.model(*id), self.value(target, Some(*id)))
            }
            Kind::Alias { target, .. } => self.value(target, None),
            Kind::Union { id, members, first } => {
                let variant = &member_names(members)[0];
                format!("{}::{variant}({})", self.model(*id), self.value(first, Some(*id)))
            }
            Kind::Object(object) => self.object(object),
        };
        match value.ty {
            Type::Model(id) if self.context.needs_box(*id, holder) => format!("Box::new({text})"),
            _ => text,
        }
    }

    fn tuple(&self, items: &[Value<'a, 'd>], holder: Option<ModelId>) -> String {
        let items: Vec<_> = items.iter().map(|item| self.value(item, holder)).collect();
        match &items[..] {
            [] => "[]".to_owned(),
            [only] => format!("({only},)"),
            _ if items.len() > MAX_TUPLE => "Vec::new()".to_owned(),
            _ => format!("({})", items.join(", ")),
        }
    }

    fn object(&self, object: &Object<'a, 'd>) -> String {
        let name = self.model(object.id);
        let layout = Layout::new(self.context, object.id, object.record);
        if layout.has_default() {
            return format!("{name}::default()");
        }
        let mut arguments = Vec::new();
        for Field { property, .. } in &layout.fields {
            if let Some(value) = object.given(property) {
                arguments.push(self.value(value, Some(object.id)));
            }
        }
        call(&format!("{name}::new"), &arguments)
    }

    fn model(&self, id: ModelId) -> String {
        format!("api::models::{}", self.context.names.models[id.index()])
    }
}
