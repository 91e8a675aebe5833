//! `src/webhooks.ts`: verifies and parses what the API sends.

use serde::Serialize;
use wireterms_model::api::Api;

use super::Context;
use super::shapes::Shaper;
use super::syntax::{alternatives, array, key, object};
use super::types::{Speller, distinct};
use crate::targets::sdk::webhooks::{body_types, kinds};

#[derive(Serialize)]
pub struct File {
    imports: Vec<&'static str>,
    type_name: String,
    types: String,
    shape: String,
}

pub fn file(context: &Context) -> Option<File> {
    body_types(context.sdk.api).next()?;
    let (mut speller, mut shaper) =
        (Speller::new(context, "models."), Shaper::new(context, "shapes."));
    let types = distinct(body_types(context.sdk.api).map(|ty| speller.spell(ty)));
    let shape = shape(context.sdk.api, &mut shaper);
    let imports = [
        (!speller.models.is_empty())
            .then_some("import type * as models from \"./models/index.js\";"),
        Some("import * as rt from \"./runtime/index.js\";"),
        shaper.uses_named.then_some("import * as shapes from \"./shapes.js\";"),
    ];
    Some(File {
        imports: imports.into_iter().flatten().collect(),
        type_name: context.names.webhook_event.clone(),
        types: alternatives(&types),
        shape,
    })
}

/// Where each body names its kind, a known kind is checked and a new one passes.
fn shape(api: &Api, shaper: &mut Shaper) -> String {
    let shapes: Vec<_> = body_types(api).map(|ty| shaper.shape(ty)).collect();
    if let Some(kinds) = kinds(api) {
        let variants: Vec<_> = kinds
            .iter()
            .zip(shapes)
            .map(|(kind, shape)| format!("{}: {shape}", key(kind)))
            .collect();
        return object(&["tag: \"type\"".to_owned(), format!("variants: {}", object(&variants))]);
    }
    match &distinct(shapes)[..] {
        [only] => only.clone(),
        shapes => format!("{{ union: {} }}", array(shapes)),
    }
}
