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
        let mut starts: HashMap<&Path, Vec<usize>> = HashMap::new();
        let lines = places.iter().map(|place| {
            let Self { file, offset } = place.as_ref()?;
            let breaks = || file.text.match_indices('\n').map(|(index, _)| index + 1);
            let starts = starts
                .entry(file.path())
                .or_insert_with(|| [0].into_iter().chain(breaks()).collect());
            let number = starts.partition_point(|start| start <= offset);
            let line = file
                .text
                .get(starts[number - 1]..starts.get(number).copied().unwrap_or(file.text.len()))?;
            let (before, after) = line.split_at_checked(offset - starts[number - 1])?;
            Some((number, before, after.trim_end_matches(['\r', '\n'])))
        });
        lines.collect()
    }

    /// The same for one place.
    fn line(&self) -> (usize, &str, &str) {
        let text = self.file.text();
        let offset = (0..=self.offset.min(text.len())).rfind(|&index| text.is_char_boundary(index));
        let (before, after) = text.split_at(offset.unwrap_or(0));
        let number = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
        let start = before.rfind('\n').map_or(0, |index| index + 1);
        (number, &before[start..], after.lines().next().unwrap_or_default())
    }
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

/// Something wrong with an input, and where.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The cause.
    pub message: String,
    /// Absent for what has no position in a file.
    pub place: Option<Place>,
}

impl Diagnostic {
    /// A cause at a place.
    pub fn new(message: impl Into<String>, place: Option<Place>) -> Self {
        Self { message: message.into(), place }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A minified document is one long line.
        const REACH: usize = 60;
        // Text from a document must not drive the terminal.
        let printable = |character: char| if character.is_control() { ' ' } else { character };
        write!(f, "{}", self.message.chars().map(printable).collect::<String>())?;
        let Some(place) = &self.place else { return Ok(()) };
        let (number, before, after) = place.line();
        let width = before.chars().count();
        let shown =
            before.chars().skip(width.saturating_sub(REACH)).chain(after.chars().take(REACH));
        let excerpt: String = shown.map(printable).collect();
        let gutter = " ".repeat(number.to_string().len());
        let indent = " ".repeat(width.min(REACH));
        write!(f, "\n{gutter}--> {place}\n{number} | {excerpt}\n{gutter} | {indent}^")
    }
}

impl std::error::Error for Diagnostic {}
