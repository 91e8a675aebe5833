//! An endpoint in no group of the contract is in no document, so only the crate's source shows it.

use std::collections::HashSet;
use std::path::Path;

use tree_sitter::Node;
use wireterms_model::{Diagnostic, Outcome, threads};

use crate::Finding;
use crate::scan::{Language, Parsed, children, files};

pub const RULE: &str = "endpoint-without-group";

#[derive(Default)]
struct Declarations {
    endpoints: Vec<Finding>,
    /// Each group's name, and every name in it.
    groups: Vec<(String, Vec<String>)>,
    /// Every name in `define_contract!`, or that a `use` renames.
    listed: HashSet<String>,
}

pub fn find(folder: &Path, warnings: &mut Vec<Diagnostic>) -> Outcome<Vec<Finding>> {
    let mut all = Declarations::default();
    let sources = Some(folder.join("src")).filter(|path| path.is_dir());
    let files = files::under(sources.as_slice(), &files::Skipped::default(), warnings)?;
    let paths = files.into_iter().filter(|(_, language)| *language == Language::Rust);
    for own in threads::each(paths, |(path, _)| Declarations::in_file(&path)) {
        all.endpoints.extend(own.endpoints);
        all.groups.extend(own.groups);
        all.listed.extend(own.listed);
    }
    // A contract that a macro writes cannot be read here.
    if all.listed.is_empty() {
        return Ok(Vec::new());
    }
    let used = all
        .groups
        .iter()
        .filter(|(name, _)| all.listed.contains(name))
        .flat_map(|(_, members)| members);
    let used: HashSet<_> = used.chain(&all.listed).collect();
    Ok(all.endpoints.into_iter().filter(|each| !used.contains(&each.subject)).collect())
}

impl Declarations {
    fn in_file(path: &Path) -> Self {
        let mut own = Self::default();
        if let Ok(Some(file)) = Parsed::read(path, Language::Rust) {
            file.walk(|node| own.note(&file, node));
        }
        own
    }

    fn note(&mut self, file: &Parsed, node: Node) {
        if node.kind() == "use_as_clause" {
            self.listed.extend(
                node.child_by_field_name("path").map(|path| file.last_name(path).to_owned()),
            );
        }
        let Some(name) =
            node.child_by_field_name("macro").filter(|_| node.kind() == "macro_invocation")
        else {
            return;
        };
        let tokens = children(node).pop().map(children).unwrap_or_default();
        // `Name { … }`
        let declared = tokens
            .windows(2)
            .filter(|pair| pair[0].kind() == "identifier" && file.text(pair[1]).starts_with('{'));
        match file.last_name(name) {
            "define_endpoint" => self.endpoints.extend(declared.map(|pair| {
                let name = file.text(pair[0]);
                let message = format!("`{name}` is in no group of the contract, so it is not part of the API; add it to a `define_group!` that `define_contract!` lists");
                file.finding(pair[0], Finding::new(RULE, name.to_owned(), message))
            })),
            "define_group" => self.groups.extend(declared.map(|pair| (file.text(pair[0]).to_owned(), names(file, pair[1])))),
            "define_contract" => self.listed.extend(tokens.iter().flat_map(|token| names(file, *token))),
            _ => {}
        }
    }
}

/// The identifiers directly in a bracketed list of tokens.
fn names(file: &Parsed, tokens: Node) -> Vec<String> {
    children(tokens)
        .into_iter()
        .filter(|each| each.kind() == "identifier")
        .map(|each| file.text(each).to_owned())
        .collect()
}
