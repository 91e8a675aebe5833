//! Whether every way to authenticate still works. A scheme counts by what is sent and where that
//! comes from, not by its name.

use std::collections::BTreeSet;

use wireterms_model::Json;

use super::version::Version;
use super::{Notes, Rule};

const BEARER: &str = "bearer credentials";

/// One alternative in a `security` list.
#[derive(Default, PartialEq)]
struct Way<'a> {
    /// All that a caller sends.
    credentials: BTreeSet<String>,
    /// Each scope, after the credential that must hold it.
    scopes: BTreeSet<(String, &'a str)>,
    /// For each bearer token, the places that it may come from.
    tokens: Vec<BTreeSet<String>>,
    /// The scopes that its OAuth flows give out.
    offered: BTreeSet<&'a str>,
}

/// Compares the security of one plane's operations.
pub struct Auth<'a> {
    before: Version<'a>,
    after: Version<'a>,
    has_same_schemes: bool,
}

fn schemes<'a>(version: Version<'a>) -> &'a Json {
    version.root.at("components").at("securitySchemes")
}

fn requirements<'a>(version: Version<'a>, operation: &'a Json) -> &'a Json {
    let own = operation.at("security");
    if own.is_null() { version.root.at("security") } else { own }
}

fn ways<'a>(version: Version<'a>, requirements: &'a Json) -> Vec<Way<'a>> {
    let mut ways = Vec::new();
    for requirement in requirements.items() {
        ways.push(Way::of(version, requirement.entries()));
    }
    if ways.is_empty() {
        ways.push(Way::default());
    }
    // Where the document says nothing, the SDKs send any credential that the caller has.
    if requirements.is_null() {
        ways.extend(
            schemes(version).entries().map(|(name, _)| Way::of(version, [(name, &Json::Null)])),
        );
    }
    ways
}

impl<'a> Way<'a> {
    /// Takes the name of each scheme, and its list of scopes.
    fn of(version: Version<'a>, parts: impl IntoIterator<Item = (&'a str, &'a Json)>) -> Self {
        let mut way = Self::default();
        for (name, scopes) in parts {
            let scheme = version.resolved(schemes(version).at(name));
            let credential = credential(scheme);
            for scope in scopes.items().iter().filter_map(Json::as_str) {
                way.scopes.insert((credential.clone(), scope));
            }
            if credential == BEARER {
                way.tokens.push(sources(scheme));
            }
            for (_, flow) in scheme.at("flows").entries() {
                way.offered.extend(flow.at("scopes").entries().map(|(scope, _)| scope));
            }
            way.credentials.insert(credential);
        }
        way
    }

    fn is_anonymous(&self) -> bool {
        self.credentials.is_empty()
    }

    fn sources(&self) -> impl Iterator<Item = &String> {
        self.tokens.iter().flatten()
    }

    fn is_satisfied_by(&self, caller: &Self) -> bool {
        self.credentials.is_subset(&caller.credentials)
            && self.scopes.is_subset(&caller.scopes)
            && self.tokens.len() <= caller.tokens.len()
    }

    /// What `caller` gets its tokens from, or with, that none of `ways` has.
    fn lacking(ways: &[&Self], caller: &Self) -> Option<String> {
        if ways.iter().any(|way| way.tokens.is_empty()) {
            return None;
        }
        let is_kept = |source| ways.iter().any(|way| way.sources().any(|own| own == source));
        if let Some(source) = caller.sources().find(|source| !is_kept(*source)) {
            return Some(format!("from {source}"));
        }
        let is_offered = |scope| ways.iter().any(|way| way.offered.contains(scope));
        let scope = caller.offered.iter().find(|scope| !is_offered(**scope))?;
        Some(format!("with the scope `{scope}`"))
    }

    fn describe(&self) -> String {
        if self.is_anonymous() {
            return "no credentials".to_owned();
        }
        let mut parts: Vec<_> = self.credentials.iter().cloned().collect();
        if self.tokens.len() > 1 {
            parts.push(format!("tokens of {} schemes", self.tokens.len()));
        }
        parts.extend(self.scopes.iter().map(|(_, scope)| format!("the scope `{scope}`")));
        parts.join(" and ")
    }
}

fn credential(scheme: &Json) -> String {
    let text = |key| scheme.at(key).as_str().unwrap_or_default();
    match (text("type"), text("in")) {
        ("apiKey", "header") => format!("the header `{}`", text("name").to_lowercase()),
        ("apiKey", place) => format!("`{}` in the {place}", text("name")),
        ("http", _) => format!("{} credentials", text("scheme").to_lowercase()),
        ("mutualTLS", _) => "a client certificate".to_owned(),
        _ => BEARER.to_owned(),
    }
}

/// Where a caller gets a bearer token of this scheme.
fn sources(scheme: &Json) -> BTreeSet<String> {
    let mut sources = BTreeSet::new();
    if let Some(url) = scheme.at("openIdConnectUrl").as_str() {
        sources.insert(format!("OpenID Connect at `{url}`"));
    }
    for (flow, urls) in scheme.at("flows").entries() {
        for key in ["authorizationUrl", "tokenUrl", "refreshUrl"] {
            if let Some(url) = urls.at(key).as_str() {
                sources.insert(format!("the {flow} flow's {key} `{url}`"));
            }
        }
    }
    if sources.is_empty() {
        sources.insert("outside an OAuth flow, as a fixed API token does".to_owned());
    }
    sources
}

impl<'a> Auth<'a> {
    pub fn new(before: Version<'a>, after: Version<'a>) -> Self {
        Self { before, after, has_same_schemes: schemes(before) == schemes(after) }
    }

    /// Of the new version, given two `security` lists: a scheme that changed, or else the list.
    fn changed_part(&self, old: &'a Json, new: &'a Json) -> &'a Json {
        if old != new {
            return new.items().first().unwrap_or(&Json::Null);
        }
        let (before, after) = (schemes(self.before), schemes(self.after));
        let mut names = new.items().iter().flat_map(Json::entries).map(|(name, _)| name);
        names.find(|name| before.at(name) != after.at(name)).map_or(after, |name| after.at(name))
    }

    /// `old` and `new` are the operation as each document has it.
    pub fn compare(&self, old: &'a Json, new: &'a Json, notes: &mut Notes) {
        let (old, new) = (requirements(self.before, old), requirements(self.after, new));
        if self.has_same_schemes && old == new {
            return;
        }
        notes.move_to(self.changed_part(old, new));
        let (old, new) = (ways(self.before, old), ways(self.after, new));
        let losses: Vec<_> = old.iter().filter_map(|caller| loss(caller, &new)).collect();
        let is_broken = !losses.is_empty();
        for reason in losses {
            notes.add(Rule::AuthChanged, reason);
        }
        for caller in &new {
            let satisfied: Vec<_> = old.iter().filter(|way| way.is_satisfied_by(caller)).collect();
            if satisfied.is_empty() {
                let reason = format!("a call with {} is now accepted", caller.describe());
                notes.add(Rule::RequestWidened, reason);
            } else if !is_broken && let Some(source) = Way::lacking(&satisfied, caller) {
                notes.add(Rule::RequestWidened, format!("tokens can now come {source}"));
            }
        }
    }
}

/// Whether two `security` lists, which may be absent, ask for the same.
pub fn are_same<'a>(before: Version<'a>, old: &'a Json, after: Version<'a>, new: &'a Json) -> bool {
    if old.items().is_empty() && new.items().is_empty() {
        return true;
    }
    let (old, new) = (ways(before, old), ways(after, new));
    old.iter().all(|way| new.contains(way)) && new.iter().all(|way| old.contains(way))
}

/// Why a caller that authenticated in an old way no longer does.
fn loss(caller: &Way, new: &[Way]) -> Option<String> {
    let mut satisfied: Vec<_> = new.iter().filter(|way| way.is_satisfied_by(caller)).collect();
    let needs = || {
        let guarded = new.iter().filter(|way| !way.is_anonymous());
        guarded.map(Way::describe).collect::<Vec<_>>().join(", or ")
    };
    if satisfied.is_empty() {
        return Some(format!(
            "a call with {} is now refused: it needs {}",
            caller.describe(),
            needs()
        ));
    }
    if caller.is_anonymous() || new.iter().all(Way::is_anonymous) {
        return None;
    }
    // Where credentials are optional, the call is still answered, but not as its caller's.
    satisfied.retain(|way| !way.is_anonymous());
    if satisfied.is_empty() {
        return Some(format!(
            "a call with {} is now anonymous: it needs {}",
            caller.describe(),
            needs()
        ));
    }
    Some(format!("tokens no longer come {}", Way::lacking(&satisfied, caller)?))
}
