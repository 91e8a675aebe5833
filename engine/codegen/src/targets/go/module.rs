//! The module's path. From version 2 on, Go fetches only a module whose path ends in its major version.

use wireterms_model::api::Api;

use super::Options;
use crate::targets::sdk::options::{package_name, version};

/// The path that the user set is kept as it is, since their programs import it.
pub fn path(api: &Api, options: &Options) -> String {
    if let Some(path) = &options.module {
        return package_name(Some(&path.0), api);
    }
    // Without a dot, a path such as `sort` would name the standard library's package.
    let path = format!("example.com/{}", package_name(None, api));
    let is_stated = options.version.is_some() || has_major_version(api.version);
    match missing_suffix(&path, &version(options.version.as_ref(), api)) {
        Some(suffix) if is_stated => format!("{path}/{suffix}"),
        _ => path,
    }
}

/// A date or a phrase has none, and its first number must not move the module every year.
fn has_major_version(version: &str) -> bool {
    let numbers = version.strip_prefix('v').unwrap_or(version);
    semver::Version::parse(numbers).is_ok()
        || numbers.split('.').all(|part| part.parse::<u32>().is_ok())
}

pub fn note_missing_suffix(api: &Api, options: &Options) {
    let (path, version) = (path(api, options), version(options.version.as_ref(), api));
    if let Some(suffix) = missing_suffix(&path, &version) {
        tracing::info!(
            help = %format!("end `module` under [go] with /{suffix}, or set a `version` below 2"),
            "note: Go cannot fetch version {version} of the module {path}"
        );
    }
}

/// Such as `v2`.
fn missing_suffix(path: &str, version: &str) -> Option<String> {
    let major = version.split('.').next().filter(|major| !matches!(*major, "0" | "1"))?;
    let suffix = format!("v{major}");
    let separator = if path.starts_with("gopkg.in/") { '.' } else { '/' };
    if path.ends_with(&format!("{separator}{suffix}")) { None } else { Some(suffix) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_major_version_moves_the_default_path() {
        let document = crate::testing::document("paths: {}");
        let mut api = document.lower(&mut Vec::new()).unwrap();
        for (version, wanted) in [
            ("2.0.0-rc.1", "example.com/shop/v2"),
            ("v3.1", "example.com/shop/v3"),
            ("2024-06-20", "example.com/shop"),
            ("v2 beta", "example.com/shop"),
        ] {
            api.version = version;
            assert_eq!(path(&api, &Options::default()), wanted);
        }
    }

    #[test]
    fn a_path_needs_its_major_version_from_2_on() {
        for (path, version, wanted) in [
            ("example.com/a", "0.3.0", None),
            ("example.com/a", "1.9.0", None),
            ("example.com/a", "2.0.0-rc.1", Some("v2")),
            ("example.com/a/v2", "2.1.0", None),
            ("example.com/a/v2", "12.0.0", Some("v12")),
            ("gopkg.in/a.v3", "3.0.0", None),
        ] {
            assert_eq!(missing_suffix(path, version).as_deref(), wanted, "{path} {version}");
        }
    }
}
