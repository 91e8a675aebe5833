//! `define_errors!`

mod foreign;
mod variant;

use proc_macro2::TokenStream;
use quote::quote;
use serde_derive_internals::ast;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, parse_quote};

use self::variant::{ErrorVariant, OwnAttributes};
use crate::describing::{deserialize_stand_in, is_describing, serialize_stand_in};
use crate::entries::Many;
use crate::meta::{conditions, meta, place, scoped};
use crate::mistakes::Mistakes;
use crate::schema::{derives, mentions_serde_key, prepare, read_serde};

pub fn expand(enums: Many<DeriveInput>, mistakes: &mut Mistakes) -> TokenStream {
    enums.0.into_iter().map(|item| one_enum(item, mistakes)).collect()
}

fn one_enum(mut item: DeriveInput, mistakes: &mut Mistakes) -> TokenStream {
    if let Some(index) = item.attrs.iter().position(|each| each.path().is_ident("foreign")) {
        item.attrs.remove(index);
        return foreign::expand(item, mistakes);
    }
    let defaults = prepare(&mut item);
    // `ApiError` converts to every endpoint's failure, which the library says itself.
    let is_built_in =
        item.attrs.pop_if(|attribute| attribute.path().is_ident("built_in")).is_some();
    let Data::Enum(data) = &mut item.data else {
        mistakes.add(&item.ident, "`define_errors!` takes enums");
        return quote!(#item);
    };
    let own: Vec<_> =
        data.variants.iter_mut().map(|variant| OwnAttributes::take(variant, mistakes)).collect();
    let has_tuples =
        data.variants.iter().any(|variant| matches!(variant.fields, syn::Fields::Unnamed(_)));
    if !item.generics.params.is_empty() {
        mistakes.add(&item.generics, "an error enum cannot be generic");
    }
    if !mentions_serde_key(&item.attrs, "rename_all_fields") {
        item.attrs.push(parse_quote!(#[serde(rename_all_fields = "camelCase")]));
    }
    item.attrs.push(parse_quote!(#[serde(crate = "::wireterms::__private::serde", tag = "_tag")]));

    let container = (!has_tuples && item.generics.params.is_empty())
        .then(|| read_serde(&item, mistakes))
        .flatten();
    let impls = match container.as_ref().map(|container| &container.data) {
        Some(ast::Data::Enum(variants)) => {
            let variants = variants
                .iter()
                .zip(own)
                .map(|(variant, own)| ErrorVariant::new(variant, own, mistakes));
            let variants: Vec<_> = variants.collect();
            Some(impls(&item, &variants, mistakes))
        }
        _ => None,
    };

    let (name, generics) = (&item.ident, &item.generics);
    let (derive, stand_ins) = match (&impls, is_describing()) {
        (Some(_), false) => (Some(quote!(::wireterms::__private::serde::Deserialize)), None),
        (Some(_), true) => {
            (None, Some([serialize_stand_in(name, generics), deserialize_stand_in(name, generics)]))
        }
        (None, _) => (None, Some([serialize_stand_in(name, generics), TokenStream::new()])),
    };
    let stand_ins = stand_ins.into_iter().flatten();
    let into_failure = (impls.is_some() && !is_built_in).then(|| into_failure(name));
    let impls = impls.unwrap_or_else(|| placeholder_impls(&item));
    let (conditions, impls) =
        (conditions(&item.attrs), scoped(quote!(#impls #(#stand_ins)* #defaults #into_failure)));
    quote! {
        #[derive(::wireterms::__private::AllowAttributes, #derive)]
        #item

        #conditions
        #impls
    }
}

fn into_failure(name: &syn::Ident) -> TokenStream {
    quote! {
        #[diagnostic::do_not_recommend]
        impl ::core::convert::From<#name> for ::wireterms::handler::Failure<#name> {
            fn from(error: #name) -> Self {
                Self::Declared(error)
            }
        }
    }
}

fn impls<'a>(
    item: &DeriveInput,
    variants: &[ErrorVariant<'a>],
    mistakes: &mut Mistakes,
) -> TokenStream {
    let name = &item.ident;
    let parent = name.unraw().to_string();
    let (meta, place) = (meta(&item.attrs), place(name.span()));
    for (index, variant) in variants.iter().enumerate() {
        if variants[..index].iter().any(|other| other.tag() == variant.tag()) {
            mistakes.add(variant.name(), format!("the tag `{}` is already used", variant.tag()));
        }
    }
    let constants: Vec<_> =
        variants.iter().map(|variant| variant.constant(&parent, mistakes)).collect();
    let arms = |body: fn(&ErrorVariant<'a>) -> TokenStream| {
        let arms = variants.iter().map(|variant| variant.arm(body(variant)));
        quote!(match *self { #(#arms)* })
    };
    let tags = arms(|variant| {
        let tag = variant.tag();
        quote!(#tag)
    });
    let statuses = arms(ErrorVariant::status);
    let messages = arms(ErrorVariant::message);

    let debug = (!derives(&item.attrs, "Debug")).then(|| {
        let fields = arms(ErrorVariant::debug);
        quote! {
            impl ::core::fmt::Debug for #name {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    use __w::{DebugField as _, OpaqueField as _};
                    #fields
                }
            }
        }
    });
    // Not derived, because `message` is written without being a field.
    let serialize = (!is_describing()).then(|| {
        let entries = arms(ErrorVariant::entries);
        quote! {
            impl __w::serde::Serialize for #name {
                fn serialize<S: __w::serde::Serializer>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error> {
                    use __w::serde::ser::SerializeMap as _;
                    let mut __map = serializer.serialize_map(::core::option::Option::None)?;
                    __map.serialize_entry("_tag", ::wireterms::TaggedError::tag(self))?;
                    __map.serialize_entry("message", &::core::format_args!("{self}"))?;
                    #entries
                    __map.end()
                }
            }
        }
    });
    quote! {
        #debug
        #serialize

        impl ::core::fmt::Display for #name {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #messages
            }
        }

        impl ::std::error::Error for #name {}

        impl ::wireterms::TaggedError for #name {
            const VARIANTS: &'static [__w::ErrorVariant] = &[#(#constants),*];

            fn tag(&self) -> &'static str {
                #tags
            }

            fn status(&self) -> u16 {
                #statuses
            }

            fn into_answer(self) -> __w::serde_json::Result<__w::Answer> {
                __w::Answer::of_error(&self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl ::wireterms::Schema for #name {
            fn shape() -> &'static __w::Shape {
                const {
                    &__w::Shape::Named(&__w::Named {
                        name: #parent,
                        module: ::core::module_path!(),
                        place: #place,
                        meta: #meta,
                        body: __w::Body::Errors(<Self as ::wireterms::TaggedError>::VARIANTS),
                        ..__w::Named::PLAIN
                    })
                }
            }
        }
    }
}

/// Keeps endpoints that name a faulty enum from failing as well.
fn placeholder_impls(item: &DeriveInput) -> TokenStream {
    let name = &item.ident;
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    let target = quote!(#name #arguments #bounds);
    let formats = [("Display", quote!(Display)), ("Debug", quote!(Debug))];
    let formats = formats
        .into_iter()
        .filter(|(name, _)| !derives(&item.attrs, name))
        .map(|(_, format)| format);
    quote! {
        #(impl #parameters ::core::fmt::#formats for #target {
            fn fmt(&self, _: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { ::core::result::Result::Ok(()) }
        })*
        impl #parameters ::std::error::Error for #target {}
        impl #parameters ::wireterms::Schema for #target {
            fn shape() -> &'static __w::Shape { &__w::Shape::Any }
        }
        impl #parameters ::wireterms::TaggedError for #target {
            fn into_answer(self) -> __w::serde_json::Result<__w::Answer> { __w::cannot_serialize() }
            fn tag(&self) -> &'static str { "" }
            fn status(&self) -> u16 { 500 }
        }
    }
}
