//! What can be told from an item's spelling alone.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use serde_derive_internals::ungroup;
use syn::{Attribute, GenericArgument, Meta, PathArguments, Type};

use crate::entries::split;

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

/// Whether `ty` is spelled `name`, with any path and arguments.
pub fn is_named(name: &str, ty: &Type) -> bool {
    matches!(ungroup(ty), Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == name))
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

/// Keeps only some of the options in each `#[attribute_name(…)]`.
pub fn retain_keys(
    attributes: &mut Vec<Attribute>,
    attribute_name: &str,
    is_kept: impl Fn(&str) -> bool,
) {
    attributes.retain_mut(|attribute| match &mut attribute.meta {
        Meta::List(list) if list.path.is_ident(attribute_name) => {
            let key = |option: &TokenStream| {
                option.clone().into_iter().next().map(|key| key.to_string()).unwrap_or_default()
            };
            let kept =
                split(list.tokens.clone()).into_iter().filter(|option| is_kept(&key(option)));
            list.tokens = quote!(#(#kept),*);
            !list.tokens.is_empty()
        }
        _ => true,
    });
}
