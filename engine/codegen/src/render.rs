//! The template engine. Nothing is escaped by default: views hold finished code, and a
//! template that prints plain text says which filter makes it safe.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value};
use serde::Serialize;
use wireterms_model::mark::{BANNER, has_banner};
use wireterms_model::{Failure, FailureKind, Outcome};

use crate::output::Files;
use crate::overrides::Overrides;
use crate::targets::sdk::text::comment_lines;

pub struct Renderer {
    pub environment: Environment<'static>,
    folder: &'static str,
    overrides: Overrides,
}

impl Renderer {
    /// For the templates of one folder.
    pub fn new(folder: &'static str, overrides: &Overrides) -> Outcome<Self> {
        let mut environment = Environment::new();
        let syntax = SyntaxConfig::builder()
            .trim_blocks(true)
            .lstrip_blocks(true)
            .keep_trailing_newline(true)
            .build();
        environment.set_syntax(syntax.map_err(template_failure)?);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        let templates = overrides.clone();
        environment.set_loader(move |path| {
            // So that an override can include or extend what it replaces.
            let built_in = path.strip_prefix("built-in/").and_then(wireterms_templates::template);
            Ok(built_in.or_else(|| templates.text(path)).map(str::to_owned))
        });
        environment.add_global("banner", BANNER);
        environment.add_filter("quote", |text: &str| wireterms_model::quote(text));
        environment.add_filter("markdown", wireterms_model::text::markdown);
        environment.add_filter("line", |text: &str| comment_lines(text).join(" "));
        Ok(Self { environment, folder, overrides: overrides.clone() })
    }

    /// `name` is the template's file name without `.j2`.
    pub fn render(&self, name: &str, view: &impl Serialize) -> Outcome<String> {
        self.render_into(Vec::with_capacity(4096), name, view)
    }

    /// A file of many megabytes is quicker made in a `buffer` that has room for it.
    pub fn render_into(
        &self,
        buffer: Vec<u8>,
        name: &str,
        view: &impl Serialize,
    ) -> Outcome<String> {
        let path = format!("{}/{name}.j2", self.folder);
        let text = self.fill(buffer, &path, view)?;
        if self.overrides.has(&path) && !text.contains(BANNER) && !has_banner(&text) {
            let message = format!(
                "the template {path} must print `{{{{ banner }}}}`, by which wireterms tells its files from yours"
            );
            return Err(Failure::new(FailureKind::Template, message));
        }
        Ok(text)
    }

    /// A part of another file, which therefore needs no banner.
    pub fn render_part(&self, name: &str, view: &impl Serialize) -> Outcome<String> {
        self.fill(Vec::new(), &format!("{}/{name}.j2", self.folder), view)
    }

    fn fill(&self, mut buffer: Vec<u8>, path: &str, view: &impl Serialize) -> Outcome<String> {
        let template = self.environment.get_template(path).map_err(template_failure)?;
        template.render_captured_to(Serde(view), &mut buffer).map_err(template_failure)?;
        String::from_utf8(buffer).map_err(template_failure)
    }

    /// A file for each pair of a path and a template's name, all from one view.
    pub fn render_all(
        &self,
        files: &[(impl AsRef<str>, &str)],
        view: &impl Serialize,
    ) -> Outcome<Files> {
        let view = Value::from(Serde(view));
        let mut rendered = Files::new();
        for (path, name) in files {
            rendered.insert(path.as_ref().to_owned(), self.render(name, &view)?);
        }
        Ok(rendered)
    }

    /// The name and text of each file of the runtime.
    pub fn runtime(&self) -> impl Iterator<Item = (String, String)> {
        let prefix = format!("{}/runtime/", self.folder);
        wireterms_templates::paths().filter_map(move |path| {
            let name = path.strip_prefix(&prefix)?;
            let text = self.overrides.text(&path)?.replace("\r\n", "\n");
            Some((name.to_owned(), text))
        })
    }
}

fn template_failure(error: impl std::fmt::Display) -> Failure {
    Failure::new(FailureKind::Template, format!("a template failed: {error}"))
}
