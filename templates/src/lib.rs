//! The files that the CLI prints, embedded: a folder for each target.
//!
//! A `.j2` file is a minijinja template that lays out a view. A target's `runtime/` is
//! plain source that its own compiler and linter check, and is copied as it is.
//!
//! Only wireterms's own crates use this one, and its API can change in any release.

#![doc(hidden)]

use include_dir::{Dir, include_dir};

/// Each folder by its name, as `build.rs` found them.
static FOLDERS: &[(&str, Dir)] = include!(concat!(env!("OUT_DIR"), "/folders.rs"));

fn folder(name: &str) -> Option<&'static Dir<'static>> {
    FOLDERS.iter().find(|(other, _)| *other == name).map(|(_, folder)| folder)
}

/// The template at a path such as `typescript/group.ts.j2`.
pub fn template(path: &str) -> Option<&'static str> {
    let (target, file) = path.split_once('/')?;
    folder(target)?.get_file(file)?.contents_utf8()
}

/// The path of every template, and of every file of a runtime.
pub fn paths() -> impl Iterator<Item = String> {
    FOLDERS.iter().flat_map(|(target, folder)| {
        let templates =
            folder.files().filter(|file| file.path().extension().is_some_and(|end| end == "j2"));
        let files = templates.chain(folder.get_dir("runtime").into_iter().flat_map(Dir::files));
        files.map(move |file| format!("{target}/{}", file.path().display()))
    })
}
