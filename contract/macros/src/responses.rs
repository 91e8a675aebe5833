//! `define_responses!`

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Fields, ItemEnum, LitInt, Variant, parse_quote};

use crate::entries::Many;
use crate::meta::{conditions, doc_text, scoped};
use crate::mistakes::Mistakes;

pub fn expand(enums: Many<ItemEnum>, mistakes: &mut Mistakes) -> TokenStream {
    enums.0.into_iter().map(|item| one_enum(item, mistakes)).collect()
}

fn one_enum(mut item: ItemEnum, mistakes: &mut Mistakes) -> TokenStream {
    let (mut cases, mut arms, mut seen) = (Vec::new(), Vec::new(), Vec::new());
    for variant in &mut item.variants {
        let status = take_status(variant, &mut seen, mistakes);
        let (name, docs, conditions) =
            (&variant.ident, doc_text(&variant.attrs), conditions(&variant.attrs));
        let (ty, pattern, body) = match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                if matches!(status, 204 | 205) {
                    mistakes.add(fields, format!("a {status} has no body"));
                }
                (fields.unnamed[0].ty.clone(), quote!((body)), quote!(body))
            }
            other => {
                if !other.is_empty() {
                    mistakes.add(other, "a response holds one type, or nothing");
                }
                (parse_quote!(()), quote!({ .. }), quote!(()))
            }
        };
        let as_body = quote_spanned!(ty.span()=> <#ty as ::wireterms::__private::ReplyBody>);
        let status = quote!(::core::option::Option::Some(#status));
        cases.push(quote!(#conditions __w::ResponseCase { status: #status, docs: #docs, kind: #as_body::KIND }));
        arms.push(quote!(#conditions Self::#name #pattern => __w::Answer::new(#status, #as_body::into_content(#body)?),));
    }
    if item.variants.is_empty() {
        mistakes.add(&item.ident, "an endpoint needs a response; add a variant");
    }

    let (name, conditions) = (&item.ident, conditions(&item.attrs));
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    let reply = scoped(quote! {
        #[diagnostic::do_not_recommend]
        impl #parameters ::wireterms::Reply for #name #arguments #bounds {
            const CASES: &'static [__w::ResponseCase] = &[#(#cases),*];

            fn into_answer(self) -> __w::serde_json::Result<__w::Answer> {
                ::core::result::Result::Ok(match self { #(#arms)* })
            }
        }
    });
    quote!(#item #conditions #reply)
}

fn take_status(variant: &mut Variant, seen: &mut Vec<u16>, mistakes: &mut Mistakes) -> u16 {
    let Some(index) =
        variant.attrs.iter().position(|attribute| attribute.path().is_ident("status"))
    else {
        mistakes.add(&variant.ident, "this response needs a status, such as `#[status(201)]`");
        return 200;
    };
    let Some(code) = mistakes.keep(variant.attrs.remove(index).parse_args::<LitInt>()) else {
        return 200;
    };
    match code.base10_parse() {
        Ok(status) if seen.contains(&status) => mistakes
            .add(code, "the status is all that tells responses apart, and this one is taken"),
        Ok(status @ 200..=299) => {
            seen.push(status);
            return status;
        }
        _ => mistakes
            .add(code, "a success status is from 200 to 299; declare others with `define_errors!`"),
    }
    200
}
