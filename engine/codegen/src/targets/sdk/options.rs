//! A package's name and version, as configured or else from the API's.

use serde::Deserialize;
use wireterms_model::api::Api;

use super::text::file_stem;

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct Version(String);

impl TryFrom<String> for Version {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        match semver::Version::parse(&text) {
            Ok(_) => Ok(Self(text)),
            Err(_) => Err("expected a semantic version, such as \"1.2.0\""),
        }
    }
}

/// Registries take only semantic versions: `v2.1` becomes `2.1.0`, and `2024-06-20` `2024.6.20`.
pub fn version(configured: Option<&Version>, api: &Api) -> String {
    let version = configured.map_or(api.version, |version| &version.0);
    if semver::Version::parse(version).is_ok() {
        return version.to_owned();
    }
    let mut numbers = version
        .split(|each: char| !each.is_ascii_digit())
        .filter_map(|digits| digits.parse::<u32>().ok());
    let mut next = || numbers.next().unwrap_or(0);
    format!("{}.{}.{}", next(), next(), next())
}

/// A name for a Python package or a crate, in which `{plane}` stands for the plane's.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct PackageName(pub String);

impl TryFrom<String> for PackageName {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        let filled = name.replace("{plane}", "plane");
        let is_valid = filled.starts_with(|first: char| first.is_ascii_alphabetic())
            && filled.ends_with(|last: char| last.is_ascii_alphanumeric())
            && filled.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
        if is_valid {
            Ok(Self(name))
        } else {
            Err("expected letters, digits, `-` and `_`, such as \"acme-{plane}\"")
        }
    }
}

pub fn kebab(text: &str) -> String {
    file_stem(text).replace('_', "-")
}

/// `pattern` with its `{plane}` filled in, or else the API's name and the plane's.
pub fn package_name(pattern: Option<&str>, api: &Api) -> String {
    if let Some(pattern) = pattern {
        return pattern.replace("{plane}", &kebab(api.plane));
    }
    let mut title = kebab(api.title);
    if title.is_empty() {
        title.push_str("api");
    }
    match kebab(api.plane).as_str() {
        "default" | "" => title,
        plane => format!("{title}-{plane}"),
    }
}

/// Puts `name/version (detail)` in the place that a runtime has for its `User-Agent`.
pub fn with_user_agent(runtime: &str, name: &str, version: &str, detail: &str) -> String {
    // An npm scope has characters that a product's name cannot.
    let product = name.trim_start_matches('@').replace('/', "-");
    runtime.replace("{user-agent}", &format!("{product}/{version} ({detail})"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::document;

    #[test]
    fn any_version_becomes_a_semantic_one() {
        let document = document("paths: {}");
        let mut api = document.lower(&mut Vec::new()).unwrap();
        for (given, wanted) in [
            ("1.2.3-rc.1", "1.2.3-rc.1"),
            ("v2.1", "2.1.0"),
            ("2024-06-20", "2024.6.20"),
            ("beta", "0.0.0"),
        ] {
            api.version = given;
            assert_eq!(version(None, &api), wanted);
        }
    }

    #[test]
    fn a_scoped_name_makes_one_product_in_the_user_agent() {
        let filled = with_user_agent("'{user-agent}'", "@acme/shop", "1.2.0", "TypeScript");
        assert_eq!(filled, "'acme-shop/1.2.0 (TypeScript)'");
    }

    #[test]
    fn a_package_is_named_for_its_api_and_plane() {
        let document = document("paths: {}");
        let mut api = document.lower(&mut Vec::new()).unwrap();
        assert_eq!(package_name(None, &api), "shop");
        api.plane = "back_office";
        assert_eq!(package_name(None, &api), "shop-back-office");
        assert_eq!(package_name(Some("acme-{plane}"), &api), "acme-back-office");
    }
}
