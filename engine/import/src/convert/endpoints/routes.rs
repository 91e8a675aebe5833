//! The paths that a contract can declare.

use std::collections::{HashMap, HashSet};

use wireterms_codegen::targets::rust::word;
use wireterms_model::names::Scope;

#[derive(Default)]
pub struct Routes(HashMap<Outline, Route>);

/// A path without its placeholders' names, in one plane.
#[derive(PartialEq, Eq, Hash)]
struct Outline {
    plane: String,
    path: String,
}

struct Route {
    /// A contract spells each path one way, so the first spelling stands.
    spelling: String,
    methods: HashSet<String>,
}

/// The text before, between and after the placeholders.
fn literals(path: &str) -> impl Iterator<Item = &str> {
    path.split(['{', '}']).step_by(2)
}

pub fn placeholders(path: &str) -> impl Iterator<Item = &str> {
    path.split(['{', '}']).skip(1).step_by(2)
}

fn outline(path: &str) -> String {
    literals(path).collect::<Vec<_>>().join("{}")
}

fn is_routable(path: &str) -> bool {
    let outline = outline(path);
    let is_odd = |each: char| each.is_whitespace() || each.is_control() || "?#*\\".contains(each);
    let has_odd_segment =
        outline.split('/').any(|segment| segment.starts_with(':') || matches!(segment, "." | ".."));
    let braces: String = path.matches(['{', '}']).collect();
    let are_braces_paired = braces == "{}".repeat(braces.len() / 2);
    let mut seen = HashSet::new();
    let are_names_distinct = placeholders(path).all(|name| seen.insert(name));
    path.starts_with('/')
        && !outline.contains(is_odd)
        && !has_odd_segment
        && are_braces_paired
        && are_names_distinct
}

/// The path, with a name that the macro takes for each placeholder.
fn respelled(path: &str) -> String {
    let is_plain = |name: &str| {
        !name.is_empty() && name.chars().all(|each| each.is_alphanumeric() || "_-.".contains(each))
    };
    let mut scope = Scope::default();
    let mut names = placeholders(path);
    let mut spelling = String::new();
    for text in literals(path) {
        spelling += text;
        if let Some(name) = names.next() {
            let wanted = if is_plain(name) { name.to_owned() } else { word(name) };
            spelling += &format!("{{{}}}", scope.claim(&wanted));
        }
    }
    spelling
}

impl Routes {
    /// The path as the contract will spell it, or why it cannot.
    pub fn claim(&mut self, plane: &str, method: &str, path: &str) -> Result<String, &'static str> {
        if method == "TRACE" {
            return Err("a contract has no such method");
        }
        if !is_routable(path) {
            return Err("a server cannot route by this path");
        }
        let route = self
            .0
            .entry(Outline { plane: plane.to_owned(), path: outline(path) })
            .or_insert_with(|| Route { spelling: respelled(path), methods: HashSet::new() });
        if !route.methods.insert(method.to_owned()) {
            return Err("another operation has the same route");
        }
        Ok(route.spelling.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_spelling_of_a_path_stands_within_its_plane() {
        let mut routes = Routes::default();
        assert_eq!(routes.claim("a", "GET", "/tasks/{id}").unwrap(), "/tasks/{id}");
        assert_eq!(routes.claim("a", "PUT", "/tasks/{key}").unwrap(), "/tasks/{id}");
        assert_eq!(routes.claim("b", "GET", "/tasks/{key}").unwrap(), "/tasks/{key}");
        assert_eq!(
            routes.claim("a", "GET", "/tasks/{key}"),
            Err("another operation has the same route")
        );
    }

    #[test]
    fn only_a_placeholder_that_the_macro_would_refuse_is_renamed() {
        assert_eq!(respelled("/{task-id}/{file name}.json"), "/{task-id}/{file_name}.json");
    }

    #[test]
    fn a_router_must_be_able_to_match_the_path() {
        assert!(is_routable("/tasks/{id}:cancel"));
        for path in ["tasks", "/a?b", "/a b", "/*", "/:id", "/a/..", "/{a", "/}a{", "/{a}/{a}"] {
            assert!(!is_routable(path), "{path}");
        }
    }
}
