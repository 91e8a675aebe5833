//! Whether an endpoint is still served where it was.

use wireterms_model::Json;
use wireterms_model::api::Operation;

use super::Rule;
use super::version::{Version, without_names};

/// The URLs of the servers that apply to `operation`.
pub fn urls(version: Version, operation: &Operation) -> Vec<String> {
    let nearest_first = [
        version.written(operation).at("servers"),
        version.root.at("paths").at(operation.path).at("servers"),
        version.root.at("servers"),
    ];
    let servers = nearest_first.into_iter().map(Json::items).find(|list| !list.is_empty());
    servers.unwrap_or_default().iter().filter_map(url_with_defaults).collect()
}

fn url_with_defaults(server: &Json) -> Option<String> {
    let mut url = server.at("url").as_str()?.trim_end_matches('/').to_owned();
    for (name, variable) in server.at("variables").entries() {
        if !variable.at("x-required").is_true() {
            let default = variable.at("default").as_str().unwrap_or_default();
            url = url.replace(&format!("{{{name}}}"), default);
        }
    }
    Some(without_names(&url))
}

/// One API is served from many hosts, so a new host only changes the SDKs' default. A new base path
/// breaks every client.
pub fn rule_for_losing(url: &str, remaining: &[String]) -> Rule {
    let keeps_base_path = remaining.iter().any(|other| base_path(other) == base_path(url));
    if remaining.is_empty() || keeps_base_path { Rule::HostChanged } else { Rule::ServerChanged }
}

fn base_path(url: &str) -> &str {
    let Some((_, after_scheme)) = url.split_once("//") else { return url };
    after_scheme.find('/').map_or("", |start| &after_scheme[start..])
}
