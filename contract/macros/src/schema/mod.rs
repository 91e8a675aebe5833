//! `#[schema]`: an attribute that prepares the item for serde, then a derive that describes it.

mod body;
mod check;
pub mod field;
mod markers;
mod options;
mod syntax;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use serde_derive_internals::ast::Container;
use serde_derive_internals::{Ctxt, Derive};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Generics, Ident, parse_quote};

use self::options::ContainerOptions;
pub use self::syntax::{derives, mentions_serde_key, prepare_patches};
use crate::describing::{deserialize_stand_in, is_describing, serialize_stand_in};
use crate::meta::{is_schema_name, meta, place, scoped};
use crate::mistakes::Mistakes;

pub fn attribute(
    options: TokenStream,
    item: TokenStream,
    mistakes: &mut Mistakes,
) -> syn::Result<TokenStream> {
    let parsed = syn::parse2::<DeriveInput>(item.clone()).ok();
    let Some(mut input) = parsed.filter(|input| !matches!(input.data, Data::Union(_))) else {
        mistakes.keep::<()>(Err(syn::Error::new(
            Span::call_site(),
            "`#[schema]` goes on a struct or an enum",
        )));
        return Ok(item);
    };
    prepare_patches(&mut input.data);

    // An author who derives serde's traits as well keeps their own derives.
    let mut added = vec![quote!(::wireterms::__private::Describe)];
    let mut stand_ins = TokenStream::new();
    type StandIn = fn(&Ident, &Generics) -> TokenStream;
    let traits: [(_, StandIn); 2] =
        [("Serialize", serialize_stand_in), ("Deserialize", deserialize_stand_in)];
    for (name, stand_in) in traits.into_iter().filter(|(name, _)| !derives(&input.attrs, name)) {
        if is_describing() {
            stand_ins.extend(stand_in(&input.ident, &input.generics));
        } else {
            let name = Ident::new(name, Span::call_site());
            added.push(quote!(::wireterms::__private::serde::#name));
        }
    }
    let serde_path = (!mentions_serde_key(&input.attrs, "crate"))
        .then(|| quote!(#[serde(crate = "::wireterms::__private::serde")]));
    let options = (!options.is_empty()).then(|| quote!(#[schema_options(#options)]));
    Ok(quote! {
        #[derive(#(#added),*)]
        #serde_path
        #options
        #input
        #stand_ins
    })
}

pub fn derive(mut input: DeriveInput, mistakes: &mut Mistakes) -> syn::Result<TokenStream> {
    serde_derive_internals::replace_receiver(&mut input);
    let options = ContainerOptions::parse(&input.attrs, mistakes);
    let mut generics = input.generics.clone();
    let mut marker_impls = TokenStream::new();
    let shape = match read_serde(&input, mistakes) {
        Some(container) if check::is_describable(&container, mistakes) => {
            let mut emitter = field::Emitter::new(mistakes);
            let named = named(&container, &options, &mut emitter);
            if !generics.params.is_empty() {
                generics.make_where_clause().predicates.extend(emitter.bounds);
            }
            bound_parameters(&mut generics);
            marker_impls = markers::impls(&container, &generics);
            quote!(__w::Shape::Named(&#named))
        }
        _ => quote!(__w::Shape::Any),
    };

    let name = &input.ident;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    Ok(scoped(quote! {
        impl #parameters ::wireterms::Schema for #name #arguments #bounds {
            fn shape() -> &'static __w::Shape {
                const { &#shape }
            }
        }
        #marker_impls
    }))
}

/// The item as serde's own derives understand it.
pub fn read_serde<'a>(input: &'a DeriveInput, mistakes: &mut Mistakes) -> Option<Container<'a>> {
    let context = Ctxt::new();
    let private = Ident::new("__private", Span::call_site());
    let container = Container::from_ast(&context, input, Derive::Deserialize, &private);
    mistakes.keep(context.check()).and(container)
}

fn bound_parameters(generics: &mut Generics) {
    for parameter in generics.type_params_mut() {
        parameter.bounds.push(parse_quote!(::wireterms::Schema));
    }
}

fn named(
    container: &Container,
    options: &ContainerOptions,
    emitter: &mut field::Emitter,
) -> TokenStream {
    let name = schema_name(container, options, emitter.mistakes);
    let place = place(container.ident.span());
    let meta = meta(&container.original.attrs);
    let types = container.generics.type_params().map(|parameter| &parameter.ident);
    let constants = container.generics.const_params().map(|parameter| &parameter.ident);

    let attributes = &container.attrs;
    let read_as = attributes.type_from().or(attributes.type_try_from());
    let written_as = attributes.type_into();
    // With a proxy in both directions the fields never reach the wire, so they can be anything.
    let body = (read_as.is_none() || written_as.is_none()).then(|| {
        emitter.reads = read_as.is_none();
        emitter.writes = written_as.is_none();
        let body = body::body(container, emitter);
        quote!(body: #body,)
    });
    let [read_as, written_as] =
        [read_as, written_as].map(|proxy| optional(proxy.map(field::shape_of)));
    quote! {
        __w::Named {
            name: #name,
            module: ::core::module_path!(),
            place: #place,
            meta: #meta,
            type_arguments: &[#(<#types as ::wireterms::Schema>::shape),*],
            const_arguments: &[#(#constants as i128),*],
            read_as: #read_as,
            written_as: #written_as,
            #body
            ..__w::Named::PLAIN
        }
    }
}

fn schema_name(
    container: &Container,
    options: &ContainerOptions,
    mistakes: &mut Mistakes,
) -> String {
    const RULE: &str =
        "OpenAPI allows only ASCII letters, digits, `.`, `_` and `-` in a schema's name";
    if let Some(name) = &options.name {
        if !is_schema_name(&name.value()) {
            mistakes.add(name, RULE);
        }
        return name.value();
    }
    let renamed = container.attrs.name().serialize_name().value.clone();
    let usable = [renamed, container.ident.unraw().to_string()]
        .into_iter()
        .find(|name| is_schema_name(name));
    usable.unwrap_or_else(|| {
        mistakes.add(&container.ident, format!("{RULE}; add `#[schema(name = \"…\")]`"));
        String::new()
    })
}

pub fn optional(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}
