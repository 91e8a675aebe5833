//! Published versions of APIs, in a folder or on S3.
//!
//! An API is a numbered log, and each entry is one object that holds a whole version. Creating the
//! next number succeeds for one publisher alone, so there is no lock and nothing is ever
//! half-written.

#![doc(hidden)]

mod aws_profile;
mod entry;
mod publish;
mod s3_settings;
mod store;
#[cfg(test)]
mod tests;

use std::path::Path;

use semver::Version;
use wireterms_model::text::suggestion;
use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome, Plane};

use self::entry::{Entry, Header};
pub use self::publish::{Publication, Verdict};
use self::store::Store;

/// Where a registry is.
#[derive(Clone, Copy)]
pub struct Location<'a> {
    /// A folder, or `s3://BUCKET/PREFIX`.
    pub place: &'a str,
    /// What a relative folder starts from.
    pub base: &'a Path,
}

pub struct Registry {
    store: Store,
}

/// One numbered entry in an API's log.
pub struct Record {
    pub number: u64,
    pub header: Result<Header, Failure>,
}

/// A version whose entry has a readable header.
struct Release {
    version: Version,
    /// Its entry's number in the log.
    number: u64,
}

impl Release {
    fn is_stable(&self) -> bool {
        self.version.pre.is_empty()
    }
}

/// Whether `text` can name an API.
pub fn is_name(text: &str) -> bool {
    const MAX_LENGTH: usize = 100;
    text.starts_with(|first: char| first.is_ascii_alphanumeric())
        && text.len() <= MAX_LENGTH
        && text.chars().all(|each| matches!(each, 'a'..='z' | '0'..='9' | '-' | '_'))
}

fn checked_name(name: &str) -> Outcome<&str> {
    if is_name(name) {
        return Ok(name);
    }
    Err(Failure::new(FailureKind::Usage, format!("`{name}` cannot name an API"))
        .with_help("use lower-case letters, digits, `-` and `_`"))
}

fn key(name: &str, number: u64) -> String {
    format!("{name}/{number:06}.json")
}

impl Registry {
    pub fn open(location: Location) -> Outcome<Self> {
        Ok(Self { store: Store::open(location.place, location.base)? })
    }

    pub fn place(&self) -> &str {
        &self.store.place
    }

    pub fn names(&self) -> Outcome<Vec<String>> {
        Ok(self.store.list("")?.folders.into_iter().filter(|name| is_name(name)).collect())
    }

    /// In the order of publishing.
    pub fn log(&self, name: &str) -> Outcome<Vec<Record>> {
        // A stray file with a huge number must not cause a request for every number below it.
        const MAX_MISSING: u64 = 1_000;
        // A listing can miss an entry that is being added, so only its last number is used.
        let files = self.store.list(checked_name(name)?)?.files;
        let numbers =
            files.iter().filter_map(|file| file.strip_suffix(".json")?.parse::<u64>().ok());
        let last = numbers.max().unwrap_or(0);
        if last > files.len() as u64 + MAX_MISSING {
            let gap = Failure::new(FailureKind::Damaged, "the entries before it are missing");
            return Err(self.unusable(&key(name, last), gap));
        }
        let keys: Vec<_> = (1..=last).map(|number| key(name, number)).collect();
        let starts = self.store.first_bytes(&keys, entry::HEADER_LENGTH)?;
        let mut records = Vec::new();
        for (number, start) in (1..).zip(starts) {
            let header = match start {
                Some(bytes) => Header::read(&bytes, name),
                None => Err(Failure::new(FailureKind::Damaged, "it is missing")),
            };
            let header = header.map_err(|cause| self.unusable(&key(name, number), cause));
            records.push(Record { number, header });
        }
        Ok(records)
    }

    /// Reads an entry whole, and checks it against its checksum.
    pub fn entry(&self, name: &str, number: u64, version: &Version) -> Outcome<Entry> {
        let key = key(name, number);
        let label = format!("{name}@{version}");
        let entry = Entry::read(&self.store.read(&key)?, &label);
        entry.map_err(|cause| self.unusable(&key, cause).about(&label))
    }

    fn unusable(&self, key: &str, cause: Failure) -> Failure {
        cause.about(&format!("the entry {}/{key} cannot be used", self.store.place))
    }

    /// The failure for an API that has no versions here.
    pub fn unknown(&self, name: &str) -> Failure {
        let names = self.names().unwrap_or_default();
        Failure::new(
            FailureKind::NotFound,
            format!("the registry {} has no API `{name}`", self.place()),
        )
        .with_help(suggestion(name, &names))
    }

    /// `version` may be `latest`: the highest stable version, or else the highest pre-release.
    pub fn planes(
        &self,
        name: &str,
        version: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Vec<Plane>> {
        let mut releases = Vec::new();
        let mut first_damage = None;
        for Record { number, header } in self.log(name)? {
            match header {
                Ok(header) => releases.push(Release { version: header.version, number }),
                Err(failure) => first_damage = first_damage.or(Some(failure)),
            }
        }
        let found = match version {
            // The damaged entry may be the latest.
            "latest" if first_damage.is_some() => None,
            "latest" => releases.iter().max_by_key(|each| (each.is_stable(), &each.version)),
            _ => releases.iter().find(|each| each.version.to_string() == version),
        };
        if let Some(release) = found {
            return self.entry(name, release.number, &release.version)?.planes(warnings);
        }
        if let Some(failure) = first_damage {
            return Err(failure.about(&format!("{name}@{version}")));
        }
        if releases.is_empty() {
            return Err(self.unknown(name));
        }
        let known: Vec<_> = releases.iter().map(|each| each.version.to_string()).collect();
        Err(Failure::new(FailureKind::NotFound, format!("{name} has no version {version}"))
            .with_help(suggestion(version, &known)))
    }
}
