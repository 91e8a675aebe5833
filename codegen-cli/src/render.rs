//! The template engine. Nothing is escaped by default: views hold finished code, and a
//! template that prints plain text says which filter makes it safe.

use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use serde::Serialize;

use crate::failure::{Failure, Outcome};
use crate::output::BANNER;

pub struct Renderer {
    pub environment: Environment<'static>,
    folder: &'static str,
}

impl Renderer {
    /// For the templates of one folder.
    pub fn new(folder: &'static str) -> Outcome<Self> {
        let mut environment = Environment::new();
        let syntax = SyntaxConfig::builder()
            .trim_blocks(true)
            .lstrip_blocks(true)
            .keep_trailing_newline(true)
            .build();
        environment.set_syntax(syntax.map_err(template_failure)?);
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        environment.set_loader(|path| Ok(wireterms_templates::template(path).map(str::to_owned)));
        environment.add_global("banner", BANNER);
        environment.add_filter("quote", |text: &str| wireterms_model::quote(text));
        environment.add_filter("markdown", markdown);
        Ok(Self { environment, folder })
    }

    /// `name` is the template's file name without `.j2`.
    pub fn render(&self, name: &str, view: &impl Serialize) -> Outcome<String> {
        let template = self.environment.get_template(&format!("{}/{name}.j2", self.folder));
        template.and_then(|template| template.render(Serde(view))).map_err(template_failure)
    }
}

fn template_failure(error: minijinja::Error) -> Failure {
    format!("a template failed: {error}").into()
}

/// Plain text on one line of Markdown, safe in a table and from HTML.
fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.split_whitespace().collect::<Vec<_>>().join(" ").chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '\\' | '|' | '[' | '`' | '*' => escaped.extend(['\\', character]),
            _ if character.is_control() => {}
            _ => escaped.push(character),
        }
    }
    escaped
}
