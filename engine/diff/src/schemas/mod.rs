//! Proves that every value that one schema sends is accepted by another, or gives the gaps.
//!
//! A schema is opened into cases, which have no references, `allOf` or unions. Each type of value
//! in each of the sender's cases must fit one of the receiver's. What cannot be shown is a gap.

mod arrays;
mod cases;
mod disjoint;
mod objects;
mod opaque;
mod sameness;
mod scalars;
mod values;

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use wireterms_model::Json;
pub use wireterms_model::wire::Direction;

use self::cases::{Case, Node, Side, ValueType};
use self::sameness::Sameness;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Type,
    Null,
    Enum,
    Variant,
    Required,
    Refused,
    Rule,
    Unproven,
}

/// Values that the sender allows and the receiver does not.
#[derive(Clone)]
pub struct Gap {
    pub kind: Kind,
    /// Such as `.items[].name`.
    pub path: String,
    /// What they are, such as "longer than 8", or why nothing could be shown.
    pub values: String,
    /// Tells one fault that is reached by two paths from two faults.
    origin: (usize, usize),
}

impl Gap {
    fn new(kind: Kind, values: impl Into<String>) -> Self {
        Self { kind, path: String::new(), values: values.into(), origin: (0, 0) }
    }

    fn at(mut self, step: &str) -> Self {
        self.path.insert_str(0, step);
        self
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Mode {
    direction: Direction,
    /// Inside `not`, `if` and the like, where no convention about what is sent applies.
    is_strict: bool,
}

type Key = (Mode, Vec<usize>, Vec<usize>);

enum Entry {
    /// Under way at this depth. To meet it again is to assume that it holds.
    Open(usize),
    /// It holds if what was assumed at this depth does.
    Assuming(usize),
    Done(Rc<[Gap]>),
}

pub struct Comparer<'a> {
    sides: [Side<'a>; 2],
    sameness: Sameness<'a>,
    known: HashMap<Key, Entry>,
    provisional: Vec<Key>,
    depth: usize,
    /// The outermost comparison that the current one has assumed.
    assumed: usize,
    steps_left: usize,
}

/// Unions of unions can ask for any amount of work.
const MAX_STEPS: usize = 2_000_000;
const MAX_DEPTH: usize = 2_000;
const MAX_GAPS: usize = 200;

/// Whether a union has lost a named member and gained none. Its values may fit another member,
/// but would then be taken for that.
fn is_dropped(name: &str, own: &[Case], others: &[Case]) -> bool {
    let is_known =
        |other: &Case| other.label.is_some() && own.iter().any(|case| case.label == other.label);
    !others.is_empty() && others.iter().all(|other| other.label != Some(name) && is_known(other))
}

impl<'a> Comparer<'a> {
    /// Takes each version's `components.schemas`.
    pub fn new(old: &'a Json, new: &'a Json) -> Self {
        Self {
            sides: [Side { components: old }, Side { components: new }],
            sameness: Sameness::new(old, new),
            known: HashMap::default(),
            provisional: Vec::new(),
            depth: 0,
            assumed: usize::MAX,
            steps_left: MAX_STEPS,
        }
    }

    /// The values that only the old schemas allow, and those that only the new ones do.
    pub fn gaps(
        &mut self,
        direction: Direction,
        old: &[&'a Json],
        new: &[&'a Json],
    ) -> [Rc<[Gap]>; 2] {
        let (old, new) = (self.sides[0].node(old.to_vec()), self.sides[1].node(new.to_vec()));
        let mode = Mode { direction, is_strict: false };
        [self.subset(mode, &old, &new), self.subset(mode, &new, &old)]
    }

    /// Whether an old schema allows no array or object.
    pub fn was_scalar(&self, schema: &'a Json) -> bool {
        let is_scalar = |case: &Case| {
            !case.allows(ValueType::Array, false) && !case.allows(ValueType::Object, false)
        };
        self.sides[0].node(vec![schema]).cases().is_some_and(|cases| cases.iter().all(is_scalar))
    }

    /// Whether a new schema allows every string.
    pub fn takes_any_text(&self, schema: &'a Json) -> bool {
        let takes = |case: &Case| {
            case.allows(ValueType::String, false)
                && case
                    .keywords()
                    .all(|key| matches!(key, "type" | "$ref" | "allOf" | "anyOf" | "oneOf"))
        };
        self.sides[1].node(vec![schema]).cases().is_some_and(|cases| cases.iter().any(takes))
    }

    fn holds(&mut self, mode: Mode, sent: &Node<'a>, accepted: &Node<'a>) -> bool {
        self.subset(mode, sent, accepted).is_empty()
    }

    fn subset(&mut self, mode: Mode, sent: &Node<'a>, accepted: &Node<'a>) -> Rc<[Gap]> {
        if accepted.schemas.is_empty() || self.sameness.of_nodes(sent, accepted) {
            return Rc::new([]);
        }
        let key = (mode, sent.key(), accepted.key());
        match self.known.get(&key) {
            Some(Entry::Done(gaps)) => return gaps.clone(),
            Some(Entry::Open(depth) | Entry::Assuming(depth)) => {
                self.assumed = self.assumed.min(*depth);
                return Rc::new([]);
            }
            None => {}
        }
        let origin = (key.1.last().copied().unwrap_or(0), key.2.last().copied().unwrap_or(0));
        let (depth, start, outer) =
            (self.depth, self.provisional.len(), std::mem::replace(&mut self.assumed, usize::MAX));
        self.known.insert(key.clone(), Entry::Open(depth));
        self.depth += 1;
        let mut gaps = self.nodes(mode, sent, accepted);
        self.depth -= 1;
        gaps.iter_mut().filter(|gap| gap.origin == (0, 0)).for_each(|gap| gap.origin = origin);
        let mut seen = HashSet::default();
        gaps.retain(|gap| {
            seen.insert((
                gap.origin,
                gap.kind,
                gap.values.clone(),
                gap.path.rsplit('.').next().map(str::to_owned),
            ))
        });
        gaps.truncate(MAX_GAPS);

        let gaps: Rc<[Gap]> = gaps.into();
        if gaps.is_empty() && self.assumed < depth {
            for inner in &self.provisional[start..] {
                self.known.insert(inner.clone(), Entry::Assuming(self.assumed));
            }
            self.known.insert(key.clone(), Entry::Assuming(self.assumed));
            self.provisional.push(key);
            self.assumed = self.assumed.min(outer);
            return gaps;
        }
        // What was shown by assuming this stands or falls with it.
        for inner in self.provisional.drain(start..) {
            if gaps.is_empty() {
                self.known.insert(inner, Entry::Done(gaps.clone()))
            } else {
                self.known.remove(&inner)
            };
        }
        self.known.insert(key, Entry::Done(gaps.clone()));
        self.assumed = outer;
        gaps
    }

    fn spend(&mut self) -> bool {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.steps_left > 0 && self.depth < MAX_DEPTH
    }

    fn nodes(&mut self, mode: Mode, sent: &Node<'a>, accepted: &Node<'a>) -> Vec<Gap> {
        let (true, Some(own), Some(others)) = (self.spend(), sent.cases(), accepted.cases()) else {
            return vec![Gap::new(Kind::Unproven, "its unions combine in too many ways")];
        };
        let mut gaps = Vec::new();
        for case in &own {
            if let Some(name) = case.label.filter(|name| is_dropped(name, &own, &others)) {
                gaps.push(Gap::new(Kind::Variant, format!("a `{name}`")));
                continue;
            }
            let mut lacking = Vec::new();
            for kind in ValueType::ALL.into_iter().filter(|kind| case.allows(*kind, mode.is_strict))
            {
                let candidates: Vec<_> =
                    others.iter().filter(|other| other.allows(kind, mode.is_strict)).collect();
                match case.listed(kind) {
                    Some(values) if values.is_empty() => {}
                    _ if candidates.is_empty() && kind != ValueType::Null => lacking.push(kind),
                    Some(values) => gaps.extend(
                        values
                            .iter()
                            .filter_map(|value| self.listed_value(mode, case, value, &candidates)),
                    ),
                    None => gaps.extend(self.best_fit(
                        mode,
                        kind,
                        case,
                        &candidates,
                        own.len().max(others.len()) > 1,
                    )),
                }
            }
            let kind =
                if own.len() > 1 && own.len() > others.len() { Kind::Variant } else { Kind::Type };
            gaps.extend(
                (!lacking.is_empty()).then(|| Gap::new(kind, ValueType::describe(&lacking))),
            );
        }
        gaps
    }

    /// No gaps if a candidate takes all of the case, or else those of the nearest.
    fn best_fit(
        &mut self,
        mode: Mode,
        kind: ValueType,
        case: &Case<'a>,
        candidates: &[&Case<'a>],
        is_union: bool,
    ) -> Vec<Gap> {
        let mut ordered = candidates.to_vec();
        ordered.sort_by_key(|other| other.label != case.label);
        let mut best: Option<Vec<Gap>> = None;
        for other in ordered {
            if is_union
                && other.label != case.label
                && self.are_disjoint(mode, kind, case, other, 0)
            {
                continue;
            }
            let gaps = self.cases(mode, kind, case, other);
            if gaps.is_empty() {
                return gaps;
            }
            let is_twin = other.label.is_some() && other.label == case.label;
            let is_tagged_apart = is_union
                && self.are_disjoint(mode, kind, case, other, 0)
                && gaps.iter().any(|gap| gap.kind == Kind::Enum);
            if best.is_none() && (is_twin || !is_tagged_apart) {
                best = Some(gaps);
            }
        }
        best.unwrap_or_else(|| match candidates {
            [only] if !is_union || case.describe().is_none() => self.cases(mode, kind, case, only),
            _ => vec![Gap::new(
                Kind::Variant,
                case.describe().unwrap_or_else(|| {
                    format!("{} of one of its forms", ValueType::describe(&[kind]))
                }),
            )],
        })
    }

    fn cases(
        &mut self,
        mode: Mode,
        kind: ValueType,
        sent: &Case<'a>,
        accepted: &Case<'a>,
    ) -> Vec<Gap> {
        if !self.spend() {
            return vec![Gap::new(Kind::Unproven, "its unions combine in too many ways")];
        }
        let mut gaps = match kind {
            _ if accepted.listed(kind).is_some() => vec![Gap::new(
                Kind::Enum,
                format!("{} outside the listed values", ValueType::describe(&[kind])),
            )],
            ValueType::Integer | ValueType::Fraction => scalars::numbers(kind, sent, accepted),
            ValueType::String => self.strings(mode, sent, accepted),
            ValueType::Array => self.arrays(mode, sent, accepted),
            ValueType::Object => self.objects(mode, sent, accepted),
            ValueType::Null | ValueType::Boolean => Vec::new(),
        };
        gaps.extend(self.conditions(mode, kind, sent, accepted));
        gaps.extend(opaque::misplaced(sent, accepted));
        if gaps.is_empty()
            && !accepted
                .rivals
                .iter()
                .all(|rival| self.avoids(mode, kind, sent, &accepted.node(vec![rival])))
        {
            gaps.push(Gap::new(
                Kind::Unproven,
                "a value may match more than one member of a `oneOf`",
            ));
        }
        gaps
    }

    fn under(
        &mut self,
        mode: Mode,
        step: &str,
        sent: &Node<'a>,
        accepted: &Node<'a>,
    ) -> impl Iterator<Item = Gap> + use<> {
        let gaps: Vec<_> =
            self.subset(mode, sent, accepted).iter().map(|gap| gap.clone().at(step)).collect();
        gaps.into_iter()
    }
}
