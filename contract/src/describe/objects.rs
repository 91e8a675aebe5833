//! Objects, and the merging that `flatten` and internal tags do.
//!
//! Merging is worked out here rather than left to `allOf`, because
//! `additionalProperties` cannot see across an `allOf`. An object that flattens an
//! enum therefore becomes one plain object per variant.

use super::values::reads_missing_as_none;
use super::{Describer, Direction, Extra, Kind, Node, ObjectNode, Property};
use crate::meta::Meta;
use crate::schema::Schema;
use crate::shape::{Body, Content, Field, Fields, Missing, Named, Omitted, Shape, ShapeFn};

const MAX_FORMS: usize = 1024;

/// The plain objects that a value can be.
pub(super) struct Forms {
    pub objects: Vec<(ObjectNode, &'static Meta)>,
    pub disjoint: bool,
}

impl Forms {
    pub fn one(object: ObjectNode) -> Self {
        Self { objects: vec![(object, &Meta::NONE)], disjoint: true }
    }

    pub fn empty_object() -> Self {
        Self::one(ObjectNode::default())
    }

    pub fn of(property: Property) -> Self {
        Self::one(ObjectNode { properties: vec![property], ..ObjectNode::default() })
    }

    pub fn edit(mut self, edit: impl Fn(&mut ObjectNode)) -> Self {
        self.objects.iter_mut().for_each(|(object, _)| edit(object));
        self
    }

    pub fn closed_if(self, closed: bool) -> Self {
        self.edit(|object| {
            if closed {
                object.extra = Extra::Refused;
            }
        })
    }

    fn would_share_keys_with(&self, next: &Self) -> bool {
        let minds =
            |forms: &Self| forms.objects.iter().any(|(object, _)| object.minds_other_keys());
        self.objects.iter().any(|(object, _)| object.sees_all_keys) && (minds(self) || minds(next))
    }

    pub fn into_node(self) -> Node {
        let members = self.objects.into_iter();
        let members = members.map(|(object, meta)| Node::from(Kind::Object(object)).with(meta));
        Node::union(members.collect(), self.disjoint)
    }
}

impl Describer {
    pub(super) fn struct_forms(&mut self, fields: &'static Fields, direction: Direction) -> Forms {
        let mut forms = Forms::empty_object();
        // Beside a map, a field that is never written is still listed, or it would seem to be one of the map's keys.
        let has_map = fields
            .list
            .iter()
            .any(|field| field.flatten && matches!((field.shape)(), Shape::Map { .. }));
        for field in fields
            .list
            .iter()
            .filter(|field| field.is_present(direction) || (has_map && field.meta.write_only))
        {
            let next = if field.flatten {
                let next = self.flattened(field, direction);
                if direction == Direction::Read && forms.would_share_keys_with(&next) {
                    let cause =
                        "serde would show one flattened field the keys of another".to_owned();
                    self.refuse(
                        cause,
                        "put flattened structs first, and at most one enum or map last",
                    );
                }
                next
            } else {
                let property = self.property(field, direction);
                let (name, aliases) =
                    (property.name, if direction == Direction::Read { field.aliases } else { &[] });
                Forms::of(property).edit(|object| {
                    object.aliases.extend(aliases.iter().map(|alias| (*alias, name)))
                })
            };
            forms = self.merge(forms, next);
        }
        forms.closed_if(fields.closed)
    }

    fn property(&mut self, field: &'static Field, direction: Direction) -> Property {
        let node = self.field_value(field, direction);
        match direction {
            Direction::Read => Property {
                name: field.read_name.unwrap_or(field.name),
                node,
                required: match field.when_missing {
                    _ if field.meta.required => !field.meta.read_only,
                    Missing::Default => false,
                    Missing::Error => true,
                    Missing::NoneIfOption => !reads_missing_as_none(field.shape(direction)),
                },
            },
            Direction::Write => Property {
                name: field.name,
                node: if matches!(field.omitted, Omitted::WhenNone) {
                    node.not_null()
                } else {
                    node
                },
                required: field.is_written
                    && (field.meta.required || matches!(field.omitted, Omitted::Never)),
            },
        }
    }

    fn flattened(&mut self, field: &'static Field, direction: Direction) -> Forms {
        let (shape, optional) = match field.shape(direction)() {
            Shape::Option(inner) => (*inner, true),
            _ => (field.shape(direction), false),
        };
        let skippable = direction == Direction::Write && !matches!(field.omitted, Omitted::Never);
        // A flattened struct is only shown its own keys, so it cannot refuse the others.
        let mut forms = self.forms(shape, direction).edit(|object| {
            if matches!(object.extra, Extra::Refused) && !object.sees_all_keys {
                object.extra = Extra::Ignored;
            }
        });
        forms = forms.edit(|object| object.refinements.extend(field.meta.refinements));
        if optional || skippable {
            if let [(object, _)] = forms.objects.as_mut_slice() {
                object.properties.iter_mut().for_each(|property| property.required = false);
            } else {
                forms.objects.push((ObjectNode::default(), &Meta::NONE));
                forms.disjoint = false;
            }
        }
        forms
    }

    /// The properties that `shape` adds to the object that it is merged into.
    pub(super) fn forms(&mut self, shape: ShapeFn, direction: Direction) -> Forms {
        match shape() {
            Shape::Null => Forms::empty_object().closed_if(true),
            Shape::Any => {
                Forms::one(ObjectNode::map(self.entries(String::shape, shape, direction)))
            }
            Shape::Map { key, value } => {
                Forms::one(ObjectNode::map(self.entries(*key, *value, direction)))
            }
            Shape::Named(named) if self.merging.iter().any(|outer| is_same(outer, named)) => {
                let cause = format!("`{}` is merged into itself", named.name);
                self.refuse(cause, "hold the inner value in a named field");
                Forms::empty_object()
            }
            Shape::Named(named) => {
                self.merging.push(named);
                let forms = self.named_forms(named, direction);
                self.merging.pop();
                forms.edit(|object| object.refinements.extend(named.meta.refinements))
            }
            _ => self.not_an_object(),
        }
    }

    pub(super) fn named_forms(&mut self, named: &'static Named, direction: Direction) -> Forms {
        if let Some(proxy) = named.proxy(direction) {
            return self.forms(proxy, direction);
        }
        match &named.body {
            Body::Content(content) => self.content_forms(content, direction),
            Body::Transparent(field) => self.forms(field.shape(direction), direction),
            Body::TaggedStruct { tag, value, fields } => {
                let own = self.struct_forms(fields, direction);
                // serde writes the tag but does not look for it, so a closed struct refuses it.
                if direction == Direction::Read && fields.closed {
                    return own;
                }
                let required = direction == Direction::Write;
                let tag = Property { name: tag, node: Kind::Tag(value).into(), required };
                self.merge(Forms::of(tag), own)
            }
            Body::Enum { tagging, variants, closed } => {
                self.variant_forms(tagging, variants, *closed, direction)
            }
            Body::Error { fields, .. } => {
                let own = self.struct_forms(fields, direction);
                self.merge(Forms::of(Property::required("_tag", Kind::Tag(named.name))), own)
            }
            _ => self.not_an_object(),
        }
    }

    pub(super) fn content_forms(
        &mut self,
        content: &'static Content,
        direction: Direction,
    ) -> Forms {
        match content {
            Content::Unit => Forms::empty_object().closed_if(true),
            Content::Newtype(field) => self.forms(field.shape(direction), direction),
            Content::Struct(fields) => self.struct_forms(fields, direction),
            Content::Tuple(_) => self.not_an_object(),
        }
    }

    /// Every way to combine a form of `left` with a form of `right`.
    pub(super) fn merge(&mut self, mut left: Forms, right: Forms) -> Forms {
        if left.objects.len() * right.objects.len() > MAX_FORMS {
            let cause = format!("its flattened enums combine in more than {MAX_FORMS} ways");
            self.refuse(cause, "hold one of the enums in a named field");
            return left;
        }
        left.disjoint &= right.disjoint;
        // Most fields have one form; growing in place keeps a wide struct linear.
        if let [(addition, meta)] = right.objects.as_slice() {
            for (object, own_meta) in &mut left.objects {
                self.extend(object, addition);
                *own_meta = if meta.docs.is_empty() { own_meta } else { meta };
            }
            return left;
        }
        let mut objects = Vec::new();
        for (base, _) in &left.objects {
            for (addition, meta) in &right.objects {
                let mut object = base.clone();
                self.extend(&mut object, addition);
                objects.push((object, *meta));
            }
        }
        Forms { objects, ..left }
    }

    fn extend(&mut self, object: &mut ObjectNode, addition: &ObjectNode) {
        for property in &addition.properties {
            if object.properties.iter().any(|other| other.name == property.name) {
                let cause = format!("the property `{}` appears twice", property.name);
                self.refuse(cause, "rename one of the two with `#[serde(rename)]`");
            } else {
                object.properties.push(property.clone());
            }
        }
        object.forbidden.extend(&addition.forbidden);
        object.aliases.extend(&addition.aliases);
        object.refinements.extend(&addition.refinements);
        object.sees_all_keys |= addition.sees_all_keys;
        match (&object.extra, &addition.extra) {
            (_, Extra::Ignored) => {}
            (Extra::Collected { .. }, Extra::Collected { .. }) => {
                let cause = "two flattened maps would each take every other key".to_owned();
                self.refuse(cause, "hold one of the maps in a named field");
            }
            _ => object.extra = addition.extra.clone(),
        }
    }

    fn not_an_object(&mut self) -> Forms {
        let cause = "a value that is not an object is merged into one".to_owned();
        self.refuse(cause, "hold the value in a named field");
        Forms::empty_object()
    }
}

fn is_same(left: &Named, right: &Named) -> bool {
    left.place == right.place && super::naming::full_name(left) == super::naming::full_name(right)
}
