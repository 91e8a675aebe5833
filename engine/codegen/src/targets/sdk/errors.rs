//! Declared errors, across a plane.

use indexmap::IndexMap;
use wireterms_model::api::{Api, Encoding, ErrorCase, ModelId, Record, Status, Type};
use wireterms_model::names::{lettered, pascal};

use super::Sdk;

/// Every declared error with one tag, which a caller catches as one.
pub struct ErrorKind<'a, 'd> {
    pub tag: &'a str,
    pub description: &'d str,
    /// Whether every such error has its tag in its body.
    pub is_tagged: bool,
    /// Whether every such error has the status 404.
    pub is_not_found: bool,
    /// The distinct types of its body.
    pub bodies: Vec<Option<&'a Type<'d>>>,
}

impl<'a, 'd> ErrorKind<'a, 'd> {
    /// `TaskBusyError`
    pub fn type_name(&self) -> String {
        let name = lettered("Api", pascal(self.tag));
        if name.ends_with("Error") { name } else { name + "Error" }
    }

    pub fn only_body(&self) -> Option<&'a Type<'d>> {
        if let [only] = self.bodies[..] { only } else { None }
    }
}

impl<'a, 'd> Sdk<'a, 'd> {
    /// The body of every error of this kind, if that is one tagged object. An SDK puts its fields
    /// on the error itself.
    pub fn error_object(&self, kind: &ErrorKind<'a, 'd>) -> Option<(ModelId, &'a Record<'d>)> {
        if kind.is_tagged { self.object(kind.only_body()?) } else { None }
    }
}

pub fn is_text(case: &ErrorCase) -> bool {
    case.response.payload.as_ref().is_some_and(|payload| payload.encoding == Encoding::Text)
}

/// Whether two operations declare the same error.
pub fn is_same<'d>(left: &ErrorCase<'d>, right: &ErrorCase<'d>) -> bool {
    if left.tag != right.tag || left.response.status != right.response.status {
        return false;
    }
    match (&left.response.payload, &right.response.payload) {
        (Some(left), Some(right)) => left.encoding == right.encoding && left.ty == right.ty,
        (None, None) => true,
        _ => false,
    }
}

/// The errors that every operation declares. A lone operation keeps its errors as its own.
pub fn common<'a, 'd>(api: &'a Api<'d>) -> Vec<&'a ErrorCase<'d>> {
    let operations: Vec<_> = api.operations().collect();
    let [first, _, ..] = operations[..] else { return Vec::new() };
    let is_common = |case: &&ErrorCase<'d>| {
        operations.iter().all(|other| other.errors.iter().any(|each| is_same(each, case)))
    };
    first.errors.iter().filter(is_common).collect()
}

/// In the order of their tags.
pub(super) fn kinds<'a, 'd>(api: &'a Api<'d>) -> Vec<ErrorKind<'a, 'd>> {
    let mut kinds = IndexMap::new();
    for case in api.operations().flat_map(|operation| &operation.errors) {
        let kind = kinds.entry(case.tag.as_str()).or_insert_with(|| ErrorKind {
            tag: &case.tag,
            description: case.response.description,
            is_tagged: true,
            is_not_found: true,
            bodies: Vec::new(),
        });
        kind.is_tagged &= case.is_tagged;
        kind.is_not_found &= case.response.status == Status::Exact(404);
        if kind.description != case.response.description {
            kind.description = "";
        }
        if !kind.bodies.contains(&case.body()) {
            kind.bodies.push(case.body());
        }
    }
    kinds.sort_keys();
    kinds.into_values().collect()
}
