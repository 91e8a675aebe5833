//! How many files the scan read, and how many it skipped and why.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::Path;

use serde::{Serialize, Serializer};
use wireterms_model::text::count;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    OtherLanguage,
    Unreadable,
    Generated,
    Minified,
    Excluded,
    Ignored,
    Hidden,
    Dependencies,
    Contract,
    Link,
}

impl Reason {
    fn in_words(self) -> &'static str {
        match self {
            Self::OtherLanguage => "in a language that the scan does not read",
            Self::Unreadable => "too large or not readable",
            Self::Generated => "generated",
            Self::Minified => "minified",
            Self::Excluded => "in `check.exclude`",
            Self::Ignored => "ignored by git",
            Self::Hidden => "hidden",
            Self::Dependencies => "of dependencies or build output",
            Self::Contract => "of the contract or its SDKs",
            Self::Link => "behind a symbolic link",
        }
    }
}

#[derive(Serialize)]
struct Skips {
    reason: Reason,
    files: usize,
    /// A folder is not entered, so its files are not counted.
    folders: usize,
    /// Those of the files.
    extensions: BTreeSet<String>,
}

#[derive(Default, Serialize)]
pub struct Coverage {
    pub(super) scanned: usize,
    /// Those of the scanned files that have a syntax error.
    pub(super) partly_scanned: usize,
    #[serde(serialize_with = "as_list")]
    skipped: BTreeMap<Reason, Skips>,
}

fn as_list<S: Serializer>(map: &BTreeMap<Reason, Skips>, to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(map.values())
}

impl Coverage {
    fn skips(&mut self, reason: Reason) -> &mut Skips {
        let none = || Skips { reason, files: 0, folders: 0, extensions: BTreeSet::new() };
        self.skipped.entry(reason).or_insert_with(none)
    }

    pub(super) fn skip_file(&mut self, path: &Path, reason: Reason) {
        tracing::debug!("{} was skipped: {}", path.display(), reason.in_words());
        let skips = self.skips(reason);
        skips.files += 1;
        skips.extensions.extend(path.extension().map(|it| format!(".{}", it.to_string_lossy())));
    }

    pub(super) fn skip_folder(&mut self, path: &Path, reason: Reason) {
        tracing::debug!("{} was skipped: {}", path.display(), reason.in_words());
        self.skips(reason).folders += 1;
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} scanned", count(self.scanned, "file"))?;
        if self.partly_scanned > 0 {
            write!(out, ", {} of them in part", self.partly_scanned)?;
        }
        for skips in self.skipped.values() {
            let amounts = [(skips.files, "file"), (skips.folders, "folder")];
            let amounts = amounts.iter().filter(|(number, _)| *number > 0);
            let amounts: Vec<_> = amounts.map(|(number, noun)| count(*number, noun)).collect();
            write!(out, "\n  skipped {}: {}", amounts.join(" and "), skips.reason.in_words())?;
            if skips.reason == Reason::OtherLanguage {
                let extensions: Vec<_> = skips.extensions.iter().map(String::as_str).collect();
                write!(out, " ({})", extensions.join(", "))?;
            }
        }
        Ok(())
    }
}
