//! `define_id!`

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Ident, LitStr, Token, Visibility};

use crate::meta::{conditions, is_schema_name, meta, place, scoped};
use crate::mistakes::Mistakes;
use crate::pattern;

pub struct Input {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    form: TokenStream,
}

impl Parse for Input {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (attributes, visibility, name) =
            (Attribute::parse_outer(input)?, input.parse()?, input.parse()?);
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        Ok(Self { attributes, visibility, name, form: input.parse()? })
    }
}

enum Form {
    /// An expression of type `IdForm`.
    Text(TokenStream),
    Integer(Ident),
    /// Text that any plain string can be passed for.
    Weak,
}

fn parse_form(input: ParseStream) -> syn::Result<Form> {
    const EXPECTED: &str = "expected `prefix = \"…\"`, `format = uuid`, `pattern = \"…\"`, `text`, `weak`, or one of i32, i64, u32 and u64";
    if input.is_empty() {
        return Ok(Form::Text(quote!(Opaque)));
    }
    let key: Ident = input.parse()?;
    let has_value = input.parse::<Option<Token![=]>>()?.is_some();
    let form = match (key.to_string().as_str(), has_value) {
        ("weak", false) => Form::Weak,
        ("text", false) => Form::Text(quote!(Text)),
        ("integer", false) => Form::Integer(format_ident!("i64")),
        ("i32" | "i64" | "u32" | "u64", false) => Form::Integer(key),
        ("prefix", true) => {
            let prefix: LitStr = input.parse()?;
            Form::Text(quote!(Prefix(#prefix)))
        }
        ("pattern", true) => {
            let pattern = pattern::expression(&input.parse()?)?;
            Form::Text(quote!(Pattern(#pattern)))
        }
        ("format", true) => match input.parse::<Ident>()? {
            format if format == "uuid" => Form::Text(quote!(Uuid)),
            other => {
                return Err(syn::Error::new_spanned(
                    other,
                    "the only format is `uuid`; use `pattern` for another",
                ));
            }
        },
        _ => return Err(syn::Error::new_spanned(key, EXPECTED)),
    };
    input.parse::<Option<Token![,]>>()?;
    if input.is_empty() {
        Ok(form)
    } else {
        Err(input.error("an ID has one form; use `pattern` to combine several"))
    }
}

pub fn expand(input: Input, mistakes: &mut Mistakes) -> TokenStream {
    let Input { attributes, visibility, name, form } = input;
    let brand = name.unraw().to_string();
    if !is_schema_name(&brand) {
        mistakes.add(&name, "OpenAPI allows only ASCII in a schema's name");
    }
    let form = mistakes.keep(parse_form.parse2(form)).unwrap_or(Form::Text(quote!(Opaque)));
    let (inner, copy, body, own) = match &form {
        Form::Text(form) => (
            quote!(::std::string::String),
            None,
            quote!(Id(&FORM)),
            text_impls(&name, &brand, form),
        ),
        Form::Weak => {
            let body =
                quote!(Branded { inner: <str as ::wireterms::Schema>::shape, is_weak: true });
            (quote!(::std::string::String), None, body, weak_impls(&name))
        }
        Form::Integer(ty) => {
            let body =
                quote!(Branded { inner: <#ty as ::wireterms::Schema>::shape, is_weak: false });
            (quote!(#ty), Some(quote!(Copy,)), body, integer_impls(&name, &brand, ty))
        }
    };
    let (meta, place, conditions) =
        (meta(&attributes), place(name.span()), conditions(&attributes));
    let utoipa = crate::utoipa::impls(&name, &syn::Generics::default());
    let impls = scoped(quote! {
        #own
        #utoipa

        impl ::core::fmt::Display for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }

        impl ::core::str::FromStr for #name {
            type Err = ::wireterms::IdError;

            fn from_str(text: &str) -> ::core::result::Result<Self, Self::Err> {
                Self::parse(text)
            }
        }

        impl ::core::convert::From<#name> for #inner {
            fn from(id: #name) -> Self {
                id.0
            }
        }

        impl __w::serde::Serialize for #name {
            fn serialize<S: __w::serde::Serializer>(&self, serializer: S) -> ::core::result::Result<S::Ok, S::Error> {
                __w::serde::Serialize::serialize(&self.0, serializer)
            }
        }

        impl<'de> __w::serde::Deserialize<'de> for #name {
            #[allow(clippy::unnecessary_fallible_conversions)]
            fn deserialize<D: __w::serde::Deserializer<'de>>(deserializer: D) -> ::core::result::Result<Self, D::Error> {
                let inner: #inner = __w::serde::Deserialize::deserialize(deserializer)?;
                <Self as ::core::convert::TryFrom<#inner>>::try_from(inner).map_err(__w::serde::de::Error::custom)
            }
        }

        #[diagnostic::do_not_recommend]
        impl ::wireterms::Scalar for #name {}

        #[diagnostic::do_not_recommend]
        impl ::wireterms::Schema for #name {
            fn shape() -> &'static __w::Shape {
                const {
                    &__w::Shape::Named(&__w::Named {
                        name: #brand,
                        module: ::core::module_path!(),
                        place: #place,
                        meta: #meta,
                        body: __w::Body::#body,
                        ..__w::Named::PLAIN
                    })
                }
            }
        }
    });
    quote! {
        #(#attributes)*
        #[derive(Clone, #copy Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #visibility struct #name(#inner);

        #conditions
        #impls
    }
}

fn text_impls(name: &Ident, brand: &str, form: &TokenStream) -> TokenStream {
    let accessors = text_accessors(name);
    let sources = [quote!(::std::string::String), quote!(&str)];
    quote! {
        #accessors
        const FORM: __w::IdForm = __w::IdForm::#form;

        #[allow(dead_code)]
        impl #name {
            /// Checks the form of `text`.
            pub fn parse(text: impl ::core::convert::Into<::std::string::String>) -> ::core::result::Result<Self, ::wireterms::IdError> {
                FORM.parse(#brand, text.into()).map(Self)
            }
        }

        #(impl ::core::convert::TryFrom<#sources> for #name {
            type Error = ::wireterms::IdError;

            fn try_from(text: #sources) -> ::core::result::Result<Self, Self::Error> {
                Self::parse(text)
            }
        })*
    }
}

fn weak_impls(name: &Ident) -> TokenStream {
    let accessors = text_accessors(name);
    let sources = [quote!(::std::string::String), quote!(&str)];
    quote! {
        #accessors

        #[allow(dead_code)]
        impl #name {
            /// Takes any text. It returns a `Result` as the other IDs do.
            pub fn parse(text: impl ::core::convert::Into<::std::string::String>) -> ::core::result::Result<Self, ::wireterms::IdError> {
                ::core::result::Result::Ok(Self(text.into()))
            }
        }

        #(impl ::core::convert::From<#sources> for #name {
            fn from(text: #sources) -> Self {
                Self(::core::convert::Into::into(text))
            }
        })*
    }
}

fn text_accessors(name: &Ident) -> TokenStream {
    quote! {
        #[allow(dead_code)]
        impl #name {
            /// The ID as it is on the wire.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl ::core::convert::AsRef<str> for #name {
            fn as_ref(&self) -> &str {
                &self.0
            }
        }

        impl ::core::borrow::Borrow<str> for #name {
            fn borrow(&self) -> &str {
                &self.0
            }
        }

        #[diagnostic::do_not_recommend]
        impl __w::Takes<__w::TextRule> for #name {}
    }
}

fn integer_impls(name: &Ident, brand: &str, ty: &Ident) -> TokenStream {
    quote! {
        #[allow(dead_code)]
        impl #name {
            /// Brands a number.
            pub const fn new(number: #ty) -> Self {
                Self(number)
            }

            /// Reads the number from text.
            pub fn parse(text: &str) -> ::core::result::Result<Self, ::wireterms::IdError> {
                __w::IdForm::parse_integer(#brand, text).map(Self)
            }

            /// The number.
            pub const fn get(self) -> #ty {
                self.0
            }
        }

        #[diagnostic::do_not_recommend]
        impl __w::Takes<__w::RangeRule> for #name {}

        impl ::core::convert::From<#ty> for #name {
            fn from(number: #ty) -> Self {
                Self(number)
            }
        }
    }
}
