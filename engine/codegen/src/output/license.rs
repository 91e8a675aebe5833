//! A licence is copied word for word, so it cannot bear our mark. Only the manifest and its text
//! tell our copy from one that a user put in a package.

use std::path::Path;

use wireterms_model::Outcome;

use super::disk::Disk;
use super::{Files, Manifest};

/// What the file is called in every package.
pub const LICENSE_FILE: &str = "LICENSE";

fn is_license(path: &str) -> bool {
    path.rsplit('/').next() == Some(LICENSE_FILE)
}

/// Takes out of `files` each licence in whose place a user has their own.
pub fn yield_to_users(files: &mut Files, folder: &Path, previous: &Manifest) -> Outcome<()> {
    let mut disk = Disk::new(folder);
    let mut theirs = Vec::new();
    for (path, wanted) in files.iter().filter(|(path, _)| is_license(path)) {
        if is_replaced(folder, path) {
            theirs.push(path.clone());
        } else if let Some(found) = disk.read(path)?
            && found != *wanted
            && !previous.files.contains(path)
        {
            theirs.push(path.clone());
        }
    }
    for path in theirs {
        files.remove(&path);
    }
    Ok(())
}

/// Whether a licence is word for word one of `files`, so that deleting it loses nothing.
pub fn is_copy(path: &str, text: &str, files: &Files) -> bool {
    is_license(path) && files.iter().any(|(other, wanted)| is_license(other) && wanted == text)
}

/// Whether a user has put a link or a folder in a licence's place.
pub fn is_replaced(folder: &Path, path: &str) -> bool {
    let place = folder.join(path);
    is_license(path) && (place.is_symlink() || place.is_dir())
}
