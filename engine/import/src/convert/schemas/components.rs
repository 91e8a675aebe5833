//! The document's named schemas, and the files that they go in.

use std::collections::{HashMap, HashSet};

use wireterms_model::names::{Scope, lettered, pascal, snake};
use wireterms_model::schema::{Parent, Parents};
use wireterms_model::{Diagnostic, Json, Object};

use super::flat::{Merger, referenced, without_null};
use super::{Slot, Types, Upload};
use crate::convert::brands;
use crate::convert::files::{LIBRARY, module_name};
use crate::convert::items::{Home, Item, Items, Kind, Ty, Typed};

/// Names that Rust, the macros or the derived code would take for their own.
const RESERVED: &str = "Box Clone Copy Debug Default Eq Err Fn From Hash Into Iterator None Ok \
    Option Ord Page PartialEq Result Secret Self Send Sized Some String Sync Vec C D S";

impl<'d, 'w> Types<'d, 'w> {
    pub fn new(root: &'d Object, warnings: &'w mut Vec<Diagnostic>) -> Self {
        let components = root.at("components").at("schemas");
        let mut names = Scope::default();
        for name in RESERVED.split(' ').chain(LIBRARY.map(|(name, _)| name)) {
            names.reserve(name);
        }
        Self {
            root,
            items: component_items(components, &mut names),
            names,
            warnings,
            brands: HashMap::new(),
            count: 0,
            raw_count: 0,
            scheme_of_kind: HashMap::new(),
            max_count: max_count(root),
            merger: Merger::new(components),
            components,
            made: HashMap::new(),
            unfinished: HashMap::new(),
            depth: 0,
        }
    }

    fn index_of_component(&self, name: &str) -> Option<usize> {
        self.components.as_object()?.get_index_of(name)
    }

    /// A use of a component. If it allows null, its uses do, and the item itself does not.
    pub(super) fn component(&mut self, name: &str) -> Typed {
        let Some(index) = self.index_of_component(name) else { return Typed::default() };
        let is_nullable = self.merger.component(name).is_some_and(|flat| without_null(&flat).1);
        Typed { is_nullable, ..Typed::of(Ty::Item(index)) }
    }

    pub fn define_components(&mut self) {
        let uploads = uploads(self.root);
        let parents = Parents::of(self.components);
        for (index, (name, schema)) in self.components.entries().enumerate() {
            let item = &self.items.0[index];
            let slot = Slot {
                item: Some(index),
                upload: uploads.contains(name).then_some(Upload::Form),
                ..Slot::new(item.name.clone(), item.home.clone())
            };
            let mapped = parents.named(name).map(|parent| with_whole_mapping(schema, parent));
            let mut typed = self.typed(mapped.as_ref().unwrap_or(schema), &slot);
            // Its uses add the `Option`.
            if self.component(name).is_nullable {
                typed.is_nullable = false;
            }
            let is_brand = schema.at("x-brand").as_str() == Some(name) && slot.name == name;
            let item = &mut self.items.0[index];
            if is_brand && let Some(form) = brands::id_form(&typed) {
                item.kind = Kind::Id(form);
            } else if !(typed.is_own_item && typed.ty == Ty::Item(index)) {
                item.kind = Kind::Newtype(typed.whole_type());
            }
            item.options.extend(typed.rules.into_iter().chain(typed.notes));
            item.docs = typed.docs;
        }
    }

    /// Whether the component's binary strings are files.
    pub fn is_upload(&self, schema: &Json) -> bool {
        let Some(index) = referenced(schema).and_then(|name| self.index_of_component(name)) else {
            return false;
        };
        let Kind::Struct { fields, .. } = &self.items.0[index].kind else { return false };
        fields.iter().any(|field| match &field.typed.ty {
            Ty::List(item) => **item == Ty::Plain("File"),
            ty => *ty == Ty::Plain("File"),
        })
    }
}

/// A subtype is merged with its parent, so afterwards only the mapping says that it is one.
fn with_whole_mapping(schema: &Json, parent: &Parent) -> Json {
    let mut mapping = Object::default();
    for subtype in &parent.subtypes {
        for tag in &subtype.tags {
            mapping.set(tag, format!("#/components/schemas/{}", subtype.name));
        }
    }
    let discriminator =
        Object::default().with("propertyName", parent.property).with("mapping", mapping);
    let mut schema = schema.clone();
    replace_discriminator(&mut schema, &discriminator);
    schema
}

fn replace_discriminator(schema: &mut Json, discriminator: &Object) {
    for (key, value) in schema.as_object_mut().into_iter().flat_map(|all| all.iter_mut()) {
        match (key.as_str(), value) {
            ("discriminator", value) => *value = discriminator.clone().into(),
            ("allOf", Json::Array(members)) => {
                for member in members {
                    replace_discriminator(member, discriminator);
                }
            }
            _ => {}
        }
    }
}

/// An empty item for each component, with its name and its module settled.
fn component_items(components: &Json, names: &mut Scope) -> Items {
    let wanted: Vec<_> =
        components.entries().map(|(key, _)| (key, lettered("Model", pascal(key)))).collect();
    // A name that is already a good one is never the one to change.
    let mut kept = HashSet::new();
    for (key, name) in &wanted {
        if key == name && names.reserve(name) {
            kept.insert(*key);
        }
    }
    let stems: HashSet<_> = wanted.iter().map(|(_, name)| snake(name)).collect();
    let mut items = Items::default();
    for (key, name) in wanted {
        let home = Home::Schemas(module_name(entity(&snake(&name), &stems)));
        let is_free = kept.contains(key) || names.reserve(&name);
        let name = if is_free { name } else { names.claim(&(name + "Model")) };
        let mut item = Item::new(name, home);
        if item.name != key {
            item.wire_name = Some(key.to_owned());
        }
        items.0.push(item);
    }
    items
}

fn children(value: &Json) -> impl Iterator<Item = &Json> {
    value.items().iter().chain(value.entries().map(|(_, inner)| inner))
}

/// Schemas that are merged are copied, and a small document can ask for billions of copies.
fn max_count(root: &Object) -> usize {
    const ALLOWANCE: usize = 10_000;
    const COPIES_PER_OBJECT: usize = 10;
    fn objects(value: &Json) -> usize {
        usize::from(value.as_object().is_some()) + children(value).map(objects).sum::<usize>()
    }
    ALLOWANCE + COPIES_PER_OBJECT * root.values().map(objects).sum::<usize>()
}

/// `task_status` goes with `task`, if there is such a schema.
fn entity<'n>(name: &'n str, all: &HashSet<String>) -> &'n str {
    name.match_indices('_')
        .map(|(end, _)| &name[..end])
        .find(|start| all.contains(*start))
        .unwrap_or(name)
}

/// The components that are used once, as a multipart body.
fn uploads(root: &Object) -> HashSet<&str> {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    for (_, operation) in root.at("paths").entries().flat_map(|(_, item)| item.entries()) {
        let content = operation.at("requestBody").at("content");
        if content.entries().count() == 1
            && let Some(name) = referenced(content.at("multipart/form-data").at("schema"))
        {
            uses.insert(name, 0);
        }
    }
    if uses.is_empty() {
        return HashSet::new();
    }
    // Any string is looked at, since a discriminator's mapping refers to schemas too.
    let mut pending: Vec<_> = root.values().collect();
    while let Some(value) = pending.pop() {
        let name = value.as_str().and_then(|text| text.strip_prefix("#/components/schemas/"));
        if let Some(count) = name.and_then(|name| uses.get_mut(name)) {
            *count += 1;
        }
        pending.extend(children(value));
    }
    uses.into_iter().filter(|(_, count)| *count == 1).map(|(name, _)| name).collect()
}
