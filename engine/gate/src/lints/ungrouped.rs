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
    /// For each endpoint, the finding to report if it proves to be in no group.
    endpoints: Vec<Finding>,
    groups: Vec<Group>,
    /// Every name in `define_contract!`, or that a `use` renames.
    listed: HashSet<String>,
}

struct Group {
    name: String,
    members: Vec<String>,
}

pub fn find(crate_folder: &Path, warnings: &mut Vec<Diagnostic>) -> Outcome<Vec<Finding>> {
    let source_folder = crate_folder.join("src");
    if !source_folder.is_dir() {
        return Ok(Vec::new());
    }
    let mut files = files::under(&[source_folder], &files::Skipped::default(), warnings)?;
    files.retain(|file| file.language == Language::Rust);
    let mut all = Declarations::default();
    for in_file in threads::each(files, |file| Declarations::in_file(&file.path)) {
        all.endpoints.extend(in_file.endpoints);
        all.groups.extend(in_file.groups);
        all.listed.extend(in_file.listed);
    }
    // A contract that a macro writes cannot be read here.
    if all.listed.is_empty() {
        return Ok(Vec::new());
    }
    let mut used: HashSet<_> = all.listed.iter().collect();
    for group in all.groups.iter().filter(|group| all.listed.contains(&group.name)) {
        used.extend(&group.members);
    }
    Ok(all.endpoints.into_iter().filter(|each| !used.contains(&each.subject)).collect())
}

impl Declarations {
    fn in_file(path: &Path) -> Self {
        let mut found = Self::default();
        if let Ok(Some(file)) = Parsed::read(path, Language::Rust) {
            file.walk(|node| match node.kind() {
                "use_as_clause" => found.note_renaming(&file, node),
                "macro_invocation" => found.note_macro(&file, node),
                _ => {}
            });
        }
        found
    }

    fn note_renaming(&mut self, file: &Parsed, clause: Node) {
        if let Some(path) = clause.child_by_field_name("path") {
            self.listed.insert(file.last_name(path).to_owned());
        }
    }

    fn note_macro(&mut self, file: &Parsed, invocation: Node) {
        let Some(macro_name) = invocation.child_by_field_name("macro") else { return };
        let tokens = children(invocation).pop().map(children).unwrap_or_default();
        match file.last_name(macro_name) {
            "define_endpoint" => {
                for (name, _) in named_blocks(file, &tokens) {
                    self.endpoints.push(file.finding(name, ungrouped(file.text(name))));
                }
            }
            "define_group" => {
                for (name, block) in named_blocks(file, &tokens) {
                    let name = file.text(name).to_owned();
                    self.groups.push(Group { name, members: identifiers(file, block) });
                }
            }
            "define_contract" => {
                for token in tokens {
                    self.listed.extend(identifiers(file, token));
                }
            }
            _ => {}
        }
    }
}

fn ungrouped(endpoint: &str) -> Finding {
    let message = format!(
        "`{endpoint}` is in no group of the contract, so it is not part of the API; \
         add it to a `define_group!` that `define_contract!` lists"
    );
    Finding::new(RULE, endpoint.to_owned(), message)
}

/// The name and the block of each `Name { … }`.
fn named_blocks<'t>(file: &Parsed, tokens: &[Node<'t>]) -> Vec<(Node<'t>, Node<'t>)> {
    let pairs = tokens.windows(2).map(|pair| (pair[0], pair[1]));
    pairs
        .filter(|(name, block)| name.kind() == "identifier" && file.text(*block).starts_with('{'))
        .collect()
}

/// The identifiers directly in a bracketed list of tokens.
fn identifiers(file: &Parsed, tokens: Node) -> Vec<String> {
    children(tokens)
        .into_iter()
        .filter(|each| each.kind() == "identifier")
        .map(|each| file.text(each).to_owned())
        .collect()
}
