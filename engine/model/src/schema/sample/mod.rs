//! Makes a value for a schema. The caller's validator has the last word: a value that it refuses is
//! made again, with less in it.

mod containers;
mod patterns;
mod scalars;
mod subtypes;
#[cfg(test)]
mod tests;
mod unions;

use std::cell::OnceCell;

use fastrand::Rng;

use super::{Conjunction, Families};
use crate::json::Json;
use crate::wire::Direction;

const ATTEMPTS: usize = 40;
/// For each attempt in turn, the depth to which optional properties and items are made.
const FULL_DEPTHS: [usize; 5] = [4, 4, 2, 1, 0];
/// This far past the full depth, a value that may be null is null, which ends a recursion.
const NULL_MARGIN: usize = 2;
const MAX_DEPTH: usize = 24;
/// Bounds the work of one attempt, and with it the size of a value.
const MAX_VALUES: usize = 20_000;
/// The first of these that a schema allows is made.
const TYPES: [&str; 6] = ["string", "number", "integer", "boolean", "object", "array"];

/// How to make sample values for a document's schemas.
#[derive(Clone, Copy)]
pub struct Sampler<'d, 'v> {
    /// The document's `components.schemas`.
    pub components: &'d Json,
    /// The properties that are hidden in this direction are left out.
    pub direction: Direction,
    /// One seed always gives one value.
    pub seed: u64,
    /// Whether a schema's own examples come before made-up values.
    pub uses_examples: bool,
    /// Whether a value passes a schema of the document, in this direction.
    pub accepts: &'v dyn Fn(&'d Json, &Json) -> bool,
}

impl<'d> Sampler<'d, '_> {
    /// A value that passes `schema`, or else the last one that did not.
    pub fn sample(self, schema: &'d Json) -> Result<Json, Json> {
        let rng = Rng::with_seed(self.seed);
        let mut maker =
            Maker { sampler: self, rng, families: OnceCell::new(), full_depth: 0, budget: 0 };
        let mut value = Json::Null;
        for full_depth in FULL_DEPTHS.into_iter().cycle().take(ATTEMPTS) {
            maker.full_depth = full_depth;
            maker.budget = MAX_VALUES;
            value = maker.value(&[schema], "", 0);
            if (self.accepts)(schema, &value) {
                return Ok(value);
            }
        }
        Err(value)
    }
}

struct Maker<'d, 'v> {
    sampler: Sampler<'d, 'v>,
    rng: Rng,
    /// Worked out when the first discriminator is met.
    families: OnceCell<Families<'d>>,
    /// Below this depth, only what is required is made.
    full_depth: usize,
    /// How many more values this attempt may make.
    budget: usize,
}

impl<'d> Maker<'d, '_> {
    /// `name` is the property's, which hints at what a person would expect there.
    fn value(&mut self, schemas: &[&'d Json], name: &str, depth: usize) -> Json {
        self.budget = self.budget.saturating_sub(1);
        if depth > MAX_DEPTH || self.budget == 0 {
            return Json::Null;
        }
        let all = Conjunction::of(schemas, self.sampler.components);
        if let Some(known) = self.example(schemas, &all).or_else(|| self.listed(schemas, &all)) {
            known.clone()
        } else if all.open_union().is_some() {
            self.union(schemas, &all, name, depth)
        } else {
            self.with_subtype(&all, &[], name, depth)
        }
    }

    fn passes(&self, schemas: &[&'d Json], value: &Json) -> bool {
        schemas.iter().all(|schema| (self.sampler.accepts)(schema, value))
    }

    /// The most specific example that passes.
    fn example(&self, schemas: &[&'d Json], all: &Conjunction<'d>) -> Option<&'d Json> {
        if !self.sampler.uses_examples {
            return None;
        }
        let lists = all.values("examples").rev().flat_map(Json::items);
        lists.chain(all.values("example").rev()).find(|value| self.passes(schemas, value))
    }

    /// Any value of `const` or `enum` that passes, with null as the last resort.
    fn listed(&mut self, schemas: &[&'d Json], all: &Conjunction<'d>) -> Option<&'d Json> {
        let mut listed: Vec<_> =
            all.values("const").chain(all.values("enum").flat_map(Json::items)).collect();
        self.rng.shuffle(&mut listed);
        listed.sort_by_key(|value| value.is_null());
        listed.into_iter().find(|value| self.passes(schemas, value))
    }

    fn by_type(&mut self, all: &Conjunction<'d>, name: &str, depth: usize) -> Json {
        let types = all.types().unwrap_or_else(|| TYPES.to_vec());
        if types.contains(&"null") && depth >= self.full_depth + NULL_MARGIN {
            return Json::Null;
        }
        match TYPES.into_iter().find(|kind| types.contains(kind)) {
            Some("string") => self.string(all, name, depth).into(),
            Some("number") => scalars::number(&mut self.rng, all, false),
            Some("integer") => scalars::number(&mut self.rng, all, true),
            Some("boolean") => self.rng.bool().into(),
            Some("object") => self.object(all, depth).into(),
            Some("array") => self.array(all, name, depth).into(),
            _ => Json::Null,
        }
    }
}

/// The tightest counts that two keywords such as `minItems` and `maxItems` allow.
fn count_bounds(all: &Conjunction, least: &'static str, most: &'static str) -> (usize, usize) {
    let count = |keyword| all.bound(keyword).map(|bound| bound.to_f64() as usize);
    (count(least).unwrap_or(0), count(most).unwrap_or(usize::MAX))
}
