//! Works out, from shapes, exactly which JSON serde reads and which it writes.

mod buffering;
mod children;
mod files;
mod integer_keys;
mod links;
mod mirrors;
mod naming;
mod node;
mod objects;
mod samples;
mod signature;
mod values;
mod variants;

use std::collections::{BTreeMap, HashMap};

pub(crate) use integer_keys::pattern as integer_pattern;
pub(crate) use links::Linked;
pub(crate) use mirrors::mismatched_mirrors;
pub(crate) use node::{Extra, Kind, Node, ObjectNode, Property, Subject};
pub(crate) use samples::failed_samples;
pub(crate) use signature::{Parameter, Response, Signature, TextForm};

use crate::meta::Mirror;
use crate::problem::Problem;
use crate::shape::Named;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Direction {
    /// What serde accepts: requests.
    Read,
    /// What serde produces: responses.
    Write,
}

/// One named type in one direction.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TypeKey {
    pub name: String,
    pub direction: Direction,
}

pub(crate) struct Definition {
    pub named: &'static Named,
    pub node: Node,
}

pub(crate) struct Description {
    pub definitions: BTreeMap<TypeKey, Definition>,
    pub problems: Vec<Problem>,
    pub samples: Vec<samples::Sample>,
    /// The examples of fields that have `as`.
    pub mirrored: Vec<(samples::Sample, Mirror)>,
}

#[derive(Default)]
pub(crate) struct Describer {
    owners: HashMap<String, &'static Named>,
    /// Named types wait here, so that a long chain of them needs no deep stack.
    pending: Vec<(TypeKey, &'static Named)>,
    definitions: BTreeMap<TypeKey, Definition>,
    /// The types whose properties are being merged into one object, outermost first.
    merging: Vec<&'static Named>,
    problems: Vec<Problem>,
    samples: Vec<samples::Sample>,
    mirrored: Vec<(samples::Sample, Mirror)>,
}

impl Describer {
    /// Describes every type that has been referred to.
    pub fn finish(mut self) -> Description {
        while let Some((key, named)) = self.pending.pop() {
            if !self.definitions.contains_key(&key) {
                self.merging = vec![named];
                let node = self.definition(named, key.direction);
                if key.direction == Direction::Read {
                    self.problems.extend(buffering::unreadable_keys(named));
                }
                self.definitions.insert(key, Definition { named, node });
            }
        }
        Description {
            definitions: self.definitions,
            problems: self.problems,
            samples: self.samples,
            mirrored: self.mirrored,
        }
    }

    fn reference(&mut self, named: &'static Named, direction: Direction) -> Node {
        let name = naming::full_name(named);
        let owner = *self.owners.entry(name.clone()).or_insert(named);
        if (owner.module, owner.place) != (named.module, named.place) {
            self.problems.push(
                Problem::new(format!("two types are named `{name}`"))
                    .at(owner.place, format!("in `{}`", owner.module))
                    .at(named.place, format!("in `{}`", named.module))
                    .help("rename one, or give it another name in the document with `#[schema(name = \"…\")]`"),
            );
        }
        let key = TypeKey { name, direction };
        self.pending.push((key.clone(), named));
        Kind::Reference(key).into()
    }

    /// Reports a fault of the type that is being described.
    fn refuse(&mut self, cause: String, help: &'static str) {
        if let Some(named) = self.merging.first() {
            let message = format!("`{}` cannot be described", named.name);
            self.problems.push(Problem::new(message).at(named.place, cause).help(help));
        }
    }
}
