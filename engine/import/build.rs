//! Finds the library's source, which `init` embeds.
//!
//! A crate's archive holds only its own folder, so `library/` has links, which `cargo package`
//! follows. Where git cannot make links, as on Windows, it writes each one's target in a file.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("library");
    let are_links_text = !folder.join("contract").is_dir();
    for entry in fs::read_dir(&folder)? {
        let link = entry?.path();
        let name = link.file_name().unwrap_or_default().to_string_lossy();
        if name.starts_with('.') {
            continue;
        }
        let variable = name.to_uppercase().replace(['.', '-'], "_");
        let path = if are_links_text { folder.join(fs::read_to_string(&link)?) } else { link };
        println!("cargo::rustc-env=LIBRARY_{variable}={}", path.display());
        // `include_dir!` does not notice new files.
        println!("cargo::rerun-if-changed={}", path.display());
    }
    Ok(())
}
