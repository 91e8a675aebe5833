//! Adds the serde attributes that our own options and types imply, before serde's derives run.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Expr, Field, Lit, parse_quote};

use super::options::Options;
use super::syntax::{mentions_serde_key, wrapped_in};
use crate::meta::conditions;
use crate::mistakes::Mistakes;

/// Returns the functions that give the fields' defaults.
pub fn prepare(input: &mut DeriveInput) -> TokenStream {
    let (name, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    let fields: Vec<_> = match &mut input.data {
        Data::Struct(item) => {
            item.fields.iter_mut().map(|field| (TokenStream::new(), field)).collect()
        }
        Data::Enum(item) => {
            let variants = item.variants.iter_mut();
            variants
                .flat_map(|variant| {
                    std::iter::repeat(conditions(&variant.attrs)).zip(&mut variant.fields)
                })
                .collect()
        }
        Data::Union(_) => Vec::new(),
    };

    let mut defaults = Vec::new();
    for (index, (variant_conditions, field)) in
        fields.into_iter().enumerate().filter(|(_, (_, field))| field.ident.is_some())
    {
        // The derive reads the options again, and reports their mistakes.
        let options = Options::of_field(&field.attrs, &mut Mistakes::default());
        if let Some(value) = &options.default {
            let (function, ty, turbofish) =
                (format_ident!("__default_{index}"), &field.ty, arguments.as_turbofish());
            let (value, conditions) = (typed_default(value, ty), conditions(&field.attrs));
            defaults.push(quote!(#variant_conditions #conditions fn #function() -> #ty { #value }));
            let path = quote!(#name #turbofish::#function).to_string();
            field.attrs.push(parse_quote!(#[serde(default = #path)]));
        }
        if options.write_only {
            imply(field, "skip_serializing", quote!());
        }
        if wrapped_in("Patch", &field.ty).is_some() {
            // A bare `default` would make serde demand `T: Default`.
            imply(field, "default", quote!(= "::core::default::Default::default"));
            imply(field, "skip_serializing_if", quote!(= "::wireterms::Patch::is_absent"));
        } else if options.not_null && wrapped_in("Option", &field.ty).is_some() {
            imply(field, "skip_serializing_if", quote!(= "::core::option::Option::is_none"));
        }
    }
    if defaults.is_empty() {
        return TokenStream::new();
    }
    quote!(#[allow(deprecated, clippy::useless_conversion)] impl #parameters #name #arguments #bounds { #(#defaults)* })
}

/// `#[schema(not_null)]` is that option on each `Option` that is not `required`.
pub fn refuse_nulls(input: &mut DeriveInput) {
    let Data::Struct(item) = &mut input.data else { return };
    for field in item.fields.iter_mut().filter(|field| wrapped_in("Option", &field.ty).is_some()) {
        if !Options::of_field(&field.attrs, &mut Mistakes::default()).required
            && !mentions_serde_key(&field.attrs, "flatten")
        {
            field.attrs.push(parse_quote!(#[field(not_null)]));
        }
    }
}

/// Whether a parameter says how it is spelled.
pub fn has_style(field: &Field) -> bool {
    !Options::of_field(&field.attrs, &mut Mistakes::default()).spelling.is_empty()
}

fn imply(field: &mut Field, key: &str, value: TokenStream) {
    if !mentions_serde_key(&field.attrs, key) {
        let key = format_ident!("{key}");
        field.attrs.push(parse_quote!(#[serde(#key #value)]));
    }
}

/// A string literal is converted, and the value of an `Option` needs no `Some`.
fn typed_default(value: &Expr, ty: &syn::Type) -> TokenStream {
    let head = if let Expr::Call(call) = value { &*call.func } else { value };
    let is_option = matches!(head, Expr::Path(path) if path.path.is_ident("Some") || path.path.is_ident("None"));
    let value = match value {
        Expr::Lit(literal) if matches!(literal.lit, Lit::Str(_)) => {
            quote_spanned!(value.span()=> ::core::convert::Into::into(#value))
        }
        _ => quote!(#value),
    };
    if wrapped_in("Option", ty).is_some() && !is_option {
        quote!(::core::option::Option::Some(#value))
    } else {
        value
    }
}
