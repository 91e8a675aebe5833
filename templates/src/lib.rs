//! The files that the CLI prints, embedded: a folder for each target.
//!
//! A `.j2` file is a minijinja template, and decides nothing. A target's `runtime/` is
//! plain source that its own compiler and linter check, and is copied as it is.
//!
//! Only wireterms's own crates use this one, and its API can change in any release.

#![doc(hidden)]

use include_dir::{Dir, include_dir};

static FOLDERS: [(&str, Dir); 7] = [
    ("docs", include_dir!("$CARGO_MANIFEST_DIR/docs")),
    ("common", include_dir!("$CARGO_MANIFEST_DIR/common")),
    ("go", include_dir!("$CARGO_MANIFEST_DIR/go")),
    ("python", include_dir!("$CARGO_MANIFEST_DIR/python")),
    ("rust", include_dir!("$CARGO_MANIFEST_DIR/rust")),
    ("init", include_dir!("$CARGO_MANIFEST_DIR/init")),
    ("typescript", include_dir!("$CARGO_MANIFEST_DIR/typescript")),
];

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
