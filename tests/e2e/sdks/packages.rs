//! Generated packages, in a folder under `target/` so that each compiler's cache lasts between runs.

use std::fs;
use std::path::{Path, PathBuf};

use super::languages::LANGUAGES;
use crate::support::{Ran, cli, repository};

pub const EXAMPLE_PLANES: [&str; 3] = ["management", "baas", "admin"];

pub struct Package {
    /// What scenarios call it.
    pub id: String,
    out: PathBuf,
    plane: String,
    /// What generating it warned of.
    pub warnings: String,
}

pub struct Packages {
    pub folder: PathBuf,
    pub all: Vec<Package>,
}

impl Package {
    pub fn folder(&self, target: &str) -> PathBuf {
        self.out.join(target).join(&self.plane)
    }

    pub fn document(&self) -> PathBuf {
        self.out.join(format!("openapi/{}.json", self.plane))
    }

    /// What follows `key` on the first line of a manifest that starts with it.
    pub fn declared(&self, target: &str, manifest: &str, key: &str) -> String {
        let text = fs::read_to_string(self.folder(target).join(manifest)).unwrap();
        text.lines().find_map(|line| line.strip_prefix(key)).unwrap().trim_matches('"').to_owned()
    }

    /// The program in the README.
    pub fn sample(&self, target: &str) -> Option<String> {
        let readme = fs::read_to_string(self.folder(target).join("README.md")).unwrap();
        Some(readme.split_once(&format!("```{target}\n"))?.1.split_once("```")?.0.to_owned())
    }
}

impl Packages {
    pub fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("sdks").join(name);
        fs::create_dir_all(&folder).unwrap();
        Self { folder, all: Vec::new() }
    }

    /// Generates the document and every SDK from `source`, with `config` as its `wireterms.toml`.
    pub fn add(&mut self, id: &str, source: &Path, config: &str) {
        self.write("wireterms.toml", config);
        let mut targets = vec!["openapi"];
        targets.extend(LANGUAGES.iter().map(|language| language.id));
        let flags = ["--out", id, "--verbose", "--target", &targets.join(",")];
        let ran = Ran::of(cli(&self.folder).arg("generate").arg(source).args(flags)).exits(0);
        self.all.push(Package {
            id: id.to_owned(),
            out: self.folder.join(id),
            plane: "default".to_owned(),
            warnings: ran.stderr,
        });
    }

    /// Adds copies of the example's committed packages.
    pub fn add_example(&mut self) {
        for (path, text) in crate::support::files_in(&repository().join("generated")) {
            self.write(&format!("example/{path}"), &text);
        }
        let planes = EXAMPLE_PLANES.map(str::to_owned);
        let out = self.folder.join("example");
        self.all.extend(planes.map(|plane| Package {
            id: plane.clone(),
            out: out.clone(),
            plane,
            warnings: String::new(),
        }));
    }

    pub fn get(&self, id: &str) -> &Package {
        self.all.iter().find(|package| package.id == id).unwrap_or_else(|| panic!("no SDK {id}"))
    }

    /// A file that is already right keeps its time, so that nothing is rebuilt.
    pub fn write(&self, relative: &str, text: &str) -> PathBuf {
        let path = self.folder.join(relative);
        if fs::read_to_string(&path).ok().as_deref() != Some(text) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, text).unwrap();
        }
        path
    }
}

/// The text of a file in `tests/sdks`.
pub fn source(relative: &str) -> String {
    fs::read_to_string(repository().join("tests/sdks").join(relative)).unwrap()
}

/// `text`, with the ID on its line marked `WRONG:` replaced by the one after that mark.
pub fn with_wrong_id(text: &str, right: &str) -> String {
    let line = text.lines().find(|line| line.contains("WRONG: ")).unwrap();
    text.replace(line, &line.replacen(right, line.rsplit(' ').next().unwrap(), 1))
}
