//! What changed between two versions of an API, and whom it breaks.
//!
//! `schemas` proves that every value of one schema is a value of another. `exchange` asks it that
//! of each endpoint's requests and responses, and `code` finds the names that SDKs lose.

#![doc(hidden)]

mod auth;
mod bump;
mod code;
mod date;
mod endpoints;
mod exchange;
mod report;
mod rules;
mod schemas;
mod servers;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod version;
mod webhooks;

use serde::Serialize;
use wireterms_model::api::Operation;
use wireterms_model::schema::Parents;
use wireterms_model::{Diagnostic, Outcome, Plane, progress, threads};

pub use self::bump::Bump;
pub use self::date::Date;
pub use self::report::Report;
pub use self::rules::{Level, Options, Rule};
use self::version::Version;

#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
pub struct Change {
    pub rule: Rule,
    pub level: Level,
    pub plane: String,
    /// `group.name`, or a webhook's name.
    pub endpoint: Option<String>,
    pub route: Option<String>,
    pub reason: String,
}

/// Collects the changes of one endpoint, or of a whole plane.
struct Notes<'c> {
    changes: &'c mut Vec<Change>,
    plane: &'c str,
    endpoint: Option<String>,
    route: Option<String>,
}

impl<'c> Notes<'c> {
    fn of_plane(changes: &'c mut Vec<Change>, plane: &'c str) -> Self {
        Self { changes, plane, endpoint: None, route: None }
    }

    fn of(changes: &'c mut Vec<Change>, plane: &'c str, operation: &Operation) -> Self {
        let route = format!("{} {}", operation.method, operation.path);
        Self { changes, plane, endpoint: Some(operation.id.clone()), route: Some(route) }
    }

    fn of_webhook(changes: &'c mut Vec<Change>, plane: &'c str, name: &str) -> Self {
        Self { changes, plane, endpoint: Some(name.to_owned()), route: Some("webhook".to_owned()) }
    }

    fn add(&mut self, rule: Rule, reason: impl Into<String>) {
        self.changes.push(Change {
            rule,
            level: rule.level(),
            plane: self.plane.to_owned(),
            endpoint: self.endpoint.clone(),
            route: self.route.clone(),
            reason: reason.into(),
        });
    }
}

/// The warnings are those of the new version.
pub fn compare(
    old: &[Plane],
    new: &[Plane],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Report> {
    progress::show("Comparing");
    let (new_apis, old_apis) = threads::both(
        || new.iter().map(|plane| plane.lower(warnings)).collect::<Result<Vec<_>, _>>(),
        || old.iter().map(|plane| plane.lower(&mut Vec::new())).collect::<Result<Vec<_>, _>>(),
    );
    let (old_apis, new_apis) = (old_apis?, new_apis?);
    let [old_parents, new_parents] = [&old_apis, &new_apis]
        .map(|apis| apis.iter().map(|api| Parents::of(api.schemas)).collect::<Vec<_>>());
    let before = Version::of_each(old, &old_apis, &old_parents);
    let after = Version::of_each(new, &new_apis, &new_parents);
    let mut changes = endpoints::compare(&before, &after, options.today);
    for change in changes.iter_mut().filter(|change| options.compatible.contains(&change.rule)) {
        change.level = Level::Compatible;
    }
    let bump = Bump::needed_for(&changes, old, new);
    Ok(Report::new(changes, bump, old_apis.first().map_or("", |api| api.version)))
}
