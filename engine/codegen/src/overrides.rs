//! The user's own versions of templates.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use wireterms_model::text::suggestion;
use wireterms_model::{Failure, FailureKind, Outcome, SourceFile};

use crate::built_in;

/// By path, such as `typescript/group.ts.j2` or `typescript/runtime/retry.ts`.
#[derive(Clone, Default)]
pub struct Overrides(BTreeMap<String, String>);

impl Overrides {
    pub fn read(folder: Option<&Path>) -> Outcome<Self> {
        let mut overrides = Self::default();
        if let Some(folder) = folder {
            overrides.add_folder(folder, "", &built_in::paths())?;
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::Renderer;
    use crate::targets::{Language, Options};
    use crate::testing::document;

    fn overrides(path: &str, text: &str) -> Outcome<Overrides> {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(path);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
        Overrides::read(Some(folder.path()))
    }

    #[test]
    fn a_file_replaces_only_the_template_at_its_path() {
        let own = overrides("go/runtime/retry.go", "mine\r\n").unwrap();
        assert_eq!(own.text("go/runtime/retry.go"), Some("mine\n"));
        assert_eq!(own.text("go/go.mod.j2"), wireterms_templates::template("go/go.mod.j2"));
    }

    #[test]
    fn a_misspelt_name_is_refused_with_the_right_one() {
        let failure = overrides("go/services.go.j2", "").err().unwrap().to_string();
        assert!(
            failure.contains("replaces no template") && failure.contains("go/service.go.j2"),
            "{failure}"
        );
    }

    #[test]
    fn a_template_must_print_the_banner_and_may_include_the_built_in_one() {
        let render = |text| {
            let renderer = Renderer::new("go", &overrides("go/go.mod.j2", text)?)?;
            renderer.render("go.mod", &serde_json::json!({ "module": "shop" }))
        };
        assert_eq!(render("module shop").unwrap_err().kind, FailureKind::Template);
        let text = render("{% include \"built-in/go/go.mod.j2\" %}// mine").unwrap();
        assert!(text.contains("module shop") && text.ends_with("// mine"), "{text}");
    }

    #[test]
    fn an_older_index_of_a_runtime_gains_the_modules_that_it_lacks() {
        let document = document("paths: {}");
        let api = document.lower(&mut Vec::new()).unwrap();
        for (language, index, generated, line) in [
            ("rust", "mod.rs", "src/runtime/mod.rs", "mod status;"),
            ("python", "__init__.py", "src/shop/_runtime/__init__.py", "import status"),
        ] {
            let older = overrides(&format!("{language}/runtime/{index}"), "").unwrap();
            for overrides in [older, Overrides::default()] {
                let options = Options::default();
                let back_end = Language::named(language).unwrap().back_end(&options);
                let files =
                    back_end.generate(options.plan(&api), &overrides, &mut Vec::new()).unwrap();
                assert_eq!(files[generated].matches(line).count(), 1, "{language}");
            }
        }
    }
}
