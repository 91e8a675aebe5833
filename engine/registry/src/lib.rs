//! Published versions of APIs, in a folder or on S3.
//!
//! An API is a numbered log, and each entry is one object that holds a whole version. Creating the
//! next number succeeds for one publisher alone, so there is no lock and nothing is ever half-written.

#![doc(hidden)]

mod entry;
mod publish;
mod store;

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

/// One place in an API's log.
pub struct Record {
    pub number: u64,
    pub header: Result<Header, Failure>,
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphanumeric())
        && text.len() <= 100
        && text
            .bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"-_".contains(&byte))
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

    /// In the order of publishing. A listing can miss what is being added, so it gives only the end.
    pub fn log(&self, name: &str) -> Outcome<Vec<Record>> {
        const MAX_MISSING: u64 = 1_000;
        let files = self.store.list(checked_name(name)?)?.files;
        let numbers =
            files.iter().filter_map(|file| file.strip_suffix(".json")?.parse::<u64>().ok());
        let last = numbers.max().unwrap_or(0);
        if last > files.len() as u64 + MAX_MISSING {
            let gap = Failure::new(FailureKind::Damaged, "the entries before it are missing");
            return Err(self.unusable(&key(name, last), gap));
        }
        let keys: Vec<_> = (1..=last).map(|number| key(name, number)).collect();
        let starts = self.store.starts(&keys, entry::HEADER_LENGTH)?;
        let records = (1..).zip(keys.iter().zip(starts)).map(|(number, (key, start))| {
            let header = start
                .ok_or_else(|| Failure::new(FailureKind::Damaged, "it is missing"))
                .and_then(|bytes| Header::read(&bytes, name));
            Record { number, header: header.map_err(|cause| self.unusable(key, cause)) }
        });
        Ok(records.collect())
    }

    /// Reads an entry whole, and checks it against its checksum.
    pub fn entry(&self, name: &str, number: u64, version: &Version) -> Outcome<Entry> {
        let key = key(name, number);
        let entry = Entry::read(&self.store.read(&key)?, &format!("{name}@{version}"));
        entry.map_err(|cause| self.unusable(&key, cause).about(&format!("{name}@{version}")))
    }

    fn unusable(&self, key: &str, cause: Failure) -> Failure {
        cause.about(&format!("the entry {}/{key} cannot be used", self.store.place))
    }

    pub fn unknown(&self, name: &str) -> Failure {
        let names = self.names().unwrap_or_default();
        Failure::new(
            FailureKind::NotFound,
            format!("the registry {} has no API `{name}`", self.place()),
        )
        .with_help(suggestion(name, &names))
    }

    /// `version` may be `latest`, which is no pre-release unless all are.
    pub fn planes(
        &self,
        name: &str,
        version: &str,
        warnings: &mut Vec<Diagnostic>,
    ) -> Outcome<Vec<Plane>> {
        let (mut intact, mut damage) = (Vec::new(), None);
        for Record { number, header } in self.log(name)? {
            match header {
                Ok(header) => intact.push((number, header.version)),
                Err(failure) => damage = damage.or(Some(failure)),
            }
        }
        let found = match version {
            // The damaged one may be the latest.
            "latest" => intact
                .iter()
                .filter(|_| damage.is_none())
                .max_by_key(|(_, each)| (each.pre.is_empty(), each)),
            _ => intact.iter().find(|(_, each)| each.to_string() == version),
        };
        match (found, damage) {
            (Some((number, version)), _) => self.entry(name, *number, version)?.planes(warnings),
            (None, Some(failure)) => Err(failure.about(&format!("{name}@{version}"))),
            (None, None) if intact.is_empty() => Err(self.unknown(name)),
            (None, None) => {
                let known: Vec<_> = intact.iter().map(|(_, each)| each.to_string()).collect();
                Err(Failure::new(FailureKind::NotFound, format!("{name} has no version {version}"))
                    .with_help(suggestion(version, &known)))
            }
        }
    }
}
