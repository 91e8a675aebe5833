//! Finds what a reference names, in local files only.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use crate::diagnostic::{Diagnostic, SourceFile};
use crate::json::{Json, Object};
use crate::read;

pub(super) struct Target<'a> {
    pub value: &'a Json,
    /// What to call it if it becomes a component.
    pub name: String,
}

/// Files as they were read. The root is read a second time if a reference needs its
/// original layout, which most documents' references do not.
pub(super) struct Files {
    root: Arc<SourceFile>,
    /// Where files may be read, without symbolic links.
    folders: Vec<PathBuf>,
    parsed: HashMap<PathBuf, Json>,
}

impl Files {
    pub fn new(root: &Arc<SourceFile>, folders: &[PathBuf]) -> Self {
        let folders = folders.iter().filter_map(|folder| folder.canonicalize().ok()).collect();
        Self { root: Arc::clone(root), folders, parsed: HashMap::new() }
    }

    pub fn find(&mut self, reference: &str, holder: &Object) -> Result<Target<'_>, Diagnostic> {
        let fault = |cause: String| holder.diagnostic_at("$ref", cause);
        let (address, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        let home = holder.place.as_ref().map_or(&self.root, |place| &place.file).path().to_owned();
        let path = home
            .parent()
            .unwrap_or(Path::new(""))
            .join(&*percent_decode_str(address).decode_utf8_lossy());
        let is_remote = address.starts_with("//")
            || address.starts_with(r"\\")
            || address.split('/').next().is_some_and(|first| first.contains(':'));
        let is_file = !is_remote && !address.is_empty() && path.is_file();

        let is_allowed = |real: PathBuf| self.folders.iter().any(|folder| real.starts_with(folder));
        if is_file && !path.canonicalize().is_ok_and(is_allowed) {
            return Err(fault(format!("`{reference}` is outside the document's project"))
                .with_help("to allow it, name its folder with --allow-refs"));
        }

        let mut base = self.load(if is_file { &path } else { &home })?;
        if !is_file && !address.is_empty() {
            // A schema in the same file may have claimed the address as its `$id`.
            base = search(base, "$id", address).ok_or_else(|| {
                if is_remote {
                    fault(format!("`{reference}` is remote, and nothing is ever fetched"))
                        .with_help("save it beside the document and refer to that file")
                } else {
                    fault(format!(
                        "`{reference}` leads to nothing: there is no file {}",
                        path.display()
                    ))
                }
            })?;
        }

        let fragment = percent_decode_str(fragment).decode_utf8_lossy();
        let value = match fragment.strip_prefix('/') {
            _ if fragment.is_empty() || fragment == "/" => Some(base),
            Some(pointer) => follow(base, pointer)
                .or_else(|| follow(enclosing_schema(base, holder, pointer)?, pointer)),
            None => search(base, "$anchor", &fragment)
                .or_else(|| search(base, "$dynamicAnchor", &fragment)),
        };
        let value = value.ok_or_else(|| fault(format!("`{reference}` leads to nothing")))?;
        Ok(Target { value, name: name_for(if is_file { &path } else { &home }, &fragment) })
    }

    fn load(&mut self, path: &Path) -> Result<&Json, Diagnostic> {
        let canonical = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let key = canonical(path);
        if !self.parsed.contains_key(&key) {
            let is_root = key == canonical(self.root.path());
            let file = if is_root { Arc::clone(&self.root) } else { SourceFile::read(path)? };
            self.parsed.insert(key.clone(), read::parse(&file)?);
        }
        Ok(self.parsed.get(&key).unwrap_or(&Json::Null))
    }
}

fn follow<'a>(base: &'a Json, pointer: &str) -> Option<&'a Json> {
    pointer.split('/').try_fold(base, |value, token| match value {
        Json::Object(object) => object.get(&token.replace("~1", "/").replace("~0", "~")),
        _ => value.items().get(token.parse::<usize>().ok()?),
    })
}

/// A schema pasted into a document often keeps references to its own `$defs`.
fn enclosing_schema<'a>(base: &'a Json, holder: &Object, pointer: &str) -> Option<&'a Json> {
    let offset = holder.place.as_ref()?.offset;
    let start = |value: &Json| value.as_object()?.place.as_ref().map(|place| place.offset);
    let mut nearest = None;
    let mut current = base;
    loop {
        let children = current.entries().flat_map(|(_, value)| value.items().iter().chain([value]));
        match children
            .filter(|child| start(child).is_some_and(|start| start <= offset))
            .max_by_key(|child| start(child))
        {
            Some(child) => current = child,
            None => return nearest,
        }
        if (pointer.starts_with("$defs/") || pointer.starts_with("definitions/"))
            && follow(current, pointer).is_some()
        {
            nearest = Some(current);
        }
    }
}

fn search<'a>(value: &'a Json, key: &str, wanted: &str) -> Option<&'a Json> {
    if value.at(key).as_str().is_some_and(|found| found.trim_end_matches('#') == wanted) {
        return Some(value);
    }
    let mut children = value.items().iter().chain(value.entries().map(|(_, child)| child));
    children.find_map(|child| search(child, key, wanted))
}

fn name_for(path: &Path, fragment: &str) -> String {
    const STRUCTURAL: [&str; 9] = [
        "",
        "components",
        "schemas",
        "definitions",
        "properties",
        "paths",
        "content",
        "schema",
        "application~1json",
    ];
    let tokens: Vec<_> = fragment.split('/').filter(|token| !token.is_empty()).collect();
    match tokens.as_slice() {
        [] => path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        [name] | [_, name] | ["components", _, name] | [.., "$defs" | "definitions", name] => {
            (*name).to_owned()
        }
        _ => {
            let words = tokens.iter().filter(|token| !STRUCTURAL.contains(token));
            words.map(|token| token.replace("~1", " ")).collect::<Vec<_>>().join(" ")
        }
    }
}
