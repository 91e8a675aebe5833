//! `define_contract!`

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprPath, LitStr};

use crate::auth;
use crate::describing::entry_point;
use crate::entries::{Entries, Entry, braced, list};
use crate::meta::{conditions, doc_text, place};
use crate::mistakes::Mistakes;
use crate::raw::Raw;
use crate::schema::optional;

pub fn expand(input: TokenStream, mistakes: &mut Mistakes) -> TokenStream {
    let entries =
        Entries::keyed(input, &["name", "version", "planes", "groups", "webhooks"], mistakes);
    for key in ["name", "planes", "groups"].into_iter().filter(|key| entries.get(key).is_none()) {
        mistakes.keep::<()>(Err(syn::Error::new(
            Span::call_site(),
            format!("the contract has no `{key}`"),
        )));
    }
    let name = entries.parse::<Expr>("name", mistakes).map_or(quote!(""), |name| quote!(#name));
    let version = entries.parse::<Expr>("version", mistakes);
    let version =
        version.map_or(quote!(::core::env!("CARGO_PKG_VERSION")), |version| quote!(#version));
    let description =
        entries.0.first().map(|entry| doc_text(&entry.attributes)).unwrap_or_default();
    let place = place(entries.get("planes").map_or(Span::call_site(), |entry| entry.key.span()));
    let planes = entries.get("planes").map(|entry| planes(entry, mistakes)).unwrap_or_default();
    let groups =
        entries.get("groups").and_then(|entry| entry.parse_with(list::<ExprPath>, mistakes));
    let groups = groups.iter().flatten().map(|group| quote_spanned!(group.span()=> #group()));

    let webhooks =
        entries.get("webhooks").and_then(|entry| entry.parse_with(list::<syn::Type>, mistakes));
    let webhooks = webhooks
        .iter()
        .flatten()
        .map(|each| quote_spanned!(each.span()=> <#each as ::wireterms::Webhook>::INFO));

    let entry_point = entry_point();
    quote! {
        /// The API: its planes and endpoints, and its OpenAPI documents.
        pub static CONTRACT: ::wireterms::Contract = ::wireterms::Contract {
            name: #name,
            version: #version,
            description: #description,
            license: match ::core::option_env!("CARGO_PKG_LICENSE") {
                ::core::option::Option::Some(license) => license,
                ::core::option::Option::None => "",
            },
            planes: &[#(#planes),*],
            groups: &[#(#groups),*],
            webhooks: &[#(#webhooks),*],
            place: #place,
        };

        #entry_point
    }
}

fn planes(entry: &Entry, mistakes: &mut Mistakes) -> Vec<TokenStream> {
    let Some(tokens) = entry.parse_with(braced, mistakes) else { return Vec::new() };
    if tokens.is_empty() {
        mistakes
            .add(&entry.key, "a contract needs a plane, such as `management: { auth: bearer }`");
    }
    Entries::named(tokens, mistakes).0.iter().map(|entry| plane(entry, mistakes)).collect()
}

fn plane(entry: &Entry, mistakes: &mut Mistakes) -> TokenStream {
    let tokens = entry.parse_with(braced, mistakes).unwrap_or_default();
    let settings = Entries::keyed(
        tokens,
        &["server", "variables", "auth", "built_in_errors", "openapi", "overlay"],
        mistakes,
    );
    let server: Option<LitStr> = settings.parse("server", mistakes);
    let url = server.as_ref().map(LitStr::value).unwrap_or_default();
    if url.matches('{').count() != url.matches('}').count() || url.contains(['?', '#', ' ']) {
        mistakes
            .add(&server, "a server is a base URL, such as \"https://{region}.example.com/v1\"");
    }

    let tokens = settings.get("variables").and_then(|entry| entry.parse_with(braced, mistakes));
    let variables = Entries::named(tokens.unwrap_or_default(), mistakes);
    let variables: Vec<_> = variables
        .0
        .iter()
        .filter_map(|variable| {
            let name = variable.name();
            if !url.contains(&format!("{{{name}}}")) {
                mistakes.add(&variable.key, format!("the plane's server has no `{{{name}}}`"));
            }
            let default: LitStr = variable.parse(mistakes)?;
            Some(quote!((#name, #default)))
        })
        .collect();

    let auth = settings.get("auth").and_then(|entry| entry.parse_with(auth::parse, mistakes));
    let auth = auth.unwrap_or(quote!(::wireterms::Auth::None));
    let built_in_errors =
        settings.parse::<syn::LitBool>("built_in_errors", mistakes).is_none_or(|flag| flag.value);
    let openapi = settings.get("openapi").and_then(|entry| entry.parse_with(Raw::object, mistakes));
    let openapi = optional(openapi.as_ref().map(Raw::constant));
    let overlay = optional(settings.parse::<Expr>("overlay", mistakes));
    let (name, description) = (entry.name(), doc_text(&entry.attributes));
    let (server, conditions) = (optional(server), conditions(&entry.attributes));
    quote! {
        #conditions
        ::wireterms::Plane {
            name: #name,
            description: #description,
            server: #server,
            variables: &[#(#variables),*],
            auth: #auth,
            built_in_errors: #built_in_errors,
            openapi: #openapi,
            overlay: #overlay,
        }
    }
}
