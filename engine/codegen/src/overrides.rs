//! The user's own versions of templates.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use wireterms_model::text::suggestion;
use wireterms_model::{Failure, FailureKind, Outcome, SourceFile};

/// By path, such as `typescript/group.ts.j2` or `typescript/runtime/retry.ts`.
#[derive(Clone, Default)]
pub struct Overrides(BTreeMap<String, String>);

impl Overrides {
    pub fn read(folder: Option<&Path>) -> Outcome<Self> {
        let mut overrides = Self::default();
        if let Some(folder) = folder {
            // `init` reads no config, so its templates cannot be replaced.
            let known: Vec<_> =
                wireterms_templates::paths().filter(|path| !path.starts_with("init/")).collect();
            overrides.add_folder(folder, "", &known)?;
        }
        Ok(overrides)
    }

    /// The user's text for a path, or else the built-in one.
    pub fn text(&self, path: &str) -> Option<&str> {
        self.0.get(path).map(String::as_str).or_else(|| wireterms_templates::template(path))
    }

    pub fn has(&self, path: &str) -> bool {
        self.0.contains_key(path)
    }

    fn add_folder(&mut self, folder: &Path, prefix: &str, known: &[String]) -> Outcome<()> {
        let failure = |error| Failure::io("read the templates in", folder)(error);
        for entry in fs::read_dir(folder).map_err(failure)? {
            let file = entry.map_err(failure)?.path();
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let path = format!("{prefix}{name}");
            if known.contains(&path) {
                self.0.insert(path, SourceFile::read(&file)?.text().replace("\r\n", "\n"));
            } else if known.iter().any(|other| other.starts_with(&format!("{path}/"))) {
                self.add_folder(&file, &format!("{path}/"), known)?;
            } else if !name.starts_with('.') && path != "README.md" {
                // Otherwise a misspelt name would quietly do nothing.
                let message = format!("{} replaces no template", file.display());
                return Err(Failure::new(FailureKind::Template, message)
                    .with_help(suggestion(&path, known)));
            }
        }
        Ok(())
    }
}
