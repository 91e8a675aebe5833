//! `define_webhook!`

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Ident, LitStr, Type};

use crate::entries::{Declaration, Entries};
use crate::meta::{conditions, place, summary_and_description};
use crate::mistakes::Mistakes;

const KEYS: [&str; 3] = ["event", "plane", "data"];

pub fn expand(declaration: Declaration, mistakes: &mut Mistakes) -> TokenStream {
    let Declaration { attributes, visibility, name, entries } = declaration;
    let entries = Entries::keyed(entries, &KEYS, mistakes);
    for key in KEYS.into_iter().filter(|key| entries.get(key).is_none()) {
        mistakes.add(&name, format!("the webhook has no `{key}`"));
    }
    let event: Option<LitStr> = entries.parse("event", mistakes);
    let text = event.as_ref().map_or("event".to_owned(), LitStr::value);
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    if !text.split('.').all(is_word) {
        mistakes.add(&event, "an event is words between full stops, such as \"task.finished\"");
    }
    let plane = entries
        .parse::<Ident>("plane", mistakes)
        .map(|plane| plane.unraw().to_string())
        .unwrap_or_default();
    let data: Type = entries.parse("data", mistakes).unwrap_or_else(|| syn::parse_quote!(()));
    let shape = quote_spanned!(data.span()=> <#data as ::wireterms::Schema>::shape);
    let (summary, description) = summary_and_description(&attributes);
    let (place, conditions) = (place(name.span()), conditions(&attributes));
    quote! {
        #(#attributes)*
        #[derive(Clone, Copy, Debug)]
        #visibility struct #name;

        #conditions
        #[allow(deprecated)]
        impl ::wireterms::Webhook for #name {
            type Data = #data;

            const INFO: &'static ::wireterms::WebhookInfo = &::wireterms::WebhookInfo {
                event: #text,
                plane: #plane,
                summary: #summary,
                description: #description,
                data: #shape,
                place: #place,
            };
        }
    }
}
