//! The files that the CLI prints, embedded: a folder for each target.
//!
//! A `.j2` file is a minijinja template, and decides nothing. A target's `runtime/` is
//! plain source that its own compiler and linter check, and is copied as it is.

use include_dir::{Dir, include_dir};

static FOLDERS: [(&str, Dir); 2] = [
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

/// The name and text of each file of a target's runtime.
pub fn runtime(target: &str) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
    let files = folder(target)
        .and_then(|folder| folder.get_dir("runtime"))
        .into_iter()
        .flat_map(Dir::files);
    files.filter_map(|file| Some((file.path().file_name()?.to_str()?, file.contents_utf8()?)))
}
