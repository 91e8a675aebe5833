//! Everything in a file that a rule looks at, collected in one walk of its tree.

use std::collections::HashMap;

use tree_sitter::Node;

use super::calls::Call;
use super::strings::Bindings;
use super::urls::{Names, is_builder, is_literal};
use super::{Declaration, Language, Parsed, go, python, rust, typescript};

pub const BASE_KEYS: [&str; 6] =
    ["baseURL", "baseUrl", "base_url", "basePath", "prefixUrl", "gateway"];

pub struct Outline<'t> {
    pub declarations: Vec<Declaration<'t>>,
    pub calls: Vec<Call<'t>>,
    /// Rust's `#[…]`.
    pub attributes: Vec<Node<'t>>,
    pub comments: Vec<Node<'t>>,
    /// The expressions that could make a URL, each before its parts.
    pub strings: Vec<Node<'t>>,
    /// The attributes and pairs that could hold a page's route.
    pub links: Vec<Node<'t>>,
    /// The values of the pairs that give a client its base URL.
    pub bases: Vec<Node<'t>>,
    pub bindings: Bindings<'t>,
    pub names: Names<'t>,
}

impl<'t> Outline<'t> {
    pub fn of(file: &'t Parsed, language: Language) -> Self {
        let mut outline = Self {
            declarations: Vec::new(),
            calls: Vec::new(),
            attributes: Vec::new(),
            comments: Vec::new(),
            strings: Vec::new(),
            links: Vec::new(),
            bases: Vec::new(),
            bindings: Bindings::new(file),
            names: Names::new(file),
        };
        let mut python_classes = python::Classes::default();
        let mut originals_by_alias = HashMap::new();
        file.walk(|node| {
            let kind = node.kind();
            outline.names.note(node, kind);
            if could_make_url(file, node, kind) {
                outline.strings.push(node);
            }
            match kind {
                "comment" | "line_comment" | "block_comment" => outline.comments.push(node),
                "call" | "call_expression" | "new_expression" => {
                    let call = Call::read(file, node);
                    if call.as_ref().is_some_and(is_builder) {
                        outline.strings.push(node);
                    }
                    outline.calls.extend(call);
                }
                "jsx_attribute" | "pair" => {
                    let key = node.named_child(0).map_or("", |key| file.text(key));
                    if matches!(key, "to" | "href" | "path" | "pathname" | "redirect") {
                        outline.links.push(node);
                    } else if BASE_KEYS.contains(&key) {
                        outline.bases.extend(node.child_by_field_name("value"));
                    }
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

fn could_make_url(file: &Parsed, node: Node, kind: &str) -> bool {
    const MAX_BYTES: usize = 2_000;
    let before = || file.all_text().get(..node.start_byte()).unwrap_or_default();
    let could = match kind {
        "binary_expression" | "binary_operator" => {
            matches!(file.field(node, "operator"), "+" | "%")
        }
        "token_tree" => before().ends_with("format!") || before().ends_with("concat!"),
        _ => is_literal(kind) && file.text(node).contains(['/', '{', '?']),
    };
    could && node.byte_range().len() <= MAX_BYTES
}
