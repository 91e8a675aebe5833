//! `define_group!`
//!
//! A group is a `const fn`. Unlike a constant it can be shadowed by a local variable,
//! and unlike a module it can share its name with the file that declares it.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Attribute, Ident, Type, Visibility};

use crate::entries::{Entries, braced};
use crate::meta::{conditions, doc_text};
use crate::mistakes::Mistakes;

pub struct Input {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    members: TokenStream,
}

impl Parse for Input {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(Self {
            attributes: Attribute::parse_outer(input)?,
            visibility: input.parse()?,
            name: input.parse()?,
            members: braced(input)?,
        })
    }
}

pub fn expand(input: Input, mistakes: &mut Mistakes) -> TokenStream {
    let Input { attributes, visibility, name, members } = input;
    let entries = Entries::named(members, mistakes);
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
