//! The Rust types of the new crate.

mod casing;
mod print;

use std::collections::HashMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

pub use self::casing::Casing;
pub use self::print::fields_block;
use super::code::{imported, imports_of};

#[derive(Clone, Default, PartialEq)]
pub enum Ty {
    #[default]
    Any,
    /// A type of Rust's or of the library's that is one value.
    Plain(&'static str),
    Item(usize),
    Option(Box<Ty>),
    List(Box<Ty>),
    Map(Box<Ty>),
    Tuple(Vec<Ty>),
}

/// A schema, as a type and the options that go beside it.
#[derive(Clone, Default)]
pub struct Typed {
    pub ty: Ty,
    pub is_nullable: bool,
    /// Options that say which values it takes.
    pub rules: Vec<String>,
    /// Options that only describe it.
    pub notes: Vec<String>,
    pub docs: String,
    /// Whether the type is an item that was made for this schema, and so can take its options.
    pub is_own_item: bool,
}

impl Typed {
    pub fn of(ty: Ty) -> Self {
        Self { ty, ..Self::default() }
    }

    pub fn whole_type(&self) -> Ty {
        if self.is_nullable { Ty::Option(Box::new(self.ty.clone())) } else { self.ty.clone() }
    }
}

/// The module that holds an item.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Home {
    Root,
    Errors,
    Schemas(String),
    /// For what no operation reaches. It is compiled only on request, since it can be most of a
    /// document.
    Unused(String),
    Endpoints(String),
}

pub struct Item {
    pub name: String,
    /// Its name in the document, if that differs.
    pub wire_name: Option<String>,
    pub home: Home,
    pub docs: String,
    pub options: Vec<String>,
    pub kind: Kind,
}

pub enum Kind {
    Newtype(Ty),
    /// What follows the name in `define_id!`.
    Id(String),
    Struct {
        fields: Vec<Field>,
        is_closed: bool,
    },
    /// An enum of strings.
    Words(Vec<Word>),
    Union(Vec<Member>),
}

#[derive(Default)]
pub struct Field {
    pub name: String,
    pub typed: Typed,
    pub is_required: bool,
    pub is_flattened: bool,
    pub is_read_only: bool,
}

impl Field {
    pub fn flattened(name: String, typed: Typed) -> Self {
        Self { name, typed, is_required: true, is_flattened: true, is_read_only: false }
    }
}

pub struct Word {
    pub name: String,
    pub value: String,
    pub docs: String,
}

pub struct Member {
    pub name: String,
    pub ty: Ty,
    pub tags: Vec<String>,
    pub docs: String,
}

/// How a value is spelled in a URL or a header, as the library sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum TextForm {
    /// It implements `Scalar`.
    Word,
    /// One value, of one of several types.
    Value,
    List,
    Other,
}

#[derive(Default)]
pub struct Items(pub Vec<Item>);

/// Which of the items in a type to look at.
#[derive(Clone, Copy, PartialEq)]
enum Held {
    /// Not those in a list or a map, which are on the heap.
    Inline,
    Anywhere,
}

impl Item {
    /// It holds any JSON until it is filled in.
    pub fn new(name: String, home: Home) -> Self {
        let kind = Kind::Newtype(Ty::Any);
        Self { name, wire_name: None, home, docs: String::new(), options: Vec::new(), kind }
    }

    fn held(&self, which: Held) -> Vec<usize> {
        let mut pending = match &self.kind {
            Kind::Newtype(ty) => vec![ty],
            Kind::Struct { fields, .. } => fields.iter().map(|field| &field.typed.ty).collect(),
            Kind::Union(members) => members.iter().map(|member| &member.ty).collect(),
            Kind::Id(_) | Kind::Words(_) => Vec::new(),
        };
        let mut found = Vec::new();
        while let Some(ty) = pending.pop() {
            match ty {
                Ty::Item(index) => found.push(*index),
                Ty::Option(inner) => pending.push(inner),
                Ty::List(inner) | Ty::Map(inner) if which == Held::Anywhere => pending.push(inner),
                Ty::Tuple(all) => pending.extend(all),
                _ => {}
            }
        }
        found
    }

    /// Its own options and its fields' rules. A `raw` among them may name other items.
    fn all_options(&self) -> impl Iterator<Item = &String> {
        let fields = if let Kind::Struct { fields, .. } = &self.kind { &fields[..] } else { &[] };
        self.options.iter().chain(fields.iter().flat_map(|field| &field.typed.rules))
    }
}

impl Items {
    pub fn spell(&self, ty: &Ty) -> String {
        self.spell_boxed(ty, &|_| false)
    }

    fn spell_boxed(&self, ty: &Ty, needs_box: &dyn Fn(usize) -> bool) -> String {
        match ty {
            Ty::Any => imported("Value"),
            Ty::Plain(name @ ("Date" | "Download" | "File" | "Timestamp")) => imported(name),
            Ty::Plain(name) => (*name).to_owned(),
            Ty::Item(index) if needs_box(*index) => {
                format!("Box<{}>", imported(&self.0[*index].name))
            }
            Ty::Item(index) => imported(&self.0[*index].name),
            Ty::Option(inner) => format!("Option<{}>", self.spell_boxed(inner, needs_box)),
            Ty::List(inner) => format!("Vec<{}>", self.spell(inner)),
            Ty::Map(inner) => format!("{}<String, {}>", imported("BTreeMap"), self.spell(inner)),
            Ty::Tuple(all) => {
                let spelled: Vec<_> =
                    all.iter().map(|each| self.spell_boxed(each, needs_box)).collect();
                format!("({}{})", spelled.join(", "), if all.len() == 1 { "," } else { "" })
            }
        }
    }

    pub fn text_form(&self, ty: &Ty) -> TextForm {
        self.text_form_at(ty, 0)
    }

    fn text_form_at(&self, ty: &Ty, depth: usize) -> TextForm {
        const MAX_DEPTH: usize = 5;
        if depth > MAX_DEPTH {
            return TextForm::Other;
        }
        let inner = |ty| self.text_form_at(ty, depth + 1);
        match ty {
            Ty::Plain("()") => TextForm::Value,
            Ty::Plain(_) => TextForm::Word,
            Ty::Option(ty) => inner(ty).max(TextForm::Value),
            Ty::List(ty) if inner(ty) < TextForm::List => TextForm::List,
            Ty::Item(index) => match &self.0[*index].kind {
                Kind::Id(_) | Kind::Words(_) => TextForm::Word,
                Kind::Newtype(ty) => inner(ty),
                Kind::Union(members) => {
                    members.iter().map(|member| inner(&member.ty)).fold(TextForm::Value, Ord::max)
                }
                Kind::Struct { .. } => TextForm::Other,
            },
            _ => TextForm::Other,
        }
    }

    /// For each item, a number that it shares with those that it holds in a cycle, which need a
    /// `Box`.
    fn cycles(&self) -> Vec<usize> {
        let mut graph = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = self.0.iter().map(|_| graph.add_node(())).collect();
        for (item, node) in self.0.iter().zip(&nodes) {
            for other in item.held(Held::Inline) {
                graph.add_edge(*node, nodes[other], ());
            }
        }
        let mut numbers = vec![0; self.0.len()];
        for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
            for member in members {
                numbers[member.index()] = number;
            }
        }
        numbers
    }

    /// For each item, whether `code` names it or an item that holds it.
    pub fn reached_from(&self, code: &str) -> Vec<bool> {
        let positions: HashMap<_, _> =
            self.0.iter().enumerate().map(|(index, item)| (item.name.as_str(), index)).collect();
        let named = |code: &str| {
            imports_of(code)
                .into_iter()
                .filter_map(|name| positions.get(name).copied())
                .collect::<Vec<_>>()
        };
        let (mut reached, mut pending) = (vec![false; self.0.len()], named(code));
        while let Some(index) = pending.pop() {
            if reached[index] {
                continue;
            }
            reached[index] = true;
            let item = &self.0[index];
            pending.extend(item.held(Held::Anywhere));
            pending.extend(item.all_options().flat_map(|option| named(option)));
        }
        reached
    }
}
