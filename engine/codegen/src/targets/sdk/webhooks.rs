//! The bodies of a plane's webhooks.

use std::collections::HashSet;

use wireterms_model::api::{Api, Encoding, Type};

use super::Sdk;
use super::unions::Member;

pub fn body_types<'a, 'd>(api: &'a Api<'d>) -> impl Iterator<Item = &'a Type<'d>> {
    let payloads = api.webhooks.iter().flat_map(|webhook| &webhook.payload);
    payloads.filter(|payload| payload.encoding == Encoding::Json).map(|payload| &payload.ty)
}

/// Each body's `type`, if all have one of their own.
pub fn kinds<'d>(api: &Api<'d>) -> Option<Vec<&'d str>> {
    let mut seen = HashSet::new();
    let kinds = body_types(api).map(|body| match api.field(body, "type")?.ty {
        Type::Literal(value) => value.as_str().filter(|kind| seen.insert(*kind)),
        _ => None,
    });
    kinds.collect()
}

impl<'a, 'd> Sdk<'a, 'd> {
    /// The tag and the members of the union of all the bodies, if there are any.
    pub fn webhook_union(&self) -> Option<(Option<&'d str>, Vec<Member<'a, 'd>>)> {
        body_types(self.api).next()?;
        let kinds = kinds(self.api);
        let tag = kinds.as_ref().map(|_| "type");
        let mut kinds = kinds.into_iter().flatten();
        let bodies = body_types(self.api).map(|ty| (ty, kinds.next().into_iter().collect()));
        Some((tag, self.members_of("", tag, bodies.collect())))
    }
}
