//! `define_endpoint!`

mod check;
mod part;
mod path;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use self::check::Checked;
use self::part::Part;
use crate::describing::is_describing;
use crate::entries::{Declaration, Many};
use crate::meta::{conditions, is_deprecated, place, scoped, summary_and_description};
use crate::mistakes::Mistakes;
use crate::raw::Raw;
use crate::schema::field::shape_of;
use crate::schema::some_fields;

pub fn expand(declarations: Many<Declaration>, mistakes: &mut Mistakes) -> TokenStream {
    let endpoints = declarations.0.iter();
    endpoints.map(|declaration| emit(declaration, mistakes)).collect()
}

fn emit(declaration: &Declaration, mistakes: &mut Mistakes) -> TokenStream {
    let endpoint = Checked::new(declaration, mistakes);
    let Declaration { attributes, visibility, name, .. } = declaration;
    let parts = &endpoint.parts;
    let error = endpoint.errors.clone().unwrap_or_else(|| syn::parse_quote!(::wireterms::ApiError));
    let info = info(declaration, &endpoint, &error);
    let structs = parts.iter().map(|part| part.definition(declaration, mistakes));
    let assertions = parts.iter().map(Part::assertions);
    let page = endpoint.page.as_ref().map_or(quote!(()), |page| quote!(#page));
    let [.., response, response_headers] = parts.each_ref().map(|part| part.ty(name));
    let response = response.map_or(quote!(()), |ty| quote!(#ty));
    let output = response_headers
        .map_or(response.clone(), |headers| quote!(::wireterms::WithHeaders<#response, #headers>));
    let info = quote!(const INFO: &'static __w::EndpointInfo = { #(#assertions)* &#info };);
    let types = parts.iter().map(|part| part.ty(name).unwrap_or_else(|| syn::parse_quote!(())));
    let is_public = endpoint.is_public;
    let impls = scoped(if is_describing() {
        quote! {
            impl __w::Sketch for #name {
                type Like = __w::Like<(#(#types,)* #page, #output, #error), #is_public>;
                #info
            }
        }
    } else {
        let names = parts.iter().map(Part::type_name);
        let (caller, known_caller) = if is_public {
            (quote!(()), quote!(__w::Some(())))
        } else {
            (quote!(C), quote!(_authenticated))
        };
        quote! {
            impl __w::Endpoint for #name {
                #(type #names = #types;)*
                type Error = #error;
                type Page = #page;
                type Output = #output;
                type Caller<C: __w::Send> = #caller;

                fn caller<C: __w::Send>(_authenticated: __w::Option<C>) -> __w::Option<#caller> {
                    #known_caller
                }

                #info
            }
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

/// The `EndpointInfo`. Only what differs from `PLAIN_ENDPOINT` is spelled out.
fn info(declaration: &Declaration, endpoint: &Checked, error: &syn::Type) -> TokenStream {
    let Declaration { attributes, name, .. } = declaration;
    let Checked { method, path, plane, status, tags, consumes, produces, .. } = endpoint;
    let (summary, description) = summary_and_description(attributes);
    let (type_name, place) = (name.unraw().to_string(), place(name.span()));
    let unusual = [
        (!description.is_empty(), quote!(description: #description,)),
        (!tags.is_empty(), quote!(tags: &[#(#tags),*],)),
        (endpoint.deprecated || is_deprecated(attributes), quote!(deprecated: true,)),
        (endpoint.idempotent, quote!(idempotent: true,)),
        (!consumes.is_empty(), quote!(consumes: &[#(#consumes),*],)),
        (!produces.is_empty(), quote!(produces: &[#(#produces),*],)),
    ];
    let unusual = unusual.into_iter().filter_map(|(applies, field)| applies.then_some(field));
    let optional = some_fields([
        ("agent_hint", endpoint.agent_hint.as_ref().map(ToTokens::to_token_stream)),
        ("auth", endpoint.auth.clone()),
        ("operation_id", endpoint.operation_id.as_ref().map(ToTokens::to_token_stream)),
    ]);

    let shapes = endpoint.parts.iter().map(|part| part.shape(name));
    let optional_shapes = some_fields([
        ("page", endpoint.page.as_ref().map(shape_of)),
        ("openapi", endpoint.openapi.as_ref().map(Raw::constant)),
    ]);
    let is_body_optional = endpoint.is_body_optional.then(|| quote!(is_body_optional: true,));
    let errors = quote_spanned!(error.span()=> <#error as ::wireterms::TaggedError>);
    quote! {
        __w::EndpointInfo {
            type_name: #type_name,
            method: __w::Method::#method,
            path: #path,
            plane: #plane,
            summary: #summary,
            status: #status,
            #(#unusual)*
            #optional
            shapes: __w::EndpointShapes {
                place: #place,
                #(#shapes)*
                #optional_shapes
                #is_body_optional
                errors: #errors::VARIANTS,
                foreign_errors: #errors::FOREIGN,
                ..__w::PLAIN_ENDPOINT.shapes
            },
            ..__w::PLAIN_ENDPOINT
        }
    }
}
