//! A source's way through the stages.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::api::{Api, Naming};
use crate::diagnostic::{Diagnostic, Place, SourceFile};
use crate::json::{Json, Object};
use crate::upgrade::{Version, upgrade};
use crate::{bundle, lower, planes, read};

/// A self-contained OpenAPI 3.1 document.
#[derive(Debug)]
pub struct Document {
    root: Object,
}

impl Document {
    /// Reads OpenAPI 3.1, 3.0 or Swagger 2.0, in JSON or YAML, with the local files that it
    /// refers to, which must be under one of `folders`. Slips that have an obvious reading are
    /// repaired, each with a warning.
    pub fn read(
        path: &Path,
        folders: &[PathBuf],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        Self::load(&SourceFile::read(path)?, folders, warnings).map_err(read::near_no_break_space)
    }

    /// The same, from text that refers to no file.
    pub fn parse(
        file: &Arc<SourceFile>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        Self::load(file, &[], warnings).map_err(read::near_no_break_space)
    }

    /// The whole document.
    pub fn root(&self) -> &Object {
        &self.root
    }

    /// The typed model of the whole document, as if it had one plane.
    pub fn lower(&self, warnings: &mut Vec<Diagnostic>) -> Result<Api<'_>, Diagnostic> {
        lower::lower("default", &self.root, Naming::Ids, warnings)
    }

    fn load(
        file: &Arc<SourceFile>,
        folders: &[PathBuf],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let Some(mut root) = read::parse(file)?.into_object() else {
            let message = "this is not an OpenAPI document: it does not hold an object";
            return Err(Diagnostic::new(message, Some(Place::new(file, 0))));
        };
        let version = Version::of(&root)?;
        bundle::bundle(&mut root, file, folders, version == Version::Swagger2, warnings)?;
        upgrade(&mut root, version, warnings)?;
        Ok(Self { root })
    }

    /// One document for each `x-plane`, holding only what that plane's operations reach.
    /// Without any `x-plane`, the whole document is the plane `default`.
    pub fn into_planes(self) -> Result<Vec<Plane>, Diagnostic> {
        Ok(planes::split(self.root)?
            .into_iter()
            .map(|(name, root)| Plane { name, root, naming: Naming::Ids })
            .collect())
    }
}

/// The document of one plane.
#[derive(Debug)]
pub struct Plane {
    name: String,
    root: Object,
    naming: Naming,
}

impl Plane {
    /// The plane's name, which is safe to use as a file name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The plane's OpenAPI 3.1 document.
    pub fn root(&self) -> &Object {
        &self.root
    }

    /// Sets an `x-` key at the top of the document.
    pub fn set_extension(&mut self, key: &str, value: &str) {
        self.root.set(key, Json::from(value));
    }

    /// Sets how [`Plane::lower`] names operations.
    pub fn set_naming(&mut self, naming: Naming) {
        self.naming = naming;
    }

    /// Sets `info.version`.
    pub fn set_version(&mut self, version: &str) {
        self.root.section("info").set("version", version);
    }

    /// The typed model. A schema that it cannot express becomes "any JSON", with a warning.
    pub fn lower(&self, warnings: &mut Vec<Diagnostic>) -> Result<Api<'_>, Diagnostic> {
        self.lower_with(self.naming, warnings)
    }

    /// The same, with this naming.
    pub fn lower_with(
        &self,
        naming: Naming,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Api<'_>, Diagnostic> {
        lower::lower(&self.name, &self.root, naming, warnings)
    }
}
