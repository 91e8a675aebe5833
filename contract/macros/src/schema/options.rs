//! Our own attributes: `#[schema(…)]` on a type and `#[field(…)]` on a field.

use syn::meta::ParseNestedMeta;
use syn::{Attribute, LitStr, Type};

use crate::mistakes::{Mistakes, suggestion};

#[derive(Default)]
pub struct ContainerOptions {
    pub name: Option<LitStr>,
}

impl ContainerOptions {
    pub fn parse(attributes: &[Attribute], mistakes: &mut Mistakes) -> Self {
        let mut options = Self::default();
        each_option(attributes, "schema_options", &["name"], mistakes, |_, option| {
            options.name = Some(option.value()?.parse()?);
            Ok(())
        });
        options
    }
}

#[derive(Default)]
pub struct FieldOptions {
    pub wire_type: Option<Type>,
}

impl FieldOptions {
    pub fn parse(attributes: &[Attribute], mistakes: &mut Mistakes) -> Self {
        let mut options = Self::default();
        each_option(attributes, "field", &["as"], mistakes, |_, option| {
            options.wire_type = Some(option.value()?.parse()?);
            Ok(())
        });
        options
    }
}

fn each_option(
    attributes: &[Attribute],
    attribute_name: &str,
    known: &[&str],
    mistakes: &mut Mistakes,
    mut read: impl FnMut(&str, &ParseNestedMeta) -> syn::Result<()>,
) {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident(attribute_name))
    {
        let parsed = attribute.parse_nested_meta(|option| {
            let key = option.path.require_ident()?.to_string();
            if known.contains(&key.as_str()) {
                read(&key, &option)
            } else {
                Err(option.error(format!("unknown option `{key}`; {}", suggestion(&key, known))))
            }
        });
        mistakes.keep(parsed);
    }
}
