//! The one place where input files are decoded.

use std::path::Path;
use std::sync::Arc;
use std::{fs, io};

use crate::diagnostic::{Diagnostic, Place, SourceFile};

impl SourceFile {
    /// Reads UTF-8 or UTF-16, with or without a byte-order mark.
    pub fn read(path: &Path) -> Result<Arc<Self>, Diagnostic> {
        let bytes = limited_bytes(path).map_err(|error| unreadable(path, &error))?;
        let decoded = match bytes.as_slice() {
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(&bytes, u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(&bytes, u16::from_be_bytes),
            _ => utf8(bytes),
        };
        match decoded {
            Ok(mut text) => {
                if text.starts_with('\u{FEFF}') {
                    text.remove(0);
                }
                Ok(Self::new(path, text))
            }
            Err((lossy, offset)) => Err(Diagnostic::new(
                "this is not UTF-8 or UTF-16 text",
                Some(Place::new(&Self::new(path, lossy), offset)),
            )
            .with_help("save the file as UTF-8")),
        }
    }
}

/// A pipe has no size to ask for, so the reading is limited too.
fn limited_bytes(path: &Path) -> io::Result<Vec<u8>> {
    const MAX_SIZE: u64 = 200 << 20;
    let file = fs::File::open(path)?;
    let (size, mut bytes) = (file.metadata()?.len(), Vec::new());
    if size <= MAX_SIZE {
        bytes.reserve_exact(size as usize + 1);
        if io::Read::read_to_end(&mut io::Read::take(file, MAX_SIZE + 1), &mut bytes)? as u64
            <= MAX_SIZE
        {
            return Ok(bytes);
        }
    }
    Err(io::Error::other(format!("it is larger than {} MiB", MAX_SIZE >> 20)))
}

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    let cause = if error.kind() == io::ErrorKind::NotFound {
        "it does not exist".to_owned()
    } else {
        error.to_string()
    };
    Diagnostic::new(format!("cannot read {}: {cause}", path.display()), None)
}

/// The text, or as much as could be made of it and the offset of the first fault.
type Decoded = Result<String, (String, usize)>;

fn utf8(bytes: Vec<u8>) -> Decoded {
    String::from_utf8(bytes).map_err(|error| {
        (String::from_utf8_lossy(error.as_bytes()).into_owned(), error.utf8_error().valid_up_to())
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::new();
    let is_whole = char::decode_utf16(pairs.iter().copied().map(unit)).all(|decoded| {
        decoded.ok().filter(|each| *each != '\0').map(|each| text.push(each)).is_some()
    });
    let length = text.len();
    if is_whole && rest.is_empty() { Ok(text) } else { Err((text, length)) }
}
