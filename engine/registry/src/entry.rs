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
const BYTE_ORDER_MARK: char = '\u{FEFF}';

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
    /// `start` is the first `HEADER_LENGTH` bytes of an entry of the API `name`.
    pub(crate) fn read(start: &[u8], name: &str) -> Outcome<Self> {
        let text = String::from_utf8_lossy(start);
        let text = text.trim_start_matches(BYTE_ORDER_MARK);
        // The documents are cut short, so a stand-in for them closes the object.
        let closed = match text.split_once(r#""documents":"#) {
            Some((header, _)) => format!(r#"{header}"documents": 0}}"#),
            None => text.to_owned(),
        };
        let stored: StoredHeader = serde_json::from_str(&closed).map_err(damaged)?;
        if stored.format != FORMAT {
            let message = format!("it has format {}, which needs a later wireterms", stored.format);
            return Err(Failure::new(FailureKind::LaterFormat, message));
        }
        match Version::parse(&stored.version) {
            Ok(version) if stored.name == name => Ok(Self { version, checksum: stored.checksum }),
            _ => Err(damaged("its name or version is wrong")),
        }
    }
}

pub struct Entry {
    /// `NAME@VERSION`
    label: String,
    /// Each plane's document, as text.
    documents: BTreeMap<String, String>,
}

impl Entry {
    pub(crate) fn new(name: &str, version: &Version, planes: &[Plane]) -> Self {
        let documents = planes.iter().map(|plane| {
            (plane.name().to_owned(), plane.root().to_pretty_string().trim_end().to_owned())
        });
        Self { label: format!("{name}@{version}"), documents: documents.collect() }
    }

    pub(crate) fn read(bytes: &[u8], label: &str) -> Outcome<Self> {
        // A checkout may have changed the line ends.
        let text = String::from_utf8_lossy(bytes)
            .trim_start_matches(BYTE_ORDER_MARK)
            .replace("\r\n", "\n");
        let stored: Stored = serde_json::from_str(&text).map_err(damaged)?;
        let documents =
            stored.documents.into_iter().map(|(plane, text)| (plane, text.get().to_owned()));
        let entry = Self { label: label.to_owned(), documents: documents.collect() };
        let is_whole = entry.checksum() == stored.checksum
            && format!("{}@{}", stored.name, stored.version) == label;
        if is_whole { Ok(entry) } else { Err(damaged("its checksum does not match")) }
    }

    /// Covers the label, and each plane's name and document, with a line end after each.
    pub(crate) fn checksum(&self) -> String {
        let mut hasher = Sha256::new();
        let mut add_line = |text: &str| {
            hasher.update(text);
            hasher.update("\n");
        };
        add_line(&self.label);
        for (plane, text) in &self.documents {
            add_line(plane);
            add_line(text);
        }
        let digits: Vec<_> = hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect();
        format!("sha256:{}", digits.concat())
    }

    pub(crate) fn to_text(&self) -> String {
        let (name, version) = self.label.split_once('@').unwrap_or_default();
        let checksum = self.checksum();
        let documents: Vec<_> = self
            .documents
            .iter()
            .map(|(plane, text)| format!("{}: {text}", quote(plane)))
            .collect();
        let documents = documents.join(",\n");
        format!(
            r#"{{
"format": {FORMAT},
"name": "{name}",
"version": "{version}",
"checksum": "{checksum}",
"documents": {{
{documents}
}}
}}
"#
        )
    }

    pub(crate) fn planes(self, warnings: &mut Vec<Diagnostic>) -> Outcome<Vec<Plane>> {
        let mut planes = Vec::new();
        for (plane, text) in self.documents {
            let file = SourceFile::new(format!("<{} {plane}>", self.label), text);
            planes.extend(Document::parse(&file, warnings)?.into_planes()?);
        }
        Ok(planes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The checksum is what `printf 'tasks@1.0.0\ndefault\n{\n}\n' | sha256sum` prints.
    const STORED: &str = r#"{
"format": 1,
"name": "tasks",
"version": "1.0.0",
"checksum": "sha256:a77f803ff1fe083d272550044e6b3795c9dbb2ec17c84353f641f11aa1492fb8",
"documents": {
"default": {
}
}
}
"#;

    #[test]
    fn the_stored_form_is_read_and_written_back_byte_for_byte() {
        assert_eq!(Entry::read(STORED.as_bytes(), "tasks@1.0.0").unwrap().to_text(), STORED);
    }

    #[test]
    fn a_checkout_may_add_carriage_returns_and_a_byte_order_mark() {
        let text = format!("{BYTE_ORDER_MARK}{}", STORED.replace('\n', "\r\n"));
        let header = Header::read(text.as_bytes(), "tasks").unwrap();
        assert_eq!(
            Entry::read(text.as_bytes(), "tasks@1.0.0").unwrap().checksum(),
            header.checksum
        );
    }

    #[test]
    fn a_header_is_read_without_the_documents() {
        let start = &STORED[..STORED.find("default").unwrap()];
        assert_eq!(Header::read(start.as_bytes(), "tasks").unwrap().version, Version::new(1, 0, 0));
    }

    #[test]
    fn any_edit_is_damage() {
        let edits = [("default", "other"), ("{\n}", "{ }"), ("1.0.0", "1.0.1"), ("}\n}\n}", "")];
        for (from, to) in edits {
            let read = Entry::read(STORED.replace(from, to).as_bytes(), "tasks@1.0.0");
            assert_eq!(read.err().unwrap().kind, FailureKind::Damaged, "{from}");
        }
    }

    #[test]
    fn a_later_format_is_told_apart_from_damage() {
        let kind = |text: &str, name| Header::read(text.as_bytes(), name).err().unwrap().kind;
        assert_eq!(kind(r#"{ "format": 2, "other": [] }"#, "tasks"), FailureKind::LaterFormat);
        assert_eq!(kind("", "tasks"), FailureKind::Damaged);
        assert_eq!(kind(STORED, "billing"), FailureKind::Damaged);
    }
}
