//! What can be told from an item's spelling alone.

use proc_macro2::TokenTree;
use serde_derive_internals::ungroup;
use syn::{Attribute, Data, GenericArgument, Meta, PathArguments, Type, parse_quote};

/// `T`, if `ty` is spelled `wrapper<T>`.
pub fn wrapped_in<'a>(wrapper: &str, ty: &'a Type) -> Option<&'a Type> {
    let Type::Path(path) = ungroup(ty) else { return None };
    let last = path.path.segments.last().filter(|segment| segment.ident == wrapper)?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match arguments.args.first() {
        Some(GenericArgument::Type(inner)) if arguments.args.len() == 1 => Some(inner),
        _ => None,
    }
}

fn lists(attributes: &[Attribute], attribute_name: &str, word: &str) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident(attribute_name) => {
            let mut tokens = list.tokens.clone().into_iter();
            tokens.any(|token| matches!(token, TokenTree::Ident(ident) if ident == word))
        }
        _ => false,
    })
}

pub fn derives(attributes: &[Attribute], trait_name: &str) -> bool {
    lists(attributes, "derive", trait_name)
}

pub fn mentions_serde_key(attributes: &[Attribute], key: &str) -> bool {
    lists(attributes, "serde", key)
}

/// Gives each `Patch<T>` field the serde attributes that make it absent.
pub fn prepare_patches(data: &mut Data) {
    let fields: Vec<_> = match data {
        Data::Struct(item) => item.fields.iter_mut().collect(),
        Data::Enum(item) => {
            item.variants.iter_mut().flat_map(|variant| &mut variant.fields).collect()
        }
        Data::Union(_) => Vec::new(),
    };
    for field in fields {
        if field.ident.is_none() || wrapped_in("Patch", &field.ty).is_none() {
            continue;
        }
        if !mentions_serde_key(&field.attrs, "default") {
            // A bare `default` would make serde demand `T: Default`.
            field.attrs.push(parse_quote!(#[serde(default = "::core::default::Default::default")]));
        }
        if !mentions_serde_key(&field.attrs, "skip_serializing_if") {
            field.attrs.push(
                parse_quote!(#[serde(skip_serializing_if = "::wireterms::Patch::is_absent")]),
            );
        }
    }
}
