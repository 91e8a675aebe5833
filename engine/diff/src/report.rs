//! The changes in order, and as a changelog.

use indexmap::{IndexMap, IndexSet};
use semver::Version;
use serde::Serialize;
use wireterms_model::text::{count, markdown};

use super::{Bump, Cause, Change, Endpoint, Level};

impl Level {
    /// What a report calls the changes of this level.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Breaking => "Breaks running clients",
            Self::Sdk => "Breaks code written against the SDKs",
            Self::Compatible => "Compatible",
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    pub bump: Bump,
    /// If the old version is a semantic one.
    next_version: Option<String>,
    pub findings: Vec<Change>,
    /// The findings again, with those that one edit gave as one.
    pub causes: Vec<Cause>,
}

impl Report {
    pub(super) fn new(
        changes: Vec<Change>,
        causes: Vec<Cause>,
        bump: Bump,
        old_version: &str,
    ) -> Self {
        let mut findings = Vec::from_iter(IndexSet::<Change>::from_iter(changes));
        findings.sort_by_key(|change| change.level);
        let next_version = Version::parse(old_version).ok().map(|old| bump.after(&old).to_string());
        Self { bump, next_version, findings, causes }
    }

    /// The bump stays that of the whole API, which has one version.
    pub fn narrow(&mut self, has_plane: impl Fn(&str) -> bool) {
        self.retain(|change| has_plane(&change.plane));
    }

    pub fn retain(&mut self, is_kept: impl Fn(&Change) -> bool) {
        self.findings.retain(&is_kept);
        self.causes.retain_mut(|cause| cause.retain(&is_kept));
    }

    pub fn failures(&self, fail_on: Level) -> impl Iterator<Item = &Change> {
        self.findings.iter().filter(move |change| change.level <= fail_on)
    }

    /// The changes by level, from the worst, and then by subject.
    fn sections(&self) -> IndexMap<Level, IndexMap<String, Vec<&Change>>> {
        let mut sections: IndexMap<_, IndexMap<_, Vec<_>>> = IndexMap::new();
        for change in &self.findings {
            let section = sections.entry(change.level).or_default();
            section.entry(change.subject()).or_default().push(change);
        }
        sections
    }

    /// One line on how much changed, and the version that it needs.
    pub fn advice(&self) -> String {
        let word = match self.bump {
            Bump::None => return "No changes.".to_owned(),
            Bump::Patch => "patch",
            Bump::Minor => "minor",
            Bump::Major => "major",
        };
        let what = if self.findings.is_empty() {
            "No change to any value or name".to_owned()
        } else {
            count(self.causes.len(), "change")
        };
        let version =
            self.next_version.as_ref().map(|version| format!(", to {version}")).unwrap_or_default();
        format!("{what}. This needs a {word} bump{version}.")
    }

    pub fn to_markdown(&self) -> String {
        let mut text = format!("## API changes\n\n{}\n", self.advice());
        for (level, by_subject) in self.sections() {
            text += &format!("\n### {}\n\n", level.heading());
            for (subject, changes) in by_subject {
                text += &format!("- **{}**\n", markdown(&subject));
                for change in changes {
                    text +=
                        &format!("  - {} (`{}`)\n", with_code(&change.reason), change.rule.id());
                }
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
    let mut pieces = Vec::new();
    let mut is_code = false;
    for piece in reason.split('`') {
        if is_code {
            pieces.push(piece.to_owned());
        } else {
            // Word by word, since `markdown` would trim the spaces beside a name.
            pieces.push(piece.split(' ').map(markdown).collect::<Vec<_>>().join(" "));
        }
        is_code = !is_code;
    }
    pieces.join("`")
}

impl Change {
    /// `tasks.delete (DELETE /tasks/{id}, management)`
    pub fn subject(&self) -> String {
        Endpoint::of_change(self).subject()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::report;

    const OLD: &str = "paths:
        /a: { get: { operationId: tasks.a, x-plane: admin } }
        /b: { get: { operationId: tasks.b, x-plane: public } }";
    const NEW: &str = "paths:
        /c: { get: { operationId: tasks.c, x-plane: admin } }
        /b: { get: { operationId: tasks.b, x-plane: public } }";

    #[test]
    fn the_changelog_has_a_section_for_each_level_from_the_worst() {
        let expected = "\
## API changes

2 changes. This needs a major bump, to 2.0.0.

### Breaks running clients

- **tasks.a (GET /a, admin)**
  - it was removed (`endpoint-removed`)

### Compatible

- **tasks.c (GET /c, admin)**
  - it is new (`endpoint-added`)
";
        assert_eq!(report(OLD, NEW).to_markdown(), expected);
    }

    #[test]
    fn narrowing_to_a_plane_keeps_the_bump_of_the_whole() {
        let mut report = report(OLD, NEW);
        assert_eq!(report.failures(Level::Sdk).count(), 1);
        report.narrow(|plane| plane == "public");
        assert_eq!((report.findings.len(), report.bump), (0, Bump::Major));
    }

    #[test]
    fn no_next_version_is_named_after_one_that_is_not_semantic() {
        let advice = Report::new(Vec::new(), Vec::new(), Bump::Patch, "2024-06").advice();
        assert_eq!(advice, "No change to any value or name. This needs a patch bump.");
    }

    #[test]
    fn a_reason_keeps_its_code_spans_unless_a_name_could_escape_them() {
        assert_eq!(with_code("`a[]` is <b> `*`"), "`a[]` is &lt;b> `*`");
        assert_eq!(with_code("`a`<b>`"), r"\`a\`&lt;b>\`");
    }
}
