//! Doc comments, deprecation and source positions.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, Expr, ExprLit, Lit, Meta};

use crate::describing::for_diagnostics;

fn doc_values(attributes: &[Attribute]) -> impl Iterator<Item = &Expr> {
    attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => Some(&pair.value),
        _ => None,
    })
}

fn literal(value: &Expr) -> Option<String> {
    match value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        Expr::Group(group) => literal(&group.expr),
        _ => None,
    }
}

/// The doc comment without its markers and common indentation.
pub fn doc_text(attributes: &[Attribute]) -> String {
    let comments: Vec<_> = doc_values(attributes).filter_map(literal).map(without_stars).collect();
    let text = comments.join("\n");
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = text.lines().filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let lines: Vec<_> =
        text.lines().map(|line| line.get(common..).unwrap_or("").trim_end()).collect();
    lines.join("\n").trim().to_owned()
}

/// Drops the column of stars from a `/** … */` comment.
fn without_stars(comment: String) -> String {
    let later_lines = || comment.lines().skip(1).filter(|line| !line.trim().is_empty());
    if later_lines().count() == 0 || !later_lines().all(|line| line.trim_start().starts_with('*')) {
        return comment;
    }
    let lines = comment.lines().map(|line| line.trim_start().strip_prefix('*').unwrap_or(line));
    lines.collect::<Vec<_>>().join("\n")
}

/// The first paragraph on one line, and the rest.
pub fn summary_and_description(attributes: &[Attribute]) -> (String, String) {
    let text = doc_text(attributes);
    let (first, rest) = text.split_once("\n\n").unwrap_or((&text, ""));
    (first.split_whitespace().collect::<Vec<_>>().join(" "), rest.trim().to_owned())
}

pub fn is_deprecated(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("deprecated"))
}

/// The fields of a `Meta` that differ from `Meta::NONE`.
pub type Settings = Vec<(&'static str, TokenStream)>;

/// An expression of type `&'static Meta`, from doc comments alone.
pub fn meta(attributes: &[Attribute]) -> TokenStream {
    let meta = meta_of(&with_docs(attributes, Vec::new()));
    quote!(&#meta)
}

pub fn with_docs(attributes: &[Attribute], mut settings: Settings) -> Settings {
    if is_deprecated(attributes) && !settings.iter().any(|(field, _)| *field == "deprecated") {
        settings.push(("deprecated", quote!(true)));
    }
    if doc_values(attributes).all(|value| literal(value).is_some()) {
        let text = doc_text(attributes);
        settings.extend((!text.is_empty()).then(|| ("docs", quote!(#text))));
    } else {
        // `#[doc = include_str!(…)]` is only known to the compiler.
        let values = doc_values(attributes);
        settings.push(("docs", quote!(::core::concat!(#(#values, "\n"),*).trim_ascii())));
    }
    settings
}

/// An expression of type `Meta`.
pub fn meta_of(settings: &Settings) -> TokenStream {
    if settings.is_empty() {
        return quote!(__w::Meta::NONE);
    }
    let fields = settings.iter().map(|(field, _)| format_ident!("{field}"));
    let values = settings.iter().map(|(_, value)| value);
    quote!(__w::Meta { #(#fields: #values,)* ..__w::Meta::NONE })
}

/// `file:line:column`, for errors that are found after compiling.
pub fn place(span: Span) -> String {
    let span = span.unwrap();
    format!("{}:{}:{}", span.file(), span.line(), span.column())
}

/// Whether OpenAPI allows `name` as the name of a schema.
pub fn is_schema_name(name: &str) -> bool {
    !name.is_empty()
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
}

/// The `#[cfg]` attributes, which everything emitted for an item must share.
pub fn conditions(attributes: &[Attribute]) -> TokenStream {
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#conditions)*)
}

/// Wraps emitted impls in a scope where `__w` is the library's hidden module.
pub fn scoped(items: TokenStream) -> TokenStream {
    let allow =
        for_diagnostics(quote!(#[allow(deprecated, unused_imports, clippy::needless_update)]));
    quote! {
        #allow
        const _: () = {
            use ::wireterms::__private as __w;
            #items
        };
    }
}
