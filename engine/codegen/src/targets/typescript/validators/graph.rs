//! Questions about schemas that reach through references.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use wireterms_model::Json;
use wireterms_model::api::{Api, View};
use wireterms_model::schema::{Conjunction, Role};

pub fn address(schema: &Json) -> usize {
    std::ptr::from_ref(schema) as usize
}

type Test = fn(&Json) -> bool;

const HAS_ACCESS: Test =
    |schema| schema.entries().any(|(key, flag)| flag.is_true() && Role::of(key) == Role::Access);
const IS_REFINED: Test = |schema| !schema.at("x-refinements").is_null();
/// By its own keywords. What it builds on is checked in its turn.
pub const IS_BINARY: Test =
    |schema| schema.as_object().is_some_and(|own| Conjunction::of_merged(own).is_binary());

pub struct Graph<'a, 'd> {
    api: &'a Api<'d>,
    components: HashSet<usize>,
    with_access: Holders,
    with_binary: Holders,
    with_refinement: Holders,
}

/// The components that pass a test, or hold a schema that does.
struct Holders {
    test: Test,
    components: HashSet<usize>,
}

impl Holders {
    /// `direct` hold such a schema in place, and `users` has the components that refer to each.
    fn new(test: Test, direct: Vec<usize>, users: &HashMap<usize, Vec<usize>>) -> Self {
        let (mut components, mut pending) = (HashSet::default(), direct);
        while let Some(component) = pending.pop() {
            if components.insert(component) {
                pending.extend(users.get(&component).into_iter().flatten());
            }
        }
        Self { test, components }
    }
}

fn each_inline<'d>(schema: &'d Json, visit: &mut impl FnMut(&'d Json)) {
    visit(schema);
    for child in schema.subschemas() {
        each_inline(child, visit);
    }
}

impl<'a, 'd> Graph<'a, 'd> {
    pub fn new(api: &'a Api<'d>) -> Self {
        let mut users: HashMap<usize, Vec<usize>> = HashMap::default();
        let mut found = [HAS_ACCESS, IS_BINARY, IS_REFINED].map(|test| (test, Vec::new()));
        for (_, component) in api.schemas.entries() {
            each_inline(component, &mut |schema| {
                if let Some(target) = api.referenced(schema) {
                    users.entry(address(target)).or_default().push(address(component));
                }
                for (test, direct) in &mut found {
                    if test(schema) {
                        direct.push(address(component));
                    }
                }
            });
        }
        let [with_access, with_binary, with_refinement] =
            found.map(|(test, direct)| Holders::new(test, direct, &users));
        let components = api.schemas.entries().map(|(_, schema)| address(schema)).collect();
        Self { api, components, with_access, with_binary, with_refinement }
    }

    pub fn is_component(&self, schema: &Json) -> bool {
        self.components.contains(&address(schema))
    }

    fn holds(&self, schema: &'d Json, holders: &Holders) -> bool {
        if self.is_component(schema) {
            return holders.components.contains(&address(schema));
        }
        (holders.test)(schema)
            || self
                .api
                .referenced(schema)
                .into_iter()
                .chain(schema.subschemas())
                .any(|child| self.holds(child, holders))
    }

    /// `None` where the view changes nothing, so that one function serves them all.
    pub fn effective_view(&self, schema: &'d Json, view: Option<View>) -> Option<View> {
        match view? {
            View::Upload if self.holds(schema, &self.with_binary) => view,
            _ if !self.holds(schema, &self.with_access) => None,
            View::Upload => Some(View::Request),
            _ => view,
        }
    }

    /// The schema, and all that it builds on through `$ref` and `allOf`.
    pub fn whole(&self, schema: &'d Json) -> Conjunction<'d> {
        Conjunction::of(&[schema], self.api.schemas)
    }

    /// Whether a member of the schema's union builds on the schema, which would check it without end.
    pub fn is_own_base(&self, schema: &'d Json) -> bool {
        let Some(base) = schema.as_object() else { return false };
        let mut members = ["oneOf", "anyOf"].iter().flat_map(|keyword| base.at(keyword).items());
        members.any(|member| self.whole(member).contains(base))
    }

    /// The names of the rules that exist only in Rust, at any depth.
    pub fn refinements(&self, schemas: &[&'d Json]) -> Vec<String> {
        let (mut names, mut seen) = (BTreeSet::new(), HashSet::default());
        let mut pending: Vec<_> = schemas
            .iter()
            .copied()
            .filter(|schema| self.holds(schema, &self.with_refinement))
            .collect();
        while let Some(schema) = pending.pop() {
            each_inline(schema, &mut |schema| {
                for name in schema.at("x-refinements").items().iter().filter_map(Json::as_str) {
                    names.insert(format!("`{name}`"));
                }
                if let Some(target) = self.api.referenced(schema)
                    && self.holds(target, &self.with_refinement)
                    && seen.insert(address(target))
                {
                    pending.push(target);
                }
            });
        }
        names.into_iter().collect()
    }
}
