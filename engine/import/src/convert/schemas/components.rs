//! The document's named schemas, and the files that they go in.

use std::collections::{HashMap, HashSet};

use wireterms_model::names::{Scope, lettered, pascal, snake};
use wireterms_model::{Diagnostic, Json, Object};

use super::flat::{Merger, referenced, without_null};
use super::{Slot, Types};
use crate::convert::brands;
use crate::convert::files::{LIBRARY, module_name};
use crate::convert::items::{Home, Items, Kind, Ty, Typed};

/// Names that Rust, the macros or the derived code would take for their own.
const RESERVED: &str = "Box Clone Copy Debug Default Eq Err Fn From Hash Into Iterator None Ok Option Ord Page PartialEq Result Secret Self Send Sized Some String Sync Vec C D S";

impl<'d, 'w> Types<'d, 'w> {
    pub fn new(root: &'d Object, warnings: &'w mut Vec<Diagnostic>) -> Self {
        let components = root.at("components").at("schemas");
        let mut names = Scope::default();
        RESERVED
            .split(' ')
            .chain(LIBRARY.iter().map(|(name, _)| *name))
            .for_each(|name| _ = names.reserve(name));
        let (items, brands, made) = (Items::default(), HashMap::new(), HashMap::new());
        let merger = Merger::new(components);
        let mut types = Self {
            root,
            items,
            names,
            warnings,
            brands,
            count: 0,
            raw_count: 0,
            max_count: max_count(root),
            merger,
            components,
            made,
            depth: 0,
        };

        // A name that is already a good one is never the one to change.
        let wanted: Vec<_> =
            components.entries().map(|(key, _)| (key, lettered("Model", pascal(key)))).collect();
        let is_kept: Vec<_> =
            wanted.iter().map(|(key, name)| key == name && types.names.reserve(name)).collect();
        let stems: HashSet<_> = wanted.iter().map(|(_, name)| snake(name)).collect();
        for ((key, name), is_kept) in wanted.into_iter().zip(is_kept) {
            let home = Home::Schemas(module_name(entity(&snake(&name), &stems)));
            let name = if is_kept || types.names.reserve(&name) {
                name
            } else {
                types.names.claim(&(name + "Model"))
            };
            types.items.0.push(crate::convert::items::Item {
                wire_name: (key != name).then(|| key.to_owned()),
                name,
                home,
                docs: String::new(),
                options: Vec::new(),
                kind: Kind::Newtype(Ty::Any),
            });
        }
        types
    }

    /// A use of a component. If it allows null, its uses do, and the item itself does not.
    pub(super) fn component(&mut self, name: &str) -> Typed {
        let index = self.components.as_object().and_then(|all| all.get_index_of(name));
        let is_nullable = self.merger.component(name).is_some_and(|flat| without_null(&flat).1);
        index.map_or_else(Typed::default, |index| Typed {
            is_nullable,
            ..Typed::of(Ty::Item(index))
        })
    }

    pub fn define_components(&mut self) {
        let uploads = uploads(self.root);
        for (index, (name, schema)) in self.components.entries().enumerate() {
            let item = &self.items.0[index];
            let upload_depth = uploads.contains(name).then_some(0);
            let slot = Slot {
                item: Some(index),
                upload_depth,
                ..Slot::new(item.name.clone(), item.home.clone())
            };
            let mut typed = self.typed(schema, &slot);
            typed.is_nullable &= !self.component(name).is_nullable;
            let form = brands::id_form(&typed)
                .filter(|_| schema.at("x-brand").as_str() == Some(name) && slot.name == name);
            let item = &mut self.items.0[index];
            if let Some(form) = form {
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
        let index =
            referenced(schema).and_then(|name| self.components.as_object()?.get_index_of(name));
        let has_file =
            |ty: &Ty| *ty == Ty::Plain("File") || *ty == Ty::List(Box::new(Ty::Plain("File")));
        index.is_some_and(|index| {
            matches!(&self.items.0[index].kind, Kind::Struct { fields, .. } if fields.iter().any(|field| has_file(&field.typed.ty)))
        })
    }
}

/// Schemas that are merged are copied, and a small document can ask for billions of copies.
fn max_count(root: &Object) -> usize {
    fn objects(value: &Json) -> usize {
        let inner = value.items().iter().chain(value.entries().map(|(_, inner)| inner));
        usize::from(value.as_object().is_some()) + inner.map(objects).sum::<usize>()
    }
    10_000 + 10 * root.values().map(objects).sum::<usize>()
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
    let operations = root.at("paths").entries().flat_map(|(_, item)| item.entries());
    let contents = operations.map(|(_, operation)| operation.at("requestBody").at("content"));
    let forms = contents
        .filter(|content| content.entries().count() == 1)
        .map(|content| content.at("multipart/form-data").at("schema"));
    let mut uses: HashMap<_, usize> =
        forms.filter_map(|schema| Some((referenced(schema)?, 0))).collect();
    let mut pending: Vec<_> = root.values().filter(|_| !uses.is_empty()).collect();
    while let Some(value) = pending.pop() {
        let name = value.as_str().and_then(|text| text.strip_prefix("#/components/schemas/"));
        name.and_then(|name| uses.get_mut(name)).into_iter().for_each(|count| *count += 1);
        pending.extend(value.items().iter().chain(value.entries().map(|(_, inner)| inner)));
    }
    uses.into_iter().filter(|(_, count)| *count == 1).map(|(name, _)| name).collect()
}
