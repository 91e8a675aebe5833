//! Whether every way to authenticate still works. A scheme counts by what is sent, not by its name.

use std::collections::BTreeSet;

use wireterms_model::Json;

use super::endpoints::Version;
use super::{Notes, Rule};

/// All that a caller sends and holds for one alternative.
#[derive(Default)]
struct Way {
    credentials: BTreeSet<String>,
    /// Where tokens come from.
    addresses: BTreeSet<String>,
}

fn ways((version, operation): (Version, &Json)) -> Vec<Way> {
    let own = operation.at("security");
    let requirements = if own.is_null() { version.root.at("security") } else { own }.items();
    let way = |requirement: &Json| {
        let mut way = Way::default();
        for (name, scopes) in requirement.entries() {
            let scheme =
                version.resolved(version.root.at("components").at("securitySchemes").at(name));
            let text = |key| scheme.at(key).as_str().unwrap_or_default();
            way.credentials.insert(match (text("type"), text("in")) {
                ("apiKey", "header") => format!("the header `{}`", text("name").to_lowercase()),
                ("apiKey", place) => format!("`{}` in the {place}", text("name")),
                ("http", _) => format!("{} credentials", text("scheme").to_lowercase()),
                ("mutualTLS", _) => "a client certificate".to_owned(),
                _ => "bearer credentials".to_owned(),
            });
            way.credentials.extend(
                scopes
                    .items()
                    .iter()
                    .filter_map(Json::as_str)
                    .map(|scope| format!("the scope `{scope}`")),
            );
            for (flow, urls) in scheme.at("flows").entries() {
                let urls = ["authorizationUrl", "tokenUrl"]
                    .into_iter()
                    .filter_map(|key| urls.at(key).as_str());
                way.addresses.extend(urls.map(|url| format!("the {flow} flow at `{url}`")));
            }
        }
        way
    };
    if requirements.is_empty() {
        vec![Way::default()]
    } else {
        requirements.iter().map(way).collect()
    }
}

fn listed<'s>(items: impl IntoIterator<Item = &'s String>) -> String {
    let text = items.into_iter().map(String::as_str).collect::<Vec<_>>().join(" and ");
    if text.is_empty() { "no credentials".to_owned() } else { text }
}

pub fn compare(old: (Version, &Json), new: (Version, &Json), notes: &mut Notes) {
    let (old, new) = (ways(old), ways(new));
    for way in &old {
        let enough: Vec<_> =
            new.iter().filter(|other| other.credentials.is_subset(&way.credentials)).collect();
        let is_offered = |address: &&String| {
            enough
                .iter()
                .any(|other| other.credentials.is_empty() || other.addresses.contains(*address))
        };
        if enough.is_empty() {
            let needs: Vec<_> = new.iter().map(|other| listed(&other.credentials)).collect();
            notes.add(
                Rule::AuthChanged,
                format!(
                    "a call with {} is now refused: it needs {}",
                    listed(&way.credentials),
                    needs.join(", or ")
                ),
            );
        } else if let Some(address) = way.addresses.iter().find(|address| !is_offered(address)) {
            notes.add(Rule::AuthChanged, format!("tokens no longer come from {address}"));
        }
    }
    for way in new
        .iter()
        .filter(|way| !old.iter().any(|other| other.credentials.is_subset(&way.credentials)))
    {
        notes.add(
            Rule::RequestWidened,
            format!("a call with {} is now accepted", listed(&way.credentials)),
        );
    }
}
