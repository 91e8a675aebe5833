//! A source file and its syntax tree.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use tree_sitter::{Node, Parser, Tree};
use wireterms_model::mark::has_banner;
use wireterms_model::{Diagnostic, Place, SourceFile};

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
        if path.to_string_lossy().ends_with(".min.js") {
            return None;
        }
        Some(match path.extension()?.to_str()? {
            "ts" | "mts" | "cts" => Self::TypeScript,
            "tsx" | "js" | "jsx" | "mjs" | "cjs" => Self::Tsx,
            "py" | "pyi" => Self::Python,
            "go" => Self::Go,
            "rs" => Self::Rust,
            _ => return None,
        })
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

impl Parsed {
    /// `None` for a file that wireterms generated.
    pub fn read(path: &Path, language: Language) -> Result<Option<Self>, Diagnostic> {
        const MAX_BYTES: u64 = 8 * 1024 * 1024;
        let refusal = |cause: &str| {
            Diagnostic::new(format!("{} was not scanned: {cause}", path.display()), None)
        };
        if path.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
            return Err(refusal("it is over 8 MiB"));
        }
        let source = SourceFile::read(path).map_err(|error| refusal(&error.message))?;
        if has_banner(source.text()) {
            return Ok(None);
        }
        let mut parser = Parser::new();
        let parser_failed = || refusal("its parser failed");
        parser.set_language(&language.grammar()).map_err(|_| parser_failed())?;
        // Go's grammar demands a line end after a type, even at the end of the file. Go does not.
        let mut text = Cow::Borrowed(source.text());
        if language == Language::Go && !text.ends_with('\n') {
            text.to_mut().push('\n');
        }
        let tree = parser.parse(&*text, None).ok_or_else(parser_failed)?;
        Ok(Some(Self { source, tree }))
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
