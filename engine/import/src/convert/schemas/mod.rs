//! Makes a Rust type of each schema. Unlike a type of `Api`, it must keep every rule.

mod components;
mod flat;
mod notes;
mod objects;
mod raw;
mod scalars;
mod unions;

use std::collections::HashMap;
use std::rc::Rc;

use wireterms_model::names::{Scope, pascal};
use wireterms_model::{Diagnostic, Json, Object, Outcome};

use self::flat::{Merger, is_note, referenced, unwrapped, without_null};
pub use self::flat::{is_binary, kinds};
pub use self::notes::fits;
use super::items::{Home, Item, Items, Kind, Ty, Typed};

const MAX_DEPTH: usize = 64;

/// Where a schema stands, which decides the name and the file of an item that is made for it.
#[derive(Clone)]
pub struct Slot {
    pub name: String,
    pub home: Home,
    /// The item to fill in, when the schema is a component.
    item: Option<usize>,
    /// How far below a multipart body it is, while a binary string is still a file.
    pub upload_depth: Option<usize>,
    is_whole_body: bool,
}

impl Slot {
    pub fn new(name: String, home: Home) -> Self {
        Self { name, home, item: None, upload_depth: None, is_whole_body: false }
    }

    pub fn as_body(&self) -> Self {
        Self { is_whole_body: true, ..self.clone() }
    }

    pub fn child(&self, suffix: &str) -> Self {
        Self::new(format!("{}{}", self.name, pascal(suffix)), self.home.clone())
    }
}

pub struct Types<'d, 'w> {
    pub root: &'d Object,
    pub items: Items,
    pub names: Scope,
    pub warnings: &'w mut Vec<Diagnostic>,
    /// Each brand's item, with the type and the rules of the fields that it replaces.
    pub brands: HashMap<String, (usize, Typed)>,
    pub count: usize,
    pub raw_count: usize,
    max_count: usize,
    merger: Merger<'d>,
    /// The first items are these, in the same order.
    pub components: &'d Json,
    /// Items by their wanted name and their schema. While one is being made, its name is empty.
    made: HashMap<(String, Rc<str>), usize>,
    depth: usize,
}

impl Types<'_, '_> {
    pub fn finish(self) -> Outcome<Items> {
        if self.count > self.max_count {
            return Err(self
                .root
                .diagnostic(format!("the schemas combine into more than {}", self.max_count))
                .into());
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
        self.depth += 1;
        let is_bare = schema.entries().all(|(key, _)| key == "$ref" || is_note(key));
        let (mut typed, described) = match referenced(&schema).filter(|_| is_bare) {
            Some(name) => (self.component(name), None),
            None => {
                self.count += 1;
                let flat = self.merger.flat(&schema).filter(|_| self.depth < MAX_DEPTH);
                let typed = flat.as_ref().and_then(|flat| self.merged(&schema, flat, slot));
                match typed {
                    Some(typed) => (typed, flat),
                    None => (self.wholly_raw(&schema), None),
                }
            }
        };
        self.depth -= 1;
        if let Some(described) = described.as_ref().or(schema.as_object()) {
            notes::add(described, &mut typed);
        }
        typed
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
        let mut typed = self.present(&flat, &bases, slot)?;
        typed.is_nullable = (typed.is_nullable || is_nullable) && typed.ty != Ty::Plain("()");
        Some(typed)
    }

    /// `flat` has had null taken out, where that could be done.
    fn present(&mut self, flat: &Object, bases: &[&str], slot: &Slot) -> Option<Typed> {
        if let Some(typed) = self.union(flat, slot) {
            return Some(typed);
        }
        if flat.contains_key("enum") {
            return self.listed(flat, slot);
        }
        let (mut typed, used) = match kinds(flat).as_deref() {
            None if flat.keys().all(|key| is_note(key) || key == "format") => {
                (Typed::default(), Vec::new())
            }
            Some([]) => (Typed::of(Ty::Plain("()")), Vec::new()),
            Some(["boolean"]) => (Typed::of(Ty::Plain("bool")), Vec::new()),
            Some(["string"]) => scalars::string(flat, slot),
            Some(["integer"]) => scalars::integer(flat)?,
            Some(["number"]) => scalars::number(flat),
            Some(["array"]) => self.array(flat, slot)?,
            Some(["object"]) => self.object(flat, bases, slot)?,
            _ => return None,
        };
        self.keep_rest(flat, &used, &mut typed);
        Some(typed)
    }

    /// For a place that takes no options: any rules go on an item. The docs that are left are returned.
    pub fn bare(&mut self, schema: &Json, slot: &Slot) -> (Ty, String) {
        let mut typed = self.typed(schema, slot);
        if !typed.is_own_item && !typed.rules.is_empty() {
            let inner = Kind::Newtype(typed.ty.clone());
            typed = Typed {
                ty: Ty::Item(self.item(&schema.to_string(), slot, |_, _| inner)),
                is_own_item: true,
                ..typed
            };
        }
        if let (Ty::Item(index), true) = (&typed.ty, typed.is_own_item) {
            let item = &mut self.items.0[*index];
            item.docs = std::mem::take(&mut typed.docs);
            let added: Vec<_> = typed
                .rules
                .iter()
                .chain(&typed.notes)
                .filter(|each| !item.options.contains(each))
                .cloned()
                .collect();
            item.options.extend(added);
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
        let (open, done) = ((String::new(), schema.clone()), (slot.name.clone(), schema));
        // A schema that is merged into a part of itself comes round again under a longer name.
        if let Some(index) =
            self.made.get(&open).or(self.made.get(&done)).filter(|_| slot.item.is_none())
        {
            return *index;
        }
        let index = slot.item.unwrap_or_else(|| self.add(&slot.name, slot.home.clone()));
        self.made.insert(open.clone(), index);
        let inner = Slot { name: self.items.0[index].name.clone(), item: None, ..slot.clone() };
        self.items.0[index].kind = build(self, &inner);
        self.made.remove(&open);
        self.made.insert(done, index);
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
        self.items.0.push(Item {
            name,
            wire_name: None,
            home,
            docs: String::new(),
            options: Vec::new(),
            kind: Kind::Newtype(Ty::Any),
        });
        self.items.0.len() - 1
    }
}
