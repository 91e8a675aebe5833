//! `wireterms-allow: REASON`, in a comment on a finding's line or just above it.

use std::cell::LazyCell;
use std::ops::RangeInclusive;

use tree_sitter::Node;

use super::Parsed;
use crate::Finding;

pub const RULE: &str = "allow-without-reason";
const MARK: &str = "wireterms-allow";
const COMMENT_OPENING: [char; 8] = ['/', '*', '#', '!', ' ', '\t', '\r', '\n'];
/// Other comments, attributes and decorators may stand between the comment and its code.
const STARTS_OF_LINES_BETWEEN: [&str; 5] = ["//", "#", "@", "/*", "*"];
/// The nodes whose children are statements or declarations, in all the grammars.
const BODIES: [&str; 8] = [
    "program",
    "module",
    "source_file",
    "block",
    "statement_block",
    "statement_list",
    "class_body",
    "declaration_list",
];

/// The rows on which a file's comments excuse findings.
pub struct Allowed(Vec<RangeInclusive<usize>>);

impl Allowed {
    /// Adds a finding for each comment that gives no reason.
    pub fn read(file: &Parsed, comments: &[Node], findings: &mut Vec<Finding>) -> Self {
        let mut rows = Vec::new();
        let lines = LazyCell::new(|| file.all_text().lines().collect::<Vec<_>>());
        for &comment in comments {
            let text = file.text(comment).trim_start_matches(COMMENT_OPENING);
            let Some(rest) = text.strip_prefix(MARK) else { continue };
            let has_reason = rest.starts_with(':') && rest.contains(char::is_alphanumeric);
            if has_reason {
                rows.push(rows_covered(file, comment, &lines));
            } else {
                let message =
                    format!("this allows nothing without a reason; write `{MARK}: REASON`");
                findings.push(file.finding(comment, Finding::new(RULE, String::new(), message)));
            }
        }
        Self(rows)
    }

    pub fn has(&self, node: Node) -> bool {
        // Finding a node's parent is slow, and most files allow nothing.
        if self.0.is_empty() {
            return false;
        }
        let starts_on_allowed_row =
            |node: Node| self.0.iter().any(|rows| rows.contains(&node.start_position().row));
        starts_on_allowed_row(node) || statement(node).is_some_and(starts_on_allowed_row)
    }
}

/// A comment after code covers that line. One that stands alone covers the next line of code.
fn rows_covered(file: &Parsed, comment: Node, lines: &[&str]) -> RangeInclusive<usize> {
    let start = comment.start_position();
    let before = lines.get(start.row).and_then(|line| line.get(..start.column));
    let stands_alone = before.is_some_and(|text| text.trim().is_empty());
    if !stands_alone {
        return start.row..=start.row;
    }
    let is_between =
        |line: &str| STARTS_OF_LINES_BETWEEN.iter().any(|each| line.trim_start().starts_with(each));
    let comment_height = file.text(comment).trim_end().matches('\n').count() + 1;
    let mut code_row = start.row + comment_height;
    while lines.get(code_row).is_some_and(|line| is_between(line)) {
        code_row += 1;
    }
    start.row..=code_row
}

/// The innermost statement or declaration that holds `node`.
fn statement(mut node: Node) -> Option<Node> {
    loop {
        let parent = node.parent()?;
        if BODIES.contains(&parent.kind()) {
            return Some(node);
        }
        node = parent;
    }
}
