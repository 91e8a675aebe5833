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

/// Where isort puts a module: without case, and with numbers by their value.
pub fn module_order(name: &str) -> impl Ord + use<> {
    let lower = name.to_lowercase().into_bytes();
    let pieces = lower.chunk_by(|left, right| left.is_ascii_digit() && right.is_ascii_digit()).map(
        |piece| match piece {
            // With a leading zero, digits are compared as a fraction's are.
            [b'1'..=b'9', ..] => (b'0', piece.len(), piece.to_vec()),
            _ => (piece[0], 0, piece.to_vec()),
        },
    );
    (pieces.collect::<Vec<_>>(), name.to_owned())
}

/// Where it puts a name: constants, then classes, then the rest.
pub fn name_order(name: &str) -> impl Ord + use<> {
    let is_constant = name.len() > 1 && !name.contains(|each: char| each.is_ascii_lowercase());
    (!is_constant, !name.starts_with(|first: char| first.is_ascii_uppercase()), module_order(name))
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
    let lines = |all: &[(Import, &str)]| -> Vec<String> {
        all.iter()
            .filter(|(each, _)| used.contains(each))
            .map(|(_, line)| (*line).to_owned())
            .collect()
    };
    let standard = lines(&[
        (Import::Builtins, "import builtins"),
        (Import::Datetime, "import datetime as dt"),
        (Import::Typing, "import typing"),
        (Import::Mapping, "from collections.abc import Mapping"),
    ]);
    let installed = lines(&[(Import::TypingExtensions, "import typing_extensions")]);
    let own = [
        lines(&[(Import::Runtime, "_runtime as rt")]),
        lines(&[(Import::Errors, "errors"), (Import::Models, "models")]),
    ];
    let own = own
        .iter()
        .filter(|names| !names.is_empty())
        .map(|names| format!("from {dots} import {}", names.join(", ")));
    let mut siblings: Vec<_> = siblings.iter().collect();
    siblings.sort_by_cached_key(|(module, _)| module_order(module));
    let beside = siblings.into_iter().map(|(module, names)| from(module, names.clone()));
    let sections = [
        vec!["from __future__ import annotations".to_owned()],
        standard,
        installed,
        own.chain(beside).collect(),
    ];
    paragraphs(sections.map(|lines| lines.join("\n")))
}
