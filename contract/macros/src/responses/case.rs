//! A variant that stands for a status and holds its body: a success, or a foreign error.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Fields, Ident, Lit, LitStr, Token, Type, Variant, parse_quote};

use crate::meta::{conditions, doc_text};
use crate::mistakes::Mistakes;
use crate::raw::Raw;
use crate::schema::optional;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Success,
    Error,
}

#[derive(Clone, PartialEq)]
enum Status {
    Exact(u16),
    /// `4XX` or `default`. The variant then holds the status too.
    Range(String),
}

pub struct Case {
    name: Ident,
    docs: String,
    conditions: TokenStream,
    status: Status,
    media_type: String,
    openapi: Option<Raw>,
    body: Option<Type>,
}

fn take(variant: &mut Variant, name: &str) -> Option<Attribute> {
    let index = variant.attrs.iter().position(|attribute| attribute.path().is_ident(name))?;
    Some(variant.attrs.remove(index))
}

/// `404`, `"4XX"` or `"default"`, and perhaps `, media_type = "…"`.
fn arguments(input: ParseStream) -> syn::Result<(Lit, String)> {
    syn::custom_keyword!(media_type);
    let code = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Ok((code, String::new()));
    }
    let (_, _, text): (media_type, Token![=], LitStr) =
        (input.parse()?, input.parse()?, input.parse()?);
    Ok((code, text.value()))
}

fn status(code: &Lit, role: Role) -> syn::Result<Status> {
    let number = if let Lit::Int(digits) = code { digits.base10_parse().ok() } else { None };
    let fault = match (role, number, code) {
        (Role::Success, Some(status @ 200..=299), _)
        | (Role::Error, Some(status @ 300..=599), _) => {
            return Ok(Status::Exact(status));
        }
        (Role::Error, _, Lit::Str(range))
            if ["3XX", "4XX", "5XX", "default"].contains(&&*range.value()) =>
        {
            return Ok(Status::Range(range.value()));
        }
        (Role::Success, ..) => {
            "a success status is from 200 to 299; declare others with `define_errors!`"
        }
        (Role::Error, ..) => {
            "a foreign error's status is from 300 to 599, or \"3XX\", \"4XX\", \"5XX\" or \"default\""
        }
    };
    Err(syn::Error::new_spanned(code, fault))
}

impl Case {
    /// Removes our attributes from the variants.
    pub fn all<'v>(
        variants: impl IntoIterator<Item = &'v mut Variant>,
        role: Role,
        mistakes: &mut Mistakes,
    ) -> Vec<Self> {
        let mut seen = Vec::new();
        variants.into_iter().map(|variant| Self::new(variant, role, &mut seen, mistakes)).collect()
    }

    fn new(
        variant: &mut Variant,
        role: Role,
        seen: &mut Vec<Status>,
        mistakes: &mut Mistakes,
    ) -> Self {
        let given = take(variant, "status");
        if given.is_none() {
            let example = if role == Role::Success { 201 } else { 404 };
            mistakes.add(
                &variant.ident,
                format!("this response needs a status, such as `#[status({example})]`"),
            );
        }
        let (code, media_type) =
            given.and_then(|given| mistakes.keep(given.parse_args_with(arguments))).unzip();
        let status = code.as_ref().and_then(|code| mistakes.keep(status(code, role)));
        if status.as_ref().is_some_and(|status| seen.contains(status)) {
            mistakes
                .add(code, "the status is all that tells responses apart, and this one is taken");
        }
        seen.extend(status.clone());
        let status = status.unwrap_or(Status::Exact(200));

        let leading = usize::from(matches!(status, Status::Range(_)));
        let fields = &variant.fields;
        if (matches!(fields, Fields::Named(_)) && !fields.is_empty())
            || !(leading..=leading + 1).contains(&fields.len())
        {
            let forms = [
                "a response holds one type, or nothing",
                "for a range, hold a `u16` for the status, then any body",
            ];
            mistakes.add(
                if fields.is_empty() { quote!(#variant) } else { quote!(#fields) },
                forms[leading],
            );
        }
        let body = fields
            .iter()
            .nth(leading)
            .filter(|field| field.ident.is_none())
            .map(|field| field.ty.clone());
        if let (Status::Exact(status @ (204 | 205 | 304)), Some(_)) = (&status, &body) {
            mistakes.add(fields, format!("a {status} has no body"));
        }
        Self {
            openapi: take(variant, "openapi")
                .and_then(|given| mistakes.keep(given.parse_args_with(Raw::object))),
            name: variant.ident.clone(),
            docs: doc_text(&variant.attrs),
            conditions: conditions(&variant.attrs),
            media_type: media_type.unwrap_or_default(),
            status,
            body,
        }
    }

    fn as_body(&self) -> TokenStream {
        let ty = self.body.clone().unwrap_or_else(|| parse_quote!(()));
        quote_spanned!(ty.span()=> <#ty as ::wireterms::__private::ReplyBody>)
    }

    /// An expression of type `ResponseCase`.
    pub fn constant(&self) -> TokenStream {
        let Self { conditions, docs, media_type, .. } = self;
        let status = match &self.status {
            Status::Exact(status) => status.to_string(),
            Status::Range(range) => range.clone(),
        };
        let (as_body, openapi) =
            (self.as_body(), optional(self.openapi.as_ref().map(Raw::constant)));
        quote! {
            #conditions
            __w::ResponseCase { status: #status, docs: #docs, kind: #as_body::KIND, media_type: #media_type, openapi: #openapi }
        }
    }

    /// A match arm, with `value` of the expressions for the status and the body.
    fn arm(&self, value: impl FnOnce(TokenStream, TokenStream) -> TokenStream) -> TokenStream {
        let Self { conditions, name, .. } = self;
        let (status, mut bindings) = match self.status {
            Status::Exact(status) => (quote!(#status), Vec::new()),
            Status::Range(_) => (quote!(_status), vec![quote!(_status)]),
        };
        bindings.extend(self.body.iter().map(|_| quote!(_body)));
        let value = value(status, if self.body.is_some() { quote!(_body) } else { quote!(()) });
        let positions = (0..bindings.len()).map(syn::Index::from);
        quote!(#conditions Self::#name { #(#positions: #bindings,)* .. } => #value,)
    }

    /// An arm on `self` that gives the `Answer`.
    pub fn answer(&self) -> TokenStream {
        let (as_body, media_type) = (self.as_body(), &self.media_type);
        self.arm(|status, body| {
            quote!(__w::Answer::new(::core::option::Option::Some(#status), #as_body::into_content(#body)?).in_media_type(#media_type))
        })
    }

    /// An arm on `*self` that gives the status.
    pub fn status(&self) -> TokenStream {
        let Self { conditions, name, .. } = self;
        match self.status {
            Status::Exact(status) => quote!(#conditions Self::#name { .. } => #status,),
            Status::Range(_) => quote!(#conditions Self::#name { 0: status, .. } => status,),
        }
    }

    /// An arm on `*self` that gives the variant's name.
    pub fn label(&self) -> TokenStream {
        let (Self { conditions, name, .. }, text) = (self, self.name.to_string());
        quote!(#conditions Self::#name { .. } => #text,)
    }
}
