//! Emits the `Body` of a struct or an enum.

use proc_macro2::TokenStream;
use quote::quote;
use serde_derive_internals::ast::{Container, Data, Field, Style, Variant};
use serde_derive_internals::attr::TagType;

use super::field::{Emitter, Position};
use super::optional;
use crate::meta::meta;

pub fn body(container: &Container, emitter: &mut Emitter) -> TokenStream {
    let attributes = &container.attrs;
    emitter.closed = attributes.deny_unknown_fields();
    emitter.all_defaulted = !attributes.default().is_none();
    match (&container.data, attributes.tag()) {
        (Data::Struct(_, fields), _) if attributes.transparent() => {
            let inner = fields.iter().filter(|field| field.attrs.transparent());
            let inner = inner.map(|field| emitter.field(field, Position::Value));
            quote!(__w::Body::Transparent(#(&#inner)*))
        }
        (Data::Struct(_, fields), TagType::Internal { tag }) => {
            let value = attributes.name().serialize_name();
            let fields = emitter.fields(fields, TokenStream::new());
            quote!(__w::Body::TaggedStruct { tag: #tag, value: #value, fields: #fields })
        }
        (Data::Struct(style, fields), _) => {
            let content = content(*style, fields, Position::Value, emitter);
            quote!(__w::Body::Content(#content))
        }
        (Data::Enum(variants), tag) => {
            let tagging = match tag {
                TagType::External => quote!(External),
                TagType::Internal { tag } => quote!(Internal { tag: #tag }),
                TagType::Adjacent { tag, content } => {
                    quote!(Adjacent { tag: #tag, content: #content })
                }
                TagType::None => quote!(Untagged),
            };
            let closed = emitter.closed;
            let variants = variants
                .iter()
                .filter(|each| !(each.attrs.skip_serializing() && each.attrs.skip_deserializing()))
                .map(|each| variant(each, tag, emitter));
            quote!(__w::Body::Enum { tagging: __w::Tagging::#tagging, variants: &[#(#variants),*], closed: #closed })
        }
    }
}

fn variant(variant: &Variant, tag: &TagType, emitter: &mut Emitter) -> TokenStream {
    let attributes = &variant.attrs;
    let name = attributes.name().deserialize_name();
    let aliases = attributes
        .aliases()
        .iter()
        .filter(|alias| *alias != name && !attributes.untagged() && !matches!(tag, TagType::None));
    let read_names =
        std::iter::once(name).chain(aliases).filter(|_| !attributes.skip_deserializing());
    let written_name =
        optional((!attributes.skip_serializing()).then(|| attributes.name().serialize_name()));
    let meta = meta(&variant.original.attrs);
    let untagged = attributes.untagged();
    let shares_object = matches!(tag, TagType::Internal { .. }) && !untagged;
    let position = if shares_object { Position::BesideTag } else { Position::Value };
    // serde asks nothing of a field's type in a direction that skips its variant.
    let runs_real_types = emitter.runs_real_types;
    emitter.runs_real_types &= !attributes.skip_deserializing() && !attributes.skip_serializing();
    let content = content(variant.style, &variant.fields, position, emitter);
    emitter.runs_real_types = runs_real_types;
    quote! {
        __w::Variant {
            read_names: &[#(#read_names),*],
            written_name: #written_name,
            meta: #meta,
            untagged: #untagged,
            content: #content,
        }
    }
}

fn content(
    style: Style,
    fields: &[Field],
    newtype_position: Position,
    emitter: &mut Emitter,
) -> TokenStream {
    match (style, fields) {
        (Style::Unit, _) => quote!(__w::Content::Unit),
        (Style::Newtype, [only]) => {
            let field = emitter.field(only, newtype_position);
            quote!(__w::Content::Newtype(&#field))
        }
        (Style::Newtype | Style::Tuple, _) => {
            let fields = fields.iter().map(|field| emitter.field(field, Position::Value));
            quote!(__w::Content::Tuple(&[#(#fields),*]))
        }
        (Style::Struct, _) => {
            let fields = emitter.fields(fields, TokenStream::new());
            quote!(__w::Content::Struct(#fields))
        }
    }
}
