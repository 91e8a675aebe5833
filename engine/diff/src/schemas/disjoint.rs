//! Proves that no value is of two schemas, as a `oneOf` demands of its members.

use super::cases::{Case, Node, ValueType};
use super::numbers::Range;
use super::objects::is_never;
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
        cases.iter().all(|case| self.are_disjoint(mode, kind, sent, case))
            // The sender's own `oneOf` may have ruled it out already.
            || sent.rivals.iter().any(|rival| self.holds(mode, other, &sent.node(vec![rival])))
    }

    pub(super) fn are_disjoint(
        &mut self,
        mode: Mode,
        kind: ValueType,
        sent: &Case<'a>,
        other: &Case<'a>,
    ) -> bool {
        self.are_disjoint_at(mode, kind, sent, other, 0)
    }

    fn are_disjoint_at(
        &mut self,
        mode: Mode,
        kind: ValueType,
        sent: &Case<'a>,
        other: &Case<'a>,
        depth: usize,
    ) -> bool {
        if !sent.allows(kind, mode.reading) || !other.allows(kind, mode.reading) {
            return true;
        }
        for (one, another) in [(sent, other), (other, sent)] {
            if let Some(values) = one.listed(kind) {
                return values
                    .iter()
                    .all(|value| another.accepts(value, mode.reading) == Some(false));
            }
        }
        if depth > MAX_DEPTH || !self.take_step() {
            return false;
        }
        match kind {
            ValueType::Integer | ValueType::Fraction => {
                let (own, others) = (Range::of(sent, kind), Range::of(other, kind));
                own.is_below(&others) || others.is_below(&own)
            }
            ValueType::String => sent.string_lengths().is_apart_from(other.string_lengths()),
            ValueType::Array => {
                let (own, others) = (sent.array_lengths(), other.array_lengths());
                let needs_first_item = own.min >= 1.0 || others.min >= 1.0;
                own.is_apart_from(others)
                    || (needs_first_item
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
        if !mode.is_strict() && !sent.is_map() && theirs.iter().any(|name| !declared.contains(name))
        {
            return true;
        }
        sent.required(mode).union(&theirs).any(|name| {
            let (own, others) = (sent.property(name), other.property(name));
            tags_differ(sent, other, name)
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
        for own_case in &own {
            for other_case in &others {
                for kind in ValueType::ALL {
                    if !self.are_disjoint_at(mode, kind, own_case, other_case, depth + 1) {
                        return false;
                    }
                }
            }
        }
        true
    }
}

/// Whether `name` is a discriminator's property, and the two have no value for it in common.
fn tags_differ(sent: &Case, other: &Case, name: &str) -> bool {
    if !sent.is_tag(name) && !other.is_tag(name) {
        return false;
    }
    let (Some(own), Some(others)) = (sent.texts_of(name), other.texts_of(name)) else {
        return false;
    };
    own.iter().all(|text| !others.contains(text))
}
