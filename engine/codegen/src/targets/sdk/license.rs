//! A package's licence. Registries and Python's build take only SPDX expressions.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};
use spdx::{Expression, ParseMode};
use wireterms_model::{Failure, Json, Outcome};

/// A valid SPDX expression.
#[derive(Clone, Deserialize, Serialize)]
#[serde(try_from = "String")]
pub struct License(pub(super) String);

impl TryFrom<String> for License {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        Self::parse(&text).ok_or(
            "expected an SPDX expression, such as \"MIT OR Apache-2.0\" or \"LicenseRef-Acme\"",
        )
    }
}

impl License {
    /// From a document's `info.license`. A name that could mean several licences gives none.
    pub fn of_document(license: &Json) -> Option<Self> {
        let texts = ["identifier", "name"].into_iter().filter_map(|key| license.at(key).as_str());
        for text in texts {
            // Cargo still takes `MIT/Apache-2.0`.
            let found = Self::parse(&text.replace('/', " OR ")).or_else(|| Self::named(text));
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// Whether SPDX does not list it, so that only its text says what it allows.
    pub fn is_custom(&self) -> bool {
        self.0.contains("LicenseRef-")
    }

    fn parse(text: &str) -> Option<Self> {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        // These refer to an SPDX document, which a package does not have.
        if text.contains("DocumentRef-") || text.contains("AdditionRef-") {
            return None;
        }
        let mode = ParseMode { allow_deprecated: true, ..ParseMode::STRICT };
        let expression = Expression::parse_mode(&text, mode).ok()?;
        let mut ids = expression.requirements().filter_map(|each| each.req.license.id());
        if ids.any(|id| id.name == NO_ASSERTION) {
            return None;
        }
        Some(Self(text))
    }

    /// The one licence whose ID or title has the words of `name`, such as `Apache 2.0`.
    fn named(name: &str) -> Option<Self> {
        let wanted = telling_words(name);
        let mut matches = spdx::identifiers::LICENSES.iter().filter(|license| {
            telling_words(license.name) == wanted || telling_words(license.full_name) == wanted
        });
        match (matches.next(), matches.next()) {
            (Some(license), None) => Self::parse(license.name),
            _ => None,
        }
    }
}

/// The spdx crate lists it, but it is no licence.
const NO_ASSERTION: &str = "NOASSERTION";

fn telling_words(name: &str) -> Vec<String> {
    let words = name.split(|each: char| !each.is_alphanumeric()).map(str::to_lowercase);
    words.filter(|word| !["", "the", "license", "licence", "version"].contains(&&**word)).collect()
}

/// The text of a licence file, with `\n` line ends.
pub fn read(path: &Path) -> Outcome<String> {
    let bytes = fs::read(path).map_err(Failure::io("read the licence file", path))?;
    // An older file may have its copyright sign in Latin-1.
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect());
    Ok(text.replace("\r\n", "\n"))
}

#[cfg(test)]
mod tests {
    use wireterms_model::Object;

    use super::*;

    #[test]
    fn a_documents_licence_is_recognised_and_never_guessed() {
        for (name, wanted) in [
            ("MIT", Some("MIT")),
            ("The MIT License", Some("MIT")),
            ("Apache 2.0", Some("Apache-2.0")),
            ("Apache License, Version 2.0", Some("Apache-2.0")),
            ("MIT/Apache-2.0", Some("MIT OR Apache-2.0")),
            ("LicenseRef-Acme", Some("LicenseRef-Acme")),
            ("BSD", None),
            ("Apache", None),
            ("GPL 3.0", None),
            ("Proprietary", None),
            ("UNLICENSED", None),
            ("NOASSERTION", None),
            ("MIT\"\n[x]", None),
            ("é", None),
            ("", None),
        ] {
            let license = Object::default().with("name", name).into();
            assert_eq!(License::of_document(&license).map(|it| it.0).as_deref(), wanted, "{name}");
        }
    }

    #[test]
    fn a_licence_file_may_be_latin_1_with_windows_line_ends() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, b"\xA9 Acme\r\n").unwrap();
        assert_eq!(read(file.path()).unwrap(), "© Acme\n");
    }
}
