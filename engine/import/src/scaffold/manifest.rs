//! One of our manifests, made to stand in somebody else's workspace.

use toml::{Table, Value};
use wireterms_model::{Failure, FailureKind, Outcome};

const WORKSPACE: &str = include_str!(env!("LIBRARY_WORKSPACE_TOML"));

/// With what it inherits written out, and without what only our own tests need.
pub fn standalone(text: &str) -> Outcome<String> {
    let parse = |text: &str| {
        text.parse::<Table>().map_err(|error| {
            Failure::new(FailureKind::Bug, format!("the embedded library is damaged: {error}"))
        })
    };
    let (mut manifest, root) = (parse(text)?, parse(WORKSPACE)?);
    manifest.retain(|key, _| !matches!(key, "dev-dependencies" | "lints"));
    for section in ["package", "dependencies"] {
        let entries = manifest.get_mut(section).and_then(Value::as_table_mut).into_iter().flatten();
        for (name, own) in entries.filter(|(_, own)| own.get("workspace").is_some()) {
            let shared =
                root.get("workspace").and_then(|workspace| workspace.get(section)?.get(name));
            *own = inherited(
                shared.ok_or_else(|| {
                    Failure::new(
                        FailureKind::Bug,
                        format!("the embedded workspace has no `{name}`"),
                    )
                })?,
                own,
            );
            // The copy of the library holds the others.
            if let (Some(path), "wireterms") = (own.get_mut("path"), name.as_str()) {
                *path = "..".into();
            }
        }
    }
    if let Value::Table(library) = manifest.entry("lib").or_insert_with(|| Table::new().into()) {
        library.extend(["test", "doctest"].map(|key| (key.to_owned(), false.into())));
    }
    Ok(manifest.to_string())
}

/// The workspace's entry, with the crate's own keys and features added.
fn inherited(shared: &Value, own: &Value) -> Value {
    let mut added = own.as_table().cloned().unwrap_or_default();
    added.remove("workspace");
    if added.is_empty() {
        return shared.clone();
    }
    let versioned = || Table::from_iter([("version".to_owned(), shared.clone())]);
    let mut entry = shared.as_table().cloned().unwrap_or_else(versioned);
    for (key, value) in added {
        match (entry.get_mut(&key), value) {
            (Some(Value::Array(features)), Value::Array(more)) => features.extend(more),
            (_, value) => drop(entry.insert(key, value)),
        }
    }
    entry.into()
}
