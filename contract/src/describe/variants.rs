//! Enums, in serde's four representations.

use super::objects::Forms;
use super::{Describer, Direction, Kind, Node, Property};
use crate::shape::{Content, Tagging, Variant};

impl Describer {
    /// An enum as a value of its own.
    pub(super) fn enumeration(
        &mut self,
        tagging: &'static Tagging,
        variants: &'static [Variant],
        closed: bool,
        direction: Direction,
    ) -> Node {
        let mut words = Vec::new();
        let mut members = Vec::new();
        let mut disjoint = true;
        for (name, variant) in present(variants, direction) {
            match (variant.tagging(tagging), &variant.content) {
                (Tagging::External, Content::Unit) => words.push((name, variant.meta)),
                (Tagging::Untagged, content) => {
                    disjoint = false;
                    members.push(self.content(content, direction).with(variant.meta));
                }
                (tagging, _) => {
                    let forms = self.variant(tagging, name, variant, closed, direction);
                    members.push(forms.into_node().with(variant.meta));
                }
            }
        }
        if !words.is_empty() {
            members.insert(0, Kind::Words(words).into());
        }
        Node::union(members, disjoint)
    }

    /// An enum merged into another object.
    pub(super) fn variant_forms(
        &mut self,
        tagging: &'static Tagging,
        variants: &'static [Variant],
        closed: bool,
        direction: Direction,
    ) -> Forms {
        let mut all = Forms { objects: Vec::new(), disjoint: true };
        for (name, variant) in present(variants, direction) {
            let tagging = variant.tagging(tagging);
            let mut forms = self.variant(tagging, name, variant, closed, direction);
            if matches!(tagging, Tagging::External) {
                // serde takes the first key that names a variant, so the others must be absent.
                let others = || present(variants, direction).map(|(other, _)| other);
                forms = forms.edit(|object| {
                    object.forbidden.extend(others().filter(|other| *other != name));
                });
            }
            if matches!(tagging, Tagging::Internal { .. } | Tagging::Untagged) {
                forms = forms.edit(|object| object.sees_all_keys = true);
            }
            all.disjoint &= forms.disjoint && !matches!(tagging, Tagging::Untagged);
            all.objects.extend(forms.objects.into_iter().map(|(object, _)| (object, variant.meta)));
        }
        all
    }

    fn variant(
        &mut self,
        tagging: &Tagging,
        name: &'static str,
        variant: &'static Variant,
        closed: bool,
        direction: Direction,
    ) -> Forms {
        let tagged = |tag| Forms::of(Property::required(tag, Kind::Tag(name)));
        match (tagging, &variant.content) {
            (Tagging::External, content) => Forms::wrapping(name, self.content(content, direction)),
            (Tagging::Internal { tag }, Content::Unit) => tagged(tag).closed_if(closed),
            (Tagging::Internal { tag }, content) => {
                let own = self.content_forms(content, direction);
                self.merge(tagged(tag), own)
            }
            (Tagging::Adjacent { tag, content }, Content::Unit) => {
                tagged(tag).edit(|object| object.forbidden.push(content)).closed_if(closed)
            }
            (Tagging::Adjacent { tag, content: key }, content) => {
                let own = Forms::of(Property::required(key, self.content(content, direction)));
                self.merge(tagged(tag), own).closed_if(closed)
            }
            (Tagging::Untagged, content) => self.content_forms(content, direction),
        }
    }
}

impl Variant {
    fn tagging(&self, of_enum: &'static Tagging) -> &'static Tagging {
        if self.untagged { &Tagging::Untagged } else { of_enum }
    }
}

fn present(
    variants: &'static [Variant],
    direction: Direction,
) -> impl Iterator<Item = (&'static str, &'static Variant)> {
    variants.iter().flat_map(move |variant| {
        let names = if direction == Direction::Read {
            variant.read_names
        } else {
            variant.written_name.as_slice()
        };
        names.iter().map(move |name| (*name, variant))
    })
}
