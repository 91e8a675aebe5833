//! From a schema to a type.

use super::{Lowerer, Outcome, Progress, Slot};
use crate::api::{IntegerRange, ModelId, ModelKind, Type, Variant};
use crate::json::Json;
use crate::read::MAX_DEPTH;
use crate::schema::{Conjunction, component_name, is_structural};

impl<'d> Lowerer<'d, '_> {
    /// The type of a value that satisfies all of `schemas`.
    pub(super) fn schema(&mut self, schemas: &[&'d Json], slot: &Slot) -> Outcome<Type<'d>> {
        if let [only] = schemas
            && let Some(name) = plain_reference(only)
        {
            return self.component(name);
        }
        let ty = self.conjunction(&Conjunction::of(schemas, self.components).checked()?, slot)?;
        Ok(if matches!(schemas, [only] if lists_null(only)) { ty.nullable() } else { ty })
    }

    pub(super) fn component_id(&self, name: &str) -> Option<ModelId> {
        component_id(self.components, name)
    }

    pub(super) fn component(&mut self, name: &'d str) -> Outcome<Type<'d>> {
        let Some(id) = self.component_id(name) else { return Ok(Type::Any) };
        match &mut self.progress[id.0] {
            Progress::Done(ty) => return Ok(ty.clone()),
            Progress::Running { is_recursive } => {
                *is_recursive = true;
                return Ok(Type::Model(id));
            }
            waiting => *waiting = Progress::Running { is_recursive: false },
        }

        let source = Conjunction::of_component(name, self.components).checked()?;
        let slot = Slot { name: self.models[id.0].name.clone(), component: Some(id) };
        let mut ty = self.conjunction(&source, &slot)?;
        if lists_null(self.components.at(name)) {
            ty = ty.nullable();
        }
        let is_recursive = matches!(self.progress[id.0], Progress::Running { is_recursive: true });
        let model = &mut self.models[id.0];
        model.docs = source.docs();
        match &mut model.kind {
            ModelKind::Alias(target) => *target = std::mem::replace(&mut ty, Type::Model(id)),
            // Its uses inside itself were made before it was known to be nullable.
            ModelKind::Union(union) if is_recursive && ty != Type::Model(id) => {
                union.variants.push(Variant { ty: Type::Null, tags: Vec::new() });
                ty = Type::Model(id);
            }
            _ => {}
        }
        model.source.is_nullable = matches!(ty, Type::Nullable(_));
        self.progress[id.0] = Progress::Done(ty.clone());
        Ok(ty)
    }

    pub(super) fn conjunction(
        &mut self,
        source: &Conjunction<'d>,
        slot: &Slot,
    ) -> Outcome<Type<'d>> {
        if self.depth > MAX_DEPTH {
            return Err(source.diagnostic(format!(
                "lists, maps and unions are nested more than {MAX_DEPTH} deep"
            )));
        }
        self.depth += 1;
        let ty = self.nested_conjunction(source, slot);
        self.depth -= 1;
        ty
    }

    fn nested_conjunction(&mut self, source: &Conjunction<'d>, slot: &Slot) -> Outcome<Type<'d>> {
        if source.is_impossible() {
            return Ok(Type::Never);
        }
        let types = source.declared_types();
        if types.as_deref() == Some(&["null"]) {
            return Ok(Type::Null);
        }
        let allows_null = types.as_ref().is_none_or(|types| types.contains(&"null"));
        if let Some(name) = self.covering_component(source)? {
            let ty = self.component(name)?;
            return Ok(if allows_null { ty } else { ty.not_null().clone() });
        }
        if let Some((holder, members)) = source.open_union() {
            return self.union(source, holder, members, slot);
        }
        if let Some(ty) = self.enumeration(source, allows_null, slot)? {
            return Ok(ty);
        }

        let Some(types) = source.types() else { return Ok(Type::Any) };
        let names: Vec<_> = types.iter().copied().filter(|name| *name != "null").collect();
        let ty = match names[..] {
            [only] => self.typed(only, source, slot)?,
            _ => self.union_of_types(&names, source, slot)?,
        };
        Ok(if types.contains(&"null") { ty.nullable() } else { ty })
    }

    /// For a schema whose `type` lists several.
    fn union_of_types(
        &mut self,
        names: &[&'d str],
        source: &Conjunction<'d>,
        slot: &Slot,
    ) -> Outcome<Type<'d>> {
        let mut key = source.key("types");
        key.extend(names.iter().map(|name| name.as_ptr().addr()));
        self.once(key, slot, source, |this| {
            let mut types = Vec::new();
            for name in names {
                types.push(this.typed(name, source, &slot.child(&crate::names::pascal(name)))?);
            }
            this.union_of(types, source, slot)
        })
    }

    /// A referenced component to which the rest adds nothing but annotations and bounds.
    fn covering_component(&self, source: &Conjunction<'d>) -> Outcome<Option<&'d str>> {
        for name in source.direct.iter().rev() {
            let own = Conjunction::of_component(name, self.components).checked()?;
            let says_type =
                own.has("type") || own.structural_parts().next().is_some() || !source.has("type");
            if says_type && source.structural_parts().all(|part| own.contains(part)) {
                return Ok(Some(name));
            }
        }
        Ok(None)
    }

    fn typed(&mut self, name: &str, source: &Conjunction<'d>, slot: &Slot) -> Outcome<Type<'d>> {
        let ty = match name {
            "object" => return self.object(source, slot),
            "array" => return self.array(source, slot),
            "boolean" => return Ok(Type::Boolean),
            "number" => return Ok(Type::Number),
            "integer" => Type::Integer(integer_range(source)),
            _ => Type::String(source.string_format()),
        };
        match ["x-brand", "x-flavour"]
            .into_iter()
            .find_map(|keyword| Some((keyword, source.text(keyword)?)))
        {
            Some((keyword, brand)) => self.brand(keyword, brand, ty, source, slot),
            None => Ok(ty),
        }
    }

    /// Every schema with one brand is one type, wherever it is written.
    fn brand(
        &mut self,
        keyword: &str,
        brand: &'d str,
        base: Type<'d>,
        source: &Conjunction<'d>,
        slot: &Slot,
    ) -> Outcome<Type<'d>> {
        let mut candidates =
            std::iter::once((brand, self.components.at(brand))).chain(self.components.entries());
        let home = candidates
            .find(|(_, schema)| schema.at(keyword).as_str() == Some(brand))
            .map(|(name, _)| name);
        if let Some(home) = home.filter(|home| self.component_id(home) != slot.component) {
            return Ok(self.component(home)?.not_null().clone());
        }
        let slot = Slot { name: crate::names::pascal(brand), component: slot.component };
        let key = keyword.bytes().chain(brand.bytes()).map(usize::from).collect();
        let kind = ModelKind::Brand { base, is_weak: keyword == "x-flavour" };
        self.once(key, &slot, source, |this| this.define(&slot, source, kind).map(Type::Model))
    }

    fn array(&mut self, source: &Conjunction<'d>, slot: &Slot) -> Outcome<Type<'d>> {
        let rest: Vec<_> = source.values("items").collect();
        let Some(prefix) = source.values("prefixItems").next_back().map(Json::items) else {
            let slot = slot.child("Item").for_schema(rest.last().unwrap_or(&&Json::Null))?;
            return Ok(Type::List(Box::new(self.schema(&rest, &slot)?)));
        };
        let mut items = Vec::new();
        for (index, item) in prefix.iter().enumerate() {
            items.push(self.schema(&[item], &slot.child(&format!("Item{}", index + 1)))?);
        }
        let bound = |keyword| source.bound(keyword).map(|bound| bound.to_f64() as usize);
        let may_be_longer = rest.iter().any(|item| item.as_object().is_some())
            && bound("maxItems").is_none_or(|most| most > items.len());
        let may_be_shorter = bound("minItems").is_some_and(|least| least < items.len());
        if !may_be_longer && !may_be_shorter {
            return Ok(Type::Tuple(items));
        }
        if may_be_longer {
            items.push(self.schema(&rest, &slot.child("Rest"))?);
        }
        Ok(Type::List(Box::new(self.union_of(items, source, &slot.child("Item"))?)))
    }
}

/// The first models are the components, in the same order.
pub(super) fn component_id(components: &Json, name: &str) -> Option<ModelId> {
    components.as_object()?.get_index_of(name).map(ModelId)
}

/// The common case, which needs no conjunction.
fn plain_reference(schema: &Json) -> Option<&str> {
    let name = component_name(schema)?;
    let changes_type =
        |(key, value)| matches!(key, "type" | "allOf" | "not") || is_structural(key, value);
    if schema.entries().any(changes_type) { None } else { Some(name) }
}

/// An author who lists "null" as a type means it, even beside an enum or a union that omits it.
pub(super) fn lists_null(schema: &Json) -> bool {
    schema.at("type").items().iter().any(|name| name.as_str() == Some("null"))
}

fn integer_range(source: &Conjunction) -> IntegerRange {
    const MAX_SAFE: f64 = 9_007_199_254_740_991.0;
    let is_bounded = |keywords: [&'static str; 2]| {
        keywords
            .into_iter()
            .filter_map(|keyword| source.bound(keyword))
            .any(|bound| bound.to_f64().abs() <= MAX_SAFE)
    };
    match source.text("format") {
        Some("int64") => IntegerRange::Int64,
        Some("uint64") => IntegerRange::Uint64,
        Some("int8" | "int16" | "int32" | "uint8" | "uint16" | "uint32") => IntegerRange::Safe,
        _ if is_bounded(["minimum", "exclusiveMinimum"])
            && is_bounded(["maximum", "exclusiveMaximum"]) =>
        {
            IntegerRange::Safe
        }
        _ => IntegerRange::Unbounded,
    }
}
