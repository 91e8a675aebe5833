//! Opens the unions inside a union, since an inner one's unknown member would take every value.

use foldhash::HashMap;
use wireterms_model::api::{ModelId, ModelKind, Type, Union};

use super::Sdk;

/// Properties with their values, from the outermost union in.
pub type Tags<'d> = Vec<(&'d str, Vec<&'d str>)>;

/// A type that is no union, and the tags that lead to it.
#[derive(Clone)]
pub(super) struct Leaf<'a, 'd> {
    pub ty: &'a Type<'d>,
    pub tags: Tags<'d>,
}

impl<'a, 'd> Sdk<'a, 'd> {
    pub(super) fn leaves(&self, union: &'a Union<'d>) -> Vec<Leaf<'a, 'd>> {
        self.opened(variants(union))
    }

    /// The distinct leaves of `declared`, in order.
    pub(super) fn opened(&self, declared: Vec<Leaf<'a, 'd>>) -> Vec<Leaf<'a, 'd>> {
        Opener { sdk: self, opened: HashMap::default() }.open(declared)
    }
}

fn variants<'a, 'd>(union: &'a Union<'d>) -> Vec<Leaf<'a, 'd>> {
    let mut leaves = Vec::new();
    for (position, variant) in union.variants.iter().enumerate() {
        let tags = match (union.discriminator, &union.partial_tag) {
            (Some(property), _) => vec![(property, variant.tags.clone())],
            (None, Some(tag)) => vec![(tag.property, tag.values[position].clone())],
            (None, None) => Vec::new(),
        };
        leaves.push(Leaf { ty: &variant.ty, tags });
    }
    leaves
}

struct Opener<'s, 'a, 'd> {
    sdk: &'s Sdk<'a, 'd>,
    /// A union may be reached in many ways, and is opened once.
    opened: HashMap<ModelId, Vec<Leaf<'a, 'd>>>,
}

impl<'a, 'd> Opener<'_, 'a, 'd> {
    fn open(&mut self, declared: Vec<Leaf<'a, 'd>>) -> Vec<Leaf<'a, 'd>> {
        let mut found: Vec<Leaf> = Vec::new();
        let mut positions = HashMap::default();
        for leaf in declared.into_iter().flat_map(|each| self.leaves_of(each)).collect::<Vec<_>>() {
            let position = match self.model_of(leaf.ty) {
                Some(id) => *positions.entry(id).or_insert(found.len()),
                None => found.iter().position(|other| other.ty == leaf.ty).unwrap_or(found.len()),
            };
            match found.get_mut(position) {
                Some(same) => merge(&mut same.tags, &leaf.tags),
                None => found.push(leaf),
            }
        }
        found
    }

    fn leaves_of(&mut self, Leaf { ty, tags }: Leaf<'a, 'd>) -> Vec<Leaf<'a, 'd>> {
        if *ty == Type::Null {
            return Vec::new();
        }
        let ty = ty.not_null();
        let api = self.sdk.api;
        let Some(id) = self.model_of(ty) else { return vec![Leaf { ty, tags }] };
        let ModelKind::Union(inner) = &api.model(id).kind else { return vec![Leaf { ty, tags }] };
        if !self.opened.contains_key(&id) {
            // Should the union hold itself, it adds nothing there.
            self.opened.insert(id, Vec::new());
            let leaves = self.open(variants(inner));
            self.opened.insert(id, leaves);
        }
        let within = |leaf: &Leaf<'a, 'd>| Leaf { ty: leaf.ty, tags: nested(&tags, &leaf.tags) };
        self.opened[&id].iter().map(within).collect()
    }

    fn model_of(&self, ty: &'a Type<'d>) -> Option<ModelId> {
        match self.sdk.api.unaliased(ty).not_null() {
            Type::Model(id) => Some(*id),
            _ => None,
        }
    }
}

/// Where both unions have the same tag, the inner one's values are the exact ones.
fn nested<'d>(outer: &Tags<'d>, inner: &Tags<'d>) -> Tags<'d> {
    let mut tags = outer.clone();
    for (property, values) in inner {
        match tags.iter_mut().find(|(name, _)| name == property) {
            Some((_, known)) => known.clone_from(values),
            None => tags.push((property, values.clone())),
        }
    }
    tags
}

/// A leaf that is reached in two ways has the values of both, of the tags that both ways have.
fn merge<'d>(known: &mut Tags<'d>, other: &Tags<'d>) {
    known.retain_mut(|(property, values)| {
        let Some((_, more)) = other.iter().find(|(name, _)| name == property) else { return false };
        for value in more {
            if !values.contains(value) {
                values.push(value);
            }
        }
        true
    });
}
