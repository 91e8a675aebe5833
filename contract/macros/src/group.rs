//! `define_group!`
//!
//! A group is a `const fn`. Unlike a constant it can be shadowed by a local variable,
//! and unlike a module it can share its name with the file that declares it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use crate::entries::{Declaration, Entries};
use crate::meta::{conditions, doc_text};
use crate::mistakes::Mistakes;

pub fn expand(input: Declaration, mistakes: &mut Mistakes) -> TokenStream {
    let Declaration { attributes, visibility, name, entries } = input;
    let entries = Entries::named(entries, mistakes);
    let members = entries.0.iter().filter_map(|entry| {
        let (name, conditions) = (entry.name(), conditions(&entry.attributes));
        let endpoint: Type = entry.parse(mistakes)?;
        let info = quote_spanned!(endpoint.span()=> <#endpoint as ::wireterms::Endpoint>::INFO);
        Some(quote!(#conditions ::wireterms::__private::Member { name: #name, endpoint: #info }))
    });
    let (text, description) = (name.unraw().to_string(), doc_text(&attributes));
    quote! {
        #(#attributes)*
        #[allow(deprecated, non_snake_case)]
        #visibility const fn #name() -> ::wireterms::Group {
            ::wireterms::Group { name: #text, description: #description, members: const { &[#(#members),*] } }
        }
    }
}
