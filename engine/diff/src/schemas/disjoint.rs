//! Proves that no value is of two schemas, as a `oneOf` demands of its members.

use super::cases::{Case, Node, ValueType};
use super::objects::is_never;
use super::scalars::Range;
use super::{Comparer, Mode};

/// How far into objects a difference is looked for.
const MAX_DEPTH: usize = 3;

impl<'a> Comparer<'a> {
    /// Whether no value of this type in `sent` is of `other`.
    pub(super) fn avoids(
        &mut self,
        mode: Mode,
        kind: ValueType,
        sent: &Case<'a>,
        other: &Node<'a>,
    ) -> bool {
        let Some(cases) = other.cases() else { return false };
        cases.iter().all(|case| self.are_disjoint(mode, kind, sent, case, 0))
            // The sender's own `oneOf` may have ruled it out already.
            || sent.rivals.iter().any(|rival| self.holds(mode, other, &sent.node(vec![rival])))
    }

    pub(super) fn are_disjoint(
        &mut self,
        mode: Mode,
        kind: ValueType,
        sent: &Case<'a>,
        other: &Case<'a>,
        depth: usize,
    ) -> bool {
        if !sent.allows(kind, mode.is_strict) || !other.allows(kind, mode.is_strict) {
            return true;
        }
        for (one, another) in [(sent, other), (other, sent)] {
            if let Some(values) = one.listed(kind) {
                return values
                    .iter()
                    .all(|value| another.accepts(value, mode.is_strict, 0) == Some(false));
            }
        }
        let are_apart = |[own, others]: [[f64; 2]; 2]| own[1] < others[0] || others[1] < own[0];
        match kind {
            _ if depth > MAX_DEPTH || !self.spend() => false,
            ValueType::Integer | ValueType::Fraction => {
                let (own, others) = (Range::of(sent, kind), Range::of(other, kind));
                own.is_below(&others) || others.is_below(&own)
            }
            ValueType::String => are_apart(
                [sent, other].map(|case| [case.least("minLength"), case.most("maxLength")]),
            ),
            ValueType::Array => {
                let lengths = [sent, other].map(Case::lengths);
                are_apart(lengths)
                    || (lengths[0][0].max(lengths[1][0]) >= 1.0
                        && self.share_nothing(mode, &sent.item(0), &other.item(0), depth))
            }
            ValueType::Object => self.objects_are_disjoint(mode, sent, other, depth),
            ValueType::Null | ValueType::Boolean => false,
        }
    }

    fn objects_are_disjoint(
        &mut self,
        mode: Mode,
        sent: &Case<'a>,
        other: &Case<'a>,
        depth: usize,
    ) -> bool {
        let (declared, theirs) = (sent.declared(), other.required(mode));
        if !mode.is_strict && !sent.is_map() && theirs.iter().any(|name| !declared.contains(name)) {
            return true;
        }
        sent.required(mode).union(&theirs).any(|name| {
            let (own, others) = (sent.property(name), other.property(name));
            let texts = sent
                .tags
                .iter()
                .chain(&other.tags)
                .any(|(tag, _)| tag == name)
                .then(|| sent.texts_of(name).zip(other.texts_of(name)));
            texts
                .flatten()
                .is_some_and(|(own, others)| own.iter().all(|text| !others.contains(text)))
                || is_never(&own)
                || is_never(&others)
                || (!self.sameness.of_nodes(&own, &others)
                    && self.share_nothing(mode, &own, &others, depth))
        })
    }

    fn share_nothing(
        &mut self,
        mode: Mode,
        sent: &Node<'a>,
        other: &Node<'a>,
        depth: usize,
    ) -> bool {
        let (Some(own), Some(others)) = (sent.cases(), other.cases()) else { return false };
        own.iter().all(|case| {
            others.iter().all(|other| {
                ValueType::ALL
                    .into_iter()
                    .all(|kind| self.are_disjoint(mode, kind, case, other, depth + 1))
            })
        })
    }
}
