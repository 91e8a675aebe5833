//! Gathers errors, so that one compile shows them all.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

#[derive(Default)]
pub struct Mistakes(Vec<syn::Error>);

impl Mistakes {
    /// Runs a macro, and emits its errors beside whatever it could still build.
    pub fn collect(
        expand: impl FnOnce(&mut Self) -> syn::Result<TokenStream>,
    ) -> proc_macro::TokenStream {
        let mut mistakes = Self::default();
        let expansion = expand(&mut mistakes);
        let mut output = mistakes.keep(expansion).unwrap_or_default();
        output.extend(mistakes.0.into_iter().map(syn::Error::into_compile_error));
        output.into()
    }

    pub fn add(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.0.push(syn::Error::new_spanned(tokens, message));
    }

    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }
}

/// The end of a message about a word that is not among `known`.
pub fn suggestion(word: &str, known: &[&str]) -> String {
    let distance =
        |other: &str| strsim::damerau_levenshtein(&word.to_lowercase(), &other.to_lowercase());
    match known.iter().min_by_key(|other| distance(other)) {
        Some(nearest) if distance(nearest) <= 2 => format!("did you mean `{nearest}`?"),
        _ => format!("expected one of {}", known.join(", ")),
    }
}
