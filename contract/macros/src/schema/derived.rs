//! `#[schema(derive(NewTask = omit(id), TaskUpdate = pick(name).partial()))]`

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Field, Fields, Ident, Token, parse_quote};

use super::syntax::{mentions_serde_key, retain_keys, wrapped_in};
use crate::mistakes::{Mistakes, suggestion};

struct Recipe {
    attributes: Vec<Attribute>,
    name: Ident,
    steps: Vec<(Ident, TokenStream)>,
}

impl Parse for Recipe {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (attributes, name) = (Attribute::parse_outer(input)?, input.parse()?);
        input.parse::<Token![=]>()?;
        let step = |input: ParseStream| {
            let (name, arguments);
            name = input.parse()?;
            syn::parenthesized!(arguments in input);
            Ok((name, arguments.parse()?))
        };
        let steps = Punctuated::<_, Token![.]>::parse_separated_nonempty_with(input, step)?;
        Ok(Self { attributes, name, steps: steps.into_iter().collect() })
    }
}

pub fn structs(entity: &DeriveInput, recipes: TokenStream, mistakes: &mut Mistakes) -> TokenStream {
    let recipes = mistakes
        .keep(Punctuated::<Recipe, Token![,]>::parse_terminated.parse2(recipes))
        .unwrap_or_default();
    recipes.into_iter().filter_map(|recipe| one_struct(entity, recipe, mistakes)).collect()
}

fn one_struct(
    entity: &DeriveInput,
    recipe: Recipe,
    mistakes: &mut Mistakes,
) -> Option<TokenStream> {
    let Data::Struct(syn::DataStruct { fields: Fields::Named(fields), .. }) = &entity.data else {
        mistakes.add(&recipe.name, "only a struct with named fields can be picked from");
        return None;
    };
    let mut fields: Vec<_> = fields.named.iter().cloned().collect();
    let mut refinements = Vec::new();
    for (step, arguments) in recipe.steps {
        match step.to_string().as_str() {
            "refine" => refinements.push(arguments),
            "pick" | "omit" => {
                let names = names(arguments, &fields, mistakes);
                fields.retain(|field| is_among(field, &names) == (step == "pick"));
            }
            "partial" => {
                let names = names(arguments, &fields, mistakes);
                let chosen =
                    fields.iter_mut().filter(|field| names.is_empty() || is_among(field, &names));
                chosen.for_each(|field| make_optional(field, &step, mistakes));
            }
            other => mistakes.add(
                &step,
                format!(
                    "unknown step `{other}`; {}",
                    suggestion(other, &["pick", "omit", "partial", "refine"])
                ),
            ),
        }
    }

    let is_doc = |attribute: &Attribute| attribute.path().is_ident("doc");
    let mut attributes = entity.attrs.clone();
    attributes.retain(|attribute| !is_doc(attribute) || !recipe.attributes.iter().any(is_doc));
    // The rest, such as `rename` and `from`, are about the entity itself.
    retain_keys(&mut attributes, "serde", |key| {
        matches!(key, "rename_all" | "deny_unknown_fields" | "crate")
    });
    let (own, visibility, name, generics) =
        (recipe.attributes, &entity.vis, recipe.name, &entity.generics);
    let bounds = &generics.where_clause;
    Some(quote! {
        #[::wireterms::schema(#(refine = #refinements),*)]
        #(#attributes)*
        #(#own)*
        #visibility struct #name #generics #bounds { #(#fields),* }
    })
}

fn is_among(field: &Field, names: &[Ident]) -> bool {
    field.ident.as_ref().is_some_and(|ident| names.contains(ident))
}

fn names(arguments: TokenStream, fields: &[Field], mistakes: &mut Mistakes) -> Vec<Ident> {
    let names = mistakes
        .keep(Punctuated::<Ident, Token![,]>::parse_terminated.parse2(arguments))
        .unwrap_or_default();
    let known: Vec<_> =
        fields.iter().flat_map(|field| &field.ident).map(Ident::to_string).collect();
    let known: Vec<_> = known.iter().map(String::as_str).collect();
    for name in names.iter().filter(|name| !known.contains(&name.to_string().as_str())) {
        mistakes.add(
            name,
            format!("there is no field `{name}`; {}", suggestion(&name.to_string(), &known)),
        );
    }
    names.into_iter().collect()
}

/// `T` may now be absent, and `Option<T>` absent or null. A default would fill in what was left out.
fn make_optional(field: &mut Field, step: &Ident, mistakes: &mut Mistakes) {
    if ["flatten", "with", "serialize_with", "deserialize_with"]
        .iter()
        .any(|key| mentions_serde_key(&field.attrs, key))
    {
        let name = field.ident.as_ref().map(Ident::to_string).unwrap_or_default();
        return mistakes.add(step, format!("`{name}` is flattened or has its own serde functions, so it cannot be made optional; omit it"));
    }
    let is_not_null =
        super::options::Options::of_field(&field.attrs, &mut Mistakes::default()).not_null;
    retain_keys(&mut field.attrs, "serde", |key| !matches!(key, "default" | "skip_serializing_if"));
    retain_keys(&mut field.attrs, "field", |key| key != "default");
    let ty = &field.ty;
    match (wrapped_in("Option", ty), wrapped_in("Patch", ty)) {
        (Some(inner), _) if !is_not_null => field.ty = parse_quote!(::wireterms::Patch<#inner>),
        (None, None) => {
            field.ty = parse_quote!(::core::option::Option<#ty>);
            field.attrs.push(parse_quote!(#[field(not_null)]));
        }
        _ => {}
    }
}
