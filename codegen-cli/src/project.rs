//! What a command works on, once flags and `wireterms.toml` are settled. Flags win.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::time::Instant;

use wireterms_model::api::Api;
use wireterms_model::mark::DOCUMENT_MARK;
use wireterms_model::text::suggestion;
use wireterms_model::{Diagnostic, Failure, FailureKind, Outcome, Plane, threads};
use wireterms_source::{Reach, Source, ToolOutput};

use crate::arguments::{Outputs, Selection};
use crate::config::Config;
use crate::{config, console};

pub struct Project {
    pub config: Config,
    pub source: Source,
    /// The selected planes.
    pub planes: Vec<Plane>,
    pub warnings: Vec<Diagnostic>,
}

impl Project {
    pub fn load(selection: &Selection) -> Outcome<Self> {
        let (config, source) = Self::locate(selection)?;
        let (mut warnings, started) = (Vec::new(), Instant::now());
        let mut planes = source.load(&source_options(&config, selection, None), &mut warnings)?;
        tracing::debug!(
            planes = planes.len(),
            millis = started.elapsed().as_millis() as u64,
            "read"
        );
        selection.check_planes(&planes)?;
        planes.retain(|plane| selection.has(plane.name()));
        let (key, value) = DOCUMENT_MARK;
        for plane in &mut planes {
            plane.set_extension(key, value);
            plane.set_naming(config.codegen.sdk.names);
        }
        Ok(Self { config, source, planes, warnings })
    }

    /// The same, with the flags that say how outputs are written.
    pub fn load_for(outputs: &Outputs) -> Outcome<Self> {
        let mut project = Self::load(&outputs.selection)?;
        project.config.codegen.out = project.config.output_folder(outputs.out.as_deref());
        let options = &mut project.config.codegen.openapi;
        options.version = outputs.openapi_version.map_or(options.version, Into::into);
        options.format = outputs.openapi_format.map_or(options.format, Into::into);
        Ok(project)
    }

    pub fn locate(selection: &Selection) -> Outcome<(Config, Source)> {
        let mut config = Config::find(selection.source.as_deref())?;
        config.allow_refs.extend(selection.allow_refs.iter().cloned());
        if let Some(names) = selection.names {
            config.codegen.sdk.names = names.into();
        }
        let source =
            Source::parse(&selection.source.clone().map_or_else(|| config.source_path(), Ok)?);
        Ok((config, source))
    }

    /// Each plane's model, and every warning so far. Lowering finds faults, such as a cycle, that
    /// would make even the document useless.
    pub fn lower(&self) -> Outcome<(Vec<Api<'_>>, Vec<Diagnostic>)> {
        let mut warnings = self.warnings.clone();
        let apis = threads::try_each(&self.planes, &mut warnings, |plane, warnings| {
            Ok(plane.lower(warnings)?)
        })?;
        Ok((apis, warnings))
    }
}

/// `current` is what `git:REV` is an earlier version of, if not the configured source.
pub fn source_options<'a>(
    config: &'a Config,
    selection: &'a Selection,
    current: Option<&Path>,
) -> wireterms_source::Options<'a> {
    wireterms_source::Options {
        reach: reach(&config.allow_refs),
        registry: config.registry(selection.registry.as_deref()),
        current: current.map_or_else(|| config.source_path(), |path| Ok(path.to_owned())),
        project: config.folder.as_deref(),
        tools: ToolOutput {
            has_progress: std::io::stderr().is_terminal(),
            has_colour: console::logs_have_colour(),
        },
    }
}

pub fn reach(allowed: &[PathBuf]) -> Reach<'_> {
    Reach { allowed, project_file: config::FILE_NAME }
}

impl Selection {
    pub fn has(&self, plane: &str) -> bool {
        self.plane.is_empty() || self.plane.iter().any(|name| name == plane)
    }

    pub fn check_planes<'p>(&self, planes: impl IntoIterator<Item = &'p Plane>) -> Outcome<()> {
        let names: Vec<_> = planes.into_iter().map(Plane::name).collect();
        match self.plane.iter().find(|name| !names.contains(&name.as_str())) {
            Some(unknown) => {
                Err(Failure::new(FailureKind::NotFound, format!("there is no plane `{unknown}`"))
                    .with_help(suggestion(unknown, &names)))
            }
            None => Ok(()),
        }
    }
}
