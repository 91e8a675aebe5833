//! The name that a person would choose for an operation, from that operation alone.

use super::Route;
use super::ids::{has_letters, id_of};
use super::words::{is_plural, is_same_noun, is_verb, words};
use crate::json::Json;
use crate::text::is_listed;
use crate::walk::METHODS;

/// What frameworks put after a group's name.
const GROUP_SUFFIXES: &str = "api controller endpoint endpoints handler resource service viewset";
/// After one of these, a plural says nothing that the verb does not.
const LISTING_VERBS: &str = "count find list query search";
/// A later version is kept, since its operations often stand beside the first one's.
const FIRST_VERSION: &str = "v1";

/// Its groups from the outermost in, and then its own name, each in snake case.
pub(super) fn path(route: &Route) -> Vec<String> {
    let Some(id) = id_of(route).filter(|id| !only_spells_route(id, route)) else {
        return from_route(route);
    };
    let id = Some(without_suffix(id, route)).filter(|bare| has_letters(bare)).unwrap_or(id);
    let (groups, name) = split(id).unwrap_or_else(|| (implied_groups(route), id));
    let mut name = without_module(words(name), route);
    if let Some(group) = groups.last() {
        // A name may repeat only the end of its group's: `getAction` in `Droplet Actions`.
        let shortened = (0..group.len()).find_map(|start| without_group(&name, &group[start..]));
        name = shortened.unwrap_or(name);
    }
    groups.into_iter().chain([name]).map(|words| words.join("_")).collect()
}

/// Some frameworks start an ID with its path or its module, as in `api_v1_users_list`.
fn without_module(mut name: Vec<String>, route: &Route) -> Vec<String> {
    let is_marker = |pair: &[String]| pair[0] == "api" && is_listed(&pair[1], "v1 routes");
    let start = match name.windows(2).position(is_marker) {
        Some(position) => position + 2,
        None if name[0] == "api" && route.path.starts_with("/api/") => 1,
        None => 0,
    };
    if start < name.len() {
        name.drain(..start);
    }
    if name.iter().any(|word| word != FIRST_VERSION) {
        name.retain(|word| word != FIRST_VERSION);
    }
    name
}

/// The ID without what FastAPI, Springfox or springdoc add to a function's name.
fn without_suffix<'i>(id: &'i str, route: &Route) -> &'i str {
    let spelled_path = route.path.replace(|each: char| !each.is_alphanumeric(), "_");
    for method in METHODS {
        if let Some(name) = id.strip_suffix(&format!("{spelled_path}_{method}")) {
            return name;
        }
    }
    let is_counter =
        |(name, number): &(&str, &str)| !name.contains('_') && number.parse::<u8>().is_ok();
    let id = id.rsplit_once('_').filter(is_counter).map_or(id, |(name, _)| name);
    id.strip_suffix(&format!("Using{}", route.method.to_uppercase())).unwrap_or(id)
}

/// Whether a tool made the ID from the method and the path, as with `getApiV1UsersById` or `get-users`.
/// One as short as `getUsers` may be a person's.
fn only_spells_route(id: &str, route: &Route) -> bool {
    let telling = |text: &str| {
        let mut all = words(text);
        all.retain(|word| word != "by");
        all.concat()
    };
    let has_dashes = id.contains(['-', ' ', '/']);
    let (id, path) = (telling(id), telling(route.path));
    let is_spelled =
        id == format!("{}{path}", route.method) || id == format!("{path}{}", route.method);
    is_spelled && (has_dashes || route.path.trim_matches('/').contains('/'))
}

/// The groups that an ID names itself, as in `chat.completions.create` or `UsersController_findAll`.
fn split(id: &str) -> Option<(Vec<Vec<String>>, &str)> {
    let is_word = |text: &str| text.starts_with(char::is_alphabetic) && !text.contains([' ', '{']);
    let (groups, name) = match id.rsplit_once(['.', '/']) {
        Some(parts) => parts,
        None => id.split_once('_').filter(|(class, name)| {
            class.starts_with(char::is_uppercase)
                && !name.contains('_')
                && words(class)
                    .first()
                    .is_some_and(|first| !is_verb(first) || class.ends_with("Controller"))
        })?,
    };
    let groups: Vec<_> = groups.split(['.', '/']).filter(|group| *group != FIRST_VERSION).collect();
    let all_are_words = groups.iter().chain([&name]).all(|each| is_word(each) && has_letters(each));
    if groups.is_empty() || !all_are_words {
        return None;
    }
    Some((groups.into_iter().map(group_words).collect(), name))
}

/// Those of its first tag, which may be nested as `beta.agents` is, or else the path's first word.
fn implied_groups(route: &Route) -> Vec<Vec<String>> {
    let segments = segments(route).into_iter().filter(|segment| !is_parameter(segment));
    let mut names = first_tag(route).into_iter().chain(segments);
    let name = names.find(|text| has_letters(text) && !is_version(text)).unwrap_or("root");
    let is_word = |part: &str| {
        part.starts_with(char::is_alphabetic) && has_letters(part) && !part.contains(' ')
    };
    if name.split('.').all(is_word) {
        name.split('.').map(group_words).collect()
    } else {
        vec![group_words(name)]
    }
}

fn first_tag<'d>(route: &Route<'d>) -> Option<&'d str> {
    route.operation.at("tags").items().iter().filter_map(Json::as_str).find(|tag| has_letters(tag))
}

fn group_words(text: &str) -> Vec<String> {
    let mut all = words(text);
    while all.len() > 1 && all.last().is_some_and(|last| is_listed(last, GROUP_SUFFIXES)) {
        all.pop();
    }
    all
}

/// `None` if the name does not repeat the group's at its start or after its verb.
fn without_group(name: &[String], group: &[String]) -> Option<Vec<String>> {
    let mut name = name.to_vec();
    let group = group.concat();
    // Where the group's name ends, if it starts at this word. Its words may be run together.
    let end_from = |name: &[String], start: usize| {
        (start + 1..=name.len()).find(|end| is_same_noun(&name[start..*end].concat(), &group))
    };
    if let Some(end) = end_from(&name, 0).filter(|end| *end < name.len()) {
        return Some(name.split_off(end));
    }
    // In `projects_exports_list` the verb comes last, and each noun before it tells.
    if !is_verb(&name[0]) && name.last().is_some_and(|last| is_verb(last)) {
        return None;
    }
    if name.len() > 2 && is_listed(&name[1], "a an the") {
        name.remove(1);
    }
    let start = if name.get(1).is_some_and(|word| word == "all") { 2 } else { 1 };
    let end = end_from(&name, start)?;
    let is_last_noun = name.get(end).is_none_or(|next| is_listed(next, "by for from in of with"));
    if is_plural(&name[end - 1]) && is_last_noun && start == 1 {
        if name[0] == "get" {
            name[0] = "list".to_owned();
        } else if !is_listed(&name[0], LISTING_VERBS) {
            // `deletePets` must stay apart from `deletePet`.
            return Some(name);
        }
    }
    name.drain(start..end);
    Some(name)
}

/// Each fixed segment is a group, and the method gives the name, unless the last segment is a verb.
fn from_route(route: &Route) -> Vec<String> {
    let segments = segments(route);
    let fixed = segments.iter().filter(|segment| !is_parameter(segment));
    let mut path: Vec<_> =
        fixed.map(|segment| words(segment)).filter(|all| !all.is_empty()).collect();
    let parameters = segments.iter().rev().take_while(|segment| is_parameter(segment)).count();
    let last = path.last().map_or(&[][..], Vec::as_slice);
    let is_collection = parameters == 0 && last.last().is_some_and(|word| is_plural(word));
    let is_action = parameters == 0 && last.first().is_some_and(|word| is_verb(word));

    if is_action {
        // These usually stand beside the method that does what the verb says.
        if let Some(name) =
            path.last_mut().filter(|_| is_listed(route.method, "delete head options"))
        {
            name.insert(0, route.method.to_owned());
        }
    } else {
        let verb = match route.method {
            "get" if is_collection => "list",
            "delete" if is_collection => "delete all",
            "put" if is_collection => "replace all",
            "patch" if is_collection => "update all",
            "post" if parameters == 0 => "create",
            "put" => "replace",
            "patch" => "update",
            other => other,
        };
        let mut name = words(verb);
        // `/files/{bucket}/{key}` must stay apart from `/files/{bucket}`.
        if let [.., last] = segments[..]
            && parameters > 1
        {
            name.extend(words(&format!("by {last}")));
        }
        path.push(name);
    }
    // Its siblings that have IDs are in the tag's group.
    if let Some(tag) = first_tag(route).map(group_words) {
        if path.len() == 1 {
            path.insert(0, tag);
        } else if is_same_noun(&tag.concat(), &path[0].concat()) {
            path[0] = tag;
        }
    }
    path.into_iter().map(|words| words.join("_")).collect()
}

/// The path's segments, without a leading `api`, the first version, or the ending `.json`. What follows
/// a colon, as in `{name}:cancel`, is a segment too.
fn segments<'d>(route: &Route<'d>) -> Vec<&'d str> {
    let path = route.path.split(['#', '?']).next().unwrap_or_default();
    let all = path.trim_end_matches(".json").split(['/', ':']).filter(|each| !each.is_empty());
    let all = all.filter(|segment| *segment != FIRST_VERSION);
    all.skip_while(|segment| is_listed(segment, "api rest")).collect()
}

fn is_parameter(segment: &str) -> bool {
    segment.contains('{')
}

fn is_version(word: &str) -> bool {
    word.strip_prefix(['v', 'V'])
        .is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
}
