//! `wireterms.toml`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use toml::de::{DeTable, DeValue};
use wireterms_codegen::targets::{self, Target};
use wireterms_model::text::suggestion;
use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome, Place, SourceFile};
use wireterms_source::Source;

pub const FILE_NAME: &str = "wireterms.toml";
const FORMAT: u32 = 1;
/// The first of these beside the file is the default of `sdk.license_file`.
const LICENSE_FILES: [&str; 3] = ["LICENSE", "LICENSE.md", "LICENSE.txt"];
/// All but those of the languages' tables.
const KEYS: &[&str] = &[
    "format",
    "source",
    "out",
    "targets",
    "templates",
    "registry",
    "allow_refs",
    "openapi",
    "openapi.version",
    "openapi.format",
    "openapi.code_samples",
    "check",
    "check.scan",
    "check.exclude",
    "check.baseline",
    "diff",
    "diff.compatible",
    "lint",
    "lint.endpoint-without-group",
    "lint.plain-string-id",
    "lint.list-without-pagination",
    "lint.secret-in-url",
    "lint.missing-summary",
    "lint.destructive-without-hint",
];

/// Paths are relative to the current folder.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Config {
    pub source: Option<PathBuf>,
    pub out: Option<PathBuf>,
    pub targets: Option<Vec<Target>>,
    /// A folder, which is relative to the file, or a URL.
    registry: Option<String>,
    pub allow_refs: Vec<PathBuf>,
    pub check: Check,
    pub diff: wireterms_diff::Options,
    pub lint: wireterms_gate::Lints,
    /// Read from the same table, in a pass of its own.
    #[serde(skip)]
    pub codegen: targets::Options,
    /// The folder that holds the file, if there is one.
    #[serde(skip)]
    pub folder: Option<PathBuf>,
}

/// The `[check]` table.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Check {
    pub scan: Vec<PathBuf>,
    /// Patterns as in `.gitignore`.
    pub exclude: Vec<String>,
    baseline: Option<PathBuf>,
}

impl Config {
    /// The file in `source`, if that is a folder with one, or else the nearest at or above the current folder.
    pub fn find(source: Option<&Path>) -> Outcome<Self> {
        let depth = std::env::current_dir().map_or(1, |current| current.ancestors().count());
        let upwards = (0..depth).map(|steps| std::iter::repeat_n("..", steps).collect::<PathBuf>());
        let mut folders = source.map(Path::to_owned).into_iter().chain(upwards);
        folders
            .find(|folder| folder.join(FILE_NAME).is_file())
            .map_or_else(|| Ok(Self::default()), Self::read)
    }

    /// A path beside the file, or else in the current folder.
    pub fn beside(&self, name: &str) -> PathBuf {
        self.folder.clone().unwrap_or_default().join(name)
    }

    /// How `diff` and `check` judge changes today.
    pub fn diff_options(&self) -> wireterms_diff::Options {
        let today = wireterms_diff::Date::of(std::time::SystemTime::now());
        wireterms_diff::Options {
            today: Some(today),
            naming: self.codegen.sdk.names,
            ..self.diff.clone()
        }
    }

    pub fn output_folder(&self, flag: Option<&Path>) -> PathBuf {
        flag.or(self.out.as_deref()).map_or_else(|| self.beside("generated"), Path::to_owned)
    }

    pub fn baseline_path(&self, flag: Option<&Path>) -> PathBuf {
        let named = flag.or(self.check.baseline.as_deref());
        named.map_or_else(|| self.beside("wireterms-baseline.json"), Path::to_owned)
    }

    pub fn registry<'a>(&'a self, flag: Option<&'a str>) -> wireterms_registry::Location<'a> {
        match flag {
            Some(place) => wireterms_registry::Location { place, base: Path::new("") },
            None => wireterms_registry::Location {
                place: self.registry.as_deref().unwrap_or("registry"),
                base: self.folder.as_deref().unwrap_or(Path::new("")),
            },
        }
    }

    /// `source`, or else the crate that holds the file.
    pub fn source_path(&self) -> Outcome<PathBuf> {
        let own = self
            .folder
            .as_ref()
            .map(|folder| folder.join("."))
            .filter(|folder| folder.join("Cargo.toml").is_file());
        self.source.clone().or(own).ok_or_else(|| {
            let cause = match &self.folder {
                Some(_) => format!("{} has no `source`", self.beside(FILE_NAME).display()),
                None => format!("there is no {FILE_NAME} here or above"),
            };
            Failure::new(FailureKind::Config, cause).with_help(
"name a contract crate or an OpenAPI file, or start a contract with `wireterms init DIR`",
)
        })
    }

    fn read(folder: PathBuf) -> Outcome<Self> {
        let file = SourceFile::read(&folder.join(FILE_NAME))
            .map_err(|fault| Failure::of(FailureKind::Config, fault))?;
        let fault = |error: toml::de::Error| {
            at(&file, error.span().map_or(0, |span| span.start), error.message())
        };
        let table = DeTable::parse(file.text()).map_err(fault)?;
        check_format(&file, table.get_ref())?;
        let language_keys = targets::Options::language_keys();
        let mut known = KEYS.to_vec();
        known.extend(language_keys.iter().map(String::as_str));
        check_keys(&file, table.get_ref(), "", &known)?;
        let reader = || toml::Deserializer::from(table.clone());
        let mut config = Self::deserialize(reader()).map_err(fault)?;
        config.codegen = targets::Options::deserialize(reader()).map_err(fault)?;
        config.settle_in(folder);
        Ok(config)
    }

    /// The file's paths start from its own folder.
    fn settle_in(&mut self, folder: PathBuf) {
        // `git:REV` and `NAME@VERSION` are no paths, unless a file has that name.
        let source = self.source.as_mut().filter(|source| {
            Source::parse(source).path().is_some() || folder.join(source).exists()
        });
        let paths = source
            .into_iter()
            .chain(&mut self.out)
            .chain(&mut self.allow_refs)
            .chain(&mut self.codegen.templates)
            .chain(&mut self.codegen.sdk.license_file)
            .chain(&mut self.check.scan)
            .chain(&mut self.check.baseline);
        for path in paths {
            *path = folder.join(&path);
        }
        if self.codegen.sdk.license_file.is_none() {
            let mut usual = LICENSE_FILES.iter().map(|name| folder.join(name));
            self.codegen.sdk.license_file = usual.find(|path| path.is_file());
        }
        self.folder = Some(folder);
    }
}

fn at(file: &Arc<SourceFile>, offset: usize, message: &str) -> Failure {
    let place = Place::new(file, offset);
    Failure::of(FailureKind::Config, Diagnostic::new(message.trim(), Some(place)))
}

/// Comes first, since a later format may have keys that this one lacks.
fn check_format(file: &Arc<SourceFile>, table: &DeTable) -> Outcome<()> {
    let Some(format) = table.get("format") else { return Ok(()) };
    if format.get_ref().as_integer().is_some_and(|number| number.as_str() == FORMAT.to_string()) {
        return Ok(());
    }
    let message = format!("this wireterms reads `format = {FORMAT}`");
    let failure =
        at(file, format.span().start, &message).with_help("a later format needs a later wireterms");
    Err(Failure { kind: FailureKind::LaterFormat, ..failure })
}

fn check_keys(
    file: &Arc<SourceFile>,
    table: &DeTable,
    prefix: &str,
    known: &[&str],
) -> Outcome<()> {
    for (key, value) in table {
        let name = format!("{prefix}{}", key.get_ref());
        if !known.contains(&name.as_str()) {
            let failure = at(file, key.span().start, &format!("unknown key `{name}`"));
            return Err(failure.with_help(suggestion(&name, known)));
        }
        if let DeValue::Table(inner) = value.get_ref() {
            check_keys(file, inner, &format!("{name}."), known)?;
        }
    }
    Ok(())
}
