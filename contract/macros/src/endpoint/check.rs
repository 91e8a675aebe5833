//! Turns an endpoint's entries into a form with no mistake left in it.

use heck::ToUpperCamelCase;
use proc_macro2::TokenStream;
use quote::format_ident;
use syn::ext::IdentExt;
use syn::{Ident, LitBool, LitInt, LitStr, Type, parse_quote};

use super::part::{Part, Role, Spelling};
use super::{Declaration, path};
use crate::auth;
use crate::entries::{Entries, braced, list};
use crate::mistakes::{Mistakes, suggestion};
use crate::raw::Raw;
use crate::schema::is_named;

const KEYS: &[&str] = &[
    "method",
    "path",
    "plane",
    "params",
    "query",
    "headers",
    "cookies",
    "body",
    "optional_body",
    "consumes",
    "response",
    "produces",
    "response_headers",
    "page_size",
    "status",
    "errors",
    "agent_hint",
    "auth",
    "tags",
    "deprecated",
    "idempotent",
    "operation_id",
    "openapi",
];
const METHODS: &[&str] = &["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
const REQUIRED: [(&str, &str); 3] =
    [("method", "GET"), ("path", "\"/tasks\""), ("plane", "management")];

/// Whatever was at fault has been reported, and replaced by something that compiles.
pub struct Checked {
    /// A variant of `Method`.
    pub method: Ident,
    pub path: String,
    pub plane: String,
    pub parts: [Part; 7],
    pub is_body_optional: bool,
    pub consumes: Vec<LitStr>,
    pub produces: Vec<LitStr>,
    pub operation_id: Option<LitStr>,
    pub openapi: Option<Raw>,
    /// The `PageQuery`, if the response is spelled `Page<…>`.
    pub page: Option<Type>,
    pub is_public: bool,
    pub status: u16,
    pub errors: Option<Type>,
    pub agent_hint: Option<LitStr>,
    pub auth: Option<TokenStream>,
    pub tags: Vec<LitStr>,
    pub deprecated: bool,
    pub idempotent: bool,
}

impl Checked {
    pub fn new(declaration: &Declaration, mistakes: &mut Mistakes) -> Self {
        let entries = Entries::keyed(declaration.entries.clone(), KEYS, mistakes);
        for (key, example) in REQUIRED.into_iter().filter(|(key, _)| entries.get(key).is_none()) {
            let name = &declaration.name;
            mistakes
                .add(name, format!("`{name}` has no {key}; add one, such as `{key}: {example},`"));
        }

        let method = entries.parse("method", mistakes).and_then(|word| method(&word, mistakes));
        let parts = Role::ALL.map(|role| Part::parse(role, &entries, mistakes));
        let [params, .., body, response, _] = &parts;
        if let (Some(method @ ("GET" | "HEAD")), Some(entry)) =
            (method, entries.get("body").or(entries.get("optional_body")))
            && !body.is_absent()
        {
            mistakes.add(
                &entry.key,
                format!("a {method} request has no body; use `query`, or another method"),
            );
        }
        if let (Some("HEAD"), Some(entry)) = (method, entries.get("response"))
            && !response.is_absent()
        {
            mistakes.add(&entry.key, "the answer to a HEAD request has no body");
        }

        let flag = |key, mistakes: &mut Mistakes| {
            entries.parse::<LitBool>(key, mistakes).is_some_and(|flag| flag.value)
        };
        let texts = |key, mistakes: &mut Mistakes| {
            entries.get(key).and_then(|entry| entry.parse_with(list, mistakes)).unwrap_or_default()
        };
        Self {
            is_body_optional: entries.get("optional_body").is_some(),
            consumes: texts("consumes", mistakes),
            produces: texts("produces", mistakes),
            operation_id: entries.parse("operation_id", mistakes),
            openapi: entries
                .get("openapi")
                .and_then(|entry| entry.parse_with(Raw::object, mistakes)),
            method: format_ident!("{}", method.unwrap_or("GET").to_upper_camel_case()),
            path: entries
                .parse("path", mistakes)
                .map(|text| path::check(&text, params, mistakes))
                .unwrap_or_default(),
            plane: entries
                .parse::<Ident>("plane", mistakes)
                .map(|plane| plane.unraw().to_string())
                .unwrap_or_default(),
            page: page(&entries, response, mistakes),
            is_public: entries.get("auth").is_some_and(|entry| auth::is_none(&entry.value)),
            status: status(entries.parse("status", mistakes), !response.is_absent(), mistakes),
            errors: entries.parse("errors", mistakes),
            agent_hint: entries.parse("agent_hint", mistakes),
            auth: entries.get("auth").and_then(|entry| entry.parse_with(auth::parse, mistakes)),
            tags: texts("tags", mistakes),
            deprecated: flag("deprecated", mistakes),
            idempotent: flag("idempotent", mistakes),
            parts,
        }
    }
}

fn method(word: &Ident, mistakes: &mut Mistakes) -> Option<&'static str> {
    let known = METHODS.iter().copied().find(|method| word == method);
    if known.is_none() {
        mistakes.add(
            word,
            format!("unknown method `{word}`; {}", suggestion(&word.to_string(), METHODS)),
        );
    }
    known
}

fn page(entries: &Entries, response: &Part, mistakes: &mut Mistakes) -> Option<Type> {
    let sizes = entries.get("page_size");
    if !matches!(&response.spelling, Spelling::Type(ty) if is_named("Page", ty)) {
        sizes
            .into_iter()
            .for_each(|entry| mistakes.add(&entry.key, "`page_size` needs a `response: Page<…>`"));
        return None;
    }
    let tokens = sizes.and_then(|entry| entry.parse_with(braced, mistakes)).unwrap_or_default();
    let settings = Entries::keyed(tokens, &["default", "max"], mistakes);
    let [default, max] = ["default", "max"].map(|key| {
        settings
            .parse::<LitInt>(key, mistakes)
            .and_then(|size| mistakes.keep(size.base10_parse::<u32>()))
    });
    let max = max.unwrap_or(default.unwrap_or(0).max(100));
    let default = default.unwrap_or(max.min(50));
    if let Some(entry) = sizes.filter(|_| !(1..=max).contains(&default)) {
        mistakes.add(&entry.value, "the default size is from 1 to the maximum");
    }
    Some(parse_quote!(::wireterms::PageQuery<#default, #max>))
}

fn status(given: Option<LitInt>, has_response: bool, mistakes: &mut Mistakes) -> u16 {
    let usual = if has_response { 200 } else { 204 };
    let Some(literal) = given else { return usual };
    match literal.base10_parse() {
        Ok(status @ (204 | 205)) if has_response => {
            mistakes.add(literal, format!("a {status} has no body; remove `response`, or use 200"));
        }
        Ok(status @ 200..=299) => return status,
        _ => mistakes.add(
            literal,
            "a success status is from 200 to 299; declare others with `define_errors!`",
        ),
    }
    usual
}
