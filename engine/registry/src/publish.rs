//! Adds a version, if its number is honest about what changed.

use semver::Version;
use wireterms_diff::{Bump, Report};
use wireterms_model::{Failure, FailureKind, Outcome, Plane};

use super::entry::Entry;
use super::{Registry, Release, key};

pub struct Publication<'a> {
    pub name: &'a str,
    pub version: &'a Version,
    pub planes: &'a [Plane],
    pub options: &'a wireterms_diff::Options,
}

pub enum Verdict {
    Published {
        checksum: String,
    },
    /// The same content was there already.
    Unchanged,
    Refused {
        reason: String,
        report: Report,
        suggested: Version,
    },
}

/// Why a version cannot be added.
enum Objection {
    AlreadyThere,
    WrongVersion { reason: String, report: Report },
}

impl Publication<'_> {
    pub fn publish(&self, registry: &Registry) -> Outcome<Verdict> {
        const MAX_RACES: usize = 1_000;
        let entry = Entry::new(self.name, self.version, self.planes);
        let (checksum, text) = (entry.checksum(), entry.to_text());
        // Whoever loses the race for a number is judged again, against the winner's version too.
        for _ in 0..MAX_RACES {
            let history = self.history(registry)?;
            match self.objection(registry, &history)? {
                Some(Objection::AlreadyThere) => return Ok(Verdict::Unchanged),
                Some(Objection::WrongVersion { reason, report }) => {
                    let suggested = self.suggested_version(registry, &history)?;
                    return Ok(Verdict::Refused { reason, report, suggested });
                }
                None => {}
            }
            let next_number = history.len() as u64 + 1;
            if registry.store.create(&key(self.name, next_number), text.clone())? {
                return Ok(Verdict::Published { checksum });
            }
        }
        let message = format!("another publisher of {} came first {MAX_RACES} times", self.name);
        Err(Failure::new(FailureKind::Conflict, message))
    }

    /// The versions so far, from the lowest.
    fn history(&self, registry: &Registry) -> Outcome<Vec<Release>> {
        let mut history = Vec::new();
        for record in registry.log(self.name)? {
            history.push(Release { version: record.header?.version, number: record.number });
        }
        history.sort_by(|left, right| left.version.cmp(&right.version));
        Ok(history)
    }

    fn planes_of(&self, registry: &Registry, release: &Release) -> Outcome<Vec<Plane>> {
        registry.entry(self.name, release.number, &release.version)?.planes(&mut Vec::new())
    }

    fn compare(&self, old: &[Plane], new: &[Plane]) -> Outcome<Report> {
        wireterms_diff::compare(old, new, self.options, &mut Vec::new())
    }

    fn objection(&self, registry: &Registry, history: &[Release]) -> Outcome<Option<Objection>> {
        let Self { name, version, planes, .. } = *self;
        let same = history.iter().find(|each| each.version.cmp_precedence(version).is_eq());
        if let Some(same) = same {
            let report = self.compare(&self.planes_of(registry, same)?, planes)?;
            if report.bump == Bump::None {
                return Ok(Some(Objection::AlreadyThere));
            }
            let reason =
                format!("{name}@{} is already published, with other content", same.version);
            return Ok(Some(Objection::WrongVersion { reason, report }));
        }
        // A pre-release promises nothing, so the stable versions on either side are what it must
        // fit.
        let stable = || history.iter().filter(|each| each.is_stable());
        if let Some(lower) = stable().rfind(|each| each.version < *version) {
            let report = self.compare(&self.planes_of(registry, lower)?, planes)?;
            if !report.bump.allows(&lower.version, version) {
                let reason = format!("{version} is too small a step from {name}@{}", lower.version);
                return Ok(Some(Objection::WrongVersion { reason, report }));
            }
        }
        if let Some(higher) = stable().find(|each| each.version > *version) {
            let report = self.compare(planes, &self.planes_of(registry, higher)?)?;
            if !report.bump.allows(version, &higher.version) {
                let reason = format!(
                    "{name}@{} is already published, and would be too small a step from {version}",
                    higher.version
                );
                return Ok(Some(Objection::WrongVersion { reason, report }));
            }
        }
        Ok(None)
    }

    /// The lowest version after the latest that this content may have.
    fn suggested_version(&self, registry: &Registry, history: &[Release]) -> Outcome<Version> {
        let Some(latest) = history.iter().rfind(|each| each.is_stable()).or(history.last()) else {
            return Ok(self.version.clone());
        };
        let bump = match self.compare(&self.planes_of(registry, latest)?, self.planes)?.bump {
            Bump::None => Bump::Patch,
            needed => needed,
        };
        Ok(bump.after(&latest.version))
    }
}
