//! The bodies of a plane's webhooks.

use std::collections::HashSet;

use wireterms_model::api::{Api, Encoding, Type};

use super::Sdk;
use super::leaves::Leaf;
use super::unions::Choice;

/// The property in which Standard Webhooks names the kind of event.
const TAG: &str = "type";

pub fn body_types<'a, 'd>(api: &'a Api<'d>) -> impl Iterator<Item = &'a Type<'d>> {
    let payloads = api.webhooks.iter().flat_map(|webhook| &webhook.payload);
    payloads.filter(|payload| payload.encoding == Encoding::Json).map(|payload| &payload.ty)
}

pub fn has_webhook_bodies(api: &Api) -> bool {
    body_types(api).next().is_some()
}

/// The constant in each body's `type` property, if all have one and no two are the same.
pub fn kinds<'d>(api: &Api<'d>) -> Option<Vec<&'d str>> {
    let mut kinds = Vec::new();
    let mut seen = HashSet::new();
    for body in body_types(api) {
        let Type::Literal(value) = api.field(body, TAG)?.ty else { return None };
        let kind = value.as_str()?;
        if !seen.insert(kind) {
            return None;
        }
        kinds.push(kind);
    }
    Some(kinds)
}

impl<'a, 'd> Sdk<'a, 'd> {
    /// The union of all the bodies.
    pub fn webhook_union(&self) -> Option<Choice<'a, 'd>> {
        if !has_webhook_bodies(self.api) {
            return None;
        }
        let mut bodies: Vec<_> =
            body_types(self.api).map(|ty| Leaf { ty, tags: Vec::new() }).collect();
        let mut tag = None;
        if let Some(kinds) = kinds(self.api) {
            tag = Some(TAG);
            for (body, kind) in bodies.iter_mut().zip(kinds) {
                body.tags.push((TAG, vec![kind]));
            }
        }
        Some(self.choice_among("", tag, self.opened(bodies)))
    }
}
