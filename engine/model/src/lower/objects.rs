//! Objects and maps.

use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::naming::given_name;
use super::{Lowerer, Outcome, Slot};
use crate::api::{Field, ModelKind, Record, Type};
use crate::json::Json;
use crate::names::pascal;
use crate::schema::Conjunction;
use crate::wire::Direction;

impl<'d> Lowerer<'d, '_> {
    pub(super) fn object(&mut self, source: &Conjunction<'d>, slot: &Slot) -> Outcome<Type<'d>> {
        let has_fields =
            source.values("properties").any(|properties| properties.entries().next().is_some())
                || source.has("required");
        if !has_fields {
            let value = self.extra(source, slot)?;
            let value = value.unwrap_or(if is_closed(source) { Type::Never } else { Type::Any });
            return Ok(Type::Map(Box::new(value)));
        }
        self.once(source.key("object"), slot, source, |this| {
            let id = this.define(slot, source, ModelKind::Object(Record::default()))?;
            this.unfilled.push_back((id, source.clone()));
            Ok(Type::Model(id))
        })
    }

    pub(super) fn fill_objects(&mut self) -> Outcome<()> {
        while let Some((id, source)) = self.unfilled.pop_front() {
            let slot = Slot::named(self.models[id.0].name.clone());
            let record =
                Record { fields: self.fields(&source, &slot)?, extra: self.extra(&source, &slot)? };
            self.models[id.0].kind = ModelKind::Object(record);
        }
        Ok(())
    }

    fn fields(&mut self, source: &Conjunction<'d>, slot: &Slot) -> Outcome<Vec<Field<'d>>> {
        let mut declared: IndexMap<&str, (Vec<&Json>, Option<&str>), RandomState> =
            IndexMap::default();
        for part in &source.parts {
            for (name, schema) in part.schema.at("properties").entries() {
                let (schemas, owner) = declared.entry(name).or_default();
                schemas.push(schema);
                *owner = part.owner;
            }
        }
        let names = || source.values("required").flat_map(Json::items).filter_map(Json::as_str);
        let required: HashSet<_> = names().collect();
        for name in names() {
            declared.entry(name).or_insert_with(|| {
                (
                    source
                        .values("additionalProperties")
                        .filter(|extra| extra.as_object().is_some())
                        .collect(),
                    None,
                )
            });
        }

        let mut fields = Vec::with_capacity(declared.len());
        for (name, (schemas, owner)) in declared {
            // An inherited inline type is named after the component that declares it.
            let parent = owner
                .and_then(|owner| self.component_id(owner))
                .map_or(&slot.name, |id| &self.models[id.0].name);
            let mut sdk_name = name;
            for schema in schemas.iter().filter_map(|schema| schema.as_object()) {
                sdk_name = given_name(schema)?.unwrap_or(sdk_name);
            }
            let suffix = Some(pascal(sdk_name)).filter(|suffix| !suffix.is_empty());
            let slot = Slot::named([parent, suffix.as_deref().unwrap_or("Field")].concat());
            let ty = self.schema(&schemas, &slot)?;
            let all = Conjunction::of(&schemas, self.components).checked()?;
            if ty != Type::Never {
                fields.push(Field {
                    name,
                    sdk_name,
                    ty,
                    required: required.contains(name),
                    docs: all.docs(),
                    read_only: all.is_hidden(Direction::Request),
                    write_only: all.is_hidden(Direction::Response),
                });
            }
        }
        Ok(fields)
    }

    /// The type of the values under keys that are not properties.
    fn extra(&mut self, source: &Conjunction<'d>, slot: &Slot) -> Outcome<Option<Type<'d>>> {
        let slot = slot.child("Value");
        let mut types = Vec::new();
        for (_, schema) in source.values("patternProperties").flat_map(Json::entries) {
            types.push(self.schema(&[schema], &slot)?);
        }
        let open: Vec<_> = others(source).filter(|schema| **schema != Json::Bool(false)).collect();
        if !open.is_empty() {
            types.push(self.schema(&open, &slot)?);
        }
        if types.is_empty() {
            return Ok(None);
        }
        self.union_of(types, source, &slot).map(Some)
    }
}

fn others<'d>(source: &Conjunction<'d>) -> impl Iterator<Item = &'d Json> {
    source.values("additionalProperties").chain(source.values("unevaluatedProperties"))
}

fn is_closed(source: &Conjunction) -> bool {
    others(source).any(|schema| *schema == Json::Bool(false))
}
