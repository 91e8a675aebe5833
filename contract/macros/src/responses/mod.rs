//! `define_responses!`

pub mod case;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ItemEnum;

use self::case::{Case, Role};
use crate::entries::Many;
use crate::meta::{conditions, scoped};
use crate::mistakes::Mistakes;

pub fn expand(enums: Many<ItemEnum>, mistakes: &mut Mistakes) -> TokenStream {
    enums.0.into_iter().map(|item| one_enum(item, mistakes)).collect()
}

fn one_enum(mut item: ItemEnum, mistakes: &mut Mistakes) -> TokenStream {
    let cases = Case::all(&mut item.variants, Role::Success, mistakes);
    if item.variants.is_empty() {
        mistakes.add(&item.ident, "an endpoint needs a response; add a variant");
    }

    let (name, conditions) = (&item.ident, conditions(&item.attrs));
    let (parameters, arguments, bounds) = item.generics.split_for_impl();
    let (constants, arms) = (cases.iter().map(Case::constant), cases.iter().map(Case::answer));
    let reply = scoped(quote! {
        #[diagnostic::do_not_recommend]
        impl #parameters ::wireterms::Reply for #name #arguments #bounds {
            const CASES: &'static [__w::ResponseCase] = &[#(#constants),*];

            fn into_answer(self) -> __w::serde_json::Result<__w::Answer> {
                ::core::result::Result::Ok(match self { #(#arms)* })
            }
        }
    });
    quote!(#item #conditions #reply)
}
