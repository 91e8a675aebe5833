//! Whether an endpoint is still served where it was.

use wireterms_model::Json;
use wireterms_model::api::Operation;

use super::Rule;
use super::version::{Version, without_names};

/// The servers that apply to `operation`.
fn servers<'a>(version: Version<'a>, operation: &Operation) -> &'a [Json] {
    let nearest_first = [
        version.written(operation).at("servers"),
        version.root.at("paths").at(operation.path).at("servers"),
        version.root.at("servers"),
    ];
    nearest_first.into_iter().map(Json::items).find(|list| !list.is_empty()).unwrap_or_default()
}

/// Each URL that is lost. If none is, each that is new, and any change to the first, which SDKs call.
pub fn changes(
    before: Version,
    old: &Operation,
    after: Version,
    new: &Operation,
) -> Vec<(Rule, String)> {
    let (earlier, remaining) = (urls(before, old), urls(after, new));
    let mut changes = Vec::new();
    for url in earlier.iter().chain(&lost_choices(before, old, after, new)) {
        if !url.is_empty() && !remaining.contains(url) {
            changes.push((
                rule_for_losing(url, &remaining),
                format!("it is no longer served at `{url}`"),
            ));
        }
    }
    if !changes.is_empty() {
        return changes;
    }
    if let (Some(was), Some(now)) = (earlier.first(), remaining.first())
        && !was.is_empty()
        && was != now
    {
        changes.push((Rule::HostChanged, format!("the SDKs now call `{now}` by default")));
    }
    for url in remaining.iter().chain(&lost_choices(after, new, before, old)) {
        if !url.is_empty() && !earlier.contains(url) {
            changes.push((Rule::ServerAdded, format!("it is also served at `{url}`")));
        }
    }
    changes
}

fn urls(version: Version, operation: &Operation) -> Vec<String> {
    servers(version, operation).iter().filter_map(|server| url_with(server, None)).collect()
}

/// The URLs that a server's variables allowed, and that its new lists of values leave out.
fn lost_choices(before: Version, old: &Operation, after: Version, new: &Operation) -> Vec<String> {
    let mut lost = Vec::new();
    for server in servers(before, old) {
        let kept = servers(after, new).iter().find(|other| other.at("url") == server.at("url"));
        for (name, variable) in kept.into_iter().flat_map(|kept| kept.at("variables").entries()) {
            let allowed = variable.at("enum").items();
            for value in server.at("variables").at(name).at("enum").items() {
                if !allowed.is_empty() && !allowed.contains(value) {
                    lost.extend(url_with(server, Some((name, value))));
                }
            }
        }
    }
    lost
}

/// Each variable but the `chosen` one has its default.
fn url_with(server: &Json, chosen: Option<(&str, &Json)>) -> Option<String> {
    let mut url = server.at("url").as_str()?.trim_end_matches('/').to_owned();
    for (name, variable) in server.at("variables").entries() {
        let value = match chosen {
            Some((chosen, value)) if chosen == name => value,
            _ if variable.at("x-required").is_true() => continue,
            _ => variable.at("default"),
        };
        url = url.replace(&format!("{{{name}}}"), value.as_str().unwrap_or_default());
    }
    Some(without_names(&url))
}

/// One API is served from many hosts, so a new host only changes the SDKs' default. A new base path
/// breaks every client.
fn rule_for_losing(url: &str, remaining: &[String]) -> Rule {
    let keeps_base_path = remaining.iter().any(|other| base_path(other) == base_path(url));
    if remaining.is_empty() || keeps_base_path { Rule::HostChanged } else { Rule::ServerChanged }
}

fn base_path(url: &str) -> &str {
    let Some((_, after_scheme)) = url.split_once("//") else { return url };
    after_scheme.find('/').map_or("", |start| &after_scheme[start..])
}
