//! Lets a type of ours be used where utoipa wants one of its own.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident};

/// `generics` must make the type a `Schema`.
pub fn impls(name: &Ident, generics: &Generics) -> TokenStream {
    if !cfg!(feature = "utoipa") {
        return TokenStream::new();
    }
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let shape = quote!(<Self as ::wireterms::Schema>::shape);
    quote! {
        impl #parameters __w::utoipa::ComposeSchema for #name #arguments #bounds {
            fn compose(_: ::std::vec::Vec<__w::utoipa::Described>) -> __w::utoipa::Described {
                __w::utoipa::own_schema(#shape)
            }
        }

        impl #parameters __w::utoipa::ToSchema for #name #arguments #bounds {
            fn name() -> ::std::borrow::Cow<'static, str> {
                __w::utoipa::own_name(#shape)
            }

            fn schemas(all: &mut ::std::vec::Vec<(::std::string::String, __w::utoipa::Described)>) {
                __w::utoipa::held_schemas(#shape, all);
            }
        }
    }
}
