//! Path, query, header and cookie parameters, and response headers.

use wireterms_model::api::{Location, Spelling};
use wireterms_model::wire::Placement;
use wireterms_model::{Json, Object};

use super::routes::pieces;
use super::{Draft, resolved};
use crate::convert::brands::owner_in;
use crate::convert::code::{Tree, string};
use crate::convert::items::{Field, Kind, TextForm, Ty, fields_block};
use crate::convert::schemas::fits;

/// The path's parameters and the operation's, each as it is written and as it is resolved.
pub fn merged<'d>(
    root: &'d Object,
    item: &'d Json,
    operation: &'d Json,
) -> Vec<(&'d Json, &'d Json)> {
    let identity = |parameter: &'d Json| {
        let [place, name] =
            ["in", "name"].map(|key| parameter.at(key).as_str().unwrap_or_default());
        (place, if place == "header" { name.to_lowercase() } else { name.to_owned() })
    };
    let entries = [item, operation].into_iter().flat_map(|holder| holder.at("parameters").items());
    let all =
        entries.map(|entry| (identity(resolved(root, entry)), (entry, resolved(root, entry))));
    all.collect::<indexmap::IndexMap<_, _>>().into_values().collect()
}

impl<'d> Draft<'_, 'd, '_> {
    /// `path` is the contract's spelling, whose placeholders may have other names.
    pub(super) fn parameters(&mut self, item: &'d Json, path: &str) {
        let all = merged(self.types.root, item, self.written);
        for (key, place) in
            [("params", "path"), ("query", "query"), ("headers", "header"), ("cookies", "cookie")]
        {
            let own =
                all.iter().filter(|(_, parameter)| parameter.at("in").as_str() == Some(place));
            let own =
                own.filter_map(|(entry, parameter)| Some((parameter.at("name").as_str()?, *entry)));
            let fields: Vec<_> = if place == "path" {
                let placeholders = pieces(self.operation.path).zip(pieces(path)).skip(1).step_by(2);
                let found = placeholders.filter_map(|(old, new)| {
                    Some((own.clone().find(|(name, _)| *name == old)?, new))
                });
                found
                    .map(|((name, entry), new)| Field {
                        name: new.to_owned(),
                        is_required: true,
                        ..self.parameter(name, entry, place)
                    })
                    .collect()
            } else {
                own.map(|(name, entry)| self.parameter(name, entry, place)).collect()
            };
            self.entries.extend(
                (!fields.is_empty())
                    .then(|| (key, fields_block(&self.types.items, &fields, place == "header"))),
            );
        }
    }

    /// `place` is a parameter's `in`, or else `response`.
    pub(super) fn parameter(&mut self, name: &str, entry: &'d Json, place: &str) -> Field {
        let parameter = resolved(self.types.root, entry);
        let empty = Object::default();
        let placement = Placement::of(parameter.as_object().unwrap_or(&empty));
        let schema = described(self.types.root, entry, placement.schema);
        let slot =
            self.types.shared_slot(entry, "Parameter").unwrap_or_else(|| self.slot.child(name));
        let mut typed = self.types.typed(&schema, &slot);
        let mut is_required = parameter.at("required").is_true();

        let default = schema.at("default");
        let is_usable = !is_required
            && place != "response"
            && schema.as_object().is_some_and(|schema| fits(default, schema, &typed.ty));
        let only_default =
            format!("annotations = {{ \"default\": {} }}", Tree::of(default).print());
        match self
            .default_value(default, &typed.ty)
            .filter(|_| is_usable && typed.notes.contains(&only_default))
        {
            Some(value) => {
                typed.notes.retain(|note| *note != only_default);
                typed.notes.insert(0, format!("default = {value}"));
                is_required = true;
            }
            None => self.types.brand(
                name,
                &if place == "path" { owner_in(self.operation.path, name) } else { String::new() },
                &mut typed,
            ),
        }
        let form = self.types.items.text_form(&typed.ty, 0);
        typed.notes.splice(..0, spelling_options(placement, form));
        Field { name: name.to_owned(), typed, is_required, ..Field::default() }
    }

    fn default_value(&self, value: &Json, ty: &Ty) -> Option<String> {
        match ty {
            Ty::Plain("Date" | "Timestamp") => None,
            Ty::Plain("f32" | "f64") => Some(format!("{:?}", value.as_number()?.to_f64())),
            Ty::Item(index) => {
                let Kind::Words(words) = &self.types.items.0[*index].kind else { return None };
                let word = words.iter().find(|word| value.as_str() == Some(&word.value))?;
                Some(format!("{}::{}", self.types.items.spell(ty), word.name))
            }
            _ => Some(Tree::of(value).print()),
        }
    }
}

/// The schema, with what the parameter says about it.
fn described(root: &Object, entry: &Json, schema: &Json) -> Json {
    let parameter = resolved(root, entry);
    let mut schema = if *schema == Json::Bool(false) {
        return schema.clone();
    } else {
        schema.as_object().cloned().unwrap_or_default()
    };
    for (key, value) in parameter.entries().chain(entry.entries()) {
        if ["description", "deprecated"].contains(&key)
            || (key.starts_with("x-") && key != "x-delimiter")
        {
            schema.insert(key.to_owned(), value.clone());
        }
    }
    let named =
        parameter.at("examples").entries().map(|(_, example)| resolved(root, example).at("value"));
    let examples: Vec<_> =
        named.chain([parameter.at("example")]).filter(|value| !value.is_null()).cloned().collect();
    if !examples.is_empty() {
        schema.insert("examples".to_owned(), examples.into());
    }
    schema.into()
}

/// The options for a spelling that is not the library's own.
fn spelling_options(placement: Placement, form: TextForm) -> Vec<String> {
    let Spelling { style, explode, allow_reserved } = placement.spelling;
    let most_understood =
        if placement.location == Location::Path { TextForm::Word } else { TextForm::List };
    let mut options = Vec::new();
    if style != placement.location.default_style() || form > most_understood {
        options.push(format!("style = {}", string(style)));
    }
    if style != "json" && explode != (style == "form") && form >= TextForm::List {
        options.push(format!("explode = {explode}"));
    }
    if allow_reserved {
        options.push("allow_reserved".to_owned());
    }
    options
}
