//! The typed parts of an endpoint. Each is a type, or fields that become a struct.

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, FieldsNamed, Ident, Type, parse_quote};

use super::Declaration;
use crate::entries::Entries;
use crate::meta::conditions;
use crate::mistakes::Mistakes;
use crate::schema::field::shape_of;
use crate::schema::{self, has_style, mentions_serde_key, some_fields};

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Role {
    Params,
    Query,
    Headers,
    Cookies,
    Body,
    Response,
    ResponseHeaders,
}

impl Role {
    pub const ALL: [Self; 7] = [
        Self::Params,
        Self::Query,
        Self::Headers,
        Self::Cookies,
        Self::Body,
        Self::Response,
        Self::ResponseHeaders,
    ];

    fn type_name(self) -> String {
        format!("{self:?}")
    }

    fn key(self) -> String {
        self.type_name().to_snake_case()
    }
}

pub enum Spelling {
    Absent,
    /// Given, but not in a form that could be read.
    Faulty,
    Type(Box<Type>),
    Inline(Vec<Attribute>, FieldsNamed),
}

pub struct Part {
    role: Role,
    pub spelling: Spelling,
}

impl Part {
    pub fn parse(role: Role, entries: &Entries, mistakes: &mut Mistakes) -> Self {
        let parser = |input: ParseStream| {
            let attributes = Attribute::parse_outer(input)?;
            if input.peek(syn::token::Brace) || !attributes.is_empty() {
                return Ok(Spelling::Inline(attributes, input.parse()?));
            }
            match input.parse()? {
                Type::Tuple(tuple) if tuple.elems.is_empty() => Ok(Spelling::Absent),
                ty if role == Role::Params => Err(syn::Error::new_spanned(
                    ty,
                    "list the path parameters here, as in `params: { id: TaskId }`",
                )),
                ty => Ok(Spelling::Type(Box::new(ty))),
            }
        };
        let optional = entries.get("optional_body").filter(|_| role == Role::Body);
        let spelling = match (entries.get(&role.key()), optional) {
            (Some(entry), None) => entry.parse_with(parser, mistakes).unwrap_or(Spelling::Faulty),
            (None, Some(entry)) => entry.parse::<Type>(mistakes).map_or(Spelling::Faulty, |ty| {
                Spelling::Type(parse_quote!(::core::option::Option<#ty>))
            }),
            (Some(_), Some(entry)) => {
                mistakes.add(&entry.key, "give `body` or `optional_body`, not both");
                Spelling::Faulty
            }
            (None, None) => Spelling::Absent,
        };
        Self { role, spelling }
    }

    pub fn is_absent(&self) -> bool {
        matches!(self.spelling, Spelling::Absent)
    }

    fn struct_name(&self, endpoint: &Ident) -> Ident {
        format_ident!("{}{}", endpoint, self.role.type_name(), span = endpoint.span())
    }

    pub fn ty(&self, endpoint: &Ident) -> Option<Type> {
        match &self.spelling {
            Spelling::Absent | Spelling::Faulty => None,
            Spelling::Type(ty) => Some((**ty).clone()),
            Spelling::Inline(..) => {
                let name = self.struct_name(endpoint);
                Some(parse_quote!(#name))
            }
        }
    }

    /// The struct for inline fields, such as `ListTasksQuery`.
    pub fn definition(
        &self,
        endpoint: &Declaration,
        mistakes: &mut Mistakes,
    ) -> Option<TokenStream> {
        let Spelling::Inline(attributes, fields) = &self.spelling else { return None };
        let (name, visibility) = (self.struct_name(&endpoint.name), &endpoint.visibility);
        let mut fields = fields.clone();
        fields.named.iter_mut().for_each(|field| field.vis = parse_quote!(pub));
        let header_case = (matches!(self.role, Role::Headers | Role::ResponseHeaders)
            && !mentions_serde_key(attributes, "rename_all"))
        .then(|| quote!(#[serde(rename_all = "kebab-case")]));
        let conditions = conditions(&endpoint.attributes);
        let item = quote! {
            #[allow(dead_code, missing_docs, non_snake_case)]
            #header_case
            #(#attributes)*
            #visibility struct #name #fields
        };
        // The compiler must apply any condition before `#[schema]` sees the item.
        let has_own = attributes
            .iter()
            .any(|each| ["cfg", "cfg_attr"].iter().any(|name| each.path().is_ident(name)));
        Some(if conditions.is_empty() && !has_own {
            schema::expand(TokenStream::new(), parse_quote!(#item), mistakes)
        } else {
            quote!(#conditions #[::wireterms::schema] #item)
        })
    }

    /// The name of its associated type.
    pub fn type_name(&self) -> Ident {
        format_ident!("{}", self.role.type_name())
    }

    /// This part's field of `EndpointShapes`.
    pub fn shape(&self, endpoint: &Ident) -> TokenStream {
        if self.role == Role::Response {
            let ty = self.ty(endpoint).unwrap_or_else(|| parse_quote!(()));
            return quote_spanned!(ty.span()=> responses: <#ty as ::wireterms::Reply>::CASES,);
        }
        let shape = self.ty(endpoint).map(|ty| match self.role {
            Role::Body => shape_of(&ty),
            _ => quote_spanned!(ty.span()=> ::wireterms::__private::object::<#ty>()),
        });
        some_fields([(&self.role.key(), shape)])
    }

    /// Demands that each path parameter is a single piece of text.
    pub fn assertions(&self) -> TokenStream {
        let (Role::Params, Spelling::Inline(_, fields)) = (self.role, &self.spelling) else {
            return TokenStream::new();
        };
        let described = fields
            .named
            .iter()
            .filter(|field| !mentions_serde_key(&field.attrs, "with") && !has_style(field));
        let types = described.map(|field| &field.ty);
        types
            .map(|ty| quote_spanned!(ty.span()=> ::wireterms::__private::scalar::<#ty>();))
            .collect()
    }
}
