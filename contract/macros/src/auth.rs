//! The value of an `auth:` key, on a plane or an endpoint.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Ident, LitStr, Token};

use crate::mistakes::suggestion;

/// Gives an expression of type `Auth`.
pub fn parse(input: ParseStream) -> syn::Result<TokenStream> {
    let scheme: Ident = input.parse()?;
    match scheme.to_string().as_str() {
        "none" | "public" => Ok(quote!(::wireterms::Auth::None)),
        "bearer" => Ok(quote!(::wireterms::Auth::Bearer)),
        "basic" => Ok(quote!(::wireterms::Auth::Basic)),
        "custom" => Ok(quote!(::wireterms::Auth::Custom)),
        "api_key" if input.is_empty() => Err(syn::Error::new_spanned(
            scheme,
            "say where the key goes: `api_key(header = \"x-api-key\")`",
        )),
        "api_key" => api_key(input),
        "oauth2" => oauth2(input).map_err(|_| {
            syn::Error::new_spanned(
                scheme,
                "say where clients get a token: `oauth2(token_url = \"/oauth/token\")`",
            )
        }),
        other => {
            let hint = suggestion(other, &["bearer", "basic", "api_key", "oauth2", "none"]);
            Err(syn::Error::new_spanned(scheme, format!("unknown auth `{other}`; {hint}")))
        }
    }
}

pub fn is_none(value: &TokenStream) -> bool {
    matches!(value.to_string().as_str(), "none" | "public")
}

fn oauth2(input: ParseStream) -> syn::Result<TokenStream> {
    syn::custom_keyword!(token_url);
    let content;
    syn::parenthesized!(content in input);
    let (_, _, url): (token_url, Token![=], LitStr) =
        (content.parse()?, content.parse()?, content.parse()?);
    Ok(quote!(::wireterms::Auth::OAuth2 { token_url: #url }))
}

fn api_key(input: ParseStream) -> syn::Result<TokenStream> {
    let content;
    syn::parenthesized!(content in input);
    let place: Ident = content.parse()?;
    content.parse::<Token![=]>()?;
    let name: LitStr = content.parse()?;
    let location = match place.to_string().as_str() {
        "header" => quote!(Header),
        "query" => quote!(Query),
        "cookie" => quote!(Cookie),
        _ => return Err(syn::Error::new_spanned(place, "expected `header`, `query` or `cookie`")),
    };
    let is_token = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&byte);
    if name.value().is_empty() || !name.value().bytes().all(is_token) {
        return Err(syn::Error::new_spanned(name, format!("this is not a valid {place} name")));
    }
    Ok(
        quote!(::wireterms::Auth::ApiKey { location: ::wireterms::KeyLocation::#location, name: #name }),
    )
}
