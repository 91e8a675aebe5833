//! `key: value, …` lists, parsed one entry at a time so that a mistake in one hides no other.

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Ident, Token, Visibility};

use crate::mistakes::{Mistakes, suggestion};

/// `pub Name { … }`, with its entries not yet looked at.
pub struct Declaration {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub entries: TokenStream,
}

impl Parse for Declaration {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        Ok(Self {
            attributes: Attribute::parse_outer(input)?,
            visibility: input.parse()?,
            name: input.parse()?,
            entries: braced(input)?,
        })
    }
}

pub struct Entry {
    pub attributes: Vec<Attribute>,
    pub key: Ident,
    pub value: TokenStream,
}

impl Parse for Entry {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let attributes = Attribute::parse_outer(input)?;
        let key = Ident::parse_any(input)?;
        input.parse::<Token![:]>()?;
        Ok(Self { attributes, key, value: input.parse()? })
    }
}

impl Entry {
    pub fn name(&self) -> String {
        self.key.unraw().to_string()
    }

    pub fn parse<T: Parse>(&self, mistakes: &mut Mistakes) -> Option<T> {
        self.parse_with(T::parse, mistakes)
    }

    pub fn parse_with<P: Parser>(&self, parser: P, mistakes: &mut Mistakes) -> Option<P::Output> {
        if self.value.is_empty() {
            mistakes.add(&self.key, format!("`{}` needs a value", self.key));
            return None;
        }
        mistakes.keep(parser.parse2(self.value.clone()))
    }
}

pub struct Entries(pub Vec<Entry>);

impl Entries {
    /// Entries under names of the author's choice, each used once.
    pub fn named(tokens: TokenStream, mistakes: &mut Mistakes) -> Self {
        let mut entries: Vec<Entry> = Vec::new();
        for chunk in split(tokens) {
            let Some(entry) = mistakes.keep(syn::parse2::<Entry>(chunk)) else { continue };
            if entries.iter().any(|other| other.name() == entry.name()) {
                mistakes.add(&entry.key, format!("`{}` is given twice", entry.key));
            } else {
                entries.push(entry);
            }
        }
        Self(entries)
    }

    /// Entries under the `known` keys.
    pub fn keyed(tokens: TokenStream, known: &[&str], mistakes: &mut Mistakes) -> Self {
        let entries = Self::named(tokens, mistakes);
        for entry in entries.0.iter().filter(|entry| !known.contains(&entry.name().as_str())) {
            let name = entry.name();
            mistakes.add(&entry.key, format!("unknown key `{name}`; {}", suggestion(&name, known)));
        }
        entries
    }

    pub fn get(&self, key: &str) -> Option<&Entry> {
        self.0.iter().find(|entry| entry.key == key)
    }

    pub fn parse<T: Parse>(&self, key: &str, mistakes: &mut Mistakes) -> Option<T> {
        self.get(key)?.parse(mistakes)
    }
}

/// The tokens between braces.
pub fn braced(input: ParseStream) -> syn::Result<TokenStream> {
    let content;
    syn::braced!(content in input);
    content.parse()
}

/// `[a, b, …]`
pub fn list<T: Parse>(input: ParseStream) -> syn::Result<Vec<T>> {
    let content;
    syn::bracketed!(content in input);
    Ok(content.parse_terminated(T::parse, Token![,])?.into_iter().collect())
}

/// Any number of `T`, one after another.
pub struct Many<T>(pub Vec<T>);

impl<T: Parse> Parse for Many<T> {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut items = Vec::new();
        while !input.is_empty() {
            items.push(input.parse()?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(Self(items))
    }
}

/// Splits at the commas that are outside `<…>`.
pub fn split(tokens: TokenStream) -> Vec<TokenStream> {
    let mut chunks = Vec::new();
    let mut chunk = Vec::new();
    let mut depth = 0_usize;
    let mut in_arrow = false;
    for token in tokens {
        let punct = if let TokenTree::Punct(punct) = &token { Some(punct) } else { None };
        match punct.map(proc_macro2::Punct::as_char) {
            Some('<') => depth += 1,
            Some('>') if !in_arrow => depth = depth.saturating_sub(1),
            Some(',') if depth == 0 => {
                chunks.push(chunk.drain(..).collect());
                continue;
            }
            _ => {}
        }
        in_arrow =
            punct.is_some_and(|punct| punct.as_char() == '-' && punct.spacing() == Spacing::Joint);
        chunk.push(token);
    }
    chunks.push(chunk.into_iter().collect());
    chunks.retain(|chunk: &TokenStream| !chunk.is_empty());
    chunks
}
