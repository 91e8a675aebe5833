//! A source file and its syntax tree.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use tree_sitter::{Node, Parser, Tree};
use wireterms_model::mark::has_banner;
use wireterms_model::{Diagnostic, Place, SourceFile};

use super::components;
use super::words::Words;
use crate::Finding;
use crate::finding::Position;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    TypeScript,
    /// Also JavaScript, which may hold JSX.
    Tsx,
    Python,
    Go,
    Rust,
}

impl Language {
    pub const COUNT: usize = Self::Rust as usize + 1;

    pub fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()? {
            "ts" | "mts" | "cts" | "vue" | "svelte" | "astro" => Self::TypeScript,
            "tsx" | "js" | "jsx" | "mjs" | "cjs" => Self::Tsx,
            "py" | "pyi" => Self::Python,
            "go" => Self::Go,
            "rs" => Self::Rust,
            _ => return None,
        })
    }

    pub fn is_typescript(self) -> bool {
        matches!(self, Self::TypeScript | Self::Tsx)
    }

    /// The name of the SDK that code in this language uses.
    pub fn sdk(self) -> &'static str {
        match self {
            Self::TypeScript | Self::Tsx => "typescript",
            Self::Python => "python",
            Self::Go => "go",
            Self::Rust => "rust",
        }
    }

    fn grammar(self) -> tree_sitter::Language {
        match self {
            Self::TypeScript => tree_sitter_typescript::LANGUAGE_TYPESCRIPT,
            Self::Tsx => tree_sitter_typescript::LANGUAGE_TSX,
            Self::Python => tree_sitter_python::LANGUAGE,
            Self::Go => tree_sitter_go::LANGUAGE,
            Self::Rust => tree_sitter_rust::LANGUAGE,
        }
        .into()
    }
}

pub struct Parsed {
    source: Arc<SourceFile>,
    tree: Tree,
}

/// The named children that are not comments.
pub fn children(node: Node) -> Vec<Node> {
    node.named_children(&mut node.walk()).filter(|child| !child.is_extra()).collect()
}

pub fn is_component(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "vue" || it == "svelte" || it == "astro")
}

fn refusal(path: &Path, cause: &str) -> Diagnostic {
    Diagnostic::new(format!("{} was not scanned: {cause}", path.display()), None)
}

pub fn read_source(path: &Path) -> Result<Arc<SourceFile>, Diagnostic> {
    const MAX_BYTES: u64 = 8 * 1024 * 1024;
    if path.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
        return Err(refusal(path, "it is over 8 MiB"));
    }
    SourceFile::read(path).map_err(|error| refusal(path, &error.message))
}

fn tree_of(text: &str, language: Language) -> Option<Tree> {
    let mut parser = Parser::new();
    parser.set_language(&language.grammar()).ok()?;
    parser.parse(text, None)
}

impl Parsed {
    /// `None` for a file that wireterms generated.
    pub fn read(path: &Path, language: Language) -> Result<Option<Self>, Diagnostic> {
        let source = read_source(path)?;
        if has_banner(source.text()) {
            return Ok(None);
        }
        Self::new(source, language).map(Some)
    }

    pub fn new(source: Arc<SourceFile>, language: Language) -> Result<Self, Diagnostic> {
        let mut text = Cow::Borrowed(source.text());
        // Go's grammar demands a line end after a type, even at the end of the file. Go does not.
        if language == Language::Go && !text.ends_with('\n') {
            text.to_mut().push('\n');
        }
        let is_component = is_component(source.path());
        if is_component {
            text = Cow::Owned(components::code_only(&text));
        }
        let mut tree =
            tree_of(&text, language).ok_or_else(|| refusal(source.path(), "its parser failed"))?;
        // A component may hold JSX. And the grammar refuses a bare `&` in JSX, but takes a `|`
        // there and wherever else `&` can stand.
        let may_parse_yet = is_component || (language == Language::Tsx && text.contains('&'));
        if tree.root_node().has_error() && may_parse_yet {
            let second = tree_of(&text.replace('&', "|"), Language::Tsx);
            tree = second.filter(|second| !second.root_node().has_error()).unwrap_or(tree);
        }
        Ok(Self { source, tree })
    }

    /// Going by names: `a.test.ts`, `a_test.go`, `test_a.py` or Rust's `mod tests`.
    pub fn is_in_test(&self, node: Node) -> bool {
        let mut ancestors = std::iter::successors(Some(node), Node::parent);
        if ancestors.any(|it| it.kind() == "mod_item" && self.field(it, "name").starts_with("test"))
        {
            return true;
        }
        let stem = self.source.path().file_stem().unwrap_or_default().to_string_lossy();
        let words = Words::of(&stem);
        words.starts_with_any("test conftest") || words.ends_with_any("test tests spec stories cy")
    }

    /// Visits every named node, each before its children.
    pub fn walk<'t>(&'t self, mut visit: impl FnMut(Node<'t>)) {
        let mut cursor = self.tree.walk();
        loop {
            if cursor.node().is_named() {
                visit(cursor.node());
            }
            if cursor.goto_first_child() {
                continue;
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return;
                }
            }
        }
    }

    /// The warning for the first place that does not parse.
    pub fn syntax_error(&self) -> Option<Diagnostic> {
        let mut node = self.tree.root_node();
        if !node.has_error() {
            return None;
        }
        while let Some(inner) = node.children(&mut node.walk()).find(Node::has_error) {
            node = inner;
        }
        let message = format!(
            "{} does not parse, so only the rest of it was scanned",
            self.source.path().display()
        );
        let offset = node.start_byte().min(self.all_text().len());
        Some(Diagnostic::new(message, Some(Place::new(&self.source, offset))))
    }

    pub fn all_text(&self) -> &str {
        self.source.text()
    }

    pub fn text(&self, node: Node) -> &str {
        self.all_text().get(node.byte_range()).unwrap_or_default()
    }

    /// The text of the child that the grammar calls `name`, or nothing.
    pub fn field(&self, node: Node, name: &str) -> &str {
        node.child_by_field_name(name).map_or("", |child| self.text(child))
    }

    /// `Task`, of `api.Task[T]` or `models::Task<T>`.
    pub fn last_name(&self, node: Node) -> &str {
        let plain = self.text(node).split(['<', '[', '(']).next().unwrap_or_default();
        plain.rsplit(['.', ':', '*', '@', ' ']).next().unwrap_or_default()
    }

    /// Places `finding` at the start of `node`.
    pub fn finding(&self, node: Node, finding: Finding) -> Finding {
        let (start, point) = (node.start_byte(), node.start_position());
        let before =
            self.all_text().get(start.saturating_sub(point.column)..start).unwrap_or_default();
        let after =
            self.all_text().get(start..).and_then(|rest| rest.lines().next()).unwrap_or_default();
        Finding {
            path: Some(self.source.path().to_owned()),
            position: Some(Position::new(point.row + 1, before, after)),
            ..finding
        }
    }
}
