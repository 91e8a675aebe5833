//! Names that keep the document's own words, and number their repeats.
//!
//! | The operation has | Group | Name |
//! |---|---|---|
//! | an ID such as `tasks.list` or `v1/tasks/list` | the last segment but one | the last |
//! | another ID | its first tag, or else the path's first word | the ID |
//! | no ID | the same | the method and the path: `getTasksById` |

use std::collections::HashMap;

use super::{Route, loose};
use crate::api::MethodName;
use crate::json::Json;
use crate::names::{Scope, camel, is_version, pascal, snake};

/// The result does not depend on the order of the document.
pub(super) fn name_all(routes: &[Route]) -> Vec<MethodName> {
    let mut order: Vec<_> = routes.iter().enumerate().collect();
    order.sort_by_key(|(_, route)| (id_of(route).is_none(), route.path, route.method));

    let mut groups: HashMap<String, (String, Scope)> = HashMap::new();
    let (mut derived, mut prefixes) = (Scope::loose(), Scope::loose());
    let mut all = vec![MethodName::default(); routes.len()];
    for (index, route) in order {
        let id = id_of(route);
        let qualified = id.and_then(split);
        let wanted = qualified.map_or_else(|| implied_group(route), |(group, _)| plain(group));
        let (group, scope) =
            groups.entry(loose(&wanted)).or_insert_with(|| (wanted, Scope::loose()));
        let name = match (qualified, id) {
            (Some((_, name)), _) if scope.reserve(name) => plain(name),
            (_, Some(id)) => scope.claim(&plain(id)),
            _ => scope.claim(&derived.claim(&from_route(route))),
        };
        let type_prefix = prefixes.claim(&if qualified.is_some() {
            pascal(group) + &pascal(&name)
        } else {
            pascal(&name)
        });
        all[index] = MethodName { groups: vec![group.clone()], name, type_prefix };
    }
    all
}

pub(super) fn has_letters(text: &str) -> bool {
    !snake(text).is_empty()
}

pub(super) fn id_of<'d>(route: &Route<'d>) -> Option<&'d str> {
    route.operation.text("operationId").filter(|id| has_letters(id))
}

fn split(id: &str) -> Option<(&str, &str)> {
    let mut segments = id.rsplit(['.', '/']);
    let (name, group) = (segments.next()?, segments.next()?);
    let is_word = |text: &str| {
        text.starts_with(char::is_alphabetic) && has_letters(text) && !text.contains([' ', '{'])
    };
    if is_word(group) && is_word(name) { Some((group, name)) } else { None }
}

/// Kept as it is if it can be typed in a shell and holds no dot.
pub(super) fn plain(text: &str) -> String {
    let is_plain =
        text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-');
    if is_plain { text.to_owned() } else { snake(text) }
}

fn implied_group(route: &Route) -> String {
    let segments = route.path.split(['#', '?']).next().unwrap_or_default().split('/');
    let words = segments
        .filter(|segment| !segment.contains('{') && !is_version(segment) && *segment != "api");
    let tags = route.operation.at("tags").items().iter().filter_map(Json::as_str);
    tags.chain(words).find(|word| has_letters(word)).map_or_else(|| "root".to_owned(), plain)
}

fn from_route(route: &Route) -> String {
    camel(&format!("{} {}", route.method, route.path.replace('{', " by ")))
}
