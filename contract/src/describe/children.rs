//! The shapes inside a shape.

use std::cell::RefCell;
use std::collections::HashSet;

use super::Direction::{Read, Write};
use crate::shape::{Body, Content, Field, Named, Shape, ShapeFn};

impl Shape {
    /// Whether this shape, or one at any depth inside it, passes `test`.
    pub(crate) fn holds(&'static self, test: fn(&Self) -> bool) -> bool {
        self.search(test, &mut HashSet::new())
    }

    /// Each endpoint asks this, and can reach most of a contract's types.
    pub(crate) fn holds_file(&'static self) -> bool {
        thread_local!(static WITHOUT_FILES: RefCell<HashSet<*const Named>> = RefCell::default());
        WITHOUT_FILES
            .with_borrow_mut(|known| self.search(|shape| matches!(shape, Self::File), known))
    }

    /// `failed` has the types in which nothing passes, and gains those that are found to be so.
    fn search(&'static self, test: fn(&Self) -> bool, failed: &mut HashSet<*const Named>) -> bool {
        let mut seen = HashSet::new();
        let mut is_new = |named: *const Named| !failed.contains(&named) && seen.insert(named);
        let mut pending = vec![self];
        while let Some(shape) = pending.pop() {
            if test(shape) {
                return true;
            }
            if !matches!(shape, Self::Named(named) if !is_new(*named)) {
                pending.extend(shape.children().into_iter().map(|child| child()));
            }
        }
        failed.extend(seen);
        false
    }

    /// In either direction.
    fn children(&'static self) -> Vec<ShapeFn> {
        match self {
            Self::Option(inner) | Self::List(inner) | Self::Set(inner) | Self::Array(inner, _) => {
                vec![*inner]
            }
            Self::Secret(inner) | Self::JsonText(inner) | Self::Base64(Some(inner)) => vec![*inner],
            Self::Tuple(items) => items.to_vec(),
            Self::Map { key, value } => vec![*key, *value],
            Self::Named(named) => {
                let fields = named
                    .body
                    .fields()
                    .into_iter()
                    .flat_map(|field| [field.shape(Read), field.shape(Write)]);
                fields
                    .chain(named.read_as)
                    .chain(named.written_as)
                    .chain(named.type_arguments.iter().copied())
                    .collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Body {
    pub(super) fn fields(&'static self) -> Vec<&'static Field> {
        match self {
            Self::Content(content) => content.fields().iter().collect(),
            Self::Transparent(field) => vec![field],
            Self::TaggedStruct { fields, .. } | Self::Error { fields, .. } => {
                fields.list.iter().collect()
            }
            Self::Enum { variants, .. } => {
                variants.iter().flat_map(|variant| variant.content.fields()).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Content {
    fn fields(&'static self) -> &'static [Field] {
        match self {
            Self::Unit => &[],
            Self::Newtype(field) => std::slice::from_ref(field),
            Self::Tuple(fields) => fields,
            Self::Struct(fields) => fields.list,
        }
    }
}
