//! JSON that is written as tokens. It becomes text, because `json!` is slow to expand and
//! reaches the recursion limit at a few dozen entries.

use std::fmt::Write;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Lit, Type};

use crate::entries::split;
use crate::schema::field::shape_of;

/// JSON text in which each type is a string: NUL, then its position in `types`.
#[derive(Default)]
pub struct Raw {
    text: String,
    types: Vec<Type>,
}

impl Raw {
    pub fn of(tokens: TokenStream) -> syn::Result<Self> {
        let mut raw = Self::default();
        raw.value(tokens)?;
        Ok(raw)
    }

    /// Reads `{ … }`.
    pub fn object(input: ParseStream) -> syn::Result<Self> {
        let entries = crate::entries::braced(input)?;
        Self::of(quote!({ #entries }))
    }

    /// An expression of type `Raw`.
    pub fn constant(&self) -> TokenStream {
        let (text, shapes) = (&self.text, self.types.iter().map(shape_of));
        quote!(::wireterms::__private::Raw::new(#text, &[#(#shapes),*]))
    }

    fn value(&mut self, tokens: TokenStream) -> syn::Result<()> {
        match &tokens.clone().into_iter().collect::<Vec<_>>()[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => {
                self.list(['{', '}'], group.stream(), Self::entry)
            }
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => {
                self.list(['[', ']'], group.stream(), Self::value)
            }
            [TokenTree::Ident(word)] if word == "null" || word == "true" || word == "false" => {
                self.text += &word.to_string();
                Ok(())
            }
            [TokenTree::Literal(literal)] => self.literal(Lit::new(literal.clone())),
            [TokenTree::Punct(sign), TokenTree::Literal(literal)] if sign.as_char() == '-' => {
                self.text.push('-');
                self.literal(Lit::new(literal.clone()))
            }
            _ => {
                let expected = |_| syn::Error::new_spanned(&tokens, "expected JSON or a type");
                self.string(&format!("\0{}", self.types.len()));
                self.types.push(syn::parse2(tokens.clone()).map_err(expected)?);
                Ok(())
            }
        }
    }

    fn list(
        &mut self,
        [open, close]: [char; 2],
        tokens: TokenStream,
        item: fn(&mut Self, TokenStream) -> syn::Result<()>,
    ) -> syn::Result<()> {
        self.text.push(open);
        for (index, chunk) in split(tokens).into_iter().enumerate() {
            self.text.extend((index > 0).then_some(','));
            item(self, chunk)?;
        }
        self.text.push(close);
        Ok(())
    }

    fn entry(&mut self, tokens: TokenStream) -> syn::Result<()> {
        let parser = |input: ParseStream| {
            Ok((input.parse::<syn::LitStr>()?, input.parse::<syn::Token![:]>()?, input.parse()?))
        };
        let (key, _, value) = syn::parse::Parser::parse2(parser, tokens)?;
        self.string(&key.value());
        self.text.push(':');
        self.value(value)
    }

    fn literal(&mut self, literal: Lit) -> syn::Result<()> {
        match literal {
            Lit::Str(text) => self.string(&text.value()),
            Lit::Int(number) => self.text += number.base10_digits(),
            Lit::Float(number) => {
                self.text += number.base10_digits();
                self.text.extend(self.text.ends_with('.').then_some('0'));
            }
            other => return Err(syn::Error::new_spanned(other, "expected JSON")),
        }
        Ok(())
    }

    fn string(&mut self, text: &str) {
        self.text.push('"');
        for character in text.chars() {
            match character {
                '"' | '\\' | '\0'..' ' => drop(write!(self.text, "\\u{:04x}", character as u32)),
                _ => self.text.push(character),
            }
        }
        self.text.push('"');
    }
}

/// An expression of type `fn() -> Value`. The tokens may hold Rust expressions, as in `json!`.
pub fn json_function(tokens: TokenStream) -> TokenStream {
    match Raw::of(tokens.clone()) {
        Ok(Raw { text, types }) if types.is_empty() => quote!(|| __w::parse_json(#text)),
        _ => quote!(|| __w::serde_json::json!(#tokens)),
    }
}
