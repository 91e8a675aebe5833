//! `#[schema]`: an attribute that prepares the item for serde, then a derive that describes it.

mod body;
mod check;
mod derived;
pub mod field;
mod inspect;
mod markers;
mod options;
mod prepare;
mod rules;
mod shortcut;
mod syntax;
mod union;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use serde_derive_internals::ast::{self, Container, Style};
use serde_derive_internals::{Ctxt, Derive};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Generics, Ident, parse_quote};

use self::options::Options;
pub use self::prepare::{has_style, prepare};
pub use self::syntax::{derives, is_named, mentions_serde_key};
use crate::describing::{deserialize_stand_in, for_diagnostics, is_describing, serialize_stand_in};
use crate::meta::{Settings, is_schema_name, meta_of, place, scoped, with_docs};
use crate::mistakes::Mistakes;

pub fn attribute(
    options: TokenStream,
    item: TokenStream,
    mistakes: &mut Mistakes,
) -> syn::Result<TokenStream> {
    let parsed = syn::parse2::<DeriveInput>(item.clone()).ok();
    let Some(input) = parsed.filter(|input| !matches!(input.data, Data::Union(_))) else {
        mistakes.keep::<()>(Err(syn::Error::new(
            Span::call_site(),
            "`#[schema]` goes on a struct or an enum",
        )));
        return Ok(item);
    };
    Ok(expand(options, input, mistakes))
}

pub fn expand(
    options: TokenStream,
    mut input: DeriveInput,
    mistakes: &mut Mistakes,
) -> TokenStream {
    let options = (!options.is_empty()).then(|| parse_quote!(#[schema_options(#options)]));
    // The derive reads the options again, and reports their mistakes.
    let Options { derived: recipes, not_null, is_union, .. } =
        Options::of_type(options.as_slice(), &mut Mistakes::default());
    if not_null {
        prepare::refuse_nulls(&mut input);
    }
    if is_union
        && matches!(input.data, Data::Enum(_))
        && !mentions_serde_key(&input.attrs, "untagged")
    {
        input.attrs.push(parse_quote!(#[serde(untagged)]));
    }
    let derived: TokenStream =
        recipes.into_iter().map(|recipes| derived::structs(&input, recipes, mistakes)).collect();
    let defaults = prepare(&mut input);

    // An author who derives serde's traits as well keeps their own derives.
    let mut added = Vec::new();
    let mut stand_ins = TokenStream::new();
    type StandIn = fn(&Ident, &Generics) -> TokenStream;
    let traits: [(_, StandIn); 2] =
        [("Serialize", serialize_stand_in), ("Deserialize", deserialize_stand_in)];
    for (name, stand_in) in traits.into_iter().filter(|(name, _)| !derives(&input.attrs, name)) {
        if is_describing() && !(name == "Serialize" && may_be_a_default(&input.data)) {
            stand_ins.extend(stand_in(&input.ident, &input.generics));
        } else if !(is_union && name == "Deserialize") {
            let name = Ident::new(name, Span::call_site());
            added.push(quote!(::wireterms::__private::serde::#name));
        }
    }
    input.attrs.splice(..0, options);
    let mut impls = stand_ins;
    if shortcut::is_final(&mut input) {
        impls.extend(describe(input.clone(), mistakes));
        shortcut::remove_helpers(&mut input, !added.is_empty());
    } else {
        added.insert(0, quote!(::wireterms::__private::Describe));
    }
    let derive = (!added.is_empty()).then(|| {
        let serde_path = (!mentions_serde_key(&input.attrs, "crate"))
            .then(|| quote!(#[serde(crate = "::wireterms::__private::serde")]));
        quote!(#[derive(#(#added),*)] #serde_path)
    });
    let impls = (!impls.is_empty()).then(|| scoped(impls));
    quote!(#derive #input #impls #defaults #derived)
}

/// A default is serialised to be described, so the types that are usually one keep the real derive.
fn may_be_a_default(data: &Data) -> bool {
    match data {
        Data::Enum(item) => item.variants.iter().all(|variant| variant.fields.is_empty()),
        Data::Struct(item) => {
            matches!(&item.fields, syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1)
        }
        Data::Union(_) => false,
    }
}

/// Whether the type is another with a new name.
fn is_wrapper(container: &Container) -> bool {
    container.attrs.transparent() || matches!(container.data, ast::Data::Struct(Style::Newtype, _))
}

/// The impls, which need a `scoped` place.
pub fn describe(mut input: DeriveInput, mistakes: &mut Mistakes) -> TokenStream {
    serde_derive_internals::replace_receiver(&mut input);
    let mut options = Options::of_type(&input.attrs, mistakes);
    if let Some(property) = options.discriminator.as_ref().filter(|_| !options.is_union) {
        mistakes.add(property, "a discriminator needs `union = one_of` or `union = any_of`");
    }
    let mut generics = input.generics.clone();
    let mut marker_impls = TokenStream::new();
    let mut inspect = None;
    let shape = match read_serde(&input, mistakes) {
        Some(container) if check::is_describable(&container, mistakes) => {
            if options.is_union {
                let union = union::Union::new(&container, options.discriminator.as_ref(), mistakes);
                marker_impls
                    .extend((!is_describing()).then(|| union.deserialize(&container.ident)));
                options.raw.extend(union.keywords());
            }
            let mut emitter = field::Emitter::new(mistakes);
            let named = named(&container, &options, &mut emitter);
            if !generics.params.is_empty() {
                generics.make_where_clause().predicates.extend(emitter.bounds);
            }
            bound_parameters(&mut generics);
            inspect = (!is_describing()).then(|| inspect::method(&container, &options));
            marker_impls.extend(markers::impls(&container, &generics));
            if !derives(&input.attrs, "ToSchema") {
                marker_impls.extend(crate::utoipa::impls(&container.ident, &generics));
            }
            quote!(__w::Shape::Named(&#named))
        }
        _ => quote!(__w::Shape::Any),
    };

    let (name, unlisted) = (&input.ident, for_diagnostics(quote!(#[diagnostic::do_not_recommend])));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        #unlisted
        impl #parameters __w::Schema for #name #arguments #bounds {
            fn shape() -> &'static __w::Shape {
                const { &#shape }
            }

            #inspect
        }
        #marker_impls
    }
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
        parameter.bounds.push(parse_quote!(__w::serde::Serialize));
        parameter.bounds.push(parse_quote!(__w::serde::de::DeserializeOwned));
    }
}

fn named(container: &Container, options: &Options, emitter: &mut field::Emitter) -> TokenStream {
    let name = schema_name(container, options, emitter.mistakes);
    let place = place(container.ident.span());
    let settings = container_meta(container, options);
    let meta = (!settings.is_empty()).then(|| meta_of(&settings)).into_iter();
    let types = container.generics.type_params().map(|parameter| &parameter.ident);
    let constants = container.generics.const_params().map(|parameter| &parameter.ident);

    let attributes = &container.attrs;
    let read_as = attributes.type_from().or(attributes.type_try_from());
    let written_as = attributes.type_into();
    // With a proxy in both directions the fields never reach the wire, so they can be anything.
    let body = (read_as.is_none() || written_as.is_none()).then(|| {
        emitter.reads = read_as.is_none();
        emitter.writes = written_as.is_none();
        // A generic type's fields may need bounds that only serde's derives work out.
        emitter.runs_real_types =
            !is_describing() && container.generics.type_params().next().is_none();
        let body = body::body(container, emitter);
        quote!(body: #body,)
    });
    let proxies = [("read_as", read_as), ("written_as", written_as)];
    let proxies = some_fields(proxies.map(|(field, proxy)| (field, proxy.map(field::shape_of))));
    let arguments = (!container.generics.params.is_empty()).then(|| {
        quote! {
            type_arguments: &[#(<#types as __w::Schema>::shape),*],
            const_arguments: &[#(#constants as i128),*],
        }
    });
    quote! {
        __w::Named {
            name: #name,
            module: ::core::module_path!(),
            place: #place,
            own_shape: __w::Some(<Self as __w::Schema>::shape),
            #(meta: &#meta,)*
            #arguments
            #proxies
            #body
            ..__w::Named::PLAIN
        }
    }
}

fn container_meta(container: &Container, options: &Options) -> Settings {
    let own_type = parse_quote!(Self);
    let converts = container.attrs.type_try_from().map(|_| {
        quote!(__w::Refinement {
            name: "try_from",
            despite_issues: false,
            run: __w::converts::<Self>
        })
    });
    let refinements =
        converts.into_iter().chain(options.refinement_constants(&own_type, !is_wrapper(container)));
    with_docs(&container.original.attrs, options.meta_settings(&own_type, refinements.collect()))
}

fn schema_name(container: &Container, options: &Options, mistakes: &mut Mistakes) -> String {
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

/// `field: Some(value),` for each that has a value. Whatever is left out is less to compile.
pub fn some_fields<const N: usize>(fields: [(&str, Option<TokenStream>); N]) -> TokenStream {
    let given =
        fields.into_iter().filter_map(|(field, value)| Some((format_ident!("{field}"), value?)));
    given.map(|(field, value)| quote!(#field: __w::Some(#value),)).collect()
}
