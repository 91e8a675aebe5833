//! The changes in order, as text or as a changelog.

use indexmap::{IndexMap, IndexSet};
use semver::Version;
use serde::Serialize;

use super::{Bump, Change, Level};
use crate::console::count;
use crate::render::markdown;

const HEADINGS: [(Level, &str); 3] = [
    (Level::Breaking, "Breaks running clients"),
    (Level::Sdk, "Breaks code written against the SDKs"),
    (Level::Compatible, "Compatible"),
];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub bump: Bump,
    /// If the old version is a semantic one.
    next_version: Option<String>,
    pub findings: Vec<Change>,
}

impl Report {
    pub(super) fn new(changes: Vec<Change>, is_unchanged: bool, old_version: &str) -> Self {
        let mut findings = Vec::from_iter(IndexSet::<Change>::from_iter(changes));
        findings.sort_by_key(|change| change.level);
        let bump = match findings.first().map(|change| change.level) {
            Some(Level::Compatible) => Bump::Minor,
            Some(_) => Bump::Major,
            None if is_unchanged => Bump::None,
            None => Bump::Patch,
        };
        let next_version = Version::parse(old_version).ok().map(|old| bump.after(&old).to_string());
        Self { bump, next_version, findings }
    }

    /// The bump stays that of the whole API, which has one version.
    pub fn narrow(&mut self, has_plane: impl Fn(&str) -> bool) {
        self.findings.retain(|change| has_plane(&change.plane));
    }

    pub fn failures(&self, fail_on: Level) -> impl Iterator<Item = &Change> {
        self.findings.iter().filter(move |change| change.level <= fail_on)
    }

    fn sections(&self) -> impl Iterator<Item = (&'static str, IndexMap<String, Vec<&Change>>)> {
        HEADINGS.into_iter().filter_map(|(level, heading)| {
            let mut by_subject: IndexMap<_, Vec<_>> = IndexMap::new();
            for change in self.findings.iter().filter(|change| change.level == level) {
                by_subject.entry(change.subject()).or_default().push(change);
            }
            (!by_subject.is_empty()).then_some((heading, by_subject))
        })
    }

    fn advice(&self) -> String {
        let word = match self.bump {
            Bump::None => return "No changes.".to_owned(),
            Bump::Patch => "patch",
            Bump::Minor => "minor",
            Bump::Major => "major",
        };
        let what = if self.findings.is_empty() {
            "No change to any value or name".to_owned()
        } else {
            count(self.findings.len(), "change")
        };
        let version =
            self.next_version.as_ref().map(|version| format!(", to {version}")).unwrap_or_default();
        format!("{what}. This needs a {word} bump{version}.")
    }

    pub fn changes_text(&self) -> String {
        let mut text = String::new();
        for (heading, by_subject) in self.sections() {
            text += &format!("{heading}:\n");
            for (subject, changes) in by_subject {
                text += &format!("  {subject}\n");
                text.extend(
                    changes
                        .iter()
                        .map(|change| format!("    {} [{}]\n", change.reason, change.rule.id())),
                );
            }
            text.push('\n');
        }
        text
    }

    pub fn to_text(&self) -> String {
        format!("{}{}\n", self.changes_text(), self.advice())
    }

    pub fn to_markdown(&self) -> String {
        let mut text = format!("## API changes\n\n{}\n", self.advice());
        for (heading, by_subject) in self.sections() {
            text += &format!("\n### {heading}\n\n");
            for (subject, changes) in by_subject {
                text += &format!("- **{}**\n", markdown(&subject));
                text.extend(changes.iter().map(|change| {
                    format!("  - {} (`{}`)\n", with_code(&change.reason), change.rule.id())
                }));
            }
        }
        text
    }
}

/// Keeps the backticks around names, and escapes all else.
fn with_code(reason: &str) -> String {
    let is_balanced = reason.matches('`').count().is_multiple_of(2)
        && !reason.contains("``")
        && !reason.contains('\n');
    if !is_balanced {
        return markdown(reason);
    }
    let pieces = reason.split('`').enumerate().map(|(index, piece)| match index % 2 {
        0 => piece.split(' ').map(markdown).collect::<Vec<_>>().join(" "),
        _ => piece.to_owned(),
    });
    pieces.collect::<Vec<_>>().join("`")
}

impl Change {
    /// `tasks.delete (DELETE /tasks/{id}, management)`
    pub fn subject(&self) -> String {
        let plane = Some(self.plane.as_str()).filter(|plane| *plane != "default");
        match &self.endpoint {
            Some(endpoint) => format!(
                "{endpoint} ({})",
                self.route.as_deref().into_iter().chain(plane).collect::<Vec<_>>().join(", ")
            ),
            None => {
                plane.map_or_else(|| "the API".to_owned(), |plane| format!("the plane {plane}"))
            }
        }
    }
}
