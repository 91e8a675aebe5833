//! `#[schema(union = …)]`: an untagged enum that is read by its members' schemas. serde would
//! take the first member of the right shape, whatever its rules.

use proc_macro2::TokenStream;
use quote::quote;
use serde_derive_internals::ast::{Container, Data, Style};
use syn::{LitStr, Type};

use super::optional;
use crate::mistakes::Mistakes;
use crate::raw::Raw;

struct Member<'a> {
    name: &'a syn::Ident,
    ty: &'a Type,
    tags: Vec<String>,
}

pub struct Union<'a> {
    members: Vec<Member<'a>>,
    discriminator: Option<&'a LitStr>,
}

impl<'a> Union<'a> {
    pub fn new(
        container: &'a Container,
        discriminator: Option<&'a LitStr>,
        mistakes: &mut Mistakes,
    ) -> Self {
        let mut members = Vec::new();
        match &container.data {
            Data::Enum(variants) if container.generics.params.is_empty() => {
                for variant in variants {
                    let (Style::Newtype, [field]) = (variant.style, &variant.fields[..]) else {
                        mistakes.add(&variant.ident, "a union's member holds one type");
                        continue;
                    };
                    let tags = variant.attrs.aliases().iter().map(|tag| tag.value.clone());
                    members.push(Member {
                        name: &variant.ident,
                        ty: field.ty,
                        tags: tags.collect(),
                    });
                }
            }
            _ => mistakes.add(&container.ident, "a union is an enum that is not generic"),
        }
        Self { members, discriminator }
    }

    /// The `discriminator` keyword.
    pub fn keywords(&self) -> Option<Raw> {
        let property = self.discriminator?;
        let mapping = self
            .members
            .iter()
            .flat_map(|Member { ty, tags, .. }| tags.iter().map(move |tag| quote!(#tag: #ty)));
        Raw::of(quote!({ "discriminator": { "propertyName": #property, "mapping": { #(#mapping),* } } })).ok()
    }

    pub fn deserialize(&self, name: &syn::Ident) -> TokenStream {
        let discriminator = optional(self.discriminator);
        let members = self.members.iter().map(|Member { name, ty, tags }| {
            quote! {
                __w::UnionMember {
                    tags: &[#(#tags),*],
                    accepts: __w::accepts::<#ty>,
                    read: |json| <#ty as __w::serde::Deserialize>::deserialize(json).map(Self::#name),
                }
            }
        });
        quote! {
            impl<'de> __w::serde::Deserialize<'de> for #name {
                fn deserialize<D: __w::serde::Deserializer<'de>>(deserializer: D) -> ::core::result::Result<Self, D::Error> {
                    __w::read_union(deserializer, #discriminator, &[#(#members),*])
                }
            }
        }
    }
}
