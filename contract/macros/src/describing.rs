//! The CLI's own build of a contract, which it marks with `--cfg wireterms_describe`.
//!
//! That build only needs the shapes. serde's derives are most of a contract's compile
//! time, so there they give way to stand-ins that let the author's other code compile.

use std::sync::LazyLock;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Ident, parse_quote};

/// Read from rustc's arguments: a `#[cfg]` in our output would trip the
/// `unexpected_cfgs` lint in every author's crate, and no attribute of ours can allow it.
pub fn is_describing() -> bool {
    static DESCRIBING: LazyLock<bool> = LazyLock::new(|| {
        let is_switch = |argument: &str| argument == "--cfg=wireterms_describe";
        std::env::args_os().filter_map(|argument| argument.into_string().ok()).any(|argument| {
            // cargo moves a very long command line into a file.
            match argument.strip_prefix('@').map(std::fs::read_to_string) {
                Some(Ok(file)) => file.lines().any(is_switch),
                _ => is_switch(&argument),
            }
        })
    });
    *DESCRIBING
}

pub fn serialize_stand_in(name: &Ident, generics: &Generics) -> TokenStream {
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #parameters ::wireterms::__private::serde::Serialize for #name #arguments #bounds {
            fn serialize<__S: ::wireterms::__private::serde::Serializer>(
                &self,
                _: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                ::wireterms::__private::cannot_serialize()
            }
        }
    }
}

pub fn deserialize_stand_in(name: &Ident, generics: &Generics) -> TokenStream {
    let mut with_lifetime = generics.clone();
    with_lifetime.params.insert(0, parse_quote!('__de));
    let (parameters, ..) = with_lifetime.split_for_impl();
    let (_, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #parameters ::wireterms::__private::serde::Deserialize<'__de> for #name #arguments #bounds {
            fn deserialize<__D: ::wireterms::__private::serde::Deserializer<'__de>>(
                _: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                ::wireterms::__private::cannot_deserialize()
            }
        }
    }
}
