//! Implements `Object` and `Scalar` for the types that are one, and lets a wrapper take its inner type's rules.

use proc_macro2::TokenStream;
use quote::quote;
use serde_derive_internals::ast::{Container, Data, Style};
use serde_derive_internals::attr::TagType;
use syn::{Generics, Type, parse_quote};

use crate::describing::for_diagnostics;

pub fn impls(container: &Container, generics: &Generics) -> TokenStream {
    let (object, scalar) = (quote!(::wireterms::Object), quote!(::wireterms::Scalar));
    let attributes = &container.attrs;
    let proxy = attributes.type_from().or(attributes.type_try_from()).or(attributes.type_into());
    let like = |inner: &Type| {
        let (name, mut with_kind) = (&container.ident, generics.clone());
        with_kind.params.insert(0, parse_quote!(__Kind));
        with_kind.make_where_clause().predicates.push(parse_quote!(#inner: __w::Takes<__Kind>));
        let ((parameters, _, bounds), (_, arguments, _)) =
            (with_kind.split_for_impl(), generics.split_for_impl());
        let markers =
            [&object, &scalar].map(|marker| implement(container, generics, marker, Some(inner)));
        quote!(#(#markers)* #[diagnostic::do_not_recommend] impl #parameters __w::Takes<__Kind> for #name #arguments #bounds {})
    };
    let always = |marker| implement(container, generics, marker, None);
    match (proxy, &container.data) {
        (Some(proxy), _) => like(proxy),
        (_, Data::Struct(_, fields)) if attributes.transparent() => {
            let inner = fields.iter().find(|field| field.attrs.transparent());
            inner.map(|field| like(field.ty)).unwrap_or_default()
        }
        (_, Data::Struct(Style::Newtype, fields)) => {
            fields.iter().map(|field| like(field.ty)).collect()
        }
        (_, Data::Struct(Style::Struct | Style::Unit, _)) => always(&object),
        (_, Data::Struct(Style::Tuple, _)) => TokenStream::new(),
        (_, Data::Enum(variants)) => {
            let is_word = |variant: &serde_derive_internals::ast::Variant| {
                matches!(variant.style, Style::Unit) && !variant.attrs.untagged()
            };
            let is_scalar =
                matches!(attributes.tag(), TagType::External) && variants.iter().all(is_word);
            std::iter::once(always(&object)).chain(is_scalar.then(|| always(&scalar))).collect()
        }
    }
}

fn implement(
    container: &Container,
    generics: &Generics,
    marker: &TokenStream,
    like: Option<&Type>,
) -> TokenStream {
    let mut generics = generics.clone();
    if let Some(inner) = like {
        // Without `for<…>`, a bound that plainly fails is an error rather than an unused impl.
        generics.make_where_clause().predicates.push(parse_quote!(for<'__any> #inner: #marker));
    }
    let name = &container.ident;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let unlisted = for_diagnostics(quote!(#[diagnostic::do_not_recommend]));
    quote!(#unlisted impl #parameters #marker for #name #arguments #bounds {})
}
