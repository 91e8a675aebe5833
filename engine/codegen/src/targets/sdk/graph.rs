//! Cycles among models.

use petgraph::graph::{DiGraph, NodeIndex};
use wireterms_model::api::{Api, Model, ModelKind, Type};

/// The strongly connected parts of a graph, numbered so that each follows those that it leads to.
pub struct Cycles {
    pub part_of: Vec<usize>,
    is_cyclic: Vec<bool>,
}

impl Cycles {
    pub fn new(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut graph = DiGraph::<(), ()>::new();
        for _ in 0..count {
            graph.add_node(());
        }
        let mut part_of = vec![0; count];
        let mut is_cyclic = vec![false; count];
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

    /// Whether the node is on a cycle.
    pub fn has(&self, node: usize) -> bool {
        self.is_cyclic[node]
    }

    /// Whether each of two nodes leads to the other, or they are one node.
    pub fn joins(&self, left: usize, right: usize) -> bool {
        self.part_of[left] == self.part_of[right]
    }
}
