//! Finds hand-written copies of the contract's types, routes outside it, and raw calls to it.
//!
//! Every language is parsed by tree-sitter. `outline` collects what a file holds, with a module for
//! each language's declarations. Then `copies`, `routes` and `raw_calls` each apply one rule.

mod allow;
mod calls;
mod copies;
pub mod files;
mod go;
mod outline;
mod parsed;
mod paths;
mod python;
mod raw_calls;
mod routes;
mod rust;
mod strings;
#[cfg(test)]
mod tests;
mod typescript;

use std::path::{Path, PathBuf};

use tree_sitter::Node;
use wireterms_model::api::Api;
use wireterms_model::text::count;
use wireterms_model::{Diagnostic, Outcome, progress, threads};

pub use self::allow::RULE as ALLOW_RULE;
use self::copies::Types;
use self::outline::Outline;
pub use self::parsed::{Language, Parsed, children};
use self::paths::Paths;
use super::{Contract, Finding};

/// A type that someone wrote.
struct Declaration<'t> {
    node: Node<'t>,
    name: String,
    /// The names of the types that it builds on.
    bases: Vec<String>,
    form: Form,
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

pub fn scan(
    contract: Contract,
    options: &ScanOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<Finding>> {
    let ScanOptions { roots, exclude, home, out, sdk_names } = *options;
    if roots.is_empty() {
        return Ok(Vec::new());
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
    let mut findings = Vec::new();
    let files = files::under(roots, &skipped, warnings)?;
    progress::show(&format!("Scanning {}", count(files.len(), "file")));
    for scanned in threads::each(&files, |file| scan_file(&index, &file.path, file.language)) {
        findings.extend(scanned.findings);
        warnings.extend(scanned.warning);
    }
    Ok(findings)
}

#[derive(Default)]
struct Scanned {
    findings: Vec<Finding>,
    /// Why some or all of the file was not scanned.
    warning: Option<Diagnostic>,
}

fn scan_file(index: &Index, path: &Path, language: Language) -> Scanned {
    let file = match Parsed::read(path, language) {
        Ok(Some(file)) => file,
        Ok(None) => return Scanned::default(),
        Err(warning) => return Scanned { findings: Vec::new(), warning: Some(warning) },
    };
    let outline = Outline::of(&file, language);
    let mut found = Vec::new();
    for attribute in outline.attributes {
        if let Some(finding) = routes::of_attribute(&file, attribute) {
            found.push((attribute, finding));
        }
    }
    for declaration in outline.declarations.iter().filter(|each| !each.node.has_error()) {
        if let Some(finding) = index.types.copy(declaration, language, index.out) {
            found.push((declaration.node, finding));
        }
    }
    for call in outline.calls.iter().filter(|call| !call.node.has_error()) {
        let finding = routes::of_call(call, &outline.bindings, language)
            .or_else(|| raw_calls::of_call(call, &outline.bindings, &index.paths));
        if let Some(finding) = finding {
            found.push((call.name_node, finding));
        }
    }
    let findings = allow::apply(&file, &outline.comments, found);
    Scanned { findings, warning: file.syntax_error() }
}
