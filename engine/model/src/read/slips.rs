//! Names what copying and pasting leaves in a file. The parsers' own messages point elsewhere.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Place, SourceFile};

const NO_BREAK_SPACE: char = '\u{A0}';

/// What is around the document, and no part of it.
pub(super) fn wrapping(file: &Arc<SourceFile>) -> Option<Diagnostic> {
    let text = file.text().trim_start();
    let offset = file.text().len() - text.len();
    if text.starts_with("```") {
        let message = "the document is inside a Markdown code fence";
        return Some(at(file, offset, message).with_help("remove the lines of backticks"));
    }
    if is_comment(text) { Some(comment(file, offset)) } else { None }
}

/// What a syntax error in JSON is really about.
pub(super) fn in_json(fault: &Diagnostic) -> Option<Diagnostic> {
    let Place { file, offset } = fault.place.as_ref()?;
    let rest = file.text().get(*offset..)?;
    if is_comment(rest) {
        Some(comment(file, *offset))
    } else if rest.starts_with(NO_BREAK_SPACE) {
        Some(no_break_space(file, *offset))
    } else {
        None
    }
}

/// To YAML a no-break space is a letter, so a key that it follows is part of a text. The fault then
/// shows on that line or on one beside it.
pub(crate) fn near_no_break_space(fault: Diagnostic) -> Diagnostic {
    let Some(Place { file, offset }) = &fault.place else { return fault };
    let Some((before, after)) = file.text().split_at_checked(*offset) else { return fault };
    let start = before.rmatch_indices('\n').nth(1).map_or(0, |(index, _)| index + 1);
    let end = offset + after.match_indices('\n').nth(1).map_or(after.len(), |(index, _)| index);
    let mut line_start = start;
    for line in file.text()[start..end].split_inclusive('\n') {
        if let Some(index) = misplaced_in(line) {
            return no_break_space(file, line_start + index);
        }
        line_start += line.len();
    }
    fault
}

/// Where one stands in the line's indentation, or beside its key's colon.
fn misplaced_in(line: &str) -> Option<usize> {
    let index = line.find(NO_BREAK_SPACE)?;
    let key = line[..index].trim_start_matches([' ', '-']);
    let follows_key =
        !key.contains(' ') && (key.ends_with(':') || line[index..].trim_start().starts_with(':'));
    if key.is_empty() || follows_key { Some(index) } else { None }
}

/// Refuses a YAML key without quotes that starts or ends with one, which would be read as another key.
pub(super) fn check_plain_key(
    key: &str,
    file: &Arc<SourceFile>,
    offset: usize,
) -> Result<(), Diagnostic> {
    if key.starts_with(NO_BREAK_SPACE) {
        return Err(no_break_space(file, offset));
    }
    match key.strip_suffix(NO_BREAK_SPACE) {
        Some(name) => Err(no_break_space(file, offset + name.len())),
        None => Ok(()),
    }
}

fn is_comment(text: &str) -> bool {
    // In YAML, `/*:` or `//a:` can start a file of paths.
    let first_word = text.split_whitespace().next().unwrap_or_default();
    (text.starts_with("//") || text.starts_with("/*")) && !first_word.ends_with(':')
}

fn comment(file: &Arc<SourceFile>, offset: usize) -> Diagnostic {
    at(file, offset, "JSON has no comments").with_help("remove it, or write the document in YAML")
}

fn no_break_space(file: &Arc<SourceFile>, offset: usize) -> Diagnostic {
    at(file, offset, "this is a no-break space (U+00A0)").with_help("replace it with a plain space")
}

fn at(file: &Arc<SourceFile>, offset: usize, message: &str) -> Diagnostic {
    Diagnostic::new(message, Some(Place::new(file, offset)))
}

#[cfg(test)]
mod tests {
    use crate::{Document, SourceFile};

    const HEAD: &str = "openapi: 3.1.0\ninfo:\n  title: A\n  version: '1'\n";

    /// In `text`, `_` stands for a no-break space.
    fn read(name: &str, text: &str) -> Result<(), String> {
        let file = SourceFile::new(name, text.replace('_', "\u{A0}"));
        match Document::parse(&file, &mut Vec::new()) {
            Ok(_) => Ok(()),
            Err(fault) => Err(format!("{} at {}", fault.message, fault.place.unwrap())),
        }
    }

    #[test]
    fn a_comment_in_json_is_named_wherever_it_is() {
        for (name, text, place) in [
            ("a.json", "// Pets\n{ \"openapi\": \"3.1.0\" }", "a.json:1:1"),
            ("a", "\n/* Pets */ { \"openapi\": \"3.1.0\" }", "a:2:1"),
            ("a.json", "{\n  // The version\n  \"openapi\": \"3.1.0\" }", "a.json:2:3"),
            ("a", "{\n  // Version\n  \"openapi\": \"3.1.0\" }", "a:2:3"),
            ("a.json", "{ \"openapi\": \"3.1.0\" } // End", "a.json:1:24"),
        ] {
            assert_eq!(read(name, text), Err(format!("JSON has no comments at {place}")));
        }
    }

    #[test]
    fn so_is_a_markdown_fence() {
        let fault = read("a.yaml", &format!("```yaml\n{HEAD}```\n")).unwrap_err();
        assert_eq!(fault, "the document is inside a Markdown code fence at a.yaml:1:1");
    }

    #[test]
    fn so_is_a_no_break_space_beside_a_key() {
        for (name, text, place) in [
            ("a.json", "{ \"openapi\":_\"3.1.0\" }".to_owned(), "a.json:1:13"),
            ("a.yaml", HEAD.replace("openapi: ", "openapi:_"), "a.yaml:1:9"),
            ("a.yaml", HEAD.replace("title: ", "title:_"), "a.yaml:3:9"),
            ("a.yaml", HEAD.replace("title:", "title_:"), "a.yaml:3:8"),
            ("a.yaml", HEAD.replace("  title", "__title"), "a.yaml:3:1"),
            ("a.yaml", format!("{HEAD}paths:\n  /a:_{{}}\n"), "a.yaml:6:6"),
        ] {
            assert_eq!(
                read(name, &text),
                Err(format!("this is a no-break space (U+00A0) at {place}"))
            );
        }
    }

    #[test]
    fn one_in_a_text_or_a_quoted_key_is_kept() {
        assert_eq!(
            read("a.yaml", &format!("{HEAD}  description: Prix_:_5\n  'x-a_': 1\n")),
            Ok(())
        );
        let other =
            read("a.yaml", &format!("{HEAD}  description: Prix_:_5\npaths: 7\n")).unwrap_err();
        assert!(other.starts_with("`paths` should be an object"), "{other}");
    }
}
