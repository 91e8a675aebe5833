//! `--brand-ids`: an ID type for each path parameter that is named like one, and for the fields
//! of that name that take the same values.

use wireterms_model::api::{Api, Location};
use wireterms_model::names::{lettered, pascal, snake};

use super::code::string;
use super::items::{Home, Kind, Ty, Typed};
use super::schemas::{Slot, Types, kinds};

/// `TaskId`, for `task_id` anywhere and for the `id` of a task.
fn brand_name(name: &str, owner: &str) -> Option<String> {
    let name = snake(name);
    let whole = if name == "id" { format!("{}_id", snake(owner)) } else { name };
    whole
        .strip_suffix("_id")
        .filter(|entity| !entity.is_empty())
        .map(|_| lettered("Model", pascal(&whole)))
}

/// The singular of the word before a placeholder.
pub fn owner_in(path: &str, placeholder: &str) -> String {
    let before = path.split(&format!("{{{placeholder}}}")).next().unwrap_or_default();
    let word =
        before.rsplit('/').find(|word| !word.is_empty() && !word.contains('{')).unwrap_or_default();
    let endings = [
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
    endings
        .into_iter()
        .find_map(|(plural, singular)| Some(word.strip_suffix(plural)?.to_owned() + singular))
        .unwrap_or_else(|| word.to_owned())
}

/// What follows the name in a `define_id!` that takes the same values, if there is one.
pub fn id_form(typed: &Typed) -> Option<String> {
    let rules: Vec<_> = typed.rules.iter().map(String::as_str).collect();
    Some(match (&typed.ty, &rules[..]) {
        _ if typed.is_nullable => return None,
        (Ty::Plain(integer @ ("i32" | "i64" | "u32" | "u64")), []) => format!(", {integer}"),
        (Ty::Plain("String"), []) => ", text".to_owned(),
        (Ty::Plain("String"), ["min_length = 1"]) => String::new(),
        (Ty::Plain("String"), ["uuid"]) => ", format = uuid".to_owned(),
        (Ty::Plain("String"), [rule]) if rule.starts_with("pattern") => format!(", {rule}"),
        _ => return None,
    })
}

/// Gives the brands' names.
pub fn propose(api: &Api, types: &mut Types) -> Vec<String> {
    let (home, mut names) = (Home::Schemas("ids".to_owned()), Vec::new());
    for operation in api.operations() {
        for parameter in operation.parameters.iter().filter(|each| each.location == Location::Path)
        {
            let Some(name) = brand_name(parameter.name, &owner_in(operation.path, parameter.name))
            else {
                continue;
            };
            let is_plain = types.flat(parameter.schema).is_some_and(|flat| {
                matches!(kinds(&flat).as_deref(), Some(["string" | "integer"]))
                    && !["enum", "oneOf", "anyOf"].iter().any(|key| flat.contains_key(*key))
            });
            let is_branded = !api
                .referenced(parameter.schema)
                .unwrap_or(parameter.schema)
                .at("x-brand")
                .is_null();
            if !is_plain
                || is_branded
                || types.brands.contains_key(&name)
                || api.models.iter().any(|model| !model.is_inline && model.name == name)
            {
                continue;
            }
            let typed = types.typed(parameter.schema, &Slot::new(name.clone(), home.clone()));
            let index = types.add(&name, home.clone());
            let item = &mut types.items.0[index];
            item.options = typed
                .rules
                .iter()
                .cloned()
                .chain([format!("extensions = {{ \"x-brand\": {} }}", string(&item.name))])
                .collect();
            item.kind = id_form(&typed).map_or(Kind::Newtype(typed.ty.clone()), Kind::Id);
            names.push(item.name.clone());
            types.brands.insert(name, (index, typed));
        }
    }
    names
}

impl Types<'_, '_> {
    /// Gives a field or a parameter its brand, if it has one.
    pub(super) fn brand(&self, name: &str, owner: &str, typed: &mut Typed) {
        let brand = brand_name(name, owner)
            .filter(|_| !self.brands.is_empty())
            .and_then(|name| self.brands.get(&name));
        let Some((index, plain)) = brand else { return };
        if (&plain.ty, &plain.rules) == (&typed.ty, &typed.rules) {
            (typed.ty, typed.rules) = (Ty::Item(*index), Vec::new());
        }
    }
}
