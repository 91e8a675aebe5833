//! Makes the JSON of an answer fit its shape, so that one field cannot lose the rest.

use serde_json::{Map, Value};

use super::Clue;
use super::codec::Mismatch;
use super::shapes::{Field, Lazy, Shape};
use super::unions::ranked;

/// Required fields that are nested more deeply than this form a cycle.
const MAX_EMPTY_DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mend {
    /// Only looks, to choose a member of a union.
    Nothing,
    /// Adds each required field that may be null and is absent.
    Nulls,
    /// Also unsets what does not fit, or empties it where it cannot be unset.
    Everything,
}

/// Gives the mismatches that it found.
pub(crate) fn mend(value: &mut Value, shape: Shape, mend: Mend) -> Vec<Mismatch> {
    let mut mender = Mender::new(mend);
    mender.required(value, shape, &String::new);
    mender.mismatches
}

struct Mender {
    mend: Mend,
    mismatches: Vec<Mismatch>,
    lacks_null: bool,
}

/// Spells the path to a value, which is rarely needed.
type Path<'a> = &'a dyn Fn() -> String;

impl Mender {
    fn new(mend: Mend) -> Self {
        Self { mend, mismatches: Vec::new(), lacks_null: false }
    }

    fn report(&mut self, path: Path<'_>, problem: String) {
        self.mismatches.push(Mismatch { path: path(), ..Mismatch::new(problem) });
    }

    fn required(&mut self, value: &mut Value, shape: Shape, path: Path<'_>) {
        if !self.fits(value, shape, path) && self.mend == Mend::Everything {
            *value = empty(shape, 0).unwrap_or_default();
        }
    }

    /// Mends the value's parts. The value itself is for the caller to mend, if it does not fit.
    fn fits(&mut self, value: &mut Value, shape: Shape, path: Path<'_>) -> bool {
        if self.mend == Mend::Nothing && !self.mismatches.is_empty() {
            return false;
        }
        let expected = match (shape, value) {
            (Shape::Any, _) | (Shape::Nullable(_), Value::Null) => return true,
            (Shape::Nullable(inner), value) => return self.fits(value, inner(), path),
            (Shape::Scalar { fits, .. }, value) if fits(value) => return true,
            (Shape::Scalar { name, .. }, _) => name.to_owned(),
            (Shape::List(item), Value::Array(items)) => {
                self.items(items, &mut std::iter::repeat(item), path);
                return true;
            }
            (Shape::List(_), _) => "an array".to_owned(),
            (Shape::Tuple(shapes), Value::Array(items)) if items.len() == shapes.len() => {
                self.items(items, &mut shapes.iter().copied(), path);
                return true;
            }
            (Shape::Tuple(shapes), _) => format!("{} items", shapes.len()),
            (Shape::Map(item), Value::Object(entries)) => {
                self.entries(entries, item(), &[], path);
                return true;
            }
            (Shape::Object(fields), Value::Object(entries)) => {
                self.object(entries, fields, path);
                return true;
            }
            (Shape::Union { tag, members }, value) if tag.is_none() || value.is_object() => {
                return self.union(value, tag, members, path);
            }
            (Shape::Map(_) | Shape::Object(_) | Shape::Union { .. }, _) => "an object".to_owned(),
        };
        self.report(path, format!("expected {expected}"));
        false
    }

    fn items(
        &mut self,
        items: &mut [Value],
        shapes: &mut dyn Iterator<Item = Lazy>,
        path: Path<'_>,
    ) {
        for (index, (item, shape)) in items.iter_mut().zip(shapes).enumerate() {
            self.required(item, shape(), &|| format!("{}[{index}]", path()));
        }
    }

    fn entries(
        &mut self,
        entries: &mut Map<String, Value>,
        shape: Shape,
        declared: &[Field],
        path: Path<'_>,
    ) {
        for (key, item) in entries {
            if declared.iter().all(|field| field.key != Some(key)) {
                self.required(item, shape, &|| format!("{}.{key}", path()));
            }
        }
    }

    fn object(&mut self, entries: &mut Map<String, Value>, fields: &[Field], path: Path<'_>) {
        for field in fields {
            let shape = (field.shape)();
            let Some(key) = field.key else {
                if let Shape::Map(item) = shape {
                    self.entries(entries, item(), fields, path);
                }
                continue;
            };
            let path = &|| format!("{}.{key}", path());
            match (entries.get_mut(key), field.is_required) {
                (Some(value), true) => self.required(value, shape, path),
                (Some(value), false) => {
                    if !self.fits(value, shape, path) && self.mend == Mend::Everything {
                        entries.remove(key);
                    }
                }
                (None, true) if may_be_null(shape) => {
                    self.lacks_null = true;
                    if self.mend != Mend::Nothing {
                        entries.insert(key.to_owned(), Value::Null);
                    }
                }
                (None, true) => {
                    self.report(path, "this field is missing".to_owned());
                    if self.mend == Mend::Everything {
                        entries.insert(key.to_owned(), empty(shape, 0).unwrap_or_default());
                    }
                }
                (None, false) => {}
            }
        }
    }

    /// A value that no member fits is left as it is, to become `Unknown`.
    fn union(
        &mut self,
        value: &mut Value,
        tag: Option<&str>,
        members: &[(Clue, Lazy)],
        path: Path<'_>,
    ) -> bool {
        let is_decided = tag.is_some_and(|tag| value[tag].is_string());
        // A member that fits as it is wins over one that lacks a field which may be null.
        let mut with_nulls = None;
        for index in ranked(&mut members.iter().map(|member| &member.0), value) {
            let shape = members[index].1();
            if is_decided {
                return self.fits(value, shape, path);
            }
            let mut trial = Self::new(Mend::Nothing);
            trial.fits(value, shape, &String::new);
            if trial.mismatches.is_empty() {
                if !trial.lacks_null {
                    return true;
                }
                with_nulls.get_or_insert(shape);
            }
        }
        let Some(shape) = with_nulls else { return true };
        self.lacks_null = true;
        self.mend == Mend::Nothing || self.fits(value, shape, path)
    }
}

fn may_be_null(shape: Shape) -> bool {
    match shape {
        Shape::Any | Shape::Nullable(_) => true,
        Shape::Scalar { fits, .. } => fits(&Value::Null),
        _ => false,
    }
}

fn empty(shape: Shape, depth: usize) -> Option<Value> {
    if depth > MAX_EMPTY_DEPTH {
        return None;
    }
    match shape {
        Shape::Any | Shape::Nullable(_) | Shape::Union { tag: None, .. } => Some(Value::Null),
        Shape::Union { tag: Some(tag), .. } => Some(Value::from_iter([(tag, "")])),
        Shape::Scalar { empty, .. } => Some(empty()),
        Shape::List(_) => Some(Value::Array(Vec::new())),
        Shape::Map(_) => Some(Value::Object(Map::new())),
        Shape::Tuple(shapes) => shapes.iter().map(|shape| empty(shape(), depth + 1)).collect(),
        Shape::Object(fields) => {
            let required = fields.iter().filter(|field| field.is_required);
            required.map(|field| Some((field.key?, empty((field.shape)(), depth + 1)?))).collect()
        }
    }
}
