//! The paths that a contract can declare.

use std::collections::{HashMap, HashSet};

use wireterms_codegen::targets::rust::word;
use wireterms_model::api::Operation;
use wireterms_model::names::Scope;

#[derive(Default)]
pub struct Routes {
    /// By plane and outline. A contract spells each path one way, so the first spelling stands.
    spellings: HashMap<(String, String), String>,
    taken: HashSet<(String, String, String)>,
}

/// The text of a path and its placeholders' names, in turn.
pub fn pieces(path: &str) -> impl Iterator<Item = &str> + Clone {
    path.split(['{', '}'])
}

impl Routes {
    /// The path as the contract will spell it, or why it cannot.
    pub fn claim(&mut self, plane: &str, operation: &Operation) -> Result<String, &'static str> {
        let path = operation.path;
        let (texts, names) = (pieces(path).step_by(2), pieces(path).skip(1).step_by(2));
        let outline = texts.clone().collect::<Vec<_>>().join("{}");
        let braces: String = path.chars().filter(|each| "{}".contains(*each)).collect();
        let is_odd =
            |each: char| each.is_whitespace() || each.is_control() || "?#*\\".contains(each);
        if operation.method == "TRACE" {
            return Err("a contract has no such method");
        }
        if !path.starts_with('/')
            || outline.contains(is_odd)
            || outline
                .split('/')
                .any(|segment| segment.starts_with(':') || segment == "." || segment == "..")
            || braces != "{}".repeat(braces.len() / 2)
            || names.clone().collect::<HashSet<_>>().len() < names.clone().count()
        {
            return Err("a server cannot route by this path");
        }
        if !self.taken.insert((plane.to_owned(), operation.method.clone(), outline.clone())) {
            return Err("another operation has the same route");
        }
        let spelling = self.spellings.entry((plane.to_owned(), outline)).or_insert_with(|| {
            let mut scope = Scope::default();
            let is_plain = |name: &str| {
                !name.is_empty()
                    && name.chars().all(|each| each.is_alphanumeric() || "_-.".contains(each))
            };
            let names = names.map(|name| {
                format!(
                    "{{{}}}",
                    scope.claim(&if is_plain(name) { name.to_owned() } else { word(name) })
                )
            });
            texts
                .zip(names.chain([String::new()]))
                .map(|(text, name)| text.to_owned() + &name)
                .collect()
        });
        Ok(spelling.clone())
    }
}
