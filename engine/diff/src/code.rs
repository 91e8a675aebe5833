//! The names that code written against the SDKs uses. Each type's changes are given once, at the
//! first endpoint that reaches it.

use foldhash::{HashMap, HashSet};
use wireterms_model::Json;
use wireterms_model::api::{
    Api, Field, MethodName, Model, ModelId, ModelKind, Operation, Record, Type, Union, Variant,
};
use wireterms_model::paging::Pagination;

use super::exchange::counterpart;
use super::{Notes, Rule};

pub struct Names<'a> {
    old: &'a Api<'a>,
    new: &'a Api<'a>,
    seen: HashSet<(ModelId, ModelId)>,
    /// The old types whose loss has been noted.
    accounted: HashSet<ModelId>,
    /// Old and new types that stand in the same place, and are still to be compared.
    pending: Vec<(&'a Type<'a>, &'a Type<'a>)>,
}

impl<'a> Names<'a> {
    pub fn new(old: &'a Api<'a>, new: &'a Api<'a>) -> Self {
        Self {
            old,
            new,
            seen: HashSet::default(),
            accounted: HashSet::default(),
            pending: Vec::new(),
        }
    }

    pub fn compare(&mut self, old: &'a Operation<'a>, new: &'a Operation<'a>, notes: &mut Notes) {
        compare_methods(old, new, notes);
        compare_pagination(old.pagination.as_ref(), new.pagination.as_ref(), notes);
        for (index, before) in old.parameters.iter().enumerate() {
            let Some(after) = counterpart(&old.parameters, index, &new.parameters) else {
                continue;
            };
            if !before.sdk_name.eq_ignore_ascii_case(after.sdk_name) {
                let (place, was, now) = (before.location.as_str(), before.sdk_name, after.sdk_name);
                notes.add(
                    Rule::ParameterRemoved,
                    format!("the {place} parameter `{was}` is now `{now}`"),
                );
            }
            self.pending.push((&before.ty, &after.ty));
        }
        if let (Some(before), Some(after)) = (&old.body, &new.body) {
            self.pending.push((&before.payload.ty, &after.payload.ty));
        }
        for before in &old.successes {
            if let Some(after) = new.successes.iter().find(|other| other.status == before.status)
                && let (Some(before), Some(after)) = (&before.payload, &after.payload)
            {
                self.pending.push((&before.ty, &after.ty));
            }
        }
        for before in &old.errors {
            let after = new
                .errors
                .iter()
                .filter(|other| other.tag == before.tag)
                .min_by_key(|other| other.response.status != before.response.status);
            if let (Some(before), Some(after)) = (before.body(), after.and_then(|each| each.body()))
            {
                self.pending.push((before, after));
            }
        }
        self.compare_pending(notes);
    }

    /// The types that no endpoint names, such as subtypes, are paired by their own names.
    pub fn unreached_types(&mut self, notes: &mut Notes) {
        let (old, new) = (self.old, self.new);
        let by_name: HashMap<_, _> = new.model_ids().map(|id| (&new.model(id).name, id)).collect();
        for (id, model) in old.model_ids().zip(&old.models).filter(|(_, model)| !model.is_inline) {
            let Some(&namesake) = by_name.get(&model.name) else { continue };
            // A subtype that adds nothing is an alias of its parent.
            let (before, after) = (behind_aliases(old, id), behind_aliases(new, namesake));
            if self.seen.insert((before, after)) {
                self.members(&model.name, old.model(before), new.model(after), notes);
                self.compare_pending(notes);
            }
        }
    }

    fn compare_pending(&mut self, notes: &mut Notes) {
        while let Some((before, after)) = self.pending.pop() {
            self.types(before.not_null(), after.not_null(), notes);
        }
    }

    pub fn removed_types(&self, notes: &mut Notes) {
        let kept: HashSet<_> = self.new.models.iter().map(|model| &model.name).collect();
        for (id, model) in self.old.model_ids().zip(&self.old.models) {
            if !model.is_inline && !kept.contains(&model.name) && !self.accounted.contains(&id) {
                notes.add(Rule::TypeRemoved, format!("the type `{}` was removed", model.name));
            }
        }
    }

    fn types(&mut self, old: &'a Type<'a>, new: &'a Type<'a>, notes: &mut Notes) {
        let (old_brand, new_brand) = (brand(self.old, old), brand(self.new, new));
        if old_brand != new_brand {
            if old_brand.is_some() {
                self.accounted.extend(model_id(self.old.unaliased(old)));
            }
            let name = |brand: Option<&str>| {
                brand.map_or("a plain value".to_owned(), |name| format!("`{name}`"))
            };
            notes
                .add(Rule::BrandChanged, format!("{} became {}", name(old_brand), name(new_brand)));
            return;
        }
        let unaliased = (self.old.unaliased(old).not_null(), self.new.unaliased(new).not_null());
        if let (Type::Model(before), Type::Model(after)) = unaliased {
            if self.seen.insert((*before, *after)) {
                self.models(*before, self.new.model(*after), notes);
            }
            return;
        }
        // An alias may hold itself, so each pair is entered once, and a lone alias never.
        let should_enter = match (model_id(old), model_id(new)) {
            (Some(before), Some(after)) => self.seen.insert((before, after)),
            (None, None) => true,
            _ => false,
        };
        if !should_enter {
            return;
        }
        match unaliased {
            (Type::List(before), Type::List(after)) | (Type::Map(before), Type::Map(after)) => {
                self.pending.push((before, after));
            }
            (Type::Tuple(before), Type::Tuple(after)) => {
                self.pending.extend(before.iter().zip(after));
            }
            _ => {}
        }
    }

    fn models(&mut self, id: ModelId, new: &'a Model<'a>, notes: &mut Notes) {
        let old = self.old.model(id);
        // An inline type is named after its place, whose own change has been noted.
        // A type that still exists was not renamed, unless this is now another view of its schema.
        let is_kept =
            |model: &Model| model.name == old.name && !std::ptr::eq(source(model), source(new));
        let is_renamed = old.name != new.name
            && !(old.is_inline && new.is_inline)
            && !self.new.models.iter().any(is_kept);
        if is_renamed {
            self.accounted.insert(id);
            notes.move_to(source(new)).add_to_type(
                &new.name,
                Rule::TypeRenamed,
                format!("the type `{}` is now `{}`", old.name, new.name),
            );
        }
        self.members(&new.name, old, new, notes);
    }

    fn members(&mut self, name: &str, old: &'a Model<'a>, new: &'a Model<'a>, notes: &mut Notes) {
        notes.move_to(source(new));
        match (&old.kind, &new.kind) {
            (ModelKind::Object(before), ModelKind::Object(after)) => {
                self.records(name, before, after, notes)
            }
            (ModelKind::Union(before), ModelKind::Union(after)) => {
                self.unions(name, before, after, notes)
            }
            (ModelKind::Enum(before), ModelKind::Enum(after)) => {
                let kept: HashSet<_> = after.iter().map(|each| &each.name).collect();
                for lost in before.iter().filter(|each| !kept.contains(&each.name)) {
                    notes.add_to_type(
                        name,
                        Rule::MemberRemoved,
                        format!("`{name}` no longer has the member `{}`", lost.name),
                    );
                }
            }
            _ => {}
        }
    }

    fn records(&mut self, name: &str, old: &'a Record<'a>, new: &'a Record<'a>, notes: &mut Notes) {
        for (index, before) in old.fields.iter().enumerate() {
            if let Some(after) = field_named(new, before.name, index) {
                if before.sdk_name != after.sdk_name {
                    let (was, now) = (before.sdk_name, after.sdk_name);
                    let reason = format!("the SDKs' name for `{was}` in `{name}` is now `{now}`");
                    notes.add_to_type(name, Rule::PropertyRemoved, reason);
                }
                self.pending.push((&before.ty, &after.ty));
            } else {
                let reason = format!("`{name}` no longer has the property `{}`", before.name);
                notes.add_to_type(name, Rule::PropertyRemoved, reason);
            }
        }
        for (index, after) in new.fields.iter().enumerate() {
            if field_named(old, after.name, index).is_none() {
                let reason = format!("`{name}` has the new property `{}`", after.name);
                notes.add_to_type(name, Rule::PropertyAdded, reason);
            }
        }
        if let (Some(before), Some(after)) = (&old.extra, &new.extra) {
            self.pending.push((before, after));
        }
    }

    fn unions(&mut self, name: &str, old: &'a Union<'a>, new: &'a Union<'a>, notes: &mut Notes) {
        for (index, before) in old.variants.iter().enumerate() {
            let is_same = |after: &&Variant| self.is_same_member(before, after);
            // With no tag to go by, a member's position is the best sign of what it became.
            let goes_by_position =
                before.tags.is_empty() && old.variants.len() == new.variants.len();
            let in_position = if goes_by_position { new.variants.get(index) } else { None };
            let same = in_position.filter(is_same).or_else(|| new.variants.iter().find(is_same));
            if let Some(after) = same.or(in_position) {
                self.pending.push((&before.ty, &after.ty));
                continue;
            }
            let reason = match before.tags.first().copied().or(model_name(self.old, &before.ty)) {
                Some(member) => format!("`{name}` no longer has the member `{member}`"),
                None => format!("`{name}` no longer has one of its members"),
            };
            notes.add_to_type(name, Rule::MemberRemoved, reason);
        }
    }

    fn is_same_member(&self, old: &Variant, new: &Variant) -> bool {
        match old.tags.first() {
            Some(tag) if !new.tags.is_empty() => new.tags.contains(tag),
            _ => {
                model_name(self.old, &old.ty) == model_name(self.new, &new.ty)
                    && std::mem::discriminant(&old.ty) == std::mem::discriminant(&new.ty)
            }
        }
    }
}

fn compare_methods(old: &Operation, new: &Operation, notes: &mut Notes) {
    let methods = |operation: &Operation| {
        let aliases = operation.aliases.iter().map(MethodName::id);
        let all = std::iter::once(operation.id.clone()).chain(aliases);
        all.filter(|_| !operation.is_ignored).collect::<Vec<_>>()
    };
    let (before, after) = (methods(old), methods(new));
    let is_renamed = !before.is_empty() && !after.is_empty() && !after.contains(&old.id);
    for lost in before.iter().filter(|id| !after.contains(id)) {
        if is_renamed && *lost == old.id {
            notes.add(Rule::OperationRenamed, format!("it is now `{}`", new.id));
        } else {
            notes.add(Rule::MethodRemoved, format!("the SDKs no longer have `{lost}`"));
        }
    }
    for added in after.iter().filter(|id| !before.contains(id)) {
        if !(is_renamed && *added == new.id) {
            notes.add(Rule::MethodAdded, format!("the SDKs also have `{added}`"));
        }
    }
}

fn compare_pagination(old: Option<&Pagination>, new: Option<&Pagination>, notes: &mut Notes) {
    match (old, new) {
        (Some(_), None) => {
            notes.add(Rule::PaginationRemoved, "it no longer has an iterator over its pages");
        }
        (None, Some(after)) if !after.is_foreign => {
            notes.add(
                Rule::PaginationChanged,
                "it now has pages, which Python returns in place of the body",
            );
        }
        (Some(before), Some(after)) if before.is_foreign != after.is_foreign => {
            notes.add(Rule::PaginationChanged, "another method has its pages in Python and Rust");
        }
        (Some(before), Some(after)) if !before.is_followed_like(after) => {
            notes.add(Rule::PaginationChanged, "its iterator follows other fields");
        }
        _ => {}
    }
}

/// Fields seldom move, so `likely_index` is tried first.
fn field_named<'a>(
    record: &'a Record<'a>,
    name: &str,
    likely_index: usize,
) -> Option<&'a Field<'a>> {
    let has_name = |field: &&Field| field.name == name;
    record.fields.get(likely_index).filter(has_name).or_else(|| record.fields.iter().find(has_name))
}

fn source<'a>(model: &Model<'a>) -> &'a Json {
    model.source.schemas.last().copied().unwrap_or(&Json::Null)
}

fn behind_aliases(api: &Api, id: ModelId) -> ModelId {
    model_id(api.unaliased(&Type::Model(id))).unwrap_or(id)
}

fn model_name<'a>(api: &'a Api, ty: &Type) -> Option<&'a str> {
    Some(&api.model(model_id(ty)?).name)
}

fn model_id(ty: &Type) -> Option<ModelId> {
    if let Type::Model(id) = ty.not_null() { Some(*id) } else { None }
}

fn brand<'a>(api: &'a Api<'a>, ty: &'a Type<'a>) -> Option<&'a str> {
    let model = api.model(model_id(api.unaliased(ty))?);
    matches!(model.kind, ModelKind::Brand { .. }).then_some(&model.name)
}
