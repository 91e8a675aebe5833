//! Errors and warnings that show the file, the line and an excerpt.

use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The decoded text of one input file.
#[derive(Debug)]
pub struct SourceFile {
    path: PathBuf,
    text: String,
}

impl SourceFile {
    /// Text that came from `path`.
    pub fn new(path: impl Into<PathBuf>, text: String) -> Arc<Self> {
        Arc::new(Self { path: path.into(), text })
    }

    /// The path, as the user gave it.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The text, without a byte-order mark.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// A position in an input file.
#[derive(Clone)]
pub struct Place {
    pub(crate) file: Arc<SourceFile>,
    pub(crate) offset: usize,
}

impl Place {
    /// The position `offset` bytes into `file`.
    pub fn new(file: &Arc<SourceFile>, offset: usize) -> Self {
        Self { file: Arc::clone(file), offset }
    }

    /// Only objects record their position, so a key's is found by looking ahead.
    pub(crate) fn of_key(&self, key: &str) -> Self {
        let rest = self.file.text.get(self.offset..).unwrap_or_default();
        let is_key = |&(index, _): &(usize, &str)| {
            rest[index + key.len()..].trim_start_matches(['"', '\'', ' ']).starts_with(':')
                && !rest[..index].ends_with(char::is_alphanumeric)
        };
        let ahead = rest.match_indices(key).find(is_key).map_or(0, |(index, _)| index);
        Self::new(&self.file, self.offset + ahead)
    }

    /// The file's path.
    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// For each place, its line's number, and that line's text before and from it.
    pub fn lines(places: &[Option<Self>]) -> Vec<Option<(usize, &str, &str)>> {
        let mut in_order: Vec<_> = (0..places.len()).collect();
        in_order.sort_by_key(|index| places[*index].as_ref().map(|place| place.offset));
        // For each file, how far its lines have been counted, and the number of the line there.
        let mut counted: HashMap<*const SourceFile, (usize, usize)> = HashMap::new();
        let mut lines = vec![None; places.len()];
        for index in in_order {
            let Some(Self { file, offset }) = &places[index] else { continue };
            let Some((before, after)) = file.text.split_at_checked(*offset) else { continue };
            let (reached, number) = counted.entry(Arc::as_ptr(file)).or_insert((0, 1));
            *number += count_line_breaks(&before[*reached..]);
            *reached = *offset;
            let start = before.rfind('\n').map_or(0, |index| index + 1);
            lines[index] =
                Some((*number, &before[start..], after.lines().next().unwrap_or_default()));
        }
        lines
    }

    /// The line around this place.
    pub fn excerpt(&self) -> Excerpt {
        const REACH: usize = 60;
        let (line, before, after) = self.line();
        Excerpt::new(line, before, after, REACH)
    }

    /// The line's number, and its text before and from this place.
    fn line(&self) -> (usize, &str, &str) {
        let text = self.file.text();
        let offset = (0..=self.offset.min(text.len())).rfind(|&index| text.is_char_boundary(index));
        let (before, after) = text.split_at(offset.unwrap_or(0));
        let number = count_line_breaks(before) + 1;
        let start = before.rfind('\n').map_or(0, |index| index + 1);
        (number, &before[start..], after.lines().next().unwrap_or_default())
    }
}

fn count_line_breaks(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, before, _) = self.line();
        write!(f, "{}:{line}:{}", self.file.path.display(), before.chars().count() + 1)
    }
}

impl fmt::Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A part of one line, with a place in it.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    text: String,
    /// Where in `text` the place is.
    indent: usize,
}

impl Excerpt {
    /// `before` and `after` are the line's text on either side of the place. Only `reach` characters
    /// of each are kept, since a minified file is one long line.
    pub fn new(line: usize, before: &str, after: &str, reach: usize) -> Self {
        let width = before.chars().count();
        let shown =
            before.chars().skip(width.saturating_sub(reach)).chain(after.chars().take(reach));
        Self {
            line,
            column: width + 1,
            text: shown.map(printable).collect(),
            indent: width.min(reach),
        }
    }

    /// Three lines: where it is, the text, and a caret under the place.
    pub fn to_text(&self, path: impl fmt::Display) -> String {
        let Self { line, column, text, indent } = self;
        let gutter = " ".repeat(line.to_string().len());
        let indent = " ".repeat(*indent);
        format!("{gutter}--> {path}:{line}:{column}\n{line} | {text}\n{gutter} | {indent}^")
    }
}

/// Text from a document must not drive the terminal.
fn printable(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// Something wrong with an input, and where.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The cause.
    pub message: String,
    /// Absent for what has no position in a file.
    pub place: Option<Place>,
    /// What the user can do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// A cause at a place.
    pub fn new(message: impl Into<String>, place: Option<Place>) -> Self {
        Self { message: message.into(), place, help: None }
    }

    /// Says what the user can do.
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message: String = self.message.chars().map(printable).collect();
        write_problem(f, &message, self.help.as_deref(), self.place.as_ref())
    }
}

impl std::error::Error for Diagnostic {}

pub(crate) fn write_problem(
    f: &mut fmt::Formatter<'_>,
    message: &str,
    help: Option<&str>,
    place: Option<&Place>,
) -> fmt::Result {
    f.write_str(message)?;
    if let Some(help) = help {
        write!(f, "; {help}")?;
    }
    if let Some(place) = place {
        write!(f, "\n{}", place.excerpt().to_text(place.path().display()))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_in_any_order_get_their_own_lines() {
        let first = SourceFile::new("a.yaml", "a: 1\r\nb: 2\nc: 3".to_owned());
        let second = SourceFile::new("b.yaml", "\n\nd: 4\n".to_owned());
        let at = |file, offset| Some(Place::new(file, offset));
        let places = [at(&first, 14), None, at(&second, 2), at(&first, 3), at(&first, 99)];
        assert_eq!(
            Place::lines(&places),
            [Some((3, "c: ", "3")), None, Some((3, "", "d: 4")), Some((1, "a: ", "1")), None]
        );
    }
}
