//! Path, query, header and cookie parameters, and response headers.

use indexmap::IndexMap;
use wireterms_model::api::{Location, Spelling};
use wireterms_model::wire::Placement;
use wireterms_model::{Json, Object};

use super::routes::placeholders;
use super::{Draft, resolved};
use crate::convert::brands::owner_in;
use crate::convert::code::{Tree, string};
use crate::convert::items::{Casing, Field, Kind, TextForm, Ty, Typed, fields_block};
use crate::convert::schemas::fits;

/// The path item's parameters and the operation's, which override them. Each may be a reference.
pub fn merged<'d>(root: &'d Object, item: &'d Json, operation: &'d Json) -> Vec<&'d Json> {
    let mut all = IndexMap::new();
    for entry in item.at("parameters").items().iter().chain(operation.at("parameters").items()) {
        let text = |key| resolved(root, entry).at(key).as_str().unwrap_or_default();
        let (location, name) = (text("in"), text("name"));
        let name = if location == "header" { name.to_lowercase() } else { name.to_owned() };
        all.insert((location, name), entry);
    }
    all.into_values().collect()
}

impl<'d> Draft<'_, 'd, '_> {
    /// `path` is the contract's spelling, whose placeholders may have other names.
    pub(super) fn parameters(&mut self, item: &'d Json, path: &str) {
        let root = self.types.root;
        let all = merged(root, item, self.written);
        let in_location = |location: Location| {
            let mut by_name = IndexMap::new();
            for &entry in &all {
                let text = |key| resolved(root, entry).at(key).as_str();
                if text("in") == Some(location.as_str())
                    && let Some(name) = text("name")
                {
                    by_name.insert(name, entry);
                }
            }
            by_name
        };

        let in_path = in_location(Location::Path);
        let mut fields = Vec::new();
        for (name, new_name) in placeholders(self.operation.path).zip(placeholders(path)) {
            if let Some(entry) = in_path.get(name) {
                let field = self.parameter(name, entry, Some(Location::Path));
                fields.push(Field { name: new_name.to_owned(), is_required: true, ..field });
            }
        }
        self.add_fields("params", &fields, &Casing::NONE);

        for (key, location, casing) in [
            ("query", Location::Query, Casing::NONE),
            ("headers", Location::Header, Casing::KEBAB),
            ("cookies", Location::Cookie, Casing::NONE),
        ] {
            let mut fields = Vec::new();
            for (name, entry) in in_location(location) {
                fields.push(self.parameter(name, entry, Some(location)));
            }
            self.add_fields(key, &fields, &casing);
        }
        if all.iter().any(|entry| resolved(root, entry).at("allowEmptyValue").is_true()) {
            self.carry_parameters(&all, path);
        }
    }

    /// For what no option says. A list can only be replaced whole.
    fn carry_parameters(&mut self, all: &[&'d Json], path: &str) {
        let mut list = Vec::new();
        for entry in all {
            let mut parameter =
                resolved(self.types.root, entry).as_object().cloned().unwrap_or_default();
            let mut names = placeholders(self.operation.path).zip(placeholders(path));
            if parameter.text("in") == Some("path")
                && let Some((_, new_name)) =
                    names.find(|(name, _)| parameter.text("name") == Some(name))
            {
                parameter.set("name", new_name);
            }
            list.push(Json::from(parameter));
        }
        let carried = self.types.carried(&list.into(), &self.slot);
        self.openapi.set(&["parameters"], carried);
    }

    pub(super) fn response_headers(&mut self, headers: &'d Json) {
        let fields: Vec<_> =
            headers.entries().map(|(name, entry)| self.parameter(name, entry, None)).collect();
        self.add_fields("response_headers", &fields, &Casing::KEBAB);
    }

    fn add_fields(&mut self, key: &'static str, fields: &[Field], casing: &Casing) {
        if !fields.is_empty() {
            self.entries.push((key, fields_block(&self.types.items, fields, casing)));
        }
    }

    /// `location` is `None` for a header of a response.
    fn parameter(&mut self, name: &str, entry: &'d Json, location: Option<Location>) -> Field {
        let parameter = resolved(self.types.root, entry);
        let empty = Object::default();
        let placement = Placement::of(parameter.as_object().unwrap_or(&empty));
        let schema = described(self.types.root, entry, placement.schema);
        let slot = self.slot_for(entry, "Parameter", name);
        let mut typed = self.types.typed(&schema, &slot);

        let is_required = parameter.at("required").is_true();
        let has_default =
            !is_required && location.is_some() && self.apply_default(&schema, &mut typed);
        if !has_default {
            let owner = match location {
                Some(Location::Path) => owner_in(self.operation.path, name),
                _ => String::new(),
            };
            self.types.brand(name, &owner, &mut typed);
        }
        let form = self.types.items.text_form(&typed.ty);
        typed.notes.splice(..0, spelling_options(placement, form));
        // A handler always gets a value for one that has a default.
        let is_required = is_required || has_default;
        Field { name: name.to_owned(), typed, is_required, ..Field::default() }
    }

    /// Turns the annotation `default` into the option that a server applies, if the library is sure
    /// to take it. Returns whether it did.
    fn apply_default(&self, schema: &Json, typed: &mut Typed) -> bool {
        let default = schema.at("default");
        let annotation = format!("annotations = {{ \"default\": {} }}", Tree::of(default).print());
        let is_usable = typed.notes.contains(&annotation)
            && schema.as_object().is_some_and(|schema| fits(default, schema, &typed.ty));
        if !is_usable {
            return false;
        }
        let Some(value) = self.default_value(default, &typed.ty) else { return false };
        typed.notes.retain(|note| *note != annotation);
        typed.notes.insert(0, format!("default = {value}"));
        true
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
    if *schema == Json::Bool(false) {
        return schema.clone();
    }
    let mut schema = schema.as_object().cloned().unwrap_or_default();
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
