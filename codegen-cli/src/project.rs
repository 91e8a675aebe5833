//! What a command works on, once flags and `wireterms.toml` are settled. Flags win.

use std::path::{Path, PathBuf};
use std::time::Instant;

use wireterms_model::{Diagnostic, Plane};

use crate::arguments::Selection;
use crate::config::{self, Config};
use crate::failure::{Outcome, suggestion};
use crate::source;

pub struct Project {
    pub config: Config,
    /// The selected planes.
    pub planes: Vec<Plane>,
    pub warnings: Vec<Diagnostic>,
}

impl Project {
    pub fn load(selection: &Selection) -> Outcome<Self> {
        let config = Config::find(selection.source.as_deref())?;
        let mut warnings = Vec::new();
        let (source, started) = (source_path(selection, &config)?, Instant::now());
        let mut planes = source::load(&source, &mut warnings)?;
        tracing::debug!(source = %source.display(), planes = planes.len(), millis = started.elapsed().as_millis() as u64, "read");
        let names: Vec<_> = planes.iter().map(Plane::name).collect();
        if let Some(unknown) = selection.plane.iter().find(|name| !names.contains(&name.as_str())) {
            return Err(
                format!("there is no plane `{unknown}`; {}", suggestion(unknown, &names)).into()
            );
        }
        planes.retain(|plane| {
            selection.plane.is_empty() || selection.plane.iter().any(|name| name == plane.name())
        });
        Ok(Self { config, planes, warnings })
    }

    pub fn output_folder(&self, flag: Option<&Path>) -> PathBuf {
        let beside_config = || self.config.folder.clone().unwrap_or_default().join("generated");
        flag.map(Path::to_owned).or_else(|| self.config.out.clone()).unwrap_or_else(beside_config)
    }
}

fn source_path(selection: &Selection, config: &Config) -> Outcome<PathBuf> {
    let beside_config = config
        .folder
        .as_ref()
        .map(|folder| folder.join("."))
        .filter(|folder| folder.join("Cargo.toml").is_file());
    selection.source.clone().or_else(|| config.source.clone()).or(beside_config).ok_or_else(|| {
        let cause = match &config.folder {
            Some(folder) => format!("{} has no `source`", folder.join(config::FILE_NAME).display()),
            None => format!("there is no {} here or above", config::FILE_NAME),
        };
        format!("{cause}; name a contract crate or an OpenAPI file, or start a contract with `wireterms init DIR`").into()
    })
}
