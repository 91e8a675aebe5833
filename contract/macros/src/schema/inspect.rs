//! Emits the walk behind `.validate()`. Its paths are those that `parse` would give.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use serde_derive_internals::ast::{Container, Data, Field, Style};
use serde_derive_internals::attr::TagType;
use syn::spanned::Spanned;
use syn::{ExprPath, Type, parse_quote};

use super::field::shape_of;
use super::options::Options;
use super::syntax::wrapped_in;
use crate::mistakes::Mistakes;

pub fn method(container: &Container, options: &Options) -> TokenStream {
    let attributes = &container.attrs;
    let parts = match &container.data {
        _ if attributes.type_into().is_some() => TokenStream::new(),
        Data::Struct(_, fields) if attributes.transparent() => content(
            quote!(Self),
            Style::Newtype,
            fields.iter().filter(|field| field.attrs.transparent()),
            None,
        ),
        Data::Struct(style, fields) => content(quote!(Self), *style, fields.iter(), None),
        Data::Enum(variants) => {
            let present = variants
                .iter()
                .filter(|each| !(each.attrs.skip_serializing() && each.attrs.skip_deserializing()));
            let arms = present.map(|variant| {
                let key = match attributes.tag() {
                    _ if variant.attrs.untagged() => None,
                    TagType::External => {
                        Some(variant.attrs.name().deserialize_name().value.as_str())
                    }
                    TagType::Adjacent { content, .. } => Some(content.as_str()),
                    TagType::Internal { .. } | TagType::None => None,
                };
                let name = &variant.ident;
                content(quote!(Self::#name), variant.style, variant.fields.iter(), key)
            });
            arms.collect()
        }
    };
    let own_type = parse_quote!(Self);
    let rules = rules(options, &own_type, quote!(__w::serde_json::to_value(self)));
    let checks = refined(
        quote!(#parts #rules),
        &options.refinements,
        quote!(::core::option::Option::Some(self)),
        !super::is_wrapper(container),
    );
    quote! {
        #[allow(irrefutable_let_patterns, unused_variables)]
        fn inspect(&self, __inspector: &mut __w::Inspector) {
            #checks
        }
    }
}

fn content<'a>(
    constructor: TokenStream,
    style: Style,
    fields: impl Iterator<Item = &'a Field<'a>>,
    key: Option<&str>,
) -> TokenStream {
    let present = fields
        .filter(|field| !(field.attrs.skip_serializing() && field.attrs.skip_deserializing()));
    let (bindings, checks): (Vec<_>, Vec<_>) = present
        .enumerate()
        .map(|(index, field)| {
            let (member, binding) = (&field.member, format_ident!("__{index}"));
            let (name, checks) =
                (field.attrs.name().deserialize_name(), one_field(field, quote!(#binding)));
            let step = match style {
                Style::Struct if !field.attrs.flatten() => Some(quote!(#name)),
                Style::Tuple => Some(quote!(#index)),
                _ => None,
            };
            (quote!(#member: #binding), at(step, checks))
        })
        .unzip();
    if bindings.is_empty() {
        return TokenStream::new();
    }
    let checks = at(key.map(|key| quote!(#key)), quote!(#(#checks)*));
    quote!(if let #constructor { #(#bindings,)* .. } = self { #checks })
}

fn at(step: Option<TokenStream>, checks: TokenStream) -> TokenStream {
    match step {
        Some(step) => quote!(__inspector.at(#step, |__inspector| { #checks });),
        None => checks,
    }
}

fn one_field(field: &Field, value: TokenStream) -> TokenStream {
    // The shape's constant has reported any mistake.
    let options = Options::of_field(&field.original.attrs, &mut Mistakes::default());
    let has_functions =
        field.attrs.serialize_with().is_some() || field.attrs.deserialize_with().is_some();
    let patched = wrapped_in("Patch", field.ty);
    let present = match (patched, wrapped_in("Option", field.ty)) {
        (Some(_), _) => quote!(#value.value()),
        (_, Some(_)) => quote!(#value.as_ref()),
        _ => quote!(::core::option::Option::Some(#value)),
    };
    let inner = match &options.wire_type {
        None if !has_functions && patched.is_some() => {
            quote!(if let ::core::option::Option::Some(value) = #present { ::wireterms::Schema::inspect(value, __inspector); })
        }
        None if !has_functions => {
            // The type may come from a macro's caller, whose span would hide our variable.
            let (ty, inspector) = (field.ty, quote!(__inspector));
            quote_spanned!(ty.span()=> <#ty as ::wireterms::Schema>::inspect(#value, #inspector);)
        }
        _ => TokenStream::new(),
    };
    let json = match field.attrs.serialize_with() {
        Some(function) => quote!(#function(#value, __w::serde_json::value::Serializer)),
        None => quote!(__w::serde_json::to_value(#value)),
    };
    let rules = rules(&options, options.wire_type.as_ref().or(patched).unwrap_or(field.ty), json);
    refined(quote!(#inner #rules), &options.refinements, present, false)
}

fn rules(options: &Options, subject: &Type, json: TokenStream) -> TokenStream {
    if options.rules.is_empty() {
        return TokenStream::new();
    }
    let (rules, shape) =
        (options.rules.iter().map(|rule| rule.constant(subject)), shape_of(subject));
    quote!(__inspector.rules(#json, const { &__w::Meta { rules: &[#(#rules),*], ..__w::Meta::NONE } }, #shape);)
}

/// `present` is an expression that gives `Option<&T>`.
fn refined(
    checks: TokenStream,
    functions: &[ExprPath],
    present: TokenStream,
    despite_issues: bool,
) -> TokenStream {
    if functions.is_empty() {
        return checks;
    }
    let calls = functions.iter().map(|function| {
        let call = quote_spanned!(function.span()=> __inspector.refined(#function(__value)););
        if despite_issues { call } else { quote!(if __inspector.count() == __before { #call }) }
    });
    quote! {
        let __before = __inspector.count();
        #checks
        if let ::core::option::Option::Some(__value) = #present { #(#calls)* }
    }
}
