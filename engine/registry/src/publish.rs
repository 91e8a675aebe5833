//! Adds a version, if its number is honest about what changed.

use semver::Version;
use wireterms_diff::Report;
use wireterms_model::{Failure, FailureKind, Outcome, Plane};

use super::entry::Entry;
use super::{Registry, key};

pub struct Publication<'a> {
    pub name: &'a str,
    pub version: &'a Version,
    pub planes: &'a [Plane],
    pub options: &'a wireterms_diff::Options,
}

pub enum Verdict {
    Published,
    /// The same content was there already.
    Unchanged,
    Refused {
        reason: String,
        report: Report,
        suggested: Version,
    },
}

/// The versions so far with their places in the log, from the least.
type History = [(Version, u64)];

impl Publication<'_> {
    /// Gives the checksum too.
    pub fn publish(&self, registry: &Registry) -> Outcome<(Verdict, String)> {
        const MAX_RACES: usize = 1_000;
        let entry = Entry::new(self.name, self.version, self.planes);
        let (checksum, text) = (entry.checksum(), entry.to_text());
        for _ in 0..MAX_RACES {
            let mut history = Vec::new();
            for record in registry.log(self.name)? {
                history.push((record.header?.version, record.number));
            }
            history.sort();
            if let Some(verdict) = self.judge(registry, &history)? {
                return Ok((verdict, checksum));
            }
            if registry.store.create(&key(self.name, history.len() as u64 + 1), text.clone())? {
                return Ok((Verdict::Published, checksum));
            }
        }
        let message = format!("another publisher of {} came first {MAX_RACES} times", self.name);
        Err(Failure::new(FailureKind::Conflict, message))
    }

    fn planes_of(
        &self,
        registry: &Registry,
        (version, number): &(Version, u64),
    ) -> Outcome<Vec<Plane>> {
        registry.entry(self.name, *number, version)?.planes(&mut Vec::new())
    }

    fn compare(&self, old: &[Plane], new: &[Plane]) -> Outcome<Report> {
        wireterms_diff::compare(old, new, self.options, &mut Vec::new())
    }

    /// `None` if it may be added.
    fn judge(&self, registry: &Registry, history: &History) -> Outcome<Option<Verdict>> {
        let Self { name, version, planes, .. } = *self;
        if let Some(taken) = history.iter().find(|(other, _)| other.cmp_precedence(version).is_eq())
        {
            let stored = self.planes_of(registry, taken)?;
            let report = self.compare(&stored, planes)?;
            if report.bump == wireterms_diff::Bump::None {
                return Ok(Some(Verdict::Unchanged));
            }
            return self.refuse(
                registry,
                history,
                format!("{name}@{} is already published, with other content", taken.0),
                report,
            );
        }
        // A pre-release promises nothing, so the releases on either side are what it must fit.
        let releases = || history.iter().filter(|(other, _)| other.pre.is_empty());
        if let Some(before) = releases().rfind(|(other, _)| other < version) {
            let report = self.compare(&self.planes_of(registry, before)?, planes)?;
            if !report.bump.allows(&before.0, version) {
                return self.refuse(
                    registry,
                    history,
                    format!("{version} is too small a step from {name}@{}", before.0),
                    report,
                );
            }
        }
        if let Some(after) = releases().find(|(other, _)| other > version) {
            let report = self.compare(planes, &self.planes_of(registry, after)?)?;
            if !report.bump.allows(version, &after.0) {
                return self.refuse(registry, history, format!("{name}@{} is already published, and would be too small a step from {version}", after.0), report);
            }
        }
        Ok(None)
    }

    fn refuse(
        &self,
        registry: &Registry,
        history: &History,
        reason: String,
        report: Report,
    ) -> Outcome<Option<Verdict>> {
        let mut suggested = self.version.clone();
        if let Some(latest) =
            history.iter().rfind(|(other, _)| other.pre.is_empty()).or(history.last())
        {
            let bump = self.compare(&self.planes_of(registry, latest)?, self.planes)?.bump;
            suggested =
                if bump == wireterms_diff::Bump::None { wireterms_diff::Bump::Patch } else { bump }
                    .after(&latest.0);
        }
        Ok(Some(Verdict::Refused { reason, report, suggested }))
    }
}
