//! The macros of wireterms. Depend on `wireterms`, which re-exports them.
//!
//! Each macro reports every mistake in one compile, at the tokens at fault, and still
//! emits its items so that no further errors follow from their absence.

mod auth;
mod contract;
mod describing;
mod endpoint;
mod entries;
mod errors;
mod group;
mod id;
mod meta;
mod mistakes;
mod pattern;
mod raw;
mod responses;
mod schema;
mod utoipa;
mod webhook;

use proc_macro::TokenStream;

use crate::mistakes::Mistakes;

/// Makes a struct or an enum part of a contract.
///
/// It derives `Serialize` and `Deserialize`, and describes what they really read and
/// write, following every `#[serde(…)]` attribute. Doc comments become descriptions.
///
/// These options go in `#[field(…)]` on a field, or in `#[schema(…)]` on the type:
///
/// | For | Options |
/// |---|---|
/// | text | `min_length`, `max_length`, `pattern`, `email`, `url`, `uuid`, `format`, `trim` |
/// | numbers and dates | `min`, `max`, `exclusive_min`, `exclusive_max`, `multiple_of` |
/// | lists and maps | `min_items`, `max_items`, `unique` |
/// | base64 | `min_bytes`, `max_bytes` |
/// | anything | `literal`, `one_of`, `not_null`, `refine`, `message`, `raw` |
/// | metadata | `title`, `example`, `examples`, `deprecated`, `extensions`, `annotations` |
/// | a field only | `default`, `required`, `read_only`, `write_only`, `as` |
/// | a parameter | `style`, `explode`, `allow_reserved` |
/// | an enum | `union = one_of` or `any_of`, `discriminator` |
/// | a type only | `name`, `derive(NewTask = omit(id), TaskUpdate = pick(name).partial())` |
#[proc_macro_attribute]
pub fn schema(options: TokenStream, item: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| schema::attribute(options.into(), item.into(), mistakes))
}

/// The second half of `#[schema]`. As a derive, it sees the item after `#[cfg]` and other
/// macros are applied.
#[doc(hidden)]
#[proc_macro_derive(Describe, attributes(serde, field, schema_options))]
pub fn describe(item: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(meta::scoped(schema::describe(syn::parse(item)?, mistakes))))
}

/// Emits nothing. It lets an item keep attributes that no other derive on it claims.
#[doc(hidden)]
#[proc_macro_derive(AllowAttributes, attributes(serde, field))]
pub fn allow_attributes(_: TokenStream) -> TokenStream {
    TokenStream::new()
}

/// Declares an ID type that no other can be passed for.
///
/// | Declaration | Accepts |
/// |---|---|
/// | `define_id!(pub TaskId, prefix = "task_")` | the prefix, then letters, digits, `_` and `-` |
/// | `define_id!(pub RunId, format = uuid)` | a hyphenated UUID |
/// | `define_id!(pub Sku, pattern = "^[A-Z]{3}$")` | text that the pattern matches |
/// | `define_id!(pub RowId, i64)` | an `i32`, `i64`, `u32` or `u64`; `integer` means `i64` |
/// | `define_id!(pub Slug, weak)` | any text; a plain string converts, but another ID does not |
/// | `define_id!(pub Login, text)` | any text |
/// | `define_id!(pub Handle)` | any text but the empty one |
#[proc_macro]
pub fn define_id(input: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(id::expand(syn::parse(input)?, mistakes)))
}

/// Declares enums of errors, sent as `{"_tag": "Variant", "message": "…", …fields}`.
///
/// Each variant needs a `#[status(…)]`. Its message is its `message` field if it has
/// one, else its `#[message("… {field} …")]`, else its doc comment. Fields are
/// camelCase on the wire.
///
/// In an enum marked `#[foreign]`, each variant holds a body that is sent as it is, or nothing.
#[proc_macro]
pub fn define_errors(input: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(errors::expand(syn::parse(input)?, mistakes)))
}

/// Declares enums of successes, for an endpoint with several: a `#[status(…)]` on each variant, which
/// holds that status's body or nothing.
#[proc_macro]
pub fn define_responses(input: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(responses::expand(syn::parse(input)?, mistakes)))
}

/// Declares endpoints, each as a type that implements `Endpoint`.
///
/// | Key | Value |
/// |---|---|
/// | `method`, `path`, `plane` | required: `GET`, `"/tasks/:id"`, `management` |
/// | `params` | `{ id: TaskId }`, one field for each placeholder |
/// | `query`, `headers`, `cookies`, `body`, `response`, `response_headers` | a type, or `{ fields }` |
/// | `optional_body` | a type, for a body that may be absent but not null |
/// | `consumes`, `produces` | media types: `["application/x-www-form-urlencoded"]` |
/// | `operation_id` | an ID to keep, in place of `group.name` |
/// | `openapi` | JSON that is merged into the operation |
/// | `page_size` | `{ default: 50, max: 100 }`, where the response is a `Page` |
/// | `status` | the success status; 200, or 204 without a response |
/// | `errors` | an enum from `define_errors!` |
/// | `agent_hint` | advice for a model that calls the endpoint |
/// | `auth` | `none`, or a scheme that replaces the plane's |
/// | `tags`, `deprecated`, `idempotent` | `["a", "b"]`, `true`, `true` |
#[proc_macro]
pub fn define_endpoint(input: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(endpoint::expand(syn::parse(input)?, mistakes)))
}

/// Names a set of endpoints: `define_group!(pub tasks { list: ListTasks })`.
///
/// The operation ID of that endpoint is `tasks.list`. The group also yields the trait
/// `TasksHandlers`, with a method `list`, which a server implements.
#[proc_macro]
pub fn define_group(input: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(group::expand(syn::parse(input)?, mistakes)))
}

/// Declares a request that the API sends:
/// `define_webhook!(pub TaskFinished { event: "task.finished", plane: management, data: Task })`.
#[proc_macro]
pub fn define_webhook(input: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(webhook::expand(syn::parse(input)?, mistakes)))
}

/// Declares the crate's `CONTRACT` from its `name`, `planes`, `groups`, any `webhooks` and,
/// where it is not the crate's, its `version`.
///
/// A plane takes a `server` URL, `variables: { region: "eu" }` as defaults for that URL,
/// and `auth`: `bearer`, `basic`, `api_key(header = "x-api-key")`, `oauth2(token_url = "…")` or `none`.
/// For an API that exists already, it also takes `built_in_errors: false`, `openapi` and `overlay`.
#[proc_macro]
pub fn define_contract(input: TokenStream) -> TokenStream {
    Mistakes::collect(|mistakes| Ok(contract::expand(input.into(), mistakes)))
}
