//! Finds hand-written copies of the contract's types, routes outside it, and raw calls to it.
//!
//! Every language is parsed by tree-sitter. `outline` collects what a file holds, with a module for
//! each language's declarations. Then `copies`, `routes` and `raw_calls` each apply one rule.

mod allow;
mod calls;
mod components;
mod copies;
mod coverage;
pub mod files;
mod go;
mod one_file;
mod origin;
mod outline;
mod parsed;
mod python;
mod raw_calls;
mod routes;
mod rust;
mod strings;
#[cfg(test)]
mod tests;
mod typescript;
mod urls;
mod words;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use tree_sitter::Node;
use wireterms_model::api::Api;
use wireterms_model::text::count;
use wireterms_model::{Diagnostic, Outcome, progress, threads};

pub use self::allow::RULE as ALLOW_RULE;
use self::copies::Types;
pub use self::coverage::Coverage;
use self::one_file::Scanned;
pub use self::parsed::{Language, Parsed, children};
use self::raw_calls::Paths;
use self::urls::Shared;
use super::{Contract, Finding};

/// A type that someone wrote.
struct Declaration<'t> {
    node: Node<'t>,
    name: String,
    /// The names of the types that it builds on.
    bases: Vec<String>,
    form: Form,
    /// Whether it is a class that nothing marks as data, so that it takes more to call it a copy.
    is_plain_class: bool,
}

enum Form {
    /// An object, with its fields' names in JSON where the code gives those.
    Fields(Vec<String>),
    /// An enum of strings.
    Values(Vec<String>),
    /// A string or a number.
    Scalar,
}

fn unquoted(text: &str) -> String {
    text.trim_matches(['"', '\'']).to_owned()
}

/// The name of each of a plane's models, in the SDK of the language with the given name.
type SdkNames<'a> = &'a (dyn Fn(&str, &Api) -> Option<Vec<String>> + Sync);

pub struct ScanOptions<'a> {
    /// The files and folders to scan.
    pub roots: &'a [PathBuf],
    /// Patterns as in a `.gitignore` in `home`.
    pub exclude: &'a [String],
    pub home: &'a Path,
    /// Where the SDKs are.
    pub out: &'a Path,
    pub sdk_names: SdkNames<'a>,
}

/// The contract, indexed for comparing code with it.
struct Index<'a> {
    types: Types<'a>,
    paths: Paths<'a>,
    out: &'a Path,
}

pub struct Scan {
    pub findings: Vec<Finding>,
    /// Absent if no path was to be scanned.
    pub coverage: Option<Coverage>,
}

pub fn scan(
    contract: Contract,
    options: &ScanOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Scan> {
    let ScanOptions { roots, exclude, home, out, sdk_names } = *options;
    if roots.is_empty() {
        return Ok(Scan { findings: Vec::new(), coverage: None });
    }
    let mut own_folders = vec![out.to_owned()];
    if let Some(folder) = contract.crate_folder {
        own_folders.extend([folder.join("src"), folder.join("vendor")]);
    }
    let skipped = files::Skipped::new(home, exclude, &own_folders)?;
    let index = Index {
        types: Types::new(contract.apis, sdk_names),
        paths: Paths::new(contract.apis),
        out,
    };
    let listing = files::Listing::of(roots, &skipped, warnings)?;
    let mut coverage = Coverage::default();
    listing.count_skipped(&skipped, &mut coverage);
    progress::show(&format!("Scanning {}", count(listing.files.len(), "file")));

    let mut results = scan_files(&index, &listing.files);
    let used: HashSet<_> = results.iter_mut().flat_map(|each| each.links.used.drain()).collect();
    let mut findings = Vec::new();
    for (file, scanned) in listing.files.iter().zip(results) {
        scanned.report_extent(&file.path, &mut coverage, warnings);
        findings.extend(scanned.into_findings(&used));
    }
    Ok(Scan { findings, coverage: Some(coverage) })
}

/// Scans each file alone, then once more each that uses a part of a URL from another. That is
/// cheaper than to keep every syntax tree.
fn scan_files(index: &Index, files: &[files::File]) -> Vec<Scanned> {
    let mut shared = Shared::default();
    let alone = threads::each(files, |file| Scanned::of(file, index, &shared));
    for (key, text) in alone.iter().flat_map(|scanned| &scanned.links.defined) {
        shared.add(key, text);
    }
    threads::each(files.iter().zip(alone), |(file, scanned)| {
        let uses_others = scanned.links.wanted.iter().any(|key| shared.text(key).is_some());
        if uses_others { Scanned::of(file, index, &shared) } else { scanned }
    })
}
