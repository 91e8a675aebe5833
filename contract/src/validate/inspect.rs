//! Checks a Rust value. Its type proves its shape, so only rules and refinements are left.
//!
//! The macros emit the walk, because serde's output would lack the fields that are never written.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::report::{Fault, MAX_DEPTH, Report};
use super::{Validator, cached};
use crate::describe::{Direction, Kind, Node, Subject};
use crate::issue::{Issue, Issues, PathSegment};
use crate::meta::Meta;
use crate::schema::Schema;
use crate::shape::ShapeFn;

/// Gathers the issues of a value, part by part.
pub struct Inspector(Report);

impl Inspector {
    pub(super) fn run(value: &impl Schema) -> Result<(), Issues> {
        let mut inspector = Self(Report::default());
        value.inspect(&mut inspector);
        inspector.0.finish()
    }

    /// Inspects a part of the value.
    pub fn at(&mut self, step: impl Into<PathSegment>, inspect: impl FnOnce(&mut Self)) {
        self.0.at(step, |report| {
            // A named type at the limit may still have fields.
            report.is_too_deep |= report.depth > MAX_DEPTH + 27;
            if !report.is_too_deep {
                let mut inner = Self(std::mem::take(report));
                inspect(&mut inner);
                *report = inner.0;
            }
        });
    }

    /// How many issues there are so far.
    pub fn count(&self) -> usize {
        self.0.count
    }

    /// Applies the rules of `meta` to the JSON form of a value of this shape.
    pub fn rules(&mut self, json: serde_json::Result<Value>, meta: &'static Meta, shape: ShapeFn) {
        let Some(mut json) = json.ok().filter(|json| !json.is_null()) else { return };
        let validator =
            cached(std::ptr::from_ref(shape()) as usize, std::ptr::from_ref(meta) as usize, || {
                let node =
                    Node::from(Kind::Any).with_rules(meta, Subject::of(shape(), Direction::Read));
                Validator::for_nodes([&node].into_iter(), std::iter::empty())
            });
        validator.check(&validator.roots[0], &mut json, &mut self.0);
    }

    /// Adds what a refinement returned.
    pub fn refined(&mut self, outcome: Result<(), impl Into<Issues>>) {
        outcome.err().into_iter().flat_map(Into::into).for_each(|issue| self.0.add(|| issue));
    }

    pub(crate) fn finite(&mut self, is_finite: bool) {
        if !is_finite {
            self.0.add(|| Fault::Keyword("type", "a number").into_issue(None));
        }
    }

    pub(crate) fn items<'a, T: Schema + 'a>(&mut self, items: impl IntoIterator<Item = &'a T>) {
        for (index, item) in items.into_iter().enumerate() {
            self.at(index, |inspector| item.inspect(inspector));
        }
    }

    pub(crate) fn entries<'a, K: Schema + Serialize + 'a, V: Schema + 'a>(
        &mut self,
        entries: impl IntoIterator<Item = (&'a K, &'a V)>,
    ) {
        for (key, value) in entries {
            let json = serde_json::to_value(key).unwrap_or_default();
            self.at(json.as_str().map_or_else(|| json.to_string(), str::to_owned), |inspector| {
                if Self::run(key).is_err() {
                    inspector.0.add(|| Fault::Keyword("propertyNames", "").into_issue(None));
                }
                value.inspect(inspector);
            });
        }
    }
}

/// Runs a refinement on JSON. What cannot be read as a `T` has issues of its own already.
pub fn refine<T: DeserializeOwned, E: Into<Issues>>(
    json: &Value,
    refinement: impl FnOnce(&T) -> Result<(), E>,
) -> Vec<Issue> {
    let outcome = T::deserialize(json).ok().and_then(|value| refinement(&value).err());
    outcome.map(|issues| issues.into().0).unwrap_or_default()
}

/// Reports what `#[serde(try_from)]` says about JSON that has the shape of its source.
pub fn converts<T: DeserializeOwned>(json: &Value) -> Vec<Issue> {
    T::deserialize(json)
        .err()
        .map(|error| Issue::new("custom", error.to_string()))
        .into_iter()
        .collect()
}
