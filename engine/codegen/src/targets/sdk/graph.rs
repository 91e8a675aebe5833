//! Which models hold which.

use petgraph::graph::{DiGraph, NodeIndex};
use wireterms_model::api::{Api, Model, ModelId, ModelKind, Type};

/// The strongly connected parts of a graph, numbered so that each follows those that it leads to.
pub struct Cycles {
    pub part_of: Vec<usize>,
    is_cyclic: Vec<bool>,
}

impl Cycles {
    pub fn new(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut graph = DiGraph::<(), ()>::new();
        (0..count).for_each(|_| _ = graph.add_node(()));
        let (mut part_of, mut is_cyclic) = (vec![0; count], vec![false; count]);
        for (from, to) in edges {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
            is_cyclic[from] |= from == to;
        }
        for (part, nodes) in petgraph::algo::kosaraju_scc(&graph).iter().enumerate() {
            for node in nodes {
                part_of[node.index()] = part;
                is_cyclic[node.index()] |= nodes.len() > 1;
            }
        }
        Self { part_of, is_cyclic }
    }

    /// Cycles of the models that pass `test`, through any type.
    pub fn among(api: &Api, test: impl Fn(&Model) -> bool) -> Self {
        let mut edges = Vec::new();
        for (index, model) in api.models.iter().enumerate().filter(|(_, model)| test(model)) {
            for ty in model.kind.types() {
                ty.each_model(&mut |id| edges.push((index, id.index())));
            }
        }
        Self::new(api.models.len(), edges)
    }

    /// Cycles of aliases, which need a type of their own to be recursive.
    pub fn of_aliases(api: &Api) -> Self {
        Self::among(api, |model| matches!(model.kind, ModelKind::Alias(_)))
    }

    /// Cycles that would make a value infinitely large. `held` gives what a model holds in place.
    pub fn by_value<'a, 'd>(
        api: &'a Api<'d>,
        held: impl Fn(&'a ModelKind<'d>) -> Vec<&'a Type<'d>>,
    ) -> Self {
        let mut edges = Vec::new();
        for (index, model) in api.models.iter().enumerate() {
            let mut pending = held(&model.kind);
            while let Some(ty) = pending.pop() {
                match ty {
                    Type::Model(id) => edges.push((index, id.index())),
                    Type::Nullable(inner) => pending.push(inner),
                    Type::Tuple(items) => pending.extend(items),
                    _ => {}
                }
            }
        }
        Self::new(api.models.len(), edges)
    }

    pub fn has(&self, node: usize) -> bool {
        self.is_cyclic[node]
    }

    pub fn joins(&self, left: usize, right: usize) -> bool {
        self.part_of[left] == self.part_of[right]
    }
}

/// For each model, the one group that uses it. A shared model only ever holds shared ones.
fn homes(api: &Api) -> Vec<Option<usize>> {
    // A model is entered by two groups at most, after which it and all that it holds are shared.
    let mut users = vec![Vec::new(); api.models.len()];
    for (index, group) in api.groups.iter().enumerate() {
        let operations = group.operations.iter();
        let mut pending: Vec<_> =
            operations.flat_map(|each| each.input_types().chain(each.output_types())).collect();
        while let Some(ty) = pending.pop() {
            ty.each_model(&mut |id| {
                let users = &mut users[id.index()];
                if users.len() < 2 && !users.contains(&index) {
                    users.push(index);
                    pending.extend(api.model(id).kind.types());
                }
            });
        }
    }
    let unused = api.models.iter().zip(&users).filter(|(_, users)| users.is_empty());
    let held_by_unused = api.reached_from(unused.flat_map(|(model, _)| model.kind.types()));
    users
        .iter()
        .zip(held_by_unused)
        .map(|(users, is_held)| users.first().copied().filter(|_| users.len() == 1 && !is_held))
        .collect()
}

/// The models that groups share, then each group's own, all by name.
pub fn by_home(api: &Api) -> Vec<Vec<ModelId>> {
    let mut files = vec![Vec::new(); api.groups.len() + 1];
    for (id, home) in api.model_ids().zip(homes(api)) {
        files[home.map_or(0, |group| group + 1)].push(id);
    }
    files.iter_mut().for_each(|ids| ids.sort_by_key(|id| &api.model(*id).name));
    files
}
