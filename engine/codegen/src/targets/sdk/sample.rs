//! The sample of each call, in no one language. It gives only what is required.

use wireterms_model::Json;
use wireterms_model::api::{
    EnumValue, IntegerRange, Location, ModelId, ModelKind, Parameter, Record, Type, Union,
};

use super::Sdk;
use super::calls::{Call, Input};
use super::properties::Property;
use super::unions::Member;

/// The address in a sample, where the document gives none.
pub const BASE_URL: &str = "http://localhost:3000";
pub const DATE: &str = "2030-01-31";
pub const DATE_TIME: &str = "2030-01-31T12:00:00Z";

/// How many values a sample may hold. Without a limit, a cycle of required fields would never end.
const MAX_VALUES: usize = 150;

pub struct Sample<'a, 'd> {
    /// The position of the call's group in the plane.
    pub group: usize,
    /// The position of the call in its group.
    pub position: usize,
    pub call: &'a Call<'a, 'd>,
    /// A value for each required input, in the call's order.
    pub arguments: Vec<Argument<'a, 'd>>,
}

pub struct Argument<'a, 'd> {
    pub input: Input<'a, 'd>,
    pub value: Value<'a, 'd>,
}

pub struct Value<'a, 'd> {
    pub ty: &'a Type<'d>,
    pub kind: Kind<'a, 'd>,
}

pub enum Kind<'a, 'd> {
    Null,
    AnyJson,
    Boolean,
    Integer(IntegerRange),
    Number,
    Text,
    Date,
    DateTime,
    Base64,
    File,
    Literal(Json),
    EmptyList,
    EmptyMap,
    Tuple(Vec<Value<'a, 'd>>),
    /// The first of `values`, of which there is at least one.
    Enum {
        id: ModelId,
        values: &'a [EnumValue<'d>],
    },
    Brand {
        id: ModelId,
        base: Box<Value<'a, 'd>>,
    },
    Alias {
        id: ModelId,
        target: Box<Value<'a, 'd>>,
    },
    /// The first of `members`, of which there is at least one.
    Union {
        id: ModelId,
        members: Vec<Member<'a, 'd>>,
        first: Box<Value<'a, 'd>>,
    },
    Object(Object<'a, 'd>),
}

pub struct Object<'a, 'd> {
    pub id: ModelId,
    pub record: &'a Record<'d>,
    /// All that the wire needs, with the constants that most SDKs fill in.
    pub fields: Vec<Field<'a, 'd>>,
}

pub struct Field<'a, 'd> {
    /// On the wire.
    pub name: &'d str,
    pub value: Value<'a, 'd>,
}

impl<'a, 'd> Sample<'a, 'd> {
    /// `None` for an optional parameter.
    pub fn parameter(&self, wanted: &Parameter) -> Option<&Value<'a, 'd>> {
        self.find(|input| {
            matches!(input, Input::Parameter(each) if each.name == wanted.name && each.location == wanted.location)
        })
    }

    pub fn path_values(&self) -> impl Iterator<Item = &Value<'a, 'd>> {
        let in_path = self.arguments.iter().filter(
            |argument| matches!(argument.input, Input::Parameter(each) if each.location == Location::Path),
        );
        in_path.map(|argument| &argument.value)
    }

    /// `None` unless a body is required.
    pub fn body(&self) -> Option<&Value<'a, 'd>> {
        self.find(|input| matches!(input, Input::Body(_)))
    }

    fn find(&self, is_wanted: impl Fn(Input) -> bool) -> Option<&Value<'a, 'd>> {
        let argument = self.arguments.iter().find(|argument| is_wanted(argument.input))?;
        Some(&argument.value)
    }
}

impl<'a, 'd> Value<'a, 'd> {
    /// The object that this is, behind any aliases.
    pub fn as_object(&self) -> Option<&Object<'a, 'd>> {
        match &self.kind {
            Kind::Object(object) => Some(object),
            Kind::Alias { target, .. } => target.as_object(),
            _ => None,
        }
    }

    /// Gives an object its union's tag, where it would have none or any text.
    fn set_tag(&mut self, name: &'d str, tag: &str) {
        let kind = Kind::Literal(tag.into());
        match &mut self.kind {
            Kind::Alias { target, .. } => target.set_tag(name, tag),
            Kind::Object(object) => match object.fields.iter_mut().find(|each| each.name == name) {
                Some(field) if matches!(field.value.kind, Kind::Text) => field.value.kind = kind,
                Some(_) => {}
                None => {
                    let value = Value { ty: &Type::String(None), kind };
                    object.fields.insert(0, Field { name, value });
                }
            },
            _ => {}
        }
    }
}

impl<'a, 'd> Object<'a, 'd> {
    /// The property's value, if the caller of an SDK that fills in constants has to give it.
    pub fn given(&self, property: &Property) -> Option<&Value<'a, 'd>> {
        if !property.must_be_given() {
            return None;
        }
        let field = self.fields.iter().find(|field| field.name == property.name)?;
        Some(&field.value)
    }
}

impl<'d> Sdk<'_, 'd> {
    /// The sample of each operation, in order. It is `None` if a required input has no value.
    pub fn samples(&self) -> impl Iterator<Item = Option<Sample<'_, 'd>>> {
        self.positions().map(|(group, position)| self.sample(group, position))
    }

    /// The first call in a README: the simplest one that has a sample.
    pub fn first_sample(&self) -> Option<Sample<'_, 'd>> {
        let mut positions: Vec<_> = self.positions().collect();
        positions
            .sort_by_cached_key(|(group, position)| Difficulty::of(&self.calls[*group][*position]));
        positions.into_iter().find_map(|(group, position)| self.sample(group, position))
    }

    /// The least value of a type, other than null.
    pub fn sample_value<'s>(&'s self, ty: &'s Type<'d>) -> Option<Value<'s, 'd>> {
        Walk::new(self).value(ty)
    }

    /// For each operation, the position of its group and its own position in that.
    fn positions(&self) -> impl Iterator<Item = (usize, usize)> {
        self.api.groups.iter().enumerate().flat_map(|(index, group)| {
            (0..group.operations.len()).map(move |position| (index, position))
        })
    }

    fn sample(&self, group: usize, position: usize) -> Option<Sample<'_, 'd>> {
        let call = &self.calls[group][position];
        let mut walk = Walk::new(self);
        let mut arguments = Vec::new();
        for input in call.inputs().filter(|input| input.is_required()) {
            let ty = match input {
                Input::Parameter(parameter) => &parameter.ty,
                Input::Body(body) => &body.payload.ty,
            };
            arguments.push(Argument { input, value: walk.value(ty)? });
        }
        Some(Sample { group, position, call, arguments })
    }
}

/// How poor a first call this would be. The earlier fields count for more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Difficulty {
    is_not_get: bool,
    is_deprecated: bool,
    required_inputs: usize,
}

impl Difficulty {
    fn of(call: &Call) -> Self {
        Self {
            is_not_get: call.operation.method != "GET",
            is_deprecated: call.operation.docs.deprecated,
            required_inputs: call.inputs().filter(|input| input.is_required()).count(),
        }
    }
}

/// The one walk from types to values.
struct Walk<'a, 'd> {
    sdk: &'a Sdk<'a, 'd>,
    values_left: usize,
}

impl<'a, 'd> Walk<'a, 'd> {
    fn new(sdk: &'a Sdk<'a, 'd>) -> Self {
        Self { sdk, values_left: MAX_VALUES }
    }

    /// A value that is null only if the type has no other.
    fn value(&mut self, ty: &'a Type<'d>) -> Option<Value<'a, 'd>> {
        self.values_left = self.values_left.checked_sub(1)?;
        let kind = match ty {
            Type::Never => return None,
            Type::Nullable(inner) => return self.value(inner),
            Type::Null => Kind::Null,
            Type::Any => Kind::AnyJson,
            Type::Boolean => Kind::Boolean,
            Type::Integer(range) => Kind::Integer(*range),
            Type::Number => Kind::Number,
            Type::String(Some("date")) => Kind::Date,
            Type::String(Some("date-time")) => Kind::DateTime,
            Type::String(Some("byte")) => Kind::Base64,
            Type::String(_) => Kind::Text,
            Type::File => Kind::File,
            Type::Literal(value) => Kind::Literal((*value).clone()),
            Type::List(_) => Kind::EmptyList,
            Type::Map(_) => Kind::EmptyMap,
            Type::Tuple(items) => self.tuple(items)?,
            Type::Model(id) => self.model(*id)?,
        };
        Some(Value { ty, kind })
    }

    fn tuple(&mut self, items: &'a [Type<'d>]) -> Option<Kind<'a, 'd>> {
        let mut values = Vec::new();
        for ty in items {
            if self.sdk.is_nullable(ty) {
                values.push(Value { ty, kind: Kind::Null });
            } else {
                values.push(self.value(ty)?);
            }
        }
        Some(Kind::Tuple(values))
    }

    fn model(&mut self, id: ModelId) -> Option<Kind<'a, 'd>> {
        Some(match &self.sdk.api.model(id).kind {
            ModelKind::Enum(values) if values.is_empty() => return None,
            ModelKind::Enum(values) => Kind::Enum { id, values },
            ModelKind::Brand { base, .. } => Kind::Brand { id, base: Box::new(self.value(base)?) },
            ModelKind::Alias(target) => Kind::Alias { id, target: Box::new(self.value(target)?) },
            ModelKind::Union(union) => self.union(id, union)?,
            ModelKind::Object(record) => Kind::Object(self.object(id, record)?),
        })
    }

    fn union(&mut self, id: ModelId, union: &'a Union<'d>) -> Option<Kind<'a, 'd>> {
        let members = self.sdk.choice(self.sdk.api.model(id), union).members;
        let member = members.first()?;
        let mut first = self.value(member.ty)?;
        for (name, values) in member.tags.iter().rev() {
            first.set_tag(name, values.first()?);
        }
        Some(Kind::Union { id, members, first: Box::new(first) })
    }

    fn object(&mut self, id: ModelId, record: &'a Record<'d>) -> Option<Object<'a, 'd>> {
        let mut fields = Vec::new();
        for property in self.sdk.properties(id, record) {
            // A tag that the object does not declare is needed only where it stands in its union.
            let is_declared = || record.fields.iter().any(|field| field.name == property.name);
            if !property.is_required || !is_declared() {
                continue;
            }
            let ty = property.ty;
            let value = match property.constant {
                Some(constant) => Value { ty, kind: Kind::Literal(constant) },
                None if property.is_nullable && *ty != Type::Any => Value { ty, kind: Kind::Null },
                None => self.value(ty)?,
            };
            fields.push(Field { name: property.name, value });
        }
        Some(Object { id, record, fields })
    }
}

#[cfg(test)]
mod tests;
