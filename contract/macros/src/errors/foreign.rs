//! A `#[foreign]` error enum: each variant holds a body that is sent as it is, without a `_tag`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput};

use crate::meta::{conditions, scoped};
use crate::mistakes::Mistakes;
use crate::responses::case::{Case, Role};
use crate::schema::derives;

pub fn expand(mut item: DeriveInput, mistakes: &mut Mistakes) -> TokenStream {
    let (Data::Enum(data), true) = (&mut item.data, item.generics.params.is_empty()) else {
        mistakes.add(&item.ident, "`define_errors!` takes enums that are not generic");
        return quote!(#item);
    };
    let cases = Case::all(&mut data.variants, Role::Error, mistakes);
    let [constants, answers, statuses, labels] =
        [Case::constant, Case::answer, Case::status, Case::label]
            .map(|part| cases.iter().map(part).collect::<Vec<_>>());
    let (name, conditions) = (&item.ident, conditions(&item.attrs));
    let debug = (!derives(&item.attrs, "Debug")).then_some(quote!(Debug));
    let formats = debug.into_iter().chain([quote!(Display)]);
    let into_failure = super::into_failure(name);
    let impls = scoped(quote! {
        #(impl ::core::fmt::#formats for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.write_str(::wireterms::TaggedError::tag(self))
            }
        })*

        impl ::std::error::Error for #name {}

        impl ::wireterms::TaggedError for #name {
            const FOREIGN: &'static [__w::ResponseCase] = &[#(#constants),*];

            fn tag(&self) -> &'static str {
                match *self { #(#labels)* }
            }

            fn status(&self) -> u16 {
                match *self { #(#statuses)* }
            }

            #[allow(unreachable_code)]
            fn into_answer(self) -> __w::serde_json::Result<__w::Answer> {
                ::core::result::Result::Ok(match self { #(#answers)* })
            }
        }

        #into_failure
    });
    quote!(#item #conditions #impls)
}
