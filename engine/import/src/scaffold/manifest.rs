//! One of our manifests, made to stand in somebody else's workspace.

use toml::{Table, Value};
use wireterms_model::{Failure, FailureKind, Outcome};

const WORKSPACE: &str = include_str!(env!("LIBRARY_WORKSPACE_TOML"));

/// With what it inherits written out, and without what only our own tests need.
pub fn standalone(text: &str) -> Outcome<String> {
    let mut manifest = parse(text)?;
    let root = parse(WORKSPACE)?;
    manifest.retain(|key, _| !matches!(key, "dev-dependencies" | "lints"));
    for section in ["package", "dependencies"] {
        let Some(Value::Table(entries)) = manifest.get_mut(section) else { continue };
        for (name, entry) in entries.iter_mut() {
            if entry.get("workspace").is_none() {
                continue;
            }
            *entry = inherited(workspace_entry(&root, section, name)?, entry);
            // In the copy, the other crates are inside the library's folder.
            if name == "wireterms"
                && let Some(path) = entry.get_mut("path")
            {
                *path = "..".into();
            }
        }
    }
    if let Value::Table(library) = manifest.entry("lib").or_insert_with(|| Table::new().into()) {
        library.insert("test".to_owned(), false.into());
        library.insert("doctest".to_owned(), false.into());
    }
    Ok(manifest.to_string())
}

fn parse(text: &str) -> Outcome<Table> {
    text.parse().map_err(|error| {
        Failure::new(FailureKind::Bug, format!("the embedded library is damaged: {error}"))
    })
}

fn workspace_entry<'t>(root: &'t Table, section: &str, name: &str) -> Outcome<&'t Value> {
    let entry = root.get("workspace").and_then(|workspace| workspace.get(section)?.get(name));
    entry.ok_or_else(|| {
        Failure::new(FailureKind::Bug, format!("the embedded workspace has no `{name}`"))
    })
}

/// The workspace's entry, with the crate's own keys and features added.
fn inherited(shared: &Value, own: &Value) -> Value {
    let mut added = own.as_table().cloned().unwrap_or_default();
    added.remove("workspace");
    if added.is_empty() {
        return shared.clone();
    }
    let mut entry = match shared {
        Value::Table(table) => table.clone(),
        version => Table::from_iter([("version".to_owned(), version.clone())]),
    };
    for (key, value) in added {
        match (entry.get_mut(&key), value) {
            (Some(Value::Array(features)), Value::Array(more)) => features.extend(more),
            (_, value) => {
                entry.insert(key, value);
            }
        }
    }
    entry.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_standalone_manifest_inherits_nothing_and_has_no_tests() {
        let text = "
            package.edition.workspace = true
            dependencies.wireterms.workspace = true
            dependencies.own = '1'
            dev-dependencies.tempfile.workspace = true
            lints.workspace = true";
        let manifest = parse(&standalone(text).unwrap()).unwrap();
        assert_eq!(Vec::from_iter(manifest.keys()), ["package", "dependencies", "lib"]);
        assert_eq!(manifest["package"]["edition"].as_str(), Some("2024"));
        assert_eq!(manifest["dependencies"]["wireterms"]["path"].as_str(), Some(".."));
        assert_eq!(manifest["dependencies"]["own"].as_str(), Some("1"));
        assert_eq!(manifest["lib"]["doctest"].as_bool(), Some(false));
    }

    #[test]
    fn a_crates_own_keys_and_features_are_added_to_the_workspaces() {
        let value = |text: &str| text.parse::<Value>().unwrap();
        for (shared, own, merged) in [
            ("'1'", "{ workspace = true }", "'1'"),
            ("'1'", "{ workspace = true, optional = true }", "{ version = '1', optional = true }"),
            ("{ features = ['a'] }", "{ features = ['b'] }", "{ features = ['a', 'b'] }"),
        ] {
            assert_eq!(inherited(&value(shared), &value(own)), value(merged));
        }
    }

    #[test]
    fn what_the_workspace_lacks_is_our_own_bug() {
        let failure = standalone("dependencies.unheard-of.workspace = true").unwrap_err();
        assert_eq!(failure.kind, FailureKind::Bug);
    }
}
