//! Small inputs for the unit tests.

use std::fs;
use std::path::Path;

use tempfile::TempDir;
use wireterms_model::{Document, Plane, SourceFile};

use crate::Contract;

/// A temporary folder that holds these files, each with its text.
pub fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// `body` is a YAML document without its `openapi` and `info`.
pub fn document(body: &str) -> String {
    format!("openapi: 3.1.0\ninfo: {{ title: Tasks, version: 1.0.0 }}\n{body}")
}

pub fn with_contract<T>(path: &Path, body: &str, job: impl FnOnce(Contract) -> T) -> T {
    let parsed = Document::parse(&SourceFile::new(path, document(body)), &mut Vec::new());
    let planes: Vec<Plane> = parsed.unwrap().into_planes().unwrap();
    let apis: Vec<_> = planes.iter().map(|plane| plane.lower(&mut Vec::new()).unwrap()).collect();
    job(Contract { planes: &planes, apis: &apis, crate_folder: None })
}
