//! `define_endpoint!`

mod check;
mod part;
mod path;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use self::check::Checked;
use self::part::Part;
use crate::entries::{Declaration, Many};
use crate::meta::{conditions, is_deprecated, place, scoped, summary_and_description};
use crate::mistakes::Mistakes;
use crate::raw::Raw;
use crate::schema::field::shape_of;
use crate::schema::optional;

pub fn expand(declarations: Many<Declaration>, mistakes: &mut Mistakes) -> TokenStream {
    let endpoints = declarations.0.iter();
    endpoints.map(|declaration| emit(declaration, Checked::new(declaration, mistakes))).collect()
}

fn emit(declaration: &Declaration, endpoint: Checked) -> TokenStream {
    let Declaration { attributes, visibility, name, .. } = declaration;
    let Checked { method, path, plane, status, tags, idempotent, parts, .. } = &endpoint;
    let (summary, description) = summary_and_description(attributes);
    let (type_name, place) = (name.unraw().to_string(), place(name.span()));
    let deprecated = endpoint.deprecated || is_deprecated(attributes);
    let (agent_hint, auth) =
        (optional(endpoint.agent_hint.as_ref()), optional(endpoint.auth.as_ref()));
    let error = endpoint.errors.clone().unwrap_or_else(|| syn::parse_quote!(::wireterms::ApiError));
    let errors = quote_spanned!(error.span()=> <#error as ::wireterms::TaggedError>);
    let Checked { consumes, produces, is_body_optional, .. } = &endpoint;
    let operation_id = optional(endpoint.operation_id.as_ref());
    let openapi = optional(endpoint.openapi.as_ref().map(Raw::constant));

    let structs = parts.iter().map(|part| part.definition(declaration));
    let types = parts.iter().map(|part| part.associated_type(name));
    let shapes = parts.iter().map(|part| part.shape(name));
    let assertions = parts.iter().map(Part::assertions);
    let page_shape = optional(endpoint.page.as_ref().map(shape_of));
    let page = endpoint.page.as_ref().map_or(quote!(()), |page| quote!(#page));
    let [.., response, response_headers] = parts.each_ref().map(|part| part.ty(name));
    let response = response.map_or(quote!(()), |ty| quote!(#ty));
    let output = response_headers
        .map_or(response.clone(), |headers| quote!(::wireterms::WithHeaders<#response, #headers>));
    let (caller, known_caller) = if endpoint.is_public {
        (quote!(()), optional(Some(quote!(()))))
    } else {
        (quote!(C), quote!(_authenticated))
    };
    let impls = scoped(quote! {
        #(#assertions)*

        impl ::wireterms::Endpoint for #name {
            #(#types)*
            type Error = #error;
            type Page = #page;
            type Output = #output;
            type Caller<C: ::core::marker::Send> = #caller;

            fn caller<C: ::core::marker::Send>(_authenticated: ::core::option::Option<C>) -> ::core::option::Option<#caller> {
                #known_caller
            }

            const INFO: &'static ::wireterms::EndpointInfo = &::wireterms::EndpointInfo {
                type_name: #type_name,
                method: ::wireterms::Method::#method,
                path: #path,
                plane: #plane,
                summary: #summary,
                description: #description,
                agent_hint: #agent_hint,
                status: #status,
                tags: &[#(#tags),*],
                deprecated: #deprecated,
                idempotent: #idempotent,
                auth: #auth,
                operation_id: #operation_id,
                consumes: &[#(#consumes),*],
                produces: &[#(#produces),*],
                shapes: __w::EndpointShapes {
                    place: #place,
                    #(#shapes,)*
                    is_body_optional: #is_body_optional,
                    page: #page_shape,
                    errors: #errors::VARIANTS,
                    foreign_errors: #errors::FOREIGN,
                    openapi: #openapi,
                },
            };
        }
    });
    let conditions = conditions(attributes);
    quote! {
        #(#attributes)*
        #visibility struct #name;

        #(#structs)*

        #conditions
        #impls
    }
}
