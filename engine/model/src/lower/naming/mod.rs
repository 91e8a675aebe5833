//! Where each operation stands in the SDKs: by its `x-sdk-name`, or else as the naming says.

mod ids;
#[cfg(test)]
mod tests;
mod tidy;
mod words;

use foldhash::HashMap;

use super::Outcome;
use crate::api::{MethodName, Naming};
use crate::json::{Json, Object};
use crate::names::{Scope, pascal, snake};

const KEY: &str = "x-sdk-name";
/// A document with hundreds of clashes is better served by a few, and their number.
const MAX_CLASHES_SHOWN: usize = 10;

pub(super) struct Route<'d> {
    pub path: &'d str,
    pub method: &'d str,
    pub item: &'d Object,
    pub operation: &'d Object,
}

impl Route<'_> {
    pub fn is_ignored(&self) -> bool {
        self.operation.at("x-sdk-ignore").is_true()
    }

    fn label(&self) -> String {
        format!("`{} {}`", self.method.to_uppercase(), self.path)
    }
}

/// For each route, its name and then any others. The result does not depend on the order of the document.
pub(super) fn name_all(routes: &[Route], naming: Naming) -> Outcome<Vec<Vec<MethodName>>> {
    // Every route takes part, so that giving one a name renumbers no other.
    let by_ids = ids::name_all(routes);
    if naming == Naming::Ids && routes.iter().all(|route| !route.operation.contains_key(KEY)) {
        return Ok(by_ids.into_iter().map(|name| vec![name]).collect());
    }

    let mut all = Vec::new();
    for (route, by_id) in routes.iter().zip(by_ids) {
        let given = given_paths(route.operation)?;
        all.push(match naming {
            _ if !given.is_empty() => given.into_iter().map(from_path).collect(),
            Naming::Tidy => vec![from_path(tidy::path(route))],
            Naming::Ids => vec![by_id],
        });
    }
    // Names by ID come first, since programs may use their spellings and their types' names.
    let mut order: Vec<_> = (0..routes.len()).collect();
    order.sort_by_key(|index| {
        let route = &routes[*index];
        (route.operation.contains_key(KEY), route.path, route.method)
    });
    spell_groups_alike(&order, &mut all);
    refuse_clashes(routes, &order, &all)?;
    number_repeats(routes, &order, &mut all);
    Ok(all)
}

/// The name that a schema, a property or a parameter is given in the SDKs.
pub(super) fn given_name(holder: &Object) -> Outcome<Option<&str>> {
    match holder.get(KEY) {
        None => Ok(None),
        Some(Json::String(name)) if ids::has_letters(name) => Ok(Some(name)),
        Some(other) => {
            Err(holder.diagnostic_at(KEY, format!("`{KEY}` must be a name, and is {other}")))
        }
    }
}

fn given_paths(operation: &Object) -> Outcome<Vec<Vec<String>>> {
    let given = match operation.get(KEY) {
        None => return Ok(Vec::new()),
        Some(Json::Array(several)) if !several.is_empty() => several.as_slice(),
        Some(one) => std::slice::from_ref(one),
    };
    let mut paths = Vec::new();
    for each in given {
        let Some(text) = each.as_str().filter(|text| text.split('.').all(ids::has_letters)) else {
            let message = format!(
                "`{KEY}` must be a path such as `chat.completions.create`, or a list of them, and has {each}"
            );
            return Err(operation.diagnostic_at(KEY, message));
        };
        paths.push(text.split('.').map(ids::plain).collect());
    }
    Ok(paths)
}

fn from_path(mut groups: Vec<String>) -> MethodName {
    let type_prefix = groups.iter().map(|segment| pascal(segment)).collect();
    let name = groups.pop().unwrap_or_default();
    MethodName { groups, name, type_prefix }
}

/// Names that differ only in case or punctuation are one name in some language.
pub(super) fn loose(name: &str) -> String {
    snake(name).replace('_', "")
}

fn key_of<'n>(path: impl IntoIterator<Item = &'n String>) -> Vec<String> {
    path.into_iter().map(|segment| loose(segment)).collect()
}

fn spell_groups_alike(order: &[usize], all: &mut [Vec<MethodName>]) {
    let mut spellings = HashMap::default();
    for index in order {
        for MethodName { groups, .. } in &mut all[*index] {
            for depth in 0..groups.len() {
                let first = spellings.entry(key_of(&groups[..=depth]));
                groups[depth] = first.or_insert_with(|| groups[depth].clone()).clone();
            }
        }
    }
}

fn refuse_clashes(routes: &[Route], order: &[usize], all: &[Vec<MethodName>]) -> Outcome<()> {
    let mut named = Vec::new();
    for index in order.iter().filter(|index| !routes[**index].is_ignored()) {
        named.extend(all[*index].iter().map(|name| (&routes[*index], name)));
    }
    let mut groups = HashMap::default();
    for (route, MethodName { groups: path, .. }) in &named {
        for depth in 0..path.len() {
            groups.entry(key_of(&path[..=depth])).or_insert(*route);
        }
    }

    let mut methods = HashMap::default();
    let mut clashes = Vec::new();
    for (route, name) in named {
        let key = key_of(name.groups.iter().chain([&name.name]));
        let (own, id) = (route.label(), name.id());
        if let Some(other) = groups.get(&key) {
            let other = other.label();
            clashes.push((
                route,
                format!("{own} would be `{id}`, which is a group that holds {other}"),
            ));
        } else if let Some(other) = methods.insert(key, route) {
            clashes.push((route, format!("{own} and {} would both be `{id}`", other.label())));
        }
    }
    let Some((first, _)) = clashes.first() else { return Ok(()) };
    let mut lines: Vec<_> =
        clashes.iter().take(MAX_CLASHES_SHOWN).map(|(_, line)| line.clone()).collect();
    if clashes.len() > lines.len() {
        lines.push(format!("and {} more", clashes.len() - lines.len()));
    }
    let message = format!("{}; give one of each pair another name with `{KEY}`", lines.join("; "));
    Err(first.operation.diagnostic(message))
}

/// An operation that no SDK has may share a name, but still needs an ID of its own.
fn number_repeats(routes: &[Route], order: &[usize], all: &mut [Vec<MethodName>]) {
    let (ignored, kept): (Vec<usize>, Vec<usize>) =
        order.iter().partition(|index| routes[**index].is_ignored());
    let mut scopes: HashMap<Vec<String>, Scope> = HashMap::default();
    let mut prefixes = Scope::loose();
    for index in kept.into_iter().chain(ignored) {
        for name in &mut all[index] {
            name.name =
                scopes.entry(name.groups.clone()).or_insert_with(Scope::loose).claim(&name.name);
            name.type_prefix = prefixes.claim(&name.type_prefix);
        }
    }
}
