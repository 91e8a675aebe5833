//! `src/webhooks.ts`: verifies and parses what the API sends.

use serde::Serialize;
use wireterms_model::api::Api;

use super::Context;
use super::shapes::Shaper;
use super::syntax::{alternatives, array, key, object};
use super::types::{Speller, distinct};
use crate::targets::sdk::webhooks::{body_types, has_webhook_bodies, kinds};

#[derive(Serialize)]
pub struct File {
    imports: Vec<&'static str>,
    type_name: String,
    types: String,
    shape: String,
}

pub fn file(context: &Context) -> Option<File> {
    if !has_webhook_bodies(context.sdk.api) {
        return None;
    }
    let mut speller = Speller::new(context, "models.");
    let mut shaper = Shaper::new(context, "shapes.");
    let types = distinct(body_types(context.sdk.api).map(|ty| speller.spell(ty)));
    let shape = shape(context.sdk.api, &mut shaper);

    let mut imports = Vec::new();
    if !speller.models.is_empty() {
        imports.push("import type * as models from \"./models/index.js\";");
    }
    imports.push("import * as rt from \"./runtime/index.js\";");
    if shaper.uses_named {
        imports.push("import * as shapes from \"./shapes.js\";");
    }
    Some(File {
        imports,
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
