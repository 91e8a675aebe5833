//! Everything in a file that a rule looks at, collected in one walk of its tree.

use std::collections::HashMap;

use tree_sitter::Node;

use super::calls::Call;
use super::strings::Bindings;
use super::{Declaration, Language, Parsed, go, python, rust, typescript};

pub struct Outline<'t> {
    pub declarations: Vec<Declaration<'t>>,
    pub calls: Vec<Call<'t>>,
    /// Rust's `#[…]`.
    pub attributes: Vec<Node<'t>>,
    pub comments: Vec<Node<'t>>,
    pub bindings: Bindings<'t>,
}

impl<'t> Outline<'t> {
    pub fn of(file: &'t Parsed, language: Language) -> Self {
        let mut outline = Self {
            declarations: Vec::new(),
            calls: Vec::new(),
            attributes: Vec::new(),
            comments: Vec::new(),
            bindings: Bindings::new(file),
        };
        let mut python_classes = python::Classes::default();
        let mut originals_by_alias = HashMap::new();
        file.walk(|node| {
            let kind = node.kind();
            match kind {
                "comment" | "line_comment" | "block_comment" => outline.comments.push(node),
                "call" | "call_expression" | "new_expression" => {
                    outline.calls.extend(Call::read(file, node));
                }
                "attribute_item" => outline.attributes.push(node),
                "import_specifier" | "aliased_import" | "use_as_clause" => {
                    if let Some(original) = node.named_child(0) {
                        let alias = file.field(node, "alias");
                        originals_by_alias.insert(alias, file.last_name(original));
                    }
                }
                _ => outline.bindings.note(node, kind),
            }
            let declaration = match language {
                Language::TypeScript | Language::Tsx => typescript::declaration(file, node, kind),
                Language::Python => python_classes.declaration(file, node, kind),
                Language::Go => go::declaration(file, node, kind),
                Language::Rust => rust::declaration(file, node, kind),
            };
            outline.declarations.extend(declaration);
        });

        // A type that builds on a generated one is no copy, under whatever name it imports that.
        for base in outline.declarations.iter_mut().flat_map(|each| &mut each.bases) {
            if let Some(original) = originals_by_alias.get(base.as_str()) {
                *base = (*original).to_owned();
            }
        }
        outline
    }
}
