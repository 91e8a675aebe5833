//! `wireterms-allow: REASON`, in a comment on a finding's line or just above it.

use tree_sitter::Node;

use super::Parsed;
use crate::Finding;

pub const RULE: &str = "allow-without-reason";
const MARK: &str = "wireterms-allow";

/// The findings that no comment excuses, and one for each comment that gives no reason.
pub fn apply(file: &Parsed, comments: &[Node], found: Vec<(Node, Finding)>) -> Vec<Finding> {
    let (mut findings, mut excused) = (Vec::new(), Vec::new());
    let mut lines = None;
    for comment in comments {
        let Some(rest) = file
            .text(*comment)
            .trim_start_matches(['/', '*', '#', '!', ' ', '\t', '\r', '\n'])
            .strip_prefix(MARK)
        else {
            continue;
        };
        if !rest.strip_prefix(':').is_some_and(|reason| reason.contains(char::is_alphanumeric)) {
            let message = format!("this allows nothing without a reason; write `{MARK}: REASON`");
            findings.push(file.finding(*comment, Finding::new(RULE, String::new(), message)));
            continue;
        }
        let lines: &Vec<&str> = lines.get_or_insert_with(|| file.all_text().lines().collect());
        let (first, column) = (comment.start_position().row, comment.start_position().column);
        let is_alone = lines
            .get(first)
            .and_then(|line| line.get(..column))
            .is_some_and(|before| before.trim().is_empty());
        let end = first + file.text(*comment).trim_end().matches('\n').count();
        // Other comments, attributes and decorators may stand between it and the code.
        let is_between = |line: &&&str| {
            ["//", "#", "@", "/*", "*"].iter().any(|start| line.trim_start().starts_with(start))
        };
        let between = lines.iter().skip(end + 1).take_while(is_between).count();
        excused.push(first..=if is_alone { end + between + 1 } else { first });
    }
    for (node, finding) in found {
        let rows = [Some(node), (!excused.is_empty()).then(|| statement(node)).flatten()];
        if !rows
            .iter()
            .flatten()
            .any(|each| excused.iter().any(|range| range.contains(&each.start_position().row)))
        {
            findings.push(file.finding(node, finding));
        }
    }
    findings.sort_by_key(|finding| finding.position.as_ref().map(|each| (each.line, each.column)));
    findings
}

/// The innermost statement or declaration that holds `node`.
fn statement(node: Node) -> Option<Node> {
    let is_body = |parent: Node| {
        matches!(
            parent.kind(),
            "program"
                | "module"
                | "source_file"
                | "block"
                | "statement_block"
                | "statement_list"
                | "class_body"
                | "declaration_list"
        )
    };
    std::iter::successors(Some(node), Node::parent).find(|each| each.parent().is_some_and(is_body))
}
