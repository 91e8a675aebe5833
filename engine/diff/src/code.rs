//! The names that code written against the SDKs uses. Each type's changes are given once, at the
//! first endpoint that reaches it.

use foldhash::HashSet;
use wireterms_model::api::{
    Api, Model, ModelId, ModelKind, Operation, Payload, Record, Type, Union, Variant,
};

use super::exchange::counterpart;
use super::{Notes, Rule};

pub struct Names<'a> {
    old: &'a Api<'a>,
    new: &'a Api<'a>,
    seen: HashSet<(ModelId, ModelId)>,
    /// The old types whose loss has been noted.
    accounted: HashSet<ModelId>,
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
        if old.id != new.id {
            notes.add(Rule::OperationRenamed, format!("it is now `{}`", new.id));
        }
        if old.pagination.is_some() && new.pagination.is_none() {
            notes.add(Rule::PaginationRemoved, "it no longer has an iterator over its pages");
        }
        for (index, before) in old.parameters.iter().enumerate() {
            let Some(after) = counterpart(&old.parameters, index, &new.parameters) else {
                continue;
            };
            if !before.name.eq_ignore_ascii_case(after.name) {
                notes.add(
                    Rule::ParameterRemoved,
                    format!("the path parameter `{}` is now `{}`", before.name, after.name),
                );
            }
            self.pending.push((&before.ty, &after.ty));
        }
        let typed = |payload: &'a Payload<'a>| &payload.ty;
        self.pending.extend(
            old.body
                .iter()
                .zip(&new.body)
                .map(|(before, after)| (&before.payload.ty, &after.payload.ty)),
        );
        for before in &old.successes {
            let after = new.successes.iter().find(|other| other.status == before.status);
            self.pending.extend(
                before
                    .payload
                    .as_ref()
                    .map(typed)
                    .zip(after.and_then(|each| each.payload.as_ref().map(typed))),
            );
        }
        for before in &old.errors {
            let after = new
                .errors
                .iter()
                .filter(|other| other.tag == before.tag)
                .min_by_key(|other| other.response.status != before.response.status);
            self.pending.extend(before.body().zip(after.and_then(|after| after.body())));
        }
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
        let (before, after) = (brand(self.old, old), brand(self.new, new));
        if before != after {
            let name = |brand: Option<&str>| {
                brand.map_or("a plain value".to_owned(), |name| format!("`{name}`"))
            };
            self.accounted.extend(model_id(self.old.unaliased(old)).filter(|_| before.is_some()));
            return notes
                .add(Rule::BrandChanged, format!("{} became {}", name(before), name(after)));
        }
        match (self.old.unaliased(old).not_null(), self.new.unaliased(new).not_null()) {
            (Type::Model(before), Type::Model(after)) if self.seen.insert((*before, *after)) => {
                self.models(*before, self.new.model(*after), notes)
            }
            (Type::Model(_), Type::Model(_)) => {}
            // An alias that holds itself is met again here.
            _ if model_id(old).zip(model_id(new)).is_some_and(|pair| !self.seen.insert(pair)) => {}
            (Type::List(before), Type::List(after)) | (Type::Map(before), Type::Map(after))
                if model_id(old).is_some() == model_id(new).is_some() =>
            {
                self.pending.push((before, after))
            }
            (Type::Tuple(before), Type::Tuple(after))
                if model_id(old).is_some() == model_id(new).is_some() =>
            {
                self.pending.extend(before.iter().zip(after))
            }
            _ => {}
        }
    }

    fn models(&mut self, id: ModelId, new: &'a Model<'a>, notes: &mut Notes) {
        let old = self.old.model(id);
        // An inline type is named after its place, whose own change has been noted.
        if old.name != new.name && !(old.is_inline && new.is_inline) {
            self.accounted.insert(id);
            notes.add(Rule::TypeRenamed, format!("the type `{}` is now `{}`", old.name, new.name));
        }
        match (&old.kind, &new.kind) {
            (ModelKind::Object(before), ModelKind::Object(after)) => {
                self.records(&new.name, before, after, notes)
            }
            (ModelKind::Union(before), ModelKind::Union(after)) => {
                self.unions(&new.name, before, after, notes)
            }
            (ModelKind::Enum(before), ModelKind::Enum(after)) => {
                let kept: HashSet<_> = after.iter().map(|each| &each.name).collect();
                for lost in before.iter().filter(|each| !kept.contains(&each.name)) {
                    notes.add(
                        Rule::MemberRemoved,
                        format!("`{}` no longer has the member `{}`", new.name, lost.name),
                    );
                }
            }
            _ => {}
        }
    }

    fn records(&mut self, name: &str, old: &'a Record<'a>, new: &'a Record<'a>, notes: &mut Notes) {
        let find = |record: &'a Record<'a>, index: usize, name: &str| {
            record
                .fields
                .get(index)
                .filter(|field| field.name == name)
                .or_else(|| record.fields.iter().find(|field| field.name == name))
        };
        for (index, before) in old.fields.iter().enumerate() {
            match find(new, index, before.name) {
                Some(after) => self.pending.push((&before.ty, &after.ty)),
                None => notes.add(
                    Rule::PropertyRemoved,
                    format!("`{name}` no longer has the property `{}`", before.name),
                ),
            }
        }
        for (_, added) in new
            .fields
            .iter()
            .enumerate()
            .filter(|(index, field)| find(old, *index, field.name).is_none())
        {
            notes.add(
                Rule::PropertyAdded,
                format!("`{name}` has the new property `{}`", added.name),
            );
        }
        self.pending.extend(old.extra.iter().zip(&new.extra));
    }

    fn unions(&mut self, name: &str, old: &'a Union<'a>, new: &'a Union<'a>, notes: &mut Notes) {
        for (index, before) in old.variants.iter().enumerate() {
            let label = |api: &Api, ty: &Type| model_id(ty).map(|id| api.model(id).name.clone());
            let is_same = |after: &&'a Variant<'a>| match before.tags.first() {
                Some(tag) if !after.tags.is_empty() => after.tags.contains(tag),
                _ => {
                    label(self.old, &before.ty) == label(self.new, &after.ty)
                        && std::mem::discriminant(&before.ty) == std::mem::discriminant(&after.ty)
                }
            };
            let in_place = new
                .variants
                .get(index)
                .filter(|_| before.tags.is_empty() && old.variants.len() == new.variants.len());
            match in_place
                .filter(is_same)
                .or_else(|| new.variants.iter().find(is_same))
                .or(in_place)
            {
                Some(after) => self.pending.push((&before.ty, &after.ty)),
                None => {
                    let member = before
                        .tags
                        .first()
                        .map(|tag| (*tag).to_owned())
                        .or_else(|| label(self.old, &before.ty));
                    notes.add(
                        Rule::MemberRemoved,
                        format!(
                            "`{name}` no longer has {}",
                            member.map_or("one of its members".to_owned(), |each| format!(
                                "the member `{each}`"
                            ))
                        ),
                    );
                }
            }
        }
    }
}

fn model_id(ty: &Type) -> Option<ModelId> {
    if let Type::Model(id) = ty.not_null() { Some(*id) } else { None }
}

fn brand<'a>(api: &'a Api<'a>, ty: &'a Type<'a>) -> Option<&'a str> {
    let model = api.model(model_id(api.unaliased(ty))?);
    matches!(model.kind, ModelKind::Brand { .. }).then_some(&model.name)
}
