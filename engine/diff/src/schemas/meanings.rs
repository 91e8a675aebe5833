//! Changes to what a value means, though it is still valid: a default, or an optional property's
//! name. They are found on the way from the old version to the new, whichever sends the value.

use wireterms_model::Json;
use wireterms_model::schema::{Conjunction, component_name};

use super::cases::{Case, Node};
use super::{Comparer, Direction, Gap, Kind, Mode};

/// Whether two names differ only in case and punctuation.
fn are_respelled(old: &str, new: &str) -> bool {
    let letters = |name: &str| name.replace(['_', '-', '.', ' '], "").to_lowercase();
    letters(old) == letters(new)
}

fn default_gap(old: &Conjunction, new: &Conjunction) -> Option<Gap> {
    let changed = |how| Some(Gap::new(Kind::DefaultChanged, how));
    match (old.default_value(), new.default_value()) {
        (Some(old), Some(new)) if !old.equals(new) => {
            changed(format!("now defaults to `{new}`, not `{old}`"))
        }
        (Some(old), None) => changed(format!("no longer defaults to `{old}`")),
        (None, Some(new)) => Some(Gap::new(Kind::DefaultAdded, format!("now defaults to `{new}`"))),
        _ => None,
    }
}

impl<'a> Comparer<'a> {
    /// For a parameter or a header.
    pub fn changed_default(&self, old: &'a Json, new: &'a Json) -> Option<Gap> {
        let refers = |key| ["$ref", "allOf", "anyOf", "oneOf"].contains(&key);
        if old.at("default") == new.at("default")
            && !old.entries().chain(new.entries()).any(|(key, _)| refers(key))
        {
            return None;
        }
        default_gap(
            &Conjunction::of(&[old], self.old.components),
            &Conjunction::of(&[new], self.new.components),
        )
    }

    /// Whether what is new looks like what is gone, under another name. Each is a name and a
    /// schema.
    pub fn are_twins(&self, old: (&str, &'a Json), new: (&str, &'a Json)) -> bool {
        are_respelled(old.0, new.0)
            || self.are_alike(&self.old.node(vec![old.1]), &self.new.node(vec![new.1]))
    }

    fn are_alike(&self, old: &Node<'a>, new: &Node<'a>) -> bool {
        let component = |node: &Node<'a>| component_name(node.schemas.last()?);
        self.sameness.of_nodes(old, new)
            || component(old).is_some_and(|name| component(new) == Some(name))
    }

    pub(super) fn changed_meanings(&self, mode: Mode, old: &Case<'a>, new: &Case<'a>) -> Vec<Gap> {
        if mode.is_strict() || !old.side.is_old || new.side.is_old {
            return Vec::new();
        }
        let visible = |case: &Case<'a>| {
            let mut names = case.declared();
            names.retain(|name| !case.is_hidden(name, mode));
            names
        };
        let (old_names, new_names) = (visible(old), visible(new));
        let (old_required, new_required) = (old.required(mode), new.required(mode));
        let mut gaps = Vec::new();
        for name in old_names.intersection(&new_names) {
            if !old_required.contains(name) && !new_required.contains(name) {
                let gap = default_gap(&old.all.property(name), &new.all.property(name));
                gaps.extend(gap.map(|gap| gap.at_property(name)));
            }
        }

        let mut lost: Vec<_> = old_names.difference(&new_names).copied().collect();
        let mut gained: Vec<_> = new_names.difference(&old_names).copied().collect();
        // Where the receiver requires the property, its absence has been reported.
        match mode.direction {
            Direction::Request => {
                gained.retain(|name| !new_required.contains(name));
                lost.retain(|name| new.values("x-aliases").all(|all| all.at(name).is_null()));
            }
            Direction::Response => lost.retain(|name| !old_required.contains(name)),
        }
        for name in lost {
            let schema = old.property(name);
            let respelled = gained.iter().position(|other| are_respelled(name, other));
            let alike =
                || gained.iter().position(|other| self.are_alike(&schema, &new.property(other)));
            if let Some(index) = respelled.or_else(alike) {
                let how = format!("is now `{}`", gained.remove(index));
                gaps.push(Gap::new(Kind::Renamed, how).at_property(name));
            }
        }
        gaps
    }
}
