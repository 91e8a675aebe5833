//! `--brand-ids`: an ID type for each path parameter that is named like one, and for the fields
//! of that name that take the same values.

use wireterms_model::Json;
use wireterms_model::api::{Api, Location};
use wireterms_model::names::{lettered, pascal, snake};

use super::code::string;
use super::items::{Home, Kind, Ty, Typed};
use super::schemas::{Slot, Types, kinds};

/// Plural endings and their singulars. The first that fits applies.
const SINGULARS: [(&str, &str); 9] = [
    ("ies", "y"),
    ("sses", "ss"),
    ("uses", "us"),
    ("xes", "x"),
    ("ches", "ch"),
    ("shes", "sh"),
    ("ss", "ss"),
    ("us", "us"),
    ("s", ""),
];

pub struct Brand {
    item: usize,
    /// The type and the rules of the fields that it replaces.
    plain: Typed,
}

/// `TaskId`, for `task_id` anywhere and for the `id` of a task.
fn brand_name(name: &str, owner: &str) -> Option<String> {
    let name = snake(name);
    let whole = if name == "id" { format!("{}_id", snake(owner)) } else { name };
    if whole.strip_suffix("_id")?.is_empty() {
        return None;
    }
    Some(lettered("Model", pascal(&whole)))
}

/// The singular of the word before a placeholder.
pub fn owner_in(path: &str, placeholder: &str) -> String {
    let before = path.split(&format!("{{{placeholder}}}")).next().unwrap_or_default();
    let word =
        before.rsplit('/').find(|word| !word.is_empty() && !word.contains('{')).unwrap_or_default();
    for (plural, singular) in SINGULARS {
        if let Some(stem) = word.strip_suffix(plural) {
            return format!("{stem}{singular}");
        }
    }
    word.to_owned()
}

/// What follows the name in a `define_id!` that takes the same values, if there is one.
pub fn id_form(typed: &Typed) -> Option<String> {
    if typed.is_nullable {
        return None;
    }
    let rules: Vec<_> = typed.rules.iter().map(String::as_str).collect();
    Some(match (&typed.ty, &rules[..]) {
        (Ty::Plain(integer @ ("i32" | "i64" | "u32" | "u64")), []) => format!(", {integer}"),
        (Ty::Plain("String"), []) => ", text".to_owned(),
        (Ty::Plain("String"), ["min_length = 1"]) => String::new(),
        (Ty::Plain("String"), ["uuid"]) => ", format = uuid".to_owned(),
        (Ty::Plain("String"), [rule]) if rule.starts_with("pattern") => format!(", {rule}"),
        _ => return None,
    })
}

/// Adds the brands to `types`, and returns their names.
pub fn propose(api: &Api, types: &mut Types) -> Vec<String> {
    let mut names = Vec::new();
    for operation in api.operations() {
        for parameter in operation.parameters.iter().filter(|each| each.location == Location::Path)
        {
            let owner = owner_in(operation.path, parameter.name);
            let Some(name) = brand_name(parameter.name, &owner) else { continue };
            let schema = parameter.schema;
            let is_branded = !api.referenced(schema).unwrap_or(schema).at("x-brand").is_null();
            let is_taken = types.brands.contains_key(&name)
                || api.models.iter().any(|model| !model.is_inline && model.name == name);
            if !is_branded && !is_taken && types.is_string_or_integer(schema) {
                names.push(types.add_brand(name, schema));
            }
        }
    }
    names
}

impl Types<'_, '_> {
    fn is_string_or_integer(&mut self, schema: &Json) -> bool {
        let Some(flat) = self.flat(schema) else { return false };
        let is_choice = ["enum", "oneOf", "anyOf"].iter().any(|key| flat.contains_key(*key));
        !is_choice && matches!(kinds(&flat).as_deref(), Some(["string" | "integer"]))
    }

    /// Returns the name that its item got.
    fn add_brand(&mut self, name: String, schema: &Json) -> String {
        let home = Home::Schemas("ids".to_owned());
        let plain = self.typed(schema, &Slot::new(name.clone(), home.clone()));
        let index = self.add(&name, home);
        let item = &mut self.items.0[index];
        item.options = plain.rules.clone();
        item.options.push(format!("extensions = {{ \"x-brand\": {} }}", string(&item.name)));
        item.kind = id_form(&plain).map_or(Kind::Newtype(plain.ty.clone()), Kind::Id);
        self.brands.insert(name, Brand { item: index, plain });
        item.name.clone()
    }

    /// Gives a field or a parameter its brand, if it has one.
    pub(super) fn brand(&self, name: &str, owner: &str, typed: &mut Typed) {
        if let Some(brand_name) = brand_name(name, owner)
            && let Some(Brand { item, plain }) = self.brands.get(&brand_name)
            && plain.ty == typed.ty
            && plain.rules == typed.rules
        {
            typed.ty = Ty::Item(*item);
            typed.rules.clear();
        }
    }
}
