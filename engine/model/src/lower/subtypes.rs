//! Inheritance. A parent's type cannot hold a subtype's fields, and programs rely on that type. So a
//! parent gets a union of its family beside it, and each type and operation that holds a parent gets a
//! second form that holds the union.

use foldhash::{HashMap, HashSet};

use super::schemas::component_id;
use super::views::holders;
use crate::api::{
    Api, Docs, Model, ModelId, ModelKind, Operation, PartialTag, Source, Subtypes, Type, Union,
    UnionOrigin, Variant, WITH_SUBTYPES, record, unaliased,
};
use crate::json::Json;
use crate::schema::{Conjunction, Families, Family};

/// A copy of `api` with those additions, if any type has subtypes. Its views are not yet split.
pub(super) fn added_to<'d>(api: &Api<'d>) -> Option<Api<'d>> {
    let families = families(api);
    if families.is_empty() {
        return None;
    }
    let parents: HashSet<_> = families.iter().map(|(parent, _)| *parent).collect();
    let mut widener = Widener {
        originals: &api.models,
        components: api.schemas,
        is_holder: holders(&api.models, |id, _| parents.contains(&id)),
        models: api.models.clone(),
        unions: HashMap::default(),
        copies: HashMap::default(),
        unfilled: Vec::new(),
    };
    for (parent, family) in &families {
        widener.declare_union(*parent, family);
    }
    for (parent, family) in &families {
        widener.fill_union(*parent, family);
    }
    let mut groups = api.groups.clone();
    for group in &mut groups {
        let operations = group.operations.iter_mut();
        let added: Vec<_> = operations.filter_map(|each| widener.second_form(each)).collect();
        group.operations.extend(added);
    }
    widener.fill_copies();
    Some(Api { groups, models: widener.models, ..api.clone() })
}

/// Each component that has an object below it, with the objects of its family.
fn families<'d>(api: &Api<'d>) -> Vec<(ModelId, Family<'d>)> {
    let all = Families::of(api.schemas);
    if all.is_empty() {
        return Vec::new();
    }
    let mut found = Vec::new();
    for (index, (name, _)) in api.schemas.entries().enumerate() {
        let Some(mut family) = all.family(name) else { continue };
        family.members.retain(|(member, _)| {
            component_id(api.schemas, member)
                .is_some_and(|id| record(&api.models, &Type::Model(id)).is_some())
        });
        if family.members.iter().any(|(member, _)| *member != name) {
            found.push((ModelId(index), family));
        }
    }
    found
}

struct Widener<'a, 'd> {
    originals: &'a [Model<'d>],
    components: &'d Json,
    /// For each original, whether it is a parent or holds one at any depth.
    is_holder: Vec<bool>,
    models: Vec<Model<'d>>,
    /// For each parent, its union and the property that is that union's tag.
    unions: HashMap<ModelId, (ModelId, &'d str)>,
    /// The second forms, by their originals.
    copies: HashMap<ModelId, ModelId>,
    /// The second forms that still hold their originals' types.
    unfilled: Vec<ModelId>,
}

impl<'d> Widener<'_, 'd> {
    fn add(&mut self, model: Model<'d>) -> ModelId {
        self.models.push(Model { is_for_subtypes: true, ..model });
        ModelId(self.models.len() - 1)
    }

    fn declare_union(&mut self, parent: ModelId, family: &Family<'d>) {
        let id = self.add(Model {
            name: format!("Any{}", self.originals[parent.0].name),
            docs: Docs { description: "A type or one of its subtypes.", ..Docs::default() },
            source: Source::default(),
            ..self.originals[parent.0].clone()
        });
        self.unions.insert(parent, (id, family.property));
    }

    fn fill_union(&mut self, parent: ModelId, family: &Family<'d>) {
        let mut variants: Vec<Variant> = Vec::new();
        let mut is_nested = false;
        for (name, tags) in &family.members {
            let Some(id) = component_id(self.components, name) else { continue };
            let ty = match self.unions.get(&id) {
                Some((union, property))
                    if *property != family.property && self.builds_on(name, parent) =>
                {
                    is_nested = true;
                    Type::Model(*union)
                }
                _ => self.exactly(&Type::Model(id)),
            };
            // A subtype that adds nothing is its parent under another tag.
            match variants.iter_mut().find(|other| other.ty == ty) {
                Some(same) => same.tags.extend(tags),
                None => variants.push(Variant { ty, tags: tags.clone() }),
            }
        }

        let mut seen = HashSet::default();
        let are_distinct = variants.iter().flat_map(|each| &each.tags).all(|tag| seen.insert(*tag));
        let mut union =
            Union { variants, discriminator: None, partial_tag: None, origin: UnionOrigin::Family };
        if are_distinct && !is_nested {
            union.discriminator = Some(family.property);
        } else {
            let values = union.variants.iter_mut().map(|each| std::mem::take(&mut each.tags));
            union.partial_tag =
                Some(PartialTag { property: family.property, values: values.collect() });
        }
        self.models[self.unions[&parent].0.0].kind = ModelKind::Union(union);
    }

    /// A mapping may name any type, and two that name each other would make their unions endless.
    fn builds_on(&self, name: &'d str, parent: ModelId) -> bool {
        let Some((parent, _)) = self.components.entries().nth(parent.0) else { return false };
        Conjunction::of_component(name, self.components).builds_on(parent)
    }

    /// The operation's second form, if its body or a success holds a parent.
    fn second_form(&mut self, operation: &mut Operation<'d>) -> Option<Operation<'d>> {
        let mut second = operation.clone();
        let body = second.body.iter_mut().map(|body| {
            body.with_files = None;
            &mut body.payload
        });
        let successes = second.successes.iter_mut().flat_map(|response| &mut response.payload);
        let mut differs = false;
        for payload in body.chain(successes) {
            let before = payload.ty.clone();
            self.widen(&mut payload.ty);
            differs |= payload.ty != before;
        }
        if !differs {
            return None;
        }
        operation.subtypes = Subtypes::Hidden;
        second.subtypes = Subtypes::Shown;
        for name in [&mut second.id, &mut second.name, &mut second.type_prefix] {
            name.push_str(WITH_SUBTYPES);
        }
        Some(second)
    }

    /// Puts each parent's union in its place.
    fn widen(&mut self, ty: &mut Type<'d>) {
        ty.edit(&mut |ty| {
            let Type::Model(id) = ty else { return };
            *id = self.unions.get(id).map(|(union, _)| *union).unwrap_or_else(|| self.copy(*id));
        });
    }

    /// The object itself and none of its subtypes, though its fields may hold any.
    fn exactly(&mut self, ty: &Type<'d>) -> Type<'d> {
        let Type::Model(id) = *unaliased(self.originals, ty) else { return ty.clone() };
        Type::Model(self.copy(id))
    }

    /// The model's second form, or the model if it holds no parent.
    fn copy(&mut self, id: ModelId) -> ModelId {
        if let Some(copy) = self.copies.get(&id) {
            return *copy;
        }
        let original = &self.originals[id.0];
        let mut holds_parent = false;
        for ty in original.kind.types() {
            ty.each_model(&mut |held| holds_parent |= self.is_holder[held.0]);
        }
        if !holds_parent {
            return id;
        }
        let copy =
            self.add(Model { name: original.name.clone() + WITH_SUBTYPES, ..original.clone() });
        self.copies.insert(id, copy);
        self.unfilled.push(copy);
        copy
    }

    fn fill_copies(&mut self) {
        while let Some(id) = self.unfilled.pop() {
            let mut kind = self.models[id.0].kind.clone();
            // A union with a tag lists the very types that it may hold.
            let is_tagged =
                matches!(&kind, ModelKind::Union(union) if union.discriminator.is_some());
            for ty in kind.types_mut() {
                if is_tagged {
                    *ty = self.exactly(ty);
                } else {
                    self.widen(ty);
                }
            }
            self.models[id.0].kind = kind;
        }
    }
}
