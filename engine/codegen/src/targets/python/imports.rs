//! A module's imports, in the order that isort gives them.

use std::collections::{BTreeMap, BTreeSet};

use crate::targets::sdk::text::paragraphs;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Import {
    Builtins,
    Datetime,
    Typing,
    Mapping,
    TypingExtensions,
    Runtime,
    Errors,
    Models,
}

/// A character or a run of digits, as isort compares them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    /// Every number starts alike, so that the length decides.
    first: u8,
    length: usize,
    bytes: Vec<u8>,
}

/// Where isort puts a module: without case, and with numbers by their value.
pub fn module_order(name: &str) -> impl Ord + use<> {
    let lower = name.to_lowercase().into_bytes();
    let mut pieces = Vec::new();
    for run in lower.chunk_by(|left, right| left.is_ascii_digit() && right.is_ascii_digit()) {
        pieces.push(match run[0] {
            b'1'..=b'9' => Piece { first: b'0', length: run.len(), bytes: run.to_vec() },
            // After a leading zero, digits are compared one by one, as those of a fraction are.
            first => Piece { first, length: 0, bytes: run.to_vec() },
        });
    }
    (pieces, name.to_owned())
}

/// Where it puts a name: constants, then classes, then the rest.
pub fn name_order(name: &str) -> impl Ord + use<> {
    let is_constant = name.len() > 1 && !name.contains(|each: char| each.is_ascii_lowercase());
    let is_class = name.starts_with(|first: char| first.is_ascii_uppercase());
    (!is_constant, !is_class, module_order(name))
}

/// `from .module import names`
pub fn from(module: &str, mut names: Vec<String>) -> String {
    // What `pyproject.toml` tells ruff.
    const LINE_LENGTH: usize = 100;
    names.sort_by_cached_key(|name| name_order(name));
    let line = format!("from .{module} import {}", names.join(", "));
    if line.len() <= LINE_LENGTH {
        line
    } else {
        format!("from .{module} import (\n    {},\n)", names.join(",\n    "))
    }
}

/// `dots` lead to the package. `siblings` are the names to take from modules beside this one.
pub fn statements(
    used: &BTreeSet<Import>,
    dots: &str,
    siblings: &BTreeMap<&str, Vec<String>>,
) -> String {
    let needed = |all: &[(Import, &'static str)]| -> Vec<&str> {
        all.iter().filter(|(import, _)| used.contains(import)).map(|(_, text)| *text).collect()
    };
    let standard = needed(&[
        (Import::Builtins, "import builtins"),
        (Import::Datetime, "import datetime as dt"),
        (Import::Typing, "import typing"),
        (Import::Mapping, "from collections.abc import Mapping"),
    ]);
    let installed = needed(&[(Import::TypingExtensions, "import typing_extensions")]);

    let mut own = Vec::new();
    if used.contains(&Import::Runtime) {
        own.push(format!("from {dots} import _runtime as rt"));
    }
    let modules = needed(&[(Import::Errors, "errors"), (Import::Models, "models")]);
    if !modules.is_empty() {
        own.push(format!("from {dots} import {}", modules.join(", ")));
    }
    let mut siblings: Vec<_> = siblings.iter().collect();
    siblings.sort_by_cached_key(|(module, _)| module_order(module));
    for (module, names) in siblings {
        own.push(from(module, names.clone()));
    }

    let future = "from __future__ import annotations".to_owned();
    paragraphs([future, standard.join("\n"), installed.join("\n"), own.join("\n")])
}
