//! The version that a change needs, by Cargo's reading of semantic versions.

use semver::Version;
use serde::Serialize;
use wireterms_model::mark::DOCUMENT_MARK;
use wireterms_model::{Json, Plane};

use super::{Change, Level, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Bump {
    None,
    Patch,
    Minor,
    Major,
}

impl Bump {
    pub(super) fn needed_for(changes: &[Change], old: &[Plane], new: &[Plane]) -> Self {
        let are_same = || {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| says_the_same(old, new))
        };
        // Running clients were warned, but code that calls it no longer compiles.
        if changes.iter().any(|change| change.rule == Rule::EndpointSunset) {
            return Self::Major;
        }
        match changes.iter().map(|change| change.level).min() {
            Some(Level::Breaking | Level::Sdk) => Self::Major,
            Some(Level::Compatible) => Self::Minor,
            None if are_same() => Self::None,
            None => Self::Patch,
        }
    }

    /// The lowest version after `old` that allows this. Before 1.0, each part stands for the one to
    /// its left.
    pub fn after(self, old: &Version) -> Version {
        let Version { major, minor, patch, .. } = *old;
        // A pre-release promises nothing.
        if !old.pre.is_empty() {
            return Version::new(major, minor, patch);
        }
        let next = |part: u64| part.saturating_add(1);
        match (self, major, minor) {
            (Self::None, ..) => old.clone(),
            (Self::Major, 1.., _) => Version::new(next(major), 0, 0),
            (Self::Minor, 1.., _) | (Self::Major, 0, 1..) => Version::new(major, next(minor), 0),
            _ => Version::new(major, minor, next(patch)),
        }
    }

    /// A pre-release counts as the version that it leads to.
    pub fn allows(self, old: &Version, new: &Version) -> bool {
        let numbers = |version: &Version| (version.major, version.minor, version.patch);
        numbers(new) >= numbers(&self.after(old))
    }
}

/// Whether two documents differ in nothing but `info.version`, `x-generator` and generated samples.
fn says_the_same(old: &Plane, new: &Plane) -> bool {
    let (old, new) = (old.root(), new.root());
    let (old_info, new_info) = (old.at("info"), new.at("info"));
    let mut keys = old
        .keys()
        .chain(new.keys())
        .filter(|key| !["info", DOCUMENT_MARK.0].contains(&key.as_str()));
    let mut facts =
        old_info.entries().chain(new_info.entries()).filter(|(key, _)| *key != "version");
    let is_same = |key: &String| {
        let (old, new) = (old.at(key), new.at(key));
        old == new || (key == "paths" && without_samples(old) == without_samples(new))
    };
    keys.all(is_same) && facts.all(|(key, _)| old_info.at(key) == new_info.at(key))
}

/// `paths` without the code samples that `generate` added, which follow from the rest.
fn without_samples(paths: &Json) -> Json {
    fn members(holder: &mut Json) -> impl Iterator<Item = &mut Json> {
        holder.as_object_mut().into_iter().flat_map(|object| object.values_mut())
    }

    let (mark, generator) = DOCUMENT_MARK;
    let mut paths = paths.clone();
    for operation in members(&mut paths).flat_map(members).filter_map(Json::as_object_mut) {
        operation.retain(|key, value| match (key.as_str(), value) {
            ("x-codeSamples" | "x-code-samples", Json::Array(samples)) => {
                samples.retain(|sample| sample.at(mark).as_str() != Some(generator));
                !samples.is_empty()
            }
            _ => true,
        });
    }
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    fn version(text: &str) -> Version {
        text.parse().unwrap()
    }

    #[test]
    fn before_one_point_zero_each_part_stands_for_the_one_to_its_left() {
        for (old, expected) in [
            ("1.2.3", ["1.2.3", "1.2.4", "1.3.0", "2.0.0"]),
            ("0.2.3", ["0.2.3", "0.2.4", "0.2.4", "0.3.0"]),
            ("0.0.3", ["0.0.3", "0.0.4", "0.0.4", "0.0.4"]),
            ("2.0.0-rc.1", ["2.0.0"; 4]),
        ] {
            let bumps = [Bump::None, Bump::Patch, Bump::Minor, Bump::Major];
            assert_eq!(bumps.map(|bump| bump.after(&version(old))), expected.map(version));
        }
    }

    #[test]
    fn a_larger_step_or_its_pre_release_is_allowed_too() {
        let allows = |new| Bump::Minor.allows(&version("1.2.3"), &version(new));
        assert!(allows("1.3.0") && allows("3.0.0") && allows("1.3.0-rc.1"));
        assert!(!allows("1.2.9"));
    }
}
