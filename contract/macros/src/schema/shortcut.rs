//! Most items can be described at once, without a second pass through the compiler as a derive.
//! That pass is a third of the time that a large contract's macros take.

use proc_macro2::TokenTree;
use syn::{Attribute, Data, DeriveInput, Ident, Meta};

use crate::describing::is_describing;

/// What changes no item, and reads none of our attributes or serde's.
const INERT: [&str; 9] = [
    "allow",
    "deprecated",
    "default",
    "doc",
    "expect",
    "field",
    "non_exhaustive",
    "schema_options",
    "serde",
];
const PLAIN_DERIVES: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

fn each_list(input: &mut DeriveInput, mut visit: impl FnMut(&mut Vec<Attribute>)) {
    visit(&mut input.attrs);
    match &mut input.data {
        Data::Struct(item) => item.fields.iter_mut().for_each(|field| visit(&mut field.attrs)),
        Data::Enum(item) => {
            for variant in &mut item.variants {
                visit(&mut variant.attrs);
                variant.fields.iter_mut().for_each(|field| visit(&mut field.attrs));
            }
        }
        Data::Union(_) => {}
    }
}

/// Whether no `#[cfg]` or other macro is still to see the item.
pub fn is_final(input: &mut DeriveInput) -> bool {
    let is_inert = |attribute: &Attribute| match (&attribute.meta, attribute.path().get_ident()) {
        (Meta::List(list), Some(name)) if name == "derive" => {
            list.tokens.clone().into_iter().all(|token| match token {
                TokenTree::Ident(word) => PLAIN_DERIVES.contains(&word.to_string().as_str()),
                TokenTree::Punct(mark) => mark.as_char() == ',',
                _ => false,
            })
        }
        (_, name) => name.is_some_and(|name| INERT.contains(&name.to_string().as_str())),
    };
    let mut is_final = input.generics.params.is_empty();
    each_list(input, |attributes| is_final &= attributes.iter().all(is_inert));
    is_final
}

/// Removes the attributes that no derive is left to claim, and those that describing has no more use for.
pub fn remove_helpers(input: &mut DeriveInput, has_serde_derive: bool) {
    let is_removed = |name: &Ident| match name.to_string().as_str() {
        "field" | "schema_options" => true,
        "serde" => !has_serde_derive,
        "allow" | "doc" => is_describing(),
        _ => false,
    };
    each_list(input, |attributes| {
        attributes.retain(|each| !each.path().get_ident().is_some_and(is_removed))
    });
}
