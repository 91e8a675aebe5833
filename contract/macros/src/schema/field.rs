//! Emits the constant for one field. Only what differs from `Field::PLAIN` is spelled out.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use serde_derive_internals::ast::Field;
use serde_derive_internals::attr::Default;
use syn::spanned::Spanned;
use syn::{Type, WherePredicate, parse_quote};

use super::options::Options;
use super::syntax::{is_named, wrapped_in};
use crate::meta::{Settings, meta_of, with_docs};
use crate::mistakes::Mistakes;

#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Property,
    Value,
    /// The value of an internally tagged variant, which shares an object with the tag.
    BesideTag,
}

pub struct Emitter<'a> {
    pub mistakes: &'a mut Mistakes,
    /// What a generic type must demand of its parameters.
    pub bounds: Vec<WherePredicate>,
    pub closed: bool,
    pub all_defaulted: bool,
    /// False in a direction that goes through a proxy type.
    pub reads: bool,
    pub writes: bool,
    /// Whether the real type of a field with `as` is known to have serde's traits here.
    pub runs_real_types: bool,
}

pub fn shape_of(ty: &Type) -> TokenStream {
    quote_spanned!(ty.span()=> <#ty as ::wireterms::Schema>::shape)
}

/// The functions that run a field's real type. `None` if it has no JSON of its own.
fn mirror(field: &Field, is_written: bool) -> Option<TokenStream> {
    let (attributes, ty) = (&field.attrs, field.ty);
    if attributes.flatten() {
        return None;
    }
    let read = match attributes.deserialize_with() {
        Some(function) => quote!(let _value: #ty = #function(__json)?;),
        None => quote!(let _value: #ty = __w::Deserialize::deserialize(__json)?;),
    };
    let write = match attributes.serialize_with() {
        Some(function) => quote!(#function(&_value, __w::serde_json::value::Serializer)),
        None => quote!(__w::serde_json::to_value(&_value)),
    };
    let rewrite = super::optional(is_written.then(|| quote!(|__json| { #read #write })));
    let read = quote!(|__json| { #read __w::Result::Ok(()) });
    Some(quote!(__w::Some(__w::Mirror { read: #read, rewrite: #rewrite })))
}

impl<'a> Emitter<'a> {
    pub fn new(mistakes: &'a mut Mistakes) -> Self {
        Self {
            mistakes,
            bounds: Vec::new(),
            closed: false,
            all_defaulted: false,
            reads: true,
            writes: true,
            runs_real_types: false,
        }
    }

    /// A `Fields` constant, whose list starts with `leading`.
    pub fn fields(&mut self, fields: &[Field], leading: TokenStream) -> TokenStream {
        let closed = self.closed;
        let list = fields.iter().map(|field| self.field(field, Position::Property));
        quote!(__w::Fields { list: &[#leading #(#list),*], closed: #closed })
    }

    pub fn field(&mut self, field: &Field, position: Position) -> TokenStream {
        let attributes = &field.attrs;
        let is_read = self.reads && !attributes.skip_deserializing();
        let is_written = self.writes && !attributes.skip_serializing();
        let unused = [("is_read", is_read), ("is_written", is_written)];
        let unused = unused.into_iter().filter(|(_, is_used)| !is_used);
        let mut parts: Settings = unused.map(|(key, _)| (key, quote!(false))).collect();
        let mut meta = Vec::new();
        if is_read || is_written {
            let options = Options::of_field(&field.original.attrs, self.mistakes);
            meta = self.meta(field, &options, position);
            if options.wire_type.is_some() && is_read && self.runs_real_types {
                meta.extend(mirror(field, is_written).map(|mirror| ("mirror", mirror)));
            }
            parts.extend(self.shapes(field, &options, position, is_read, is_written));
            if position == Position::Property {
                parts.extend(self.property(field));
            }
        }
        match (&parts[..], &meta[..]) {
            ([("shape", shape), ("name", name)], []) => quote!(__w::property(#name, "", #shape)),
            ([("shape", shape), ("name", name)], [("docs", docs)]) => {
                quote!(__w::property(#name, #docs, #shape))
            }
            _ => {
                parts.extend((!meta.is_empty()).then(|| ("meta", meta_of(&meta))));
                let keys = parts.iter().map(|(key, _)| format_ident!("{key}"));
                let values = parts.iter().map(|(_, value)| value);
                quote!(__w::Field { #(#keys: #values,)* ..__w::Field::PLAIN })
            }
        }
    }

    fn meta(&mut self, field: &Field, options: &Options, position: Position) -> Settings {
        let present =
            wrapped_in("Option", field.ty).or(wrapped_in("Patch", field.ty)).unwrap_or(field.ty);
        let faults = [
            (
                options.default.is_some() && position != Position::Property,
                "only a named field can have a default",
            ),
            (
                options.default.is_some() && wrapped_in("Patch", field.ty).is_some(),
                "a `Patch` that is left out is absent, so it has no default",
            ),
            (
                options.not_null && wrapped_in("Option", field.ty).is_none(),
                "`not_null` is for an `Option`, which may then be absent but not null",
            ),
            (
                (options.default.is_some() || options.has_examples())
                    && is_named("Secret", present),
                "a secret's default or example would be published with the document",
            ),
            (
                !options.refinements.is_empty() && field.attrs.deserialize_with().is_some(),
                "a field with its own serde functions cannot be refined alone; refine the struct",
            ),
            (
                !options.rules.is_empty() && field.attrs.flatten(),
                "a flattened field has no value of its own for rules to check",
            ),
        ];
        faults
            .into_iter()
            .filter(|(is_fault, _)| *is_fault)
            .for_each(|(_, message)| self.mistakes.add(field.ty, message));

        let subject =
            options.wire_type.as_ref().or(wrapped_in("Patch", field.ty)).unwrap_or(field.ty);
        let mut settings =
            options.meta_settings(subject, options.refinement_constants(present, false));
        if let (Some(_), Default::Path(function)) = (&options.default, field.attrs.default()) {
            settings.push((
                "default",
                quote!(::core::option::Option::Some(|| __w::serde_json::to_value(#function()))),
            ));
        }
        with_docs(&field.original.attrs, settings)
    }

    fn shapes(
        &mut self,
        field: &Field,
        options: &Options,
        position: Position,
        is_read: bool,
        is_written: bool,
    ) -> Settings {
        let reader = field.attrs.deserialize_with().filter(|_| is_read);
        let writer = field.attrs.serialize_with().filter(|_| is_written);
        let (written, read) = match (&options.wire_type, writer, reader) {
            (None, None, None) => (field.ty, None),
            (None, ..) => {
                self.mistakes.add(
                    field.ty,
                    "this field has its own serde functions, so its JSON form is not known; \
                     name it with `#[field(as = Type)]`",
                );
                return Vec::new();
            }
            (Some(wire), Some(_), None) if is_read => (wire, Some(field.ty)),
            (Some(wire), None, Some(_)) if is_written => (field.ty, Some(wire)),
            (Some(wire), ..) => (wire, None),
        };
        let mut shape = |ty| self.shape(ty, position, field.attrs.flatten());
        let (written, read) = (shape(written), read.map(shape));
        let read = read.map(|shape| ("read_shape", quote!(::core::option::Option::Some(#shape))));
        std::iter::once(("shape", quote!(#written))).chain(read).collect()
    }

    fn shape(&mut self, ty: &Type, position: Position, flatten: bool) -> TokenStream {
        let (function, argument) = match (wrapped_in("Option", ty), wrapped_in("Patch", ty)) {
            (Some(inner), _) if flatten => (quote!(optional_object), inner),
            _ if flatten || position == Position::BesideTag => (quote!(object), ty),
            (_, Some(inner)) if position == Position::Property => {
                return quote_spanned!(ty.span()=> __w::patch::<#inner>());
            }
            _ => return shape_of(ty),
        };
        self.bounds.push(parse_quote!(#argument: ::wireterms::Object));
        quote_spanned!(ty.span()=> __w::#function::<#argument>())
    }

    fn property(&self, field: &Field) -> Settings {
        let attributes = &field.attrs;
        let (name, read_name) =
            (attributes.name().serialize_name(), attributes.name().deserialize_name());
        let mut parts = vec![("name", quote!(#name))];
        if read_name != name {
            parts.push(("read_name", quote!(::core::option::Option::Some(#read_name))));
        }
        let aliases: Vec<_> =
            attributes.aliases().iter().filter(|alias| *alias != read_name).collect();
        if !aliases.is_empty() {
            parts.push(("aliases", quote!(&[#(#aliases),*])));
        }
        if attributes.flatten() {
            parts.push(("flatten", quote!(true)));
        }
        if self.all_defaulted || !attributes.default().is_none() {
            parts.push(("when_missing", quote!(__w::Missing::Default)));
        } else if attributes.deserialize_with().is_some() {
            parts.push(("when_missing", quote!(__w::Missing::Error)));
        }
        if let Some(condition) = attributes.skip_serializing_if() {
            let mut segments =
                condition.path.segments.iter().rev().map(|segment| segment.ident.to_string());
            let is_none = segments.next().is_some_and(|last| last == "is_none")
                && segments.next().is_some_and(|owner| owner == "Option");
            let omitted = if is_none && attributes.serialize_with().is_none() {
                quote!(WhenNone)
            } else {
                quote!(Sometimes)
            };
            parts.push(("omitted", quote!(__w::Omitted::#omitted)));
        }
        parts
    }
}
