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

/// Each crate's folder in the copy, its manifest and its source.
static CRATES: [(&str, &str, Dir); 3] = [
    ("", include_str!(env!("LIBRARY_CONTRACT_TOML")), include_dir!("$LIBRARY_CONTRACT")),
    ("/macros", include_str!(env!("LIBRARY_MACROS_TOML")), include_dir!("$LIBRARY_MACROS")),
    ("/server", include_str!(env!("LIBRARY_SERVER_TOML")), include_dir!("$LIBRARY_SERVER")),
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
        // cargo does not take the short form `user@host:path`.
        let ssh =
            given.split_once(':').filter(|(login, _)| login.contains('@') && !login.contains('/'));
        if given.contains("://") || ssh.is_some() {
            let url = ssh
                .map_or_else(|| given.to_owned(), |(login, path)| format!("ssh://{login}/{path}"));
            let (url, revision) = url
                .split_once('#')
                .map_or((url.as_str(), None), |(url, revision)| (url, Some(revision.to_owned())));
            return Ok(Self::Git { url: url.to_owned(), revision });
        }

        let given = Path::new(given);
        let found = [given.join("contract"), given.to_owned()]
            .into_iter()
            .find(|folder| is_library(folder));
        let folder = found.and_then(|folder| folder.canonicalize().ok()).ok_or_else(|| {
            let message = format!(
                "{} is not a checkout of wireterms, nor its `contract` folder, nor a git URL",
                given.display()
            );
            Failure::new(FailureKind::Usage, message)
        })?;
        let relative = pathdiff::diff_paths(&folder, home).filter(|_| given.is_relative());
        Ok(Self::Path(relative.unwrap_or(folder)))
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
        if matches!(self, Self::Vendored) {
            for (folder, text, source) in &CRATES {
                files.insert(format!("{VENDOR}{folder}/Cargo.toml"), manifest::standalone(text)?);
                add_folder(source, &format!("{VENDOR}{folder}/src"), &mut files);
            }
            files
                .extend(LICENCES.map(|(name, text)| (format!("{VENDOR}/{name}"), text.to_owned())));
            // `cargo fmt --all` reaches path dependencies, and should leave this one alone.
            files.insert(
                format!("{VENDOR}/rustfmt.toml"),
                "disable_all_formatting = true\n".to_owned(),
            );
        }
        Ok(files)
    }
}

fn is_library(folder: &Path) -> bool {
    let manifest = fs::read_to_string(folder.join("Cargo.toml"))
        .ok()
        .and_then(|text| text.parse::<Table>().ok());
    manifest.is_some_and(|manifest| {
        manifest.get("package").and_then(|package| package.get("name")?.as_str())
            == Some("wireterms")
    })
}

fn add_folder(folder: &Dir, prefix: &str, files: &mut Files) {
    for file in folder.files() {
        let path = file.path().to_string_lossy().replace('\\', "/");
        files.insert(
            format!("{prefix}/{path}"),
            String::from_utf8_lossy(file.contents()).into_owned(),
        );
    }
    folder.dirs().for_each(|inner| add_folder(inner, prefix, files));
}
