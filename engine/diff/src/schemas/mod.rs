//! Proves that every value that one schema sends is accepted by another, or gives the gaps.
//!
//! A schema is opened into cases, which have no references, `allOf` or unions. Each type of value
//! in each of the sender's cases must fit one of the receiver's. What cannot be shown is a gap.

mod arrays;
mod cases;
mod counts;
mod disjoint;
mod gaps;
mod meanings;
mod numbers;
mod objects;
mod opaque;
mod proofs;
mod sameness;
mod strings;
#[cfg(test)]
mod tests;
mod unknown;
mod values;

use std::rc::Rc;

use wireterms_model::Json;
use wireterms_model::schema::component_name;
pub use wireterms_model::wire::Direction;

pub use self::cases::address;
use self::cases::{Case, Node, Side, ValueType};
pub use self::gaps::{Gap, Kind, Site};
use self::proofs::{Claim, Proofs};
use self::sameness::Sameness;
use crate::version::Version;

/// Unions of unions can ask for any amount of work.
const MAX_STEPS: usize = 2_000_000;
const MAX_DEPTH: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reading {
    /// As authors mean it: an implied type counts, and an undeclared property is not sent.
    Conventional,
    /// As a validator does. It applies inside `not`, `if` and the like.
    Strict,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Mode {
    direction: Direction,
    reading: Reading,
}

impl Mode {
    fn strict(self) -> Self {
        Self { reading: Reading::Strict, ..self }
    }

    fn is_strict(self) -> bool {
        self.reading == Reading::Strict
    }
}

pub struct Difference {
    /// The values that only the old schemas allow.
    pub lost: Rc<[Gap]>,
    /// The values that only the new schemas allow.
    pub gained: Rc<[Gap]>,
}

pub struct Comparer<'a> {
    old: Side<'a>,
    new: Side<'a>,
    sameness: Sameness<'a>,
    proofs: Proofs,
    steps_left: usize,
}

/// Whether a union has lost a named member and gained none. Its values may fit another member,
/// but would then be taken for that.
fn is_dropped(name: &str, own: &[Case], others: &[Case]) -> bool {
    let is_known =
        |other: &Case| other.label.is_some() && own.iter().any(|case| case.label == other.label);
    !others.is_empty() && others.iter().all(|other| other.label != Some(name) && is_known(other))
}

impl<'a> Comparer<'a> {
    pub fn new(old: Version<'a>, new: Version<'a>) -> Self {
        let old = Side { components: old.api.schemas, parents: old.parents, is_old: true };
        let new = Side { components: new.api.schemas, parents: new.parents, is_old: false };
        Self {
            old,
            new,
            sameness: Sameness::new(old, new),
            proofs: Proofs::default(),
            steps_left: MAX_STEPS,
        }
    }

    /// `old` and `new` are each a list of schemas that all apply.
    pub fn difference(
        &mut self,
        direction: Direction,
        old: &[&'a Json],
        new: &[&'a Json],
    ) -> Difference {
        let (old, new) = (self.old.node(old.to_vec()), self.new.node(new.to_vec()));
        let mode = Mode { direction, reading: Reading::Conventional };
        Difference { lost: self.subset(mode, &old, &new), gained: self.subset(mode, &new, &old) }
    }

    /// Whether an old schema allows no array or object.
    pub fn was_scalar(&self, schema: &'a Json) -> bool {
        let is_scalar = |case: &Case| {
            !case.allows(ValueType::Array, Reading::Conventional)
                && !case.allows(ValueType::Object, Reading::Conventional)
        };
        self.old.node(vec![schema]).cases().is_some_and(|cases| cases.iter().all(is_scalar))
    }

    /// Whether a new schema allows every string.
    pub fn takes_any_text(&self, schema: &'a Json) -> bool {
        let takes = |case: &Case| {
            case.allows(ValueType::String, Reading::Conventional) && case.has_no_rule_but(&["type"])
        };
        self.new.node(vec![schema]).cases().is_some_and(|cases| cases.iter().any(takes))
    }

    fn holds(&mut self, mode: Mode, sent: &Node<'a>, accepted: &Node<'a>) -> bool {
        gaps::allow_all(&self.subset(mode, sent, accepted))
    }

    /// The values of `sent` that are not values of `accepted`.
    fn subset(&mut self, mode: Mode, sent: &Node<'a>, accepted: &Node<'a>) -> Rc<[Gap]> {
        if accepted.schemas.is_empty() || self.sameness.of_nodes(sent, accepted) {
            return Rc::new([]);
        }
        let claim = Claim { mode, sent: sent.key(), accepted: accepted.key() };
        if let Some(gaps) = self.proofs.recall(&claim) {
            return gaps;
        }
        let most_specific = |addresses: &[usize]| addresses.last().copied().unwrap_or_default();
        let origin = (most_specific(&claim.sent), most_specific(&claim.accepted));
        let attempt = self.proofs.begin(claim);
        let mut gaps = gaps::distinct(self.nodes(mode, sent, accepted), origin);
        // If a reference leads somewhere else now, the edit is in the schema that holds it.
        let component = |node: &Node<'a>| component_name(node.schemas.last()?);
        if component(sent) == component(accepted) {
            gaps::settle_sites(&mut gaps, origin.into());
        }
        let gaps = Rc::from(gaps);
        self.proofs.finish(attempt, &gaps);
        gaps
    }

    /// The same for a property or an item, which is at `step`.
    fn subset_at(
        &mut self,
        mode: Mode,
        step: &str,
        sent: &Node<'a>,
        accepted: &Node<'a>,
    ) -> Vec<Gap> {
        self.subset(mode, sent, accepted).iter().map(|gap| gap.clone().at(step)).collect()
    }

    /// Counts one step of work. False once the limits are reached.
    fn take_step(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.steps_left > 0 && self.proofs.depth < MAX_DEPTH
    }

    fn nodes(&mut self, mode: Mode, sent: &Node<'a>, accepted: &Node<'a>) -> Vec<Gap> {
        if !self.take_step() {
            return vec![Gap::too_complex()];
        }
        let (Some(own), Some(others)) = (sent.cases(), accepted.cases()) else {
            return vec![Gap::too_complex()];
        };
        let is_union = own.len() > 1 || others.len() > 1;
        let has_lost_members = own.len() > 1 && own.len() > others.len();
        let mut gaps = unknown::changed(mode, &own, &others);
        for case in &own {
            if let Some(name) = case.label.filter(|name| is_dropped(name, &own, &others)) {
                gaps.push(Gap::new(Kind::Variant, format!("a `{name}`")));
                continue;
            }
            let mut refused_types = Vec::new();
            for ty in ValueType::ALL.into_iter().filter(|ty| case.allows(*ty, mode.reading)) {
                let candidates: Vec<_> =
                    others.iter().filter(|other| other.allows(ty, mode.reading)).collect();
                // Null has a rule of its own, which `listed_value` applies.
                if candidates.is_empty() && ty != ValueType::Null {
                    refused_types.push(ty);
                } else if let Some(values) = case.listed(ty) {
                    for value in values {
                        gaps.extend(values::listed_value(mode, case, value, &candidates));
                    }
                } else if is_union {
                    gaps.extend(self.best_fit(mode, ty, case, &candidates));
                } else {
                    gaps.extend(self.cases(mode, ty, case, candidates[0]));
                }
            }
            if !refused_types.is_empty() {
                let kind = if has_lost_members { Kind::Variant } else { Kind::Type };
                gaps.push(Gap::new(kind, ValueType::describe(&refused_types)));
            }
        }
        gaps
    }

    /// For unions: no gaps if a candidate takes all of the case, or else those of the nearest.
    fn best_fit(
        &mut self,
        mode: Mode,
        ty: ValueType,
        case: &Case<'a>,
        candidates: &[&Case<'a>],
    ) -> Vec<Gap> {
        let mut namesakes_first = candidates.to_vec();
        namesakes_first.sort_by_key(|other| other.label != case.label);
        let (mut nearest, mut fitting) = (None, None);
        for other in namesakes_first {
            if other.label != case.label && self.are_disjoint(mode, ty, case, other) {
                continue;
            }
            let mut gaps = self.cases(mode, ty, case, other);
            let is_namesake = other.label.is_some() && other.label == case.label;
            if is_namesake && let Some(name) = case.label {
                let members = [case, other].map(|each| address(each.side.components.at(name)));
                gaps::settle_sites(&mut gaps, members);
            }
            if gaps::allow_all(&gaps) {
                if gaps.is_empty() || is_namesake {
                    return gaps;
                }
                // A later candidate may fit with no change of meaning.
                fitting.get_or_insert(gaps);
                continue;
            }
            let has_other_tag = self.are_disjoint(mode, ty, case, other)
                && gaps.iter().any(|gap| gap.kind == Kind::Enum);
            if nearest.is_none() && (is_namesake || !has_other_tag) {
                nearest = Some(gaps);
            }
        }
        if let Some(gaps) = fitting.or(nearest) {
            return gaps;
        }
        let member = match (case.describe(), candidates) {
            (Some(description), _) => description,
            (None, [only]) => return self.cases(mode, ty, case, only),
            (None, _) => format!("{} of one of its forms", ValueType::describe(&[ty])),
        };
        vec![Gap::new(Kind::Variant, member)]
    }

    /// Compares the values of one type, which `sent` does not list one by one.
    fn cases(
        &mut self,
        mode: Mode,
        ty: ValueType,
        sent: &Case<'a>,
        accepted: &Case<'a>,
    ) -> Vec<Gap> {
        if !self.take_step() {
            return vec![Gap::too_complex()];
        }
        let mut gaps = if accepted.listed(ty).is_some() {
            let values = format!("{} outside the listed values", ValueType::describe(&[ty]));
            vec![Gap::new(Kind::Enum, values)]
        } else {
            match ty {
                ValueType::Integer | ValueType::Fraction => numbers::compare(ty, sent, accepted),
                ValueType::String => self.strings(mode, sent, accepted),
                ValueType::Array => self.arrays(mode, sent, accepted),
                ValueType::Object => self.objects(mode, sent, accepted),
                ValueType::Null | ValueType::Boolean => Vec::new(),
            }
        };
        gaps.extend(self.conditions(mode, ty, sent, accepted));
        gaps.extend(opaque::misplaced(sent, accepted));
        let avoids_rival = |rival| self.avoids(mode, ty, sent, &accepted.node(vec![rival]));
        if gaps::allow_all(&gaps) && !accepted.rivals.iter().copied().all(avoids_rival) {
            let doubt = "a value may match more than one member of a `oneOf`";
            gaps.push(Gap::new(Kind::Unproven, doubt));
        }
        gaps
    }
}
