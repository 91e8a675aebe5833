//! Small inputs for the unit tests.

use crate::diagnostic::SourceFile;
use crate::json::Json;

/// From YAML, in which `~Name` is short for a reference's text.
pub fn json(text: &str) -> Json {
    let mut full = String::new();
    let mut pieces = text.split('~');
    full += pieces.next().unwrap();
    for piece in pieces {
        let end = piece.find(|each: char| !each.is_alphanumeric()).unwrap_or(piece.len());
        full += &format!("'#/components/schemas/{}'{}", &piece[..end], &piece[end..]);
    }
    crate::read::parse(&SourceFile::new("test.yaml", full)).unwrap()
}
