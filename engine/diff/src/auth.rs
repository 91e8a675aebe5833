//! Whether every way to authenticate still works. A scheme counts by what is sent, not by its name.

use std::collections::BTreeSet;

use wireterms_model::Json;
use wireterms_model::api::Operation;

use super::version::Version;
use super::{Notes, Rule};

/// One alternative in a `security` list.
#[derive(Default)]
pub struct Way {
    /// All that a caller sends, with the scopes that it holds.
    credentials: BTreeSet<String>,
    /// The OAuth flows that its tokens come from.
    flows: BTreeSet<String>,
}

pub fn ways(version: Version, operation: &Operation) -> Vec<Way> {
    let own = version.written(operation).at("security");
    let requirements = if own.is_null() { version.root.at("security") } else { own };
    match requirements.items() {
        [] => vec![Way::default()],
        all => all.iter().map(|requirement| Way::of(version, requirement)).collect(),
    }
}

impl Way {
    fn of(version: Version, requirement: &Json) -> Self {
        let schemes = version.root.at("components").at("securitySchemes");
        let mut way = Self::default();
        for (name, scopes) in requirement.entries() {
            let scheme = version.resolved(schemes.at(name));
            way.credentials.insert(credential(scheme));
            for scope in scopes.items().iter().filter_map(Json::as_str) {
                way.credentials.insert(format!("the scope `{scope}`"));
            }
            for (flow, urls) in scheme.at("flows").entries() {
                for key in ["authorizationUrl", "tokenUrl"] {
                    if let Some(url) = urls.at(key).as_str() {
                        way.flows.insert(format!("the {flow} flow at `{url}`"));
                    }
                }
            }
        }
        way
    }

    fn is_satisfied_by(&self, caller: &Self) -> bool {
        self.credentials.is_subset(&caller.credentials)
    }

    fn describe(&self) -> String {
        if self.credentials.is_empty() {
            return "no credentials".to_owned();
        }
        self.credentials.iter().map(String::as_str).collect::<Vec<_>>().join(" and ")
    }
}

fn credential(scheme: &Json) -> String {
    let text = |key| scheme.at(key).as_str().unwrap_or_default();
    match (text("type"), text("in")) {
        ("apiKey", "header") => format!("the header `{}`", text("name").to_lowercase()),
        ("apiKey", place) => format!("`{}` in the {place}", text("name")),
        ("http", _) => format!("{} credentials", text("scheme").to_lowercase()),
        ("mutualTLS", _) => "a client certificate".to_owned(),
        _ => "bearer credentials".to_owned(),
    }
}

pub fn compare(old: &[Way], new: &[Way], notes: &mut Notes) {
    for caller in old {
        let satisfied: Vec<_> = new.iter().filter(|way| way.is_satisfied_by(caller)).collect();
        let is_kept = |flow: &String| {
            satisfied.iter().any(|way| way.credentials.is_empty() || way.flows.contains(flow))
        };
        if satisfied.is_empty() {
            let needs = new.iter().map(Way::describe).collect::<Vec<_>>().join(", or ");
            let reason =
                format!("a call with {} is now refused: it needs {needs}", caller.describe());
            notes.add(Rule::AuthChanged, reason);
        } else if let Some(flow) = caller.flows.iter().find(|flow| !is_kept(flow)) {
            notes.add(Rule::AuthChanged, format!("tokens no longer come from {flow}"));
        }
    }
    for caller in new {
        if !old.iter().any(|way| way.is_satisfied_by(caller)) {
            let reason = format!("a call with {} is now accepted", caller.describe());
            notes.add(Rule::RequestWidened, reason);
        }
    }
}
