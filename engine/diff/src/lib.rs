//! What changed between two versions of an API, and whom it breaks.
//!
//! `schemas` proves that every value of one schema is a value of another. `exchange` asks it that
//! of each endpoint's requests and responses, and `code` finds the names that SDKs lose.

#![doc(hidden)]

mod auth;
mod bump;
mod causes;
mod code;
mod date;
mod endpoints;
mod exchange;
mod locate;
mod notes;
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
use wireterms_model::api::{Api, Naming};
use wireterms_model::schema::Parents;
use wireterms_model::{Diagnostic, Outcome, Plane, progress, threads};

pub use self::bump::Bump;
pub use self::causes::{Cause, Endpoint};
pub use self::date::Date;
use self::notes::{Note, Notes};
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

/// A version whose tidy names clash cannot be mended any more, and had its SDKs named by IDs.
fn lower_old(plane: &Plane, naming: Naming) -> Result<Api<'_>, Diagnostic> {
    let lower = |naming| plane.lower_with(naming, &mut Vec::new());
    lower(naming).or_else(|_| lower(Naming::Ids))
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
        || {
            new.iter()
                .map(|plane| plane.lower_with(options.naming, warnings))
                .collect::<Result<Vec<_>, _>>()
        },
        || old.iter().map(|plane| lower_old(plane, options.naming)).collect::<Result<Vec<_>, _>>(),
    );
    let (old_apis, new_apis) = (old_apis?, new_apis?);
    let [old_parents, new_parents] = [&old_apis, &new_apis]
        .map(|apis| apis.iter().map(|api| Parents::of(api.schemas)).collect::<Vec<_>>());
    let before = Version::of_each(old, &old_apis, &old_parents);
    let after = Version::of_each(new, &new_apis, &new_parents);
    let mut notes = endpoints::compare(&before, &after, options.today);
    for note in notes.iter_mut().filter(|note| options.compatible.contains(&note.change.rule)) {
        note.change.level = Level::Compatible;
    }
    let changes: Vec<_> = notes.iter().map(|note| note.change.clone()).collect();
    let bump = Bump::needed_for(&changes, old, new);
    let old_version = old_apis.first().map_or("", |api| api.version);
    // Freeing two large models takes about as long as finding the causes' places.
    let (causes, ()) =
        threads::both(|| causes::group(notes, old, new), || drop((old_apis, new_apis)));
    Ok(Report::new(changes, causes, bump, old_version))
}
