//! The stored form of one version: a JSON object whose short keys come before its documents.

use std::collections::BTreeMap;

use semver::Version;
use serde::Deserialize;
use serde_json::value::RawValue;
use sha2::{Digest, Sha256};
use wireterms_model::{
    Diagnostic, Document, Failure, FailureKind, Outcome, Plane, SourceFile, quote,
};

const FORMAT: u64 = 1;
/// The header ends within this many bytes.
pub const HEADER_LENGTH: u64 = 1_024;
const DOCUMENTS_KEY: &str = "\"documents\"";

pub struct Header {
    pub version: Version,
    pub checksum: String,
}

#[derive(Deserialize)]
struct StoredHeader {
    format: u64,
    #[serde(default)]
    name: String,
    #[serde(default)]
    version: String,
    #[serde(default)]
    checksum: String,
}

#[derive(Deserialize)]
struct Stored<'t> {
    name: String,
    version: String,
    checksum: String,
    #[serde(borrow)]
    documents: BTreeMap<String, &'t RawValue>,
}

fn damaged(cause: impl std::fmt::Display) -> Failure {
    Failure::new(FailureKind::Damaged, format!("it is damaged ({cause})"))
}

impl Header {
    pub fn read(start: &[u8], name: &str) -> Outcome<Self> {
        let text = String::from_utf8_lossy(start);
        let text = text.trim_start_matches('\u{FEFF}');
        let closed = text
            .split_once(&format!("{DOCUMENTS_KEY}:"))
            .map_or_else(|| text.to_owned(), |(header, _)| format!("{header}{DOCUMENTS_KEY}: 0}}"));
        let stored: StoredHeader = serde_json::from_str(&closed).map_err(damaged)?;
        if stored.format != FORMAT {
            let message = format!("it has format {}, which needs a later wireterms", stored.format);
            return Err(Failure::new(FailureKind::LaterFormat, message));
        }
        let version = Version::parse(&stored.version).ok().filter(|_| stored.name == name);
        Ok(Self {
            version: version.ok_or_else(|| damaged("its name or version is wrong"))?,
            checksum: stored.checksum,
        })
    }
}

pub struct Entry {
    /// `NAME@VERSION`
    label: String,
    /// Each plane's document, as text.
    documents: BTreeMap<String, String>,
}

impl Entry {
    pub fn new(name: &str, version: &Version, planes: &[Plane]) -> Self {
        let documents = planes.iter().map(|plane| {
            (plane.name().to_owned(), plane.root().to_pretty_string().trim_end().to_owned())
        });
        Self { label: format!("{name}@{version}"), documents: documents.collect() }
    }

    pub fn read(bytes: &[u8], label: &str) -> Outcome<Self> {
        // A checkout may have changed the line ends.
        let text =
            String::from_utf8_lossy(bytes).trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let stored: Stored = serde_json::from_str(&text).map_err(damaged)?;
        let documents =
            stored.documents.into_iter().map(|(plane, text)| (plane, text.get().to_owned()));
        let entry = Self { label: label.to_owned(), documents: documents.collect() };
        let is_whole = entry.checksum() == stored.checksum
            && format!("{}@{}", stored.name, stored.version) == label;
        if is_whole { Ok(entry) } else { Err(damaged("its checksum does not match")) }
    }

    pub fn checksum(&self) -> String {
        let mut hasher = Sha256::new();
        for piece in [&self.label]
            .into_iter()
            .chain(self.documents.iter().flat_map(|(plane, text)| [plane, text]))
        {
            hasher.update(piece);
            hasher.update("\n");
        }
        hasher
            .finalize()
            .iter()
            .fold("sha256:".to_owned(), |text, byte| text + &format!("{byte:02x}"))
    }

    pub fn to_text(&self) -> String {
        let (name, version) = self.label.split_once('@').unwrap_or_default();
        let documents: Vec<_> = self
            .documents
            .iter()
            .map(|(plane, text)| format!("{}: {text}", quote(plane)))
            .collect();
        format!(
            "{{\n\"format\": {FORMAT},\n\"name\": \"{name}\",\n\"version\": \"{version}\",\n\"checksum\": \"{}\",\n{DOCUMENTS_KEY}: {{\n{}\n}}\n}}\n",
            self.checksum(),
            documents.join(",\n")
        )
    }

    pub fn planes(self, warnings: &mut Vec<Diagnostic>) -> Outcome<Vec<Plane>> {
        let mut planes = Vec::new();
        for (plane, text) in self.documents {
            planes.extend(
                Document::parse(
                    &SourceFile::new(format!("<{} {plane}>", self.label), text),
                    warnings,
                )?
                .into_planes()?,
            );
        }
        Ok(planes)
    }
}
