//! Makes a Rust type of each schema. Unlike a type of `Api`, it must keep every rule.

mod components;
mod covered;
mod enums;
mod flat;
mod notes;
mod objects;
mod raw;
mod scalars;
#[cfg(test)]
mod tests;
mod unions;

use std::collections::HashMap;
use std::rc::Rc;

use wireterms_model::names::{Scope, pascal};
use wireterms_model::{Diagnostic, Json, Object, Outcome};

use self::covered::Covered;
use self::flat::{Merger, is_note, referenced, unwrapped, without_null};
pub use self::flat::{is_binary, kinds};
pub use self::notes::fits;
pub use self::scalars::{has_string_rules, names_its_content};
use super::brands::Brand;
use super::items::{Home, Item, Items, Kind, Ty, Typed};

const MAX_DEPTH: usize = 64;

/// Where a schema stands, which decides the name and the file of an item that is made for it.
#[derive(Clone)]
pub struct Slot {
    pub name: String,
    pub home: Home,
    /// The item to fill in, when the schema is a component.
    item: Option<usize>,
    pub upload: Option<Upload>,
    is_whole_body: bool,
}

/// A place in a multipart body. Only in a field, or an item of one, is a binary string a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Upload {
    Form,
    Field,
    FieldItem,
}

impl Slot {
    pub fn new(name: String, home: Home) -> Self {
        Self { name, home, item: None, upload: None, is_whole_body: false }
    }

    pub fn as_body(&self) -> Self {
        Self { is_whole_body: true, ..self.clone() }
    }

    pub fn child(&self, suffix: &str) -> Self {
        Self::new(format!("{}{}", self.name, pascal(suffix)), self.home.clone())
    }

    fn of_property(&self, name: &str) -> Self {
        let upload = (self.upload == Some(Upload::Form)).then_some(Upload::Field);
        Self { upload, ..self.child(name) }
    }

    fn of_item(&self) -> Self {
        let upload = (self.upload == Some(Upload::Field)).then_some(Upload::FieldItem);
        Self { upload, ..self.child("Item") }
    }

    fn can_hold_a_file(&self) -> bool {
        matches!(self.upload, Some(Upload::Field | Upload::FieldItem))
    }
}

pub struct Types<'d, 'w> {
    pub root: &'d Object,
    pub items: Items,
    pub names: Scope,
    pub warnings: &'w mut Vec<Diagnostic>,
    pub brands: HashMap<String, Brand>,
    /// The one security scheme that each kind of authenticator stands for.
    pub scheme_of_kind: HashMap<&'static str, String>,
    /// How many schemas have been converted.
    pub count: usize,
    /// How many of them are carried as JSON, wholly or in part.
    pub raw_count: usize,
    max_count: usize,
    merger: Merger<'d>,
    /// The first items are these, in the same order.
    pub components: &'d Json,
    /// Finished items, by their wanted name and their schema's text.
    made: HashMap<(String, Rc<str>), usize>,
    /// The items that are being made, by their schema's text.
    unfinished: HashMap<Rc<str>, usize>,
    depth: usize,
}

impl Types<'_, '_> {
    pub fn finish(self) -> Outcome<Items> {
        if self.count > self.max_count {
            let message = format!("the schemas combine into more than {}", self.max_count);
            return Err(self.root.diagnostic(message).into());
        }
        Ok(self.items)
    }

    /// The schema with all that it builds on merged into it, if that can be done.
    pub fn flat(&mut self, schema: &Json) -> Option<Object> {
        self.merger.flat(schema)
    }

    pub fn typed(&mut self, schema: &Json, slot: &Slot) -> Typed {
        if self.count > self.max_count {
            return Typed::default();
        }
        let schema = unwrapped(schema);
        let is_bare = schema.entries().all(|(key, _)| key == "$ref" || is_note(key));
        if is_bare && let Some(name) = referenced(&schema) {
            return notes::added(schema.as_object(), self.component(name));
        }
        self.count += 1;
        self.depth += 1;
        let flat = if self.depth < MAX_DEPTH { self.merger.flat(&schema) } else { None };
        let typed = flat.as_ref().and_then(|flat| self.merged(&schema, flat, slot));
        self.depth -= 1;
        match typed {
            Some(typed) => notes::added(flat.as_ref(), typed),
            None => notes::added(schema.as_object(), self.wholly_raw(&schema)),
        }
    }

    /// `None` if no type holds even a part of it.
    fn merged(&mut self, schema: &Json, flat: &Object, slot: &Slot) -> Option<Typed> {
        let (flat, is_nullable) = without_null(flat);
        let bases: Vec<_> =
            schema.at("allOf").items().iter().chain([schema]).filter_map(referenced).collect();
        if let [only] = bases[..]
            && self.merger.adds_nothing(&flat, only)
        {
            return Some(Typed { is_nullable, ..self.component(only) });
        }
        let mut typed = self.not_null(&flat, &bases, slot)?;
        typed.is_nullable = (typed.is_nullable || is_nullable) && typed.ty != Ty::Plain("()");
        Some(typed)
    }

    /// `flat` has had null taken out, where that could be done.
    fn not_null(&mut self, flat: &Object, bases: &[&str], slot: &Slot) -> Option<Typed> {
        if let Some(typed) = self.union(flat, slot) {
            return Some(typed);
        }
        if flat.contains_key("enum") {
            return self.listed(flat, slot);
        }
        let covered = match kinds(flat).as_deref() {
            None if flat.keys().all(|key| is_note(key) || key == "format") => Covered::default(),
            Some([]) => Covered::new(Ty::Plain("()"), &[]),
            Some(["boolean"]) => Covered::new(Ty::Plain("bool"), &[]),
            Some(["string"]) => scalars::string(flat, slot),
            Some(["integer"]) => scalars::integer(flat)?,
            Some(["number"]) => scalars::number(flat),
            Some(["array"]) => self.array(flat, slot)?,
            Some(["object"]) => self.object(flat, bases, slot)?,
            _ => return None,
        };
        Some(self.with_rest_as_raw(flat, covered))
    }

    /// For a place that takes no options, such as a list's item: any rules go on an item of their
    /// own. Also returns the docs that no item took.
    pub fn bare(&mut self, schema: &Json, slot: &Slot) -> (Ty, String) {
        let mut typed = self.typed(schema, slot);
        if !typed.is_own_item && !typed.rules.is_empty() {
            let inner = Kind::Newtype(typed.ty.clone());
            typed.ty = Ty::Item(self.item(&schema.to_string(), slot, |_, _| inner));
            typed.is_own_item = true;
        }
        if typed.is_own_item
            && let Ty::Item(index) = typed.ty
        {
            let item = &mut self.items.0[index];
            item.docs = std::mem::take(&mut typed.docs);
            // The same schema may have made this item before.
            for option in typed.rules.iter().chain(&typed.notes) {
                if !item.options.contains(option) {
                    item.options.push(option.clone());
                }
            }
        }
        (typed.whole_type(), typed.docs)
    }

    /// Fills in the slot's item, or adds one. `schema` is the text of what it is made from.
    fn item(
        &mut self,
        schema: &str,
        slot: &Slot,
        build: impl FnOnce(&mut Self, &Slot) -> Kind,
    ) -> usize {
        let schema: Rc<str> = schema.into();
        let key = (slot.name.clone(), schema.clone());
        // A schema that is merged into a part of itself comes round again under a longer name.
        if slot.item.is_none()
            && let Some(index) = self.unfinished.get(&schema).or(self.made.get(&key))
        {
            return *index;
        }
        let index = slot.item.unwrap_or_else(|| self.add(&slot.name, slot.home.clone()));
        self.unfinished.insert(schema.clone(), index);
        let inner = Slot { name: self.items.0[index].name.clone(), item: None, ..slot.clone() };
        self.items.0[index].kind = build(self, &inner);
        self.unfinished.remove(&schema);
        self.made.insert(key, index);
        index
    }

    fn own_item(
        &mut self,
        flat: &Object,
        slot: &Slot,
        build: impl FnOnce(&mut Self, &Slot) -> Kind,
    ) -> Typed {
        let index = self.item(&flat.to_pretty_string(), slot, build);
        Typed { is_own_item: true, ..Typed::of(Ty::Item(index)) }
    }

    pub fn add(&mut self, name: &str, home: Home) -> usize {
        const MAX_LENGTH: usize = 160;
        let name = self.names.claim(name.get(..MAX_LENGTH).unwrap_or(name));
        self.items.0.push(Item::new(name, home));
        self.items.0.len() - 1
    }
}
