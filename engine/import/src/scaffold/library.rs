//! Where a new crate gets the wireterms library from. Never from a bare version: the name
//! is not ours in any registry.

use std::fs;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use toml::Table;
use wireterms_codegen::output::Files;
use wireterms_model::{Failure, FailureKind, Outcome, quote};

use super::manifest;

const VENDOR: &str = "vendor/wireterms";

struct EmbeddedCrate {
    /// Its folder in the copy, after `VENDOR`.
    subfolder: &'static str,
    manifest: &'static str,
    source: Dir<'static>,
}

static CRATES: [EmbeddedCrate; 3] = [
    EmbeddedCrate {
        subfolder: "",
        manifest: include_str!(env!("LIBRARY_CONTRACT_TOML")),
        source: include_dir!("$LIBRARY_CONTRACT"),
    },
    EmbeddedCrate {
        subfolder: "/macros",
        manifest: include_str!(env!("LIBRARY_MACROS_TOML")),
        source: include_dir!("$LIBRARY_MACROS"),
    },
    EmbeddedCrate {
        subfolder: "/server",
        manifest: include_str!(env!("LIBRARY_SERVER_TOML")),
        source: include_dir!("$LIBRARY_SERVER"),
    },
];
const LICENCES: [(&str, &str); 2] = [
    ("LICENSE-MIT", include_str!(env!("LIBRARY_LICENSE_MIT"))),
    ("LICENSE-APACHE", include_str!(env!("LIBRARY_LICENSE_APACHE"))),
];

pub enum Library {
    /// The copy that this binary was built with.
    Vendored,
    Path(PathBuf),
    Git {
        url: String,
        revision: Option<String>,
    },
}

impl Library {
    /// `home` is the new crate's absolute folder.
    pub fn new(flag: Option<&str>, home: &Path) -> Outcome<Self> {
        let Some(given) = flag else { return Ok(Self::Vendored) };
        let Some(url) = git_url(given) else { return Self::in_checkout(Path::new(given), home) };
        Ok(match url.split_once('#') {
            Some((url, revision)) => {
                Self::Git { url: url.to_owned(), revision: Some(revision.to_owned()) }
            }
            None => Self::Git { url, revision: None },
        })
    }

    fn in_checkout(given: &Path, home: &Path) -> Outcome<Self> {
        let candidates = [given.join("contract"), given.to_owned()];
        let found = candidates.into_iter().find(|folder| is_library(folder));
        let Some(folder) = found.and_then(|folder| folder.canonicalize().ok()) else {
            let message = format!(
                "{} is not a checkout of wireterms, nor its `contract` folder, nor a git URL",
                given.display()
            );
            return Err(Failure::new(FailureKind::Usage, message));
        };
        // A relative path stays relative, so that the two folders can move together.
        if given.is_relative()
            && let Some(relative) = pathdiff::diff_paths(&folder, home)
        {
            return Ok(Self::Path(relative));
        }
        Ok(Self::Path(folder))
    }

    /// The value of `wireterms` under `[dependencies]`.
    pub fn dependency(&self) -> String {
        match self {
            Self::Vendored => format!("{{ path = \"{VENDOR}\" }}"),
            Self::Path(path) => format!("{{ path = {} }}", quote(&path.to_string_lossy())),
            Self::Git { url, revision: None } => format!("{{ git = {} }}", quote(url)),
            Self::Git { url, revision: Some(revision) } => {
                format!("{{ git = {}, rev = {} }}", quote(url), quote(revision))
            }
        }
    }

    pub fn vendored_files(&self) -> Outcome<Files> {
        let mut files = Files::new();
        if !matches!(self, Self::Vendored) {
            return Ok(files);
        }
        for each in &CRATES {
            let folder = format!("{VENDOR}{}", each.subfolder);
            files.insert(format!("{folder}/Cargo.toml"), manifest::standalone(each.manifest)?);
            add_folder(&each.source, &format!("{folder}/src"), &mut files);
        }
        for (name, text) in LICENCES {
            files.insert(format!("{VENDOR}/{name}"), text.to_owned());
        }
        // `cargo fmt --all` reaches path dependencies, and should leave this one alone.
        files
            .insert(format!("{VENDOR}/rustfmt.toml"), "disable_all_formatting = true\n".to_owned());
        Ok(files)
    }
}

fn git_url(given: &str) -> Option<String> {
    // cargo does not take the short form `user@host:path`.
    if let Some((login, path)) = given.split_once(':')
        && login.contains('@')
        && !login.contains('/')
    {
        return Some(format!("ssh://{login}/{path}"));
    }
    if given.contains("://") { Some(given.to_owned()) } else { None }
}

fn is_library(folder: &Path) -> bool {
    package_name(folder).is_some_and(|name| name == "wireterms")
}

fn package_name(folder: &Path) -> Option<String> {
    let manifest: Table = fs::read_to_string(folder.join("Cargo.toml")).ok()?.parse().ok()?;
    Some(manifest.get("package")?.get("name")?.as_str()?.to_owned())
}

fn add_folder(folder: &Dir, prefix: &str, files: &mut Files) {
    for file in folder.files() {
        let path = file.path().to_string_lossy().replace('\\', "/");
        files.insert(
            format!("{prefix}/{path}"),
            String::from_utf8_lossy(file.contents()).into_owned(),
        );
    }
    for inner in folder.dirs() {
        add_folder(inner, prefix, files);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dependency(flag: &str) -> String {
        Library::new(Some(flag), Path::new("/new")).unwrap().dependency()
    }

    #[test]
    fn a_git_url_may_be_short_and_may_name_a_revision() {
        assert_eq!(dependency("https://example.com/w"), r#"{ git = "https://example.com/w" }"#);
        assert_eq!(dependency("ssh://git@example.com/w"), r#"{ git = "ssh://git@example.com/w" }"#);
        assert_eq!(
            dependency("git@example.com:me/w#v1"),
            r#"{ git = "ssh://git@example.com/me/w", rev = "v1" }"#
        );
    }

    #[test]
    fn a_path_is_a_checkout_or_its_contract_folder() {
        let checkout = tempfile::tempdir().unwrap();
        let contract = checkout.path().canonicalize().unwrap().join("contract");
        fs::create_dir(&contract).unwrap();
        fs::write(contract.join("Cargo.toml"), "package.name = 'wireterms'").unwrap();
        let expected = format!("{{ path = {} }}", quote(contract.to_str().unwrap()));
        assert_eq!(dependency(checkout.path().to_str().unwrap()), expected);
        assert_eq!(dependency(contract.to_str().unwrap()), expected);

        fs::write(contract.join("Cargo.toml"), "package.name = 'other'").unwrap();
        let refused = Library::new(contract.to_str(), Path::new("/new"));
        assert_eq!(refused.err().unwrap().kind, FailureKind::Usage);
    }

    #[test]
    fn only_the_default_library_is_copied_and_it_inherits_nothing() {
        let files = Library::new(None, Path::new("/new")).unwrap().vendored_files().unwrap();
        for folder in ["vendor/wireterms", "vendor/wireterms/macros", "vendor/wireterms/server"] {
            assert!(files.contains_key(&format!("{folder}/src/lib.rs")), "{folder}");
            assert!(!files[&format!("{folder}/Cargo.toml")].contains("workspace"), "{folder}");
        }
        assert!(files.contains_key("vendor/wireterms/LICENSE-MIT"));
        assert!(Library::Path("elsewhere".into()).vendored_files().unwrap().is_empty());
    }
}
