//! Tells which files describe an API, without building anything.

use std::fs;
use std::path::Path;

use wireterms_model::{Document, SourceFile};

/// The package's name or the document's title, if `source` is a contract crate or an OpenAPI file.
/// It is empty for a document that cannot be read.
pub fn api_name(source: &Path, root: &Path) -> Option<String> {
    if source.is_dir() { contract_name(source) } else { document_title(source, root) }
}

fn contract_name(folder: &Path) -> Option<String> {
    let manifest: toml::Table = fs::read_to_string(folder.join("Cargo.toml")).ok()?.parse().ok()?;
    let name = manifest.get("package")?.get("name")?.as_str()?;
    if defines_contract(folder) { Some(name.to_owned()) } else { None }
}

fn defines_contract(folder: &Path) -> bool {
    let Ok(entries) = fs::read_dir(folder) else { return false };
    entries.flatten().any(|entry| {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            let is_own = !path.ends_with("target") && !path.join("Cargo.toml").exists();
            return is_own && defines_contract(&path);
        }
        if path.extension().is_none_or(|extension| extension != "rs") {
            return false;
        }
        let code = fs::read_to_string(&path).unwrap_or_default();
        code.lines()
            .any(|line| line.contains("define_contract!") && !line.trim_start().starts_with("//"))
    })
}

fn document_title(file: &Path, root: &Path) -> Option<String> {
    let extension = file.extension().unwrap_or_default().to_ascii_lowercase();
    if !["json", "yaml", "yml"].iter().any(|known| extension == *known) {
        return None;
    }
    if !states_a_version(SourceFile::read(file).ok()?.text()) {
        return None;
    }
    let Ok(document) = Document::read(file, &[root.to_owned()], &mut Vec::new()) else {
        return Some(String::new());
    };
    Some(document.root().at("info").at("title").as_str().unwrap_or_default().to_owned())
}

/// Whether it has `openapi: 3` or `swagger: 2`, as JSON or YAML would write that.
fn states_a_version(text: &str) -> bool {
    let is_padding = |each: char| each.is_whitespace() || each == '"' || each == '\'';
    [("openapi", '3'), ("swagger", '2')].into_iter().any(|(key, major)| {
        text.split(key).skip(1).any(|after| {
            let value = after.trim_start_matches(is_padding).strip_prefix(':');
            value.is_some_and(|value| value.trim_start_matches(is_padding).starts_with(major))
        })
    })
}
