//! Finds at once the schemas that have not changed, which is nearly all of them.

use foldhash::{HashMap, HashSet};
use wireterms_model::schema::{Role, component_name};
use wireterms_model::{Holds, Json};

use super::cases::{Node, Side};

pub struct Sameness<'a> {
    /// The components that are alike in both versions, with all that they refer to.
    unchanged: HashSet<&'a str>,
}

impl<'a> Sameness<'a> {
    pub fn new(old: Side<'a>, new: Side<'a>) -> Self {
        let (mut unchanged, mut changed) = (HashSet::default(), Vec::new());
        let mut users: HashMap<&str, Vec<&str>> = HashMap::default();
        for (name, schema) in old.components.entries() {
            // References count as unchanged for now. The loop below undoes that where it is wrong.
            let mut note = |target| {
                users.entry(target).or_default().push(name);
                true
            };
            // A parent's values are those of its subtypes, though it does not refer to them.
            let subtypes = old.subtypes_of(name);
            for subtype in subtypes {
                note(subtype.name);
            }
            let counterpart = new.components.as_object().and_then(|all| all.get(name));
            if subtypes == new.subtypes_of(name)
                && counterpart.is_some_and(|other| are_alike(schema, other, &mut note))
            {
                unchanged.insert(name);
            } else {
                changed.push(name);
            }
        }
        while let Some(name) = changed.pop() {
            for user in users.remove(name).unwrap_or_default() {
                if unchanged.remove(user) {
                    changed.push(user);
                }
            }
        }
        Self { unchanged }
    }

    pub fn of_nodes(&self, left: &Node<'a>, right: &Node<'a>) -> bool {
        let is_one_side = std::ptr::eq(left.side.components, right.side.components);
        let mut is_unchanged = |name| is_one_side || self.unchanged.contains(name);
        left.schemas.len() == right.schemas.len()
            && left
                .schemas
                .iter()
                .zip(&right.schemas)
                .all(|(left, right)| are_alike(left, right, &mut is_unchanged))
    }
}

fn is_compared(keyword: &str) -> bool {
    Role::of(keyword).is_on_the_wire() || matches!(keyword, "default" | "x-aliases" | "x-trim")
}

/// Whether two schemas say the same, if the components that they both name do.
fn are_alike<'a>(
    left: &'a Json,
    right: &'a Json,
    is_unchanged: &mut impl FnMut(&'a str) -> bool,
) -> bool {
    if left.as_object().is_none() || right.as_object().is_none() {
        return left == right;
    }
    let rules = |schema: &'a Json| schema.entries().filter(|(key, _)| is_compared(key));
    if rules(left).count() != rules(right).count() {
        return false;
    }
    rules(left).all(|(key, own)| {
        let Some(other) = right.as_object().and_then(|all| all.get(key)) else { return false };
        if key == "$ref" {
            return own == other && component_name(left).is_some_and(&mut *is_unchanged);
        }
        let mut alike = |left, right| are_alike(left, right, is_unchanged);
        match Holds::of(key) {
            Some(Holds::Map) => {
                own.entries().count() == other.entries().count()
                    && own.entries().all(|(name, schema)| alike(schema, other.at(name)))
            }
            Some(Holds::List) => {
                let (own, other) = (own.items(), other.items());
                own.len() == other.len()
                    && own.iter().zip(other).all(|(left, right)| alike(left, right))
            }
            Some(Holds::One) => alike(own, other),
            _ => own.equals(other),
        }
    })
}
