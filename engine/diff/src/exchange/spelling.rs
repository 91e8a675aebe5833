//! How a parameter, a header or a field of a form is written as text.

use wireterms_model::Json;
use wireterms_model::api::{Part, Spelling};
use wireterms_model::wire::{self, Placement, essence, is_json};

use super::Exchange;
use crate::Rule;

/// Whether the two write a value in the same way. Most styles differ only for arrays and objects.
fn write_alike(old: &Spelling, new: &Spelling, is_scalar: bool) -> bool {
    if old.allow_reserved && !new.allow_reserved {
        return false;
    }
    if is_scalar {
        let marks_scalars = |style| matches!(style, "json" | "label" | "matrix");
        return old.style == new.style || !(marks_scalars(old.style) || marks_scalars(new.style));
    }
    let ignores_explode = matches!(old.style, "json" | "deepObject");
    old.style == new.style && (ignores_explode || old.explode == new.explode)
}

/// The media type of its `content`, unless a style says as much.
fn other_syntax(parameter: &Json) -> Option<String> {
    let (media_type, _) = parameter.at("content").entries().next()?;
    Some(essence(media_type)).filter(|name| !is_json(name) && name != "text/plain")
}

impl<'a> Exchange<'a, '_, '_> {
    /// Takes two parameter objects, or two header objects.
    pub(super) fn is_respelled(&self, old: &'a Json, new: &'a Json) -> bool {
        let Some((before, after)) = old.as_object().zip(new.as_object()) else { return false };
        let (before, after) = (Placement::of(before), Placement::of(after));
        other_syntax(old) != other_syntax(new)
            || (before.spelling != after.spelling
                && !write_alike(
                    &before.spelling,
                    &after.spelling,
                    self.comparer.was_scalar(before.schema),
                ))
    }

    /// Takes the media type objects of a body.
    pub(super) fn encodings(&mut self, old: &'a Json, new: &'a Json) {
        let (old_parts, new_parts) = (wire::parts(old), wire::parts(new));
        for name in old_parts.iter().chain(&new_parts).map(|part| part.name) {
            let (before, after) = (Part::named(name, &old_parts), Part::named(name, &new_parts));
            if before.spelling != after.spelling {
                let reason = format!("`{name}` in the body is spelled in another style");
                self.notes.add(Rule::ParameterStyleChanged, reason);
            }
            if before.content_type != after.content_type {
                let reason =
                    format!("`{name}` in the body cannot be proven safe: its `encoding` changed");
                self.notes.add(Rule::RequestUnproven, reason);
            }
        }
    }
}
