//! Pieces of Go syntax, as gofmt leaves them. Text from a document only reaches code through these.

use wireterms_model::Json;

use crate::targets::sdk::text::{comment_lines, quoted};

pub fn string(text: &str) -> String {
    quoted(text, |code| format!("\\u{code:04x}"))
}

pub fn literal(value: &Json) -> String {
    value.as_str().map_or_else(|| value.to_string().replace('E', "e"), string)
}

pub fn braced(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", Vec::from_iter(items).join(", "))
}

/// A composite literal with an item on each line.
pub fn block(ty: &str, items: impl IntoIterator<Item = String>) -> String {
    let lines: String = items.into_iter().map(|item| format!("\t{item},\n")).collect();
    if lines.is_empty() { format!("{ty}{{}}") } else { format!("{ty}{{\n{lines}}}") }
}

/// A comment of plain paragraphs, since gofmt rewrites headings, lists, code and link definitions.
pub fn comment(text: &str, margin: &str) -> String {
    let mut plain = Vec::new();
    for line in comment_lines(text) {
        if !line.trim_start().starts_with("```") {
            plain.push(without_markup(&line));
        }
    }
    let lines = comment_lines(&plain.join("\n"));

    let mut comment = String::new();
    for (index, line) in lines.iter().enumerate() {
        comment.push_str(margin);
        comment.push_str("//");
        if !line.is_empty() {
            comment.push(' ');
            comment.push_str(line);
        }
        // gofmt takes a line without punctuation between blank ones for a heading.
        let is_alone = index > 0
            && lines[index - 1].is_empty()
            && lines.get(index + 1).is_some_and(String::is_empty);
        if is_alone && line.ends_with(char::is_alphanumeric) {
            comment.push('.');
        }
        comment.push('\n');
    }
    comment
}

/// A line without what gofmt would rewrite, or `go vet` would take for a build constraint.
fn without_markup(line: &str) -> String {
    let mut line = line
        .trim_start_matches(|each: char| each == '#' || each.is_whitespace())
        .replace("]:", "]");
    for (pair, single) in [("``", "`"), ("''", "'")] {
        while line.contains(pair) {
            line = line.replace(pair, single);
        }
    }
    line.replace("+build", "+ build")
}

/// A field or a constant.
pub struct Row {
    pub doc: String,
    pub cells: Vec<String>,
}

impl Row {
    pub fn undocumented(name: impl Into<String>, ty: impl Into<String>) -> Self {
        Self { doc: String::new(), cells: vec![name.into(), ty.into()] }
    }
}

/// A row with its finished comment.
struct Line<'r> {
    comment: String,
    cells: &'r [String],
}

/// Rows in columns. A row with a comment has blank lines around it, and columns of its own.
pub fn rows(rows: &[Row]) -> String {
    let lines: Vec<_> = rows
        .iter()
        .map(|row| Line { comment: comment(&row.doc, "\t"), cells: &row.cells })
        .collect();
    let blocks = lines.chunk_by(|above, below| {
        above.comment.is_empty()
            && below.comment.is_empty()
            && above.cells.len() == below.cells.len()
    });
    blocks.map(aligned).collect::<Vec<_>>().join("\n")
}

/// The lines all have the same number of cells.
fn aligned(lines: &[Line]) -> String {
    let mut widths = vec![0; lines[0].cells.len()];
    for line in lines {
        for (width, cell) in widths.iter_mut().zip(line.cells) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = String::new();
    for line in lines {
        let mut code = String::new();
        for (cell, width) in line.cells.iter().zip(&widths) {
            code += &format!("{cell:width$} ");
        }
        text += &format!("{}\t{}\n", line.comment, code.trim_end());
    }
    text
}

pub fn structure(fields: &[Row]) -> String {
    if fields.is_empty() { "struct{}".to_owned() } else { format!("struct {{\n{}}}", rows(fields)) }
}
