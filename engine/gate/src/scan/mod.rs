//! Finds hand-written copies of the contract's types, routes outside it, and raw calls to it.
//!
//! Every language is parsed by tree-sitter. A module for each gives its declarations, and `calls`
//! reads calls in all of them.

mod allow;
mod calls;
mod copies;
pub mod files;
mod go;
mod parsed;
mod paths;
mod python;
mod routes;
mod rust;
mod strings;
mod typescript;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use tree_sitter::Node;
use wireterms_model::api::Api;
use wireterms_model::text::count;
use wireterms_model::{Diagnostic, Outcome, progress, threads};

pub use self::allow::RULE as ALLOW_RULE;
use self::copies::Types;
pub use self::parsed::{Language, Parsed, children};
use self::paths::Paths;
use self::strings::Bindings;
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
    /// Their names on the wire, where the code gives those.
    Fields(Vec<String>),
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
    for (own, warning) in
        threads::each(&files, |(path, language)| scan_file(&index, path, *language))
    {
        findings.extend(own);
        warnings.extend(warning);
    }
    Ok(findings)
}

fn scan_file(index: &Index, path: &Path, language: Language) -> (Vec<Finding>, Option<Diagnostic>) {
    let file = match Parsed::read(path, language) {
        Ok(Some(file)) => file,
        other => return (Vec::new(), other.err()),
    };
    let (mut declarations, mut calls, mut comments) = (Vec::new(), Vec::new(), Vec::new());
    let (mut bindings, mut found, mut local) =
        (Bindings::new(&file), Vec::new(), python::Local::default());
    let mut imported_as = HashMap::new();
    file.walk(|node| {
        let kind = node.kind();
        match kind {
            "comment" | "line_comment" | "block_comment" => comments.push(node),
            "call" | "call_expression" | "new_expression" => {
                calls.extend(calls::Call::read(&file, node))
            }
            "attribute_item" => {
                found.extend(routes::of_attribute(&file, node).map(|finding| (node, finding)))
            }
            "import_specifier" | "aliased_import" | "use_as_clause" => {
                let original = node.named_child(0).map(|name| file.last_name(name));
                imported_as.extend(original.map(|name| (file.field(node, "alias"), name)))
            }
            _ => bindings.note(node, kind),
        }
        declarations.extend(match language {
            Language::TypeScript | Language::Tsx => typescript::declaration(&file, node, kind),
            Language::Python => local.declaration(&file, node, kind),
            Language::Go => go::declaration(&file, node, kind),
            Language::Rust => rust::declaration(&file, node, kind),
        });
    });

    for base in declarations.iter_mut().flat_map(|each: &mut Declaration| &mut each.bases) {
        if let Some(original) = imported_as.get(base.as_str()) {
            *base = (*original).to_owned();
        }
    }
    let whole = declarations.iter().filter(|each| !each.node.has_error());
    found.extend(
        whole.filter_map(|each| Some((each.node, index.types.copy(each, language, index.out)?))),
    );
    for call in calls.iter().filter(|call| !call.node.has_error()) {
        let finding = routes::of_call(call, &bindings, language)
            .or_else(|| index.paths.raw_call(call, &bindings));
        found.extend(finding.map(|finding| (call.name_node, finding)));
    }
    (allow::apply(&file, &comments, found), file.fault())
}
