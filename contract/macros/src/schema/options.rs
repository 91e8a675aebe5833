//! Our own attributes: `#[schema(…)]` on a type and `#[field(…)]` on a field.

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, ExprPath, LitStr, Token, Type};

use super::rules::{self, Rule};
use crate::entries::{braced, split};
use crate::mistakes::{Mistakes, suggestion};
use crate::raw::{Raw, json_function};

const STYLES: &[&str] = &[
    "form",
    "simple",
    "label",
    "matrix",
    "spaceDelimited",
    "pipeDelimited",
    "tabDelimited",
    "deepObject",
    "json",
];

const SHARED: &[&str] = &[
    "title",
    "example",
    "examples",
    "deprecated",
    "extensions",
    "annotations",
    "not_null",
    "raw",
    "refine",
    "message",
];
const TYPE_ONLY: &[&str] = &["name", "derive", "union", "discriminator"];
const FIELD_ONLY: &[&str] =
    &["as", "default", "required", "read_only", "write_only", "style", "explode", "allow_reserved"];

#[derive(Default)]
pub struct Options {
    pub name: Option<LitStr>,
    /// The contents of each `derive(…)`.
    pub derived: Vec<TokenStream>,
    pub wire_type: Option<Type>,
    pub default: Option<Expr>,
    pub write_only: bool,
    pub not_null: bool,
    pub required: bool,
    pub is_union: bool,
    pub discriminator: Option<LitStr>,
    pub raw: Vec<Raw>,
    /// Fields of `Spelling`.
    pub spelling: Vec<TokenStream>,
    pub rules: Vec<Rule>,
    pub refinements: Vec<ExprPath>,
    /// Fields of `Meta` that need nothing but what was written.
    settings: Vec<(&'static str, TokenStream)>,
    examples: Vec<TokenStream>,
}

impl Options {
    pub fn of_type(attributes: &[Attribute], mistakes: &mut Mistakes) -> Self {
        Self::parse(attributes, "schema_options", TYPE_ONLY, mistakes)
    }

    pub fn of_field(attributes: &[Attribute], mistakes: &mut Mistakes) -> Self {
        Self::parse(attributes, "field", FIELD_ONLY, mistakes)
    }

    fn parse(
        attributes: &[Attribute],
        attribute_name: &str,
        own_keys: &[&str],
        mistakes: &mut Mistakes,
    ) -> Self {
        let mut options = Self::default();
        for attribute in
            attributes.iter().filter(|attribute| attribute.path().is_ident(attribute_name))
        {
            let known = [own_keys, SHARED, &rules::keys()].concat();
            let (mut rules, mut message) = (Vec::new(), None);
            let parsed = attribute.parse_nested_meta(|option| {
                match option.path.require_ident()?.to_string().as_str() {
                    key if !known.contains(&key) => {
                        mistakes.add(
                            &option.path,
                            format!("unknown option `{key}`; {}", suggestion(key, &known)),
                        );
                        until_comma(&option)?;
                    }
                    "message" => message = Some(option.value()?.parse::<LitStr>()?),
                    key if rules::keys().contains(&key) => rules.extend(Rule::parse(key, &option)?),
                    key => options.read(key, &option)?,
                }
                Ok(())
            });
            mistakes.keep(parsed);
            options.rules.extend(rules::with_message(rules, message));
        }
        if !options.examples.is_empty() {
            let examples = &options.examples;
            options.set_json("examples", quote!([#(#examples),*]));
        }
        if !options.spelling.is_empty() {
            let fields = &options.spelling;
            options.set("spelling", quote!(__w::Spelling { #(#fields,)* ..__w::Spelling::USUAL }));
        }
        options
    }

    fn set(&mut self, field: &'static str, value: TokenStream) {
        self.settings.retain(|(other, _)| *other != field);
        self.settings.push((field, value));
    }

    fn set_json(&mut self, field: &'static str, json: TokenStream) {
        self.set(field, super::optional(Some(json_function(json))));
    }

    pub fn has_examples(&self) -> bool {
        !self.examples.is_empty()
    }

    fn read(&mut self, key: &str, option: &ParseNestedMeta) -> syn::Result<()> {
        match key {
            "name" => self.name = Some(option.value()?.parse()?),
            "as" => self.wire_type = Some(option.value()?.parse()?),
            "default" => self.default = Some(option.value()?.parse()?),
            "refine" => self.refinements.push(option.value()?.parse()?),
            "deprecated" => self.set("deprecated", quote!(true)),
            "read_only" => self.set("read_only", quote!(true)),
            "write_only" => {
                self.write_only = true;
                self.set("write_only", quote!(true));
            }
            "not_null" => {
                self.not_null = true;
                self.set("not_null", quote!(true));
            }
            "required" => {
                self.required = true;
                self.set("required", quote!(true));
            }
            "raw" => self.raw.push(Raw::object(option.value()?)?),
            "discriminator" => self.discriminator = Some(option.value()?.parse()?),
            "union" => {
                let kind: syn::Ident = option.value()?.parse()?;
                let is_exclusive = kind == "one_of";
                if !is_exclusive && kind != "any_of" {
                    return Err(syn::Error::new_spanned(kind, "expected `one_of` or `any_of`"));
                }
                self.is_union = true;
                self.set("is_exclusive", quote!(#is_exclusive));
            }
            "style" => {
                let style: LitStr = option.value()?.parse()?;
                if !STYLES.contains(&style.value().as_str()) {
                    let hint = suggestion(&style.value(), STYLES);
                    return Err(syn::Error::new_spanned(style, format!("unknown style; {hint}")));
                }
                self.spelling.push(quote!(style: #style));
            }
            "explode" => {
                let explode: syn::LitBool = option.value()?.parse()?;
                self.spelling.push(quote!(explode: ::core::option::Option::Some(#explode)));
            }
            "allow_reserved" => self.spelling.push(quote!(allow_reserved: true)),
            "annotations" => {
                let entries = braced(option.value()?)?;
                self.set_json("annotations", quote!({ #entries }));
            }
            "title" => {
                let title: LitStr = option.value()?.parse()?;
                self.set("title", quote!(#title));
            }
            "example" => {
                option.value()?;
                self.examples.push(until_comma(option)?);
            }
            "examples" => {
                let input = option.value()?;
                let list;
                syn::bracketed!(list in input);
                self.examples.extend(split(list.parse()?));
            }
            "extensions" => {
                let entries = extensions(braced(option.value()?)?)?;
                self.set_json("extensions", quote!({ #entries }));
            }
            _ => {
                let content;
                syn::parenthesized!(content in option.input);
                self.derived.push(content.parse()?);
            }
        }
        Ok(())
    }

    /// The fields of a `Meta` whose rules are about `subject`.
    pub fn meta_settings(
        &self,
        subject: &Type,
        refinements: Vec<TokenStream>,
    ) -> Vec<(&'static str, TokenStream)> {
        let rules: Vec<_> = self.rules.iter().map(|rule| rule.constant(subject)).collect();
        let raw = self.raw.iter().map(Raw::constant).collect();
        let lists = [("rules", rules), ("refinements", refinements), ("raw", raw)]
            .into_iter()
            .filter(|(_, list)| !list.is_empty());
        self.settings
            .iter()
            .cloned()
            .chain(lists.map(|(field, list)| (field, quote!(&[#(#list),*]))))
            .collect()
    }

    /// The `refinements` of a `Meta`, for functions that take a `&subject`.
    pub fn refinement_constants(&self, subject: &Type, despite_issues: bool) -> Vec<TokenStream> {
        let constants = self.refinements.iter().map(|function| {
            let name = function.path.segments.last().map(|last| last.ident.to_string());
            let run = quote_spanned!(function.span()=> |json| __w::refine(json, |value: &#subject| #function(value)));
            quote!(__w::Refinement { name: #name, despite_issues: #despite_issues, run: #run })
        });
        constants.collect()
    }
}

/// JSON is not a Rust expression, so it is taken as tokens.
pub fn until_comma(option: &ParseNestedMeta) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !option.input.is_empty() && !option.input.peek(Token![,]) {
        tokens.extend([option.input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

fn extensions(entries: TokenStream) -> syn::Result<TokenStream> {
    for entry in split(entries.clone()) {
        let key: LitStr = syn::parse2(entry.into_iter().take(1).collect())?;
        if !key.value().starts_with("x-") {
            return Err(syn::Error::new_spanned(key, "an extension's name starts with `x-`"));
        }
    }
    Ok(entries)
}
