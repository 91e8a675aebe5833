//! Turns an OpenAPI document into the source of a contract crate that says the same.
//!
//! `schemas` makes Rust `items` of the schemas, `endpoints` makes declarations of the operations,
//! and `files` prints both. What they cannot type is carried as JSON: as `raw` on a schema, as
//! `openapi` on an endpoint or a plane, or in the `overlay` if it is not on the wire.

mod brands;
mod code;
mod endpoints;
mod files;
mod items;
mod overlay;
mod planes;
mod schemas;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

use wireterms_codegen::output::Files;
use wireterms_model::{Diagnostic, Document, Json, Object, Outcome};

use self::schemas::Types;

#[derive(Clone, Copy)]
pub enum PlaneBy {
    /// An operation's first tag.
    Tag,
    /// The first word of its path.
    Path,
}

pub struct Options {
    /// Whether path parameters, and the fields that match them, become ID types.
    pub brand_ids: bool,
    pub plane_by: Option<PlaneBy>,
}

pub struct Imported {
    pub files: Files,
    pub endpoints: usize,
    pub schemas: usize,
    pub raw_schemas: usize,
    pub brands: Vec<String>,
}

pub fn convert(
    document: &Document,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Imported> {
    let (root, api) = (document.root(), document.lower(warnings)?);
    let mut types = Types::new(root, warnings);
    let brands = if options.brand_ids { brands::propose(&api, &mut types) } else { Vec::new() };
    types.define_components();
    let mut planes = planes::Planes::new(root, options.plane_by);
    let endpoints = endpoints::declare(&api, &mut types, &mut planes);
    let (contract, overlays) = planes.declare(&api, &endpoints, &mut types);
    let (schemas, raw_schemas) = (types.count, types.raw_count);

    let mut files = files::print(types.finish()?, &endpoints, &contract);
    files.extend(overlays);
    Ok(Imported { files, endpoints: api.operations().count(), schemas, raw_schemas, brands })
}

fn object<'k>(entries: impl IntoIterator<Item = (&'k str, Json)>) -> Json {
    Object::from_iter(entries).into()
}
