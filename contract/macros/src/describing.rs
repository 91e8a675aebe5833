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
fn has_switch(switch: &str) -> bool {
    std::env::args_os().filter_map(|argument| argument.into_string().ok()).any(|argument| {
        // cargo moves a very long command line into a file.
        match argument.strip_prefix('@').map(std::fs::read_to_string) {
            Some(Ok(file)) => file.lines().any(|line| line == switch),
            _ => argument == switch,
        }
    })
}

pub fn is_describing() -> bool {
    static DESCRIBING: LazyLock<bool> = LazyLock::new(|| has_switch("--cfg=wireterms_describe"));
    *DESCRIBING
}

/// Attributes that only steer the compiler's messages, and are slow by the thousand.
pub fn for_diagnostics(attributes: TokenStream) -> Option<TokenStream> {
    (!is_describing()).then_some(attributes)
}

/// What the CLI runs. It builds the crate as a program, or else links against this symbol, so that
/// the contract can live in any module.
pub fn entry_point() -> Option<TokenStream> {
    let start = if has_switch("--cfg=wireterms_program") {
        quote!(fn main)
    } else {
        quote!(#[unsafe(no_mangle)] pub fn __wireterms_describe)
    };
    is_describing().then(|| {
        quote!(#start() -> ::std::process::ExitCode { ::wireterms::__private::describe(&CONTRACT) })
    })
}

/// It needs a `scoped` place.
pub fn serialize_stand_in(name: &Ident, generics: &Generics) -> TokenStream {
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #parameters __w::Serialize for #name #arguments #bounds {
            fn serialize<__S: __w::Serializer>(&self, _: __S) -> __w::Serialized<__S> {
                __w::cannot_serialize()
            }
        }
    }
}

/// It needs a `scoped` place.
pub fn deserialize_stand_in(name: &Ident, generics: &Generics) -> TokenStream {
    let mut with_lifetime = generics.clone();
    with_lifetime.params.insert(0, parse_quote!('__de));
    let (parameters, ..) = with_lifetime.split_for_impl();
    let (_, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #parameters __w::Deserialize<'__de> for #name #arguments #bounds {
            fn deserialize<__D: __w::Deserializer<'__de>>(_: __D) -> __w::Result<Self, __D::Error> {
                __w::cannot_deserialize()
            }
        }
    }
}
