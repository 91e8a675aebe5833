//! One variant of an error enum: its status, its message and its fields.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use serde_derive_internals::ast::{Field, Variant};
use syn::{Ident, LitInt, LitStr, Member};

use crate::meta::{conditions, meta, place, summary_and_description};
use crate::mistakes::Mistakes;
use crate::schema::field::Emitter;
use crate::schema::is_named;

pub struct OwnAttributes {
    status: u16,
    message: Option<LitStr>,
}

impl OwnAttributes {
    /// Reads `#[status]` and `#[message]`, and removes them from the variant.
    pub fn take(variant: &mut syn::Variant, mistakes: &mut Mistakes) -> Self {
        let mut take = |name: &str| {
            let index =
                variant.attrs.iter().position(|attribute| attribute.path().is_ident(name))?;
            Some(variant.attrs.remove(index))
        };
        let (status, message) = (take("status"), take("message"));
        let status = match status {
            Some(attribute) => {
                mistakes.keep(attribute.parse_args().and_then(|code| error_status(&code)))
            }
            None => {
                mistakes.add(&variant.ident, "this error needs a status, such as `#[status(409)]`");
                None
            }
        };
        if let syn::Fields::Unnamed(fields) = &variant.fields {
            mistakes.add(fields, "an error's fields need names, since they sit beside `_tag`");
        }
        Self {
            status: status.unwrap_or(500),
            message: message.and_then(|attribute| mistakes.keep(attribute.parse_args())),
        }
    }
}

fn error_status(code: &LitInt) -> syn::Result<u16> {
    match code.base10_parse() {
        Ok(status @ 400..=599) => Ok(status),
        _ => Err(syn::Error::new_spanned(code, "an error's status is from 400 to 599")),
    }
}

pub struct ErrorVariant<'a> {
    variant: &'a Variant<'a>,
    own: OwnAttributes,
}

impl<'a> ErrorVariant<'a> {
    pub fn new(variant: &'a Variant<'a>, own: OwnAttributes, mistakes: &mut Mistakes) -> Self {
        let attributes = &variant.attrs;
        if attributes.untagged()
            || attributes.skip_serializing()
            || attributes.skip_deserializing()
            || attributes.serialize_with().is_some()
            || attributes.deserialize_with().is_some()
        {
            mistakes.add(
                &variant.ident,
                "an error variant can be renamed, but not skipped, untagged or written by hand",
            );
        }
        for field in &variant.fields {
            if field.attrs.flatten() || field.attrs.serialize_with().is_some() {
                mistakes.add(
                    &field.member,
                    "an error's field cannot be flattened or have its own serde functions",
                );
            }
            if is_message(field) {
                if let Some(message) = &own.message {
                    mistakes.add(message, "this variant's `message` field is already its message");
                }
                if !is_named("String", field.ty) {
                    mistakes.add(field.ty, "an error's `message` is a `String`");
                }
            }
        }
        Self { variant, own }
    }

    pub fn name(&self) -> &Ident {
        &self.variant.ident
    }

    pub fn tag(&self) -> &str {
        &self.variant.attrs.name().serialize_name().value
    }

    /// The `ErrorVariant` constant.
    pub fn constant(&self, parent: &str, mistakes: &mut Mistakes) -> TokenStream {
        let message =
            (!self.variant.fields.iter().any(is_message)).then(|| quote!(__w::Field::MESSAGE,));
        let fields =
            Emitter::new(mistakes).fields(&self.variant.fields, message.unwrap_or_default());
        let attributes = &self.variant.original.attrs;
        let (tag, status, conditions) = (self.tag(), self.own.status, conditions(attributes));
        let (meta, place) = (meta(attributes), place(self.name().span()));
        quote! {
            #conditions
            __w::ErrorVariant {
                status: #status,
                body: &__w::Named {
                    name: #tag,
                    module: ::core::module_path!(),
                    place: #place,
                    meta: #meta,
                    body: __w::Body::Error { parent: #parent, fields: #fields },
                    ..__w::Named::PLAIN
                },
            }
        }
    }

    /// A match arm on `*self` that binds every field by reference.
    pub fn arm(&self, body: TokenStream) -> TokenStream {
        let (name, conditions) = (self.name(), conditions(&self.variant.original.attrs));
        let fields = self.variant.fields.iter().map(binding);
        quote! {
            #conditions
            #[allow(unused_variables)]
            Self::#name { #(ref #fields),* } => { #body }
        }
    }

    pub fn status(&self) -> TokenStream {
        let status = self.own.status;
        quote!(#status)
    }

    pub fn message(&self) -> TokenStream {
        if let Some(field) = self.variant.fields.iter().find(|field| is_message(field)).map(binding)
        {
            return quote!(::core::fmt::Display::fmt(#field, __f));
        }
        if let Some(template) = &self.own.message {
            return quote!(::core::write!(__f, #template));
        }
        let (summary, _) = summary_and_description(&self.variant.original.attrs);
        let text = if summary.is_empty() { self.tag() } else { &summary };
        quote!(__f.write_str(#text))
    }

    pub fn debug(&self) -> TokenStream {
        let name = self.name().to_string();
        let fields: Vec<_> = self.variant.fields.iter().map(binding).collect();
        let labels = fields.iter().map(Ident::to_string);
        quote!(__f.debug_struct(#name) #(.field(#labels, (&__w::MaybeDebug(#fields)).printable()))* .finish())
    }

    /// Writes the fields other than `message` to `__map`.
    pub fn entries(&self) -> TokenStream {
        let written = self
            .variant
            .fields
            .iter()
            .filter(|field| !is_message(field) && !field.attrs.skip_serializing());
        let entries = written.map(|field| {
            let (key, value) = (field.attrs.name().serialize_name(), binding(field));
            let entry = quote!(__map.serialize_entry(#key, #value)?;);
            match field.attrs.skip_serializing_if() {
                Some(condition) => quote!(if !#condition(#value) { #entry }),
                None => entry,
            }
        });
        entries.collect()
    }
}

fn is_message(field: &Field) -> bool {
    field.attrs.name().serialize_name().value == "message"
}

fn binding(field: &Field) -> Ident {
    match &field.member {
        Member::Named(name) => name.clone(),
        Member::Unnamed(index) => format_ident!("field_{}", index.index),
    }
}
