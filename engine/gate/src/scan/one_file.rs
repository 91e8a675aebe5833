//! Applies every rule to one file.

use std::collections::HashSet;
use std::path::Path;

use wireterms_model::Diagnostic;

use super::allow::Allowed;
use super::coverage::{Coverage, Reason};
use super::files::File;
use super::outline::Outline;
use super::parsed::{is_component, read_source};
use super::raw_calls::{Found, Links, Search};
use super::urls::{Reader, Shared};
use super::{Index, Language, Parsed, origin, routes};
use crate::Finding;

#[derive(Default)]
pub struct Scanned {
    /// Each with the keys under which other files can use the string that it is about.
    findings: Vec<(Finding, Vec<String>)>,
    pub links: Links,
    skipped: Option<Reason>,
    /// Why some or all of the file could not be read.
    fault: Option<Diagnostic>,
}

impl Scanned {
    pub(super) fn of(file: &File, index: &Index, shared: &Shared) -> Self {
        let skipped = |reason, fault| Self { skipped: Some(reason), fault, ..Self::default() };
        if let Some(reason) = origin::reason_to_skip(&file.path, "") {
            return skipped(reason, None);
        }
        let source = match read_source(&file.path) {
            Ok(source) => source,
            Err(fault) => return skipped(Reason::Unreadable, Some(fault)),
        };
        if let Some(reason) = origin::reason_to_skip(&file.path, source.text()) {
            return skipped(reason, None);
        }
        match Parsed::new(source, file.language) {
            Ok(parsed) => Self::of_parsed(&parsed, file.language, index, shared),
            Err(fault) => skipped(Reason::Unreadable, Some(fault)),
        }
    }

    fn of_parsed(file: &Parsed, language: Language, index: &Index, shared: &Shared) -> Self {
        let outline = Outline::of(file, language);
        let mut found = Vec::new();
        let mut add = |node, finding: Option<Finding>| {
            found.extend(finding.map(|finding| Found { node, finding, keys: Vec::new() }));
        };
        for &attribute in &outline.attributes {
            add(attribute, routes::of_attribute(file, attribute));
        }
        for declaration in outline.declarations.iter().filter(|each| !each.node.has_error()) {
            add(declaration.node, index.types.copy(declaration, language, index.out));
        }
        let reader = Reader { names: &outline.names, shared, language };
        let mut search = Search::new(&outline, reader, &index.paths);
        for call in outline.calls.iter().filter(|call| !call.node.has_error()) {
            let route = routes::of_call(call, &outline.bindings, language);
            search.note_call(call, route.is_some());
            add(call.name_node, route);
        }
        search.note_links();
        search.note_strings();
        found.append(&mut search.found);

        let mut without_reason = Vec::new();
        let allowed = Allowed::read(file, &outline.comments, &mut without_reason);
        let mut findings: Vec<_> = without_reason.into_iter().map(|it| (it, Vec::new())).collect();
        for Found { node, finding, keys } in found {
            if !allowed.has(node) {
                findings.push((file.finding(node, finding), keys));
            }
        }
        findings.sort_by_key(|(it, _)| it.position.as_ref().map(|at| (at.line, at.column)));
        Self { findings, links: search.links, skipped: None, fault: file.syntax_error() }
    }

    pub fn report_extent(
        &self,
        path: &Path,
        coverage: &mut Coverage,
        warnings: &mut Vec<Diagnostic>,
    ) {
        match self.skipped {
            Some(reason) => coverage.skip_file(path, reason),
            None => coverage.scanned += 1,
        }
        let Some(fault) = &self.fault else { return };
        if self.skipped.is_none() {
            coverage.partly_scanned += 1;
        }
        // A component may be in a dialect that is not read here, which must not fail `--strict`.
        if is_component(path) {
            tracing::info!("{}", fault.message);
        } else {
            warnings.push(fault.clone());
        }
    }

    /// Without the definitions that are `used` in other files, and so were judged there.
    pub fn into_findings(self, used: &HashSet<String>) -> impl Iterator<Item = Finding> {
        let unused = self
            .findings
            .into_iter()
            .filter(|(_, keys)| !keys.iter().any(|key| used.contains(key)));
        unused.map(|(finding, _)| finding)
    }
}
