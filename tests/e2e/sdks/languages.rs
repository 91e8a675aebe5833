//! The table of languages that the shared tests loop over. Each row is in its language's file.

use std::process::Command;

use super::packages::Packages;
use super::{go, python, rust, typescript};
use crate::support::Sandbox;

/// The others' requests are compared with those of the first.
pub const LANGUAGES: &[Language] =
    &[typescript::LANGUAGE, python::LANGUAGE, go::LANGUAGE, rust::LANGUAGE];

/// A name, and a program that reads a scenario's step from each line and prints its outcome.
pub type Driver = (&'static str, Command);

pub struct Language {
    /// Its target.
    pub id: &'static str,
    /// Its table of `wireterms.toml` for a small document, given that document's name.
    pub settings: fn(&str) -> String,
    /// Makes newly generated packages ready for programs to use.
    pub prepare: fn(&Packages),
    pub drivers: fn(&Packages) -> Vec<Driver>,
    /// Compiles a site's samples against the packages.
    pub check_samples: fn(&Packages, &[String]),
    /// Compiles and lints the corpus's packages, unless another test does.
    pub check_corpus: Option<fn(&Packages)>,
    /// What marks a deprecated field.
    pub deprecation: &'static str,
}

#[test]
fn the_table_has_every_language_that_the_cli_offers() {
    let help = Sandbox::new().run("generate --help").exits(0).stdout;
    let offered: Vec<_> = help
        .lines()
        .filter(|line| line.contains(" One ") && line.ends_with("for each plane"))
        .filter_map(|line| line.trim().strip_prefix("- ")?.split(':').next())
        .filter(|target| *target != "openapi")
        .collect();
    let tested: Vec<_> = LANGUAGES.iter().map(|language| language.id).collect();
    assert_eq!(offered, tested);
}
