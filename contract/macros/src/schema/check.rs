//! Refuses what serde accepts but no schema could describe truthfully.

use std::collections::HashSet;

use quote::ToTokens;
use serde_derive_internals::ast::{Container, Data, Field, Style, Variant};
use serde_derive_internals::attr::{Identifier, TagType};
use serde_derive_internals::name::MultiName;

use crate::mistakes::Mistakes;

/// Reports every fault. The answer is false if nothing useful can be emitted.
pub fn is_describable(container: &Container, mistakes: &mut Mistakes) -> bool {
    let attributes = &container.attrs;
    if let Some(lifetime) = container.generics.lifetimes().next() {
        mistakes.add(
            lifetime,
            "a schema owns its data; use `String` for `&str`, and `Vec<T>` for `&[T]`",
        );
        return false;
    }
    if let Some(remote) = attributes.remote() {
        mistakes.add(
            remote,
            "`remote` cannot be described; put `#[field(as = …)]` on the field that uses it",
        );
        return false;
    }
    if !matches!(attributes.identifier(), Identifier::No) {
        mistakes.add(
            &container.ident,
            "an identifier enum can only be read; remove its `#[serde(…_identifier)]`",
        );
        return false;
    }

    match &container.data {
        Data::Struct(..) if attributes.transparent() => {}
        Data::Struct(style, fields) => check_fields(container, *style, fields, mistakes),
        Data::Enum(variants) => {
            let tagged = variants.iter().filter(|variant| {
                !variant.attrs.untagged() && !matches!(attributes.tag(), TagType::None)
            });
            let names = tagged.map(|variant| {
                let skips = [variant.attrs.skip_serializing(), variant.attrs.skip_deserializing()];
                (&variant.ident as &dyn ToTokens, variant.attrs.name(), skips)
            });
            check_distinct(names, mistakes);
            for variant in variants {
                check_variant(variant, mistakes);
                check_fields(container, variant.style, &variant.fields, mistakes);
            }
        }
    }
    true
}

fn check_variant(variant: &Variant, mistakes: &mut Mistakes) {
    for attribute in
        variant.original.attrs.iter().filter(|attribute| attribute.path().is_ident("field"))
    {
        mistakes.add(attribute, "`#[field]` goes on the variant's field");
    }
    if let Some(function) = variant.attrs.serialize_with().or(variant.attrs.deserialize_with()) {
        mistakes.add(
            function,
            "a variant with its own serde functions cannot be described; \
             move them to its field, beside `#[field(as = …)]`",
        );
    }
}

fn check_fields(container: &Container, style: Style, fields: &[Field], mistakes: &mut Mistakes) {
    for field in fields {
        let attributes = &field.attrs;
        let is_skipped = attributes.skip_serializing() || attributes.skip_deserializing();
        match style {
            Style::Newtype if is_skipped => {
                mistakes.add(
                    field.ty,
                    "the only field cannot be skipped; use a unit struct or variant",
                );
            }
            Style::Tuple if attributes.skip_serializing_if().is_some() => {
                mistakes.add(
                    field.ty,
                    "`skip_serializing_if` would shift the later items; use named fields",
                );
            }
            Style::Struct if attributes.flatten() && container.attrs.deny_unknown_fields() => {
                mistakes.add(
                    &field.member,
                    "serde does not support `flatten` with `deny_unknown_fields`; remove one",
                );
            }
            _ => {}
        }
    }
    let names = fields.iter().filter(|field| !field.attrs.flatten()).map(|field| {
        let skips = [field.attrs.skip_serializing(), field.attrs.skip_deserializing()];
        (&field.member as &dyn ToTokens, field.attrs.name(), skips)
    });
    check_distinct(names, mistakes);
}

fn check_distinct<'a>(
    items: impl Iterator<Item = (&'a dyn ToTokens, &'a MultiName, [bool; 2])>,
    mistakes: &mut Mistakes,
) {
    let mut seen = HashSet::new();
    for (tokens, name, skips) in items {
        let spellings = [&name.serialize_name().value, &name.deserialize_name().value];
        let repeats: Vec<_> =
            (0..2).filter(|&side| !skips[side] && !seen.insert((side, spellings[side]))).collect();
        if let Some(&side) = repeats.first() {
            mistakes
                .add(tokens, format!("the name `{}` is already used on the wire", spellings[side]));
        }
    }
}
