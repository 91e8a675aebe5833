//! `init` embeds the library's source, and `include_dir!` does not notice new files.

fn main() {
    println!("cargo::rerun-if-changed=../contract/src");
    println!("cargo::rerun-if-changed=../contract/macros/src");
    println!("cargo::rerun-if-changed=../server/src");
}
