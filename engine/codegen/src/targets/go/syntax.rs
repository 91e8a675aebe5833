//! Pieces of Go syntax, as gofmt leaves them. Text from a document only reaches code through these.

use wireterms_model::Json;
use wireterms_model::api::Docs;

use crate::targets::sdk::text::{comment_lines, described, paragraphs, quoted};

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
    let lines: String = items.into_iter().map(|item| format!("\n\t{item},")).collect();
    format!("{ty}{{{lines}{}}}", if lines.is_empty() { "" } else { "\n" })
}

pub fn doc(docs: &Docs) -> String {
    deprecated(described(docs), docs)
}

pub fn deprecated(text: String, docs: &Docs) -> String {
    paragraphs([
        text.as_str(),
        if docs.deprecated { "Deprecated: the API may drop it." } else { "" },
    ])
}

/// A doc comment starts with the name.
pub fn about(name: &str, text: &str) -> String {
    match text {
        "" => String::new(),
        _ if text.starts_with("Deprecated:") => text.to_owned(),
        _ => format!("{name}: {text}"),
    }
}

/// A comment of plain paragraphs, since gofmt rewrites headings, lists, code and link definitions.
pub fn comment(text: &str, margin: &str) -> String {
    let plain = comment_lines(text)
        .into_iter()
        .filter(|line| !line.trim_start().starts_with("```"))
        .map(|line| {
            let mut line = line
                .trim_start_matches(|each: char| each == '#' || each.is_whitespace())
                .replace("]:", "]");
            for (pair, single) in [("``", "`"), ("''", "'")] {
                while line.contains(pair) {
                    line = line.replace(pair, single);
                }
            }
            line.replace("+build", "+ build")
        });
    let lines = comment_lines(&plain.collect::<Vec<_>>().join("\n"));
    let mut comment = String::new();
    for (index, line) in lines.iter().enumerate() {
        let is_alone = index > 0
            && lines[index - 1].is_empty()
            && lines.get(index + 1).is_some_and(String::is_empty);
        let could_be_heading = is_alone && line.ends_with(char::is_alphanumeric);
        comment.extend([
            margin,
            if line.is_empty() { "//" } else { "// " },
            line,
            if could_be_heading { ".\n" } else { "\n" },
        ]);
    }
    comment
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

/// Rows in columns. One with a comment stands apart.
pub fn rows(rows: &[Row]) -> String {
    let comments: Vec<_> = rows.iter().map(|row| comment(&row.doc, "\t")).collect();
    let all: Vec<_> = rows.iter().zip(&comments).collect();
    let runs = all.chunk_by(|left, right| {
        left.1.is_empty() && right.1.is_empty() && left.0.cells.len() == right.0.cells.len()
    });
    let runs = runs.map(|run| {
        let width = |column: usize| {
            run.iter().map(|(row, _)| row.cells[column].chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<_> = (0..run[0].0.cells.len()).map(width).collect();
        let mut text = String::new();
        for (row, comment) in run {
            let cells: String = row
                .cells
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("{cell:width$} "))
                .collect();
            text.extend([comment, "\t", cells.trim_end(), "\n"]);
        }
        text
    });
    runs.collect::<Vec<_>>().join("\n")
}

pub fn structure(fields: &[Row]) -> String {
    if fields.is_empty() { "struct{}".to_owned() } else { format!("struct {{\n{}}}", rows(fields)) }
}
