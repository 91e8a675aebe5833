//! Lists the folders that hold templates, so that a new one needs no code.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    // `include_dir!` does not notice a file that is added or removed.
    println!("cargo::rerun-if-changed=.");

    let mut entries = Vec::new();
    for entry in fs::read_dir(".")? {
        let entry = entry?;
        if holds_templates(&entry.path()) {
            let name = entry.file_name().to_string_lossy().into_owned();
            entries.push(format!("(\"{name}\", include_dir!(\"$CARGO_MANIFEST_DIR/{name}\"))"));
        }
    }
    entries.sort();

    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("cargo sets OUT_DIR"))?;
    fs::write(Path::new(&out).join("folders.rs"), format!("&[{}]", entries.join(", ")))
}

fn holds_templates(folder: &Path) -> bool {
    let Ok(files) = fs::read_dir(folder) else { return false };
    files.flatten().any(|file| file.path().extension().is_some_and(|end| end == "j2"))
}
