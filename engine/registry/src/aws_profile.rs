//! One profile of the shared AWS config and credentials files.

use std::collections::HashMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use wireterms_model::{Failure, Outcome};

/// The value of an environment variable that is set and not empty.
pub type Environment<'a> = &'a dyn Fn(&str) -> Option<String>;

/// A nested setting is under `parent.key`.
type Settings = HashMap<String, String>;

pub struct Profile {
    pub name: String,
    /// Whether a variable names it, though neither file has it.
    pub is_missing: bool,
    settings: Settings,
}

impl Profile {
    pub fn read(environment: Environment) -> Outcome<Self> {
        let named = environment("AWS_PROFILE").or_else(|| environment("AWS_DEFAULT_PROFILE"));
        let name = named.unwrap_or_else(|| "default".to_owned());
        let mut config = read_file(environment, "AWS_CONFIG_FILE", "config")?;
        let mut credentials = read_file(environment, "AWS_SHARED_CREDENTIALS_FILE", "credentials")?;

        let mut configured = config.remove(&format!("profile {name}"));
        if name == "default" && configured.is_none() {
            configured = config.remove("default");
        }
        let secret = credentials.remove(&name);
        let is_missing = name != "default" && configured.is_none() && secret.is_none();
        let mut settings = configured.unwrap_or_default();
        let secret = secret.unwrap_or_default();
        // A token belongs to the keys beside it.
        if secret.contains_key("aws_access_key_id") {
            settings.remove("aws_session_token");
        }
        settings.extend(secret);

        let services = settings.get("services").map(|name| format!("services {name}"));
        if let Some(mut services) = services.and_then(|section| config.remove(&section))
            && let Some(url) = services.remove("s3.endpoint_url")
        {
            settings.insert("endpoint_url".to_owned(), url);
        }
        Ok(Self { name, is_missing, settings })
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }
}

/// `variable` names the file, which is otherwise `~/.aws/NAME`. One that is absent has no sections.
fn read_file(
    environment: Environment,
    variable: &str,
    name: &str,
) -> Outcome<HashMap<String, Settings>> {
    let given = environment(variable).unwrap_or_else(|| format!("~/.aws/{name}"));
    let home = environment("HOME").or_else(|| environment("USERPROFILE"));
    let path = match (given.strip_prefix("~/"), home) {
        (Some(rest), Some(home)) => Path::new(&home).join(rest),
        (Some(_), None) => return Ok(HashMap::new()),
        (None, _) => PathBuf::from(given),
    };
    match fs::read(&path) {
        Ok(bytes) => Ok(sections(&String::from_utf8_lossy(&bytes))),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(HashMap::new())
        }
        Err(error) => Err(Failure::io("read", &path)(error)),
    }
}

/// AWS's own form of INI, in which a key with no value holds the lines that are indented below it.
fn sections(text: &str) -> HashMap<String, Settings> {
    let mut sections: HashMap<String, Settings> = HashMap::new();
    let mut section = String::new();
    let mut parent: Option<(String, usize)> = None;
    for line in text.trim_start_matches('\u{FEFF}').lines() {
        let content = line.trim();
        if content.starts_with(['#', ';']) {
            continue;
        }
        if let Some((header, _)) = content.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            section = header.replace('"', "").split_whitespace().collect::<Vec<_>>().join(" ");
            sections.entry(section.clone()).or_default();
            parent = None;
            continue;
        }
        let Some((key, value)) = content.split_once('=') else { continue };
        let indent = line.len() - line.trim_start().len();
        parent = parent.filter(|(_, own_indent)| indent > *own_indent);
        let key = key.trim().to_ascii_lowercase();
        // A command is the shell's to read.
        let value = if key == "credential_process" { value.trim() } else { without_comment(value) };
        let key = match &parent {
            Some((parent, _)) => format!("{parent}.{key}"),
            None => key,
        };
        if !value.is_empty() {
            sections.entry(section.clone()).or_default().insert(key, value.to_owned());
        } else if parent.is_none() {
            parent = Some((key, indent));
        }
    }
    sections
}

fn without_comment(value: &str) -> &str {
    let end = [" #", " ;", "\t#", "\t;"].iter().filter_map(|start| value.find(start)).min();
    value[..end.unwrap_or(value.len())].trim()
}
