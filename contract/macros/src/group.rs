//! `define_group!`
//!
//! A group is a `const fn`. Unlike a constant it can be shadowed by a local variable,
//! and unlike a module it can share its name with the file that declares it.

use heck::ToUpperCamelCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, Type};

use crate::describing::is_describing;
use crate::entries::{Declaration, Entries};
use crate::meta::{conditions, doc_text};
use crate::mistakes::Mistakes;

struct Member {
    name: String,
    method: Ident,
    endpoint: Type,
    conditions: TokenStream,
}

pub fn expand(group: Declaration, mistakes: &mut Mistakes) -> TokenStream {
    let entries = Entries::named(group.entries.clone(), mistakes);
    let members = entries.0.iter().filter_map(|entry| {
        let (name, endpoint) = (entry.name(), entry.parse(mistakes)?);
        // These keywords cannot be raw identifiers.
        let is_unusable = matches!(name.as_str(), "self" | "Self" | "super" | "crate" | "_");
        let method = if is_unusable {
            format_ident!("{name}_", span = entry.key.span())
        } else {
            Ident::new_raw(&name, entry.key.span())
        };
        Some(Member { name, method, endpoint, conditions: conditions(&entry.attributes) })
    });
    let members: Vec<_> = members.collect();

    let listed = members.iter().map(|Member { name, endpoint, conditions, .. }| {
        let info = quote_spanned!(endpoint.span()=> <#endpoint as ::wireterms::Endpoint>::INFO);
        quote!(#conditions ::wireterms::__private::Member { name: #name, endpoint: #info })
    });
    let Declaration { attributes, visibility, name, .. } = &group;
    let (text, description, handlers) =
        (name.unraw().to_string(), doc_text(attributes), handlers(&group, &members));
    quote! {
        #(#attributes)*
        #[allow(deprecated, non_snake_case)]
        #visibility const fn #name() -> ::wireterms::Group {
            ::wireterms::Group { name: #text, description: #description, members: const { &[#(#listed),*] } }
        }

        #handlers
    }
}

fn handlers(group: &Declaration, members: &[Member]) -> TokenStream {
    let text = group.name.unraw().to_string();
    let name = format_ident!("{}Handlers", text.to_upper_camel_case(), span = group.name.span());
    let methods = members.iter().map(|Member { name, method, endpoint, conditions }| {
        let docs = format!("Handles `{text}.{name}`.");
        quote! {
            #conditions
            #[doc = #docs]
            fn #method(
                &self,
                request: ::wireterms::handler::Request<#endpoint, Self::Caller>,
            ) -> impl ::core::future::Future<Output = ::wireterms::handler::Outcome<#endpoint>> + ::core::marker::Send;
        }
    });
    // Nothing is served in the build that only describes, and these are slow to check.
    let bound = members.iter().filter(|_| !is_describing()).map(|Member { name: key, method, endpoint, conditions }| {
        quote! {
            #conditions
            ::wireterms::__private::Handler::new::<#endpoint, _, _>(#key, state, |state, request| async move {
                <Self as #name>::#method(&state, request).await
            })
        }
    });
    let bind = if members.iter().any(|member| member.name == "bind") {
        quote!(bind_group)
    } else {
        quote!(bind)
    };
    let (visibility, conditions) = (&group.visibility, conditions(&group.attributes));
    let docs = format!("The handlers of the group `{text}`. `self` is the application's state.");
    quote! {
        #conditions
        #[doc = #docs]
        #[allow(dead_code, deprecated, non_snake_case, private_interfaces, unused_variables, clippy::wrong_self_convention)]
        #visibility trait #name: ::core::marker::Sized + ::core::marker::Send + ::core::marker::Sync + 'static {
            /// What the plane's authenticator makes of a credential, or `()` on a plane without auth.
            type Caller: ::core::marker::Send + 'static;

            #(#methods)*

            /// Makes the handlers ready for a server.
            fn #bind(state: &::std::sync::Arc<Self>) -> ::wireterms::handler::BoundGroup<Self::Caller> {
                ::wireterms::handler::BoundGroup { name: #text, handlers: ::std::vec![#(#bound),*] }
            }
        }
    }
}
