//! Finds at once the schemas that have not changed, which is nearly all of them.

use foldhash::{HashMap, HashSet};
use wireterms_model::schema::{Role, component_name};
use wireterms_model::{Holds, Json};

use super::cases::Node;

pub struct Sameness<'a> {
    /// The components that are alike in both versions, with all that they refer to.
    unchanged: HashSet<&'a str>,
}

impl<'a> Sameness<'a> {
    pub fn new(old: &'a Json, new: &'a Json) -> Self {
        let (mut unchanged, mut changed) = (HashSet::default(), Vec::new());
        let mut users: HashMap<&str, Vec<&str>> = HashMap::default();
        for (name, schema) in old.entries() {
            let mut note = |target| {
                users.entry(target).or_default().push(name);
                true
            };
            let counterpart = new.as_object().and_then(|all| all.get(name));
            if counterpart.is_some_and(|other| are_alike(schema, other, &mut note)) {
                unchanged.insert(name);
            } else {
                changed.push(name);
            }
        }
        while let Some(name) = changed.pop() {
            changed.extend(
                users.remove(name).into_iter().flatten().filter(|user| unchanged.remove(user)),
            );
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

/// Whether two schemas say the same, if the components that they both name do.
fn are_alike<'a>(
    left: &'a Json,
    right: &'a Json,
    is_unchanged: &mut impl FnMut(&'a str) -> bool,
) -> bool {
    if left.as_object().is_none() || right.as_object().is_none() {
        return left == right;
    }
    let rules =
        |schema: &'a Json| schema.entries().filter(|(key, _)| Role::of(key).is_on_the_wire());
    rules(left).count() == rules(right).count()
        && rules(left).all(|(key, own)| {
            let Some(other) = right.as_object().and_then(|all| all.get(key)) else { return false };
            match Holds::of(key) {
                None if key == "$ref" => {
                    own == other && component_name(left).is_some_and(&mut *is_unchanged)
                }
                Some(Holds::Map) => {
                    own.entries().count() == other.entries().count()
                        && own
                            .entries()
                            .all(|(name, schema)| are_alike(schema, other.at(name), is_unchanged))
                }
                Some(Holds::List) => {
                    own.items().len() == other.items().len()
                        && own
                            .items()
                            .iter()
                            .zip(other.items())
                            .all(|(left, right)| are_alike(left, right, is_unchanged))
                }
                Some(Holds::One) => are_alike(own, other, is_unchanged),
                _ => own.equals(other),
            }
        })
}
