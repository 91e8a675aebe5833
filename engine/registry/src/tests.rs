use std::fs;

use tempfile::TempDir;
use wireterms_model::{Document, SourceFile};

use super::*;

/// A registry in a temporary folder, for the API `tasks`.
struct Fixture {
    registry: Registry,
    folder: TempDir,
}

impl Fixture {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let registry = Registry::open(Location { place: "registry", base: folder.path() }).unwrap();
        Self { registry, folder }
    }

    /// With `/a` published as each of these versions.
    fn with(versions: &[&str]) -> Self {
        let fixture = Self::new();
        for version in versions {
            assert_eq!(fixture.publish(version, &["/a"]).unwrap(), "published");
        }
        fixture
    }

    /// Publishes an API with these paths, and says what came of it.
    fn publish(&self, version: &str, paths: &[&str]) -> Outcome<String> {
        let mut text = format!("openapi: 3.1.0\ninfo: {{ title: T, version: {version} }}\npaths:");
        for path in paths {
            text += &format!("\n  {path}: {{ get: {{}} }}");
        }
        let document = Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new())?;
        let publication = Publication {
            name: "tasks",
            version: &version.parse().unwrap(),
            planes: &document.into_planes()?,
            options: &Default::default(),
        };
        Ok(match publication.publish(&self.registry)? {
            Verdict::Published { .. } => "published".to_owned(),
            Verdict::Unchanged => "unchanged".to_owned(),
            Verdict::Refused { reason, suggested, .. } => format!("{reason}; try {suggested}"),
        })
    }

    /// The version of the document that `wanted` gives.
    fn fetch(&self, wanted: &str) -> Outcome<String> {
        let planes = self.registry.planes("tasks", wanted, &mut Vec::new())?;
        Ok(planes[0].root().at("info").at("version").as_str().unwrap().to_owned())
    }

    fn file(&self, number: u64) -> std::path::PathBuf {
        self.folder.path().join("registry").join(key("tasks", number))
    }
}

#[test]
fn a_name_is_safe_as_a_folder_on_any_file_system() {
    for name in ["tasks", "2fa", "my-api_v2", &"a".repeat(100)] {
        assert!(is_name(name), "{name}");
    }
    for name in ["", "Tasks", "-a", "a/b", "..", "é", &"a".repeat(101)] {
        assert!(!is_name(name), "{name}");
    }
}

#[test]
fn a_bad_name_or_scheme_is_a_usage_error() {
    let failure = Fixture::new().registry.log("../tasks").err().unwrap();
    assert_eq!(failure.kind, FailureKind::Usage);
    assert_eq!(failure.help.unwrap(), "use lower-case letters, digits, `-` and `_`");
    let opened = Registry::open(Location { place: "ftp://folder", base: Path::new("") });
    assert_eq!(opened.err().unwrap().kind, FailureKind::Usage);
}

#[test]
fn a_version_can_be_published_again_but_never_changed() {
    let fixture = Fixture::with(&["1.0.0"]);
    assert_eq!(fixture.publish("1.0.0", &["/a"]).unwrap(), "unchanged");
    assert_eq!(
        fixture.publish("1.0.0+build", &["/a", "/b"]).unwrap(),
        "tasks@1.0.0 is already published, with other content; try 1.1.0"
    );
    assert_eq!(fixture.registry.log("tasks").unwrap().len(), 1);
    assert_eq!(fixture.registry.names().unwrap(), ["tasks"]);
}

#[test]
fn a_version_must_be_as_large_a_step_as_its_changes() {
    let fixture = Fixture::with(&["1.0.0"]);
    assert_eq!(
        fixture.publish("1.1.0", &["/b"]).unwrap(),
        "1.1.0 is too small a step from tasks@1.0.0; try 2.0.0"
    );
    assert_eq!(fixture.publish("2.0.0", &["/b"]).unwrap(), "published");
}

#[test]
fn a_backport_must_fit_the_version_after_it_too() {
    let fixture = Fixture::with(&["1.0.0", "1.2.0"]);
    assert_eq!(
        fixture.publish("1.1.0", &["/a", "/b"]).unwrap(),
        "tasks@1.2.0 is already published, and would be too small a step from 1.1.0; try 1.3.0"
    );
    assert_eq!(fixture.publish("1.0.1", &["/a"]).unwrap(), "published");
    assert_eq!(fixture.fetch("latest").unwrap(), "1.2.0");
}

#[test]
fn a_pre_release_promises_nothing_and_is_latest_only_if_nothing_is_stable() {
    let fixture = Fixture::with(&["1.0.0-rc.1"]);
    assert_eq!(fixture.fetch("latest").unwrap(), "1.0.0-rc.1");
    assert_eq!(fixture.publish("1.0.0", &["/b"]).unwrap(), "published");
    assert_eq!(fixture.publish("2.0.0-rc.1", &["/c"]).unwrap(), "published");
    assert_eq!(fixture.fetch("latest").unwrap(), "1.0.0");
}

#[test]
fn an_unknown_api_or_version_gets_a_suggestion() {
    let fixture = Fixture::with(&["1.0.0"]);
    let of_api = fixture.registry.planes("taks", "latest", &mut Vec::new()).unwrap_err();
    assert_eq!(of_api.kind, FailureKind::NotFound);
    assert_eq!(of_api.help.unwrap(), "did you mean `tasks`?");
    let of_version = fixture.fetch("1.0.1").unwrap_err();
    assert_eq!(of_version.kind, FailureKind::NotFound);
    assert_eq!(of_version.help.unwrap(), "did you mean `1.0.0`?");
}

#[test]
fn a_damaged_entry_stops_latest_and_publishing_but_not_other_versions() {
    let damages: [fn(&Path) -> std::io::Result<()>; 2] =
        [|file| fs::remove_file(file), |file| fs::write(file, "")];
    for damage in damages {
        let fixture = Fixture::with(&["1.0.0", "1.0.1"]);
        damage(&fixture.file(1)).unwrap();
        assert_eq!(fixture.fetch("1.0.1").unwrap(), "1.0.1");
        let failure = fixture.fetch("latest").unwrap_err();
        assert_eq!(failure.kind, FailureKind::Damaged);
        assert!(failure.message.contains("tasks/000001.json cannot be used"), "{failure}");
        assert_eq!(fixture.publish("2.0.0", &["/a"]).unwrap_err().kind, FailureKind::Damaged);
    }
}

#[test]
fn a_stray_file_with_a_huge_number_is_reported_at_once() {
    let fixture = Fixture::with(&["1.0.0"]);
    fs::write(fixture.file(u64::MAX), "").unwrap();
    let failure = fixture.fetch("1.0.0").unwrap_err();
    assert!(failure.message.ends_with("the entries before it are missing"), "{failure}");
}

#[test]
fn only_the_first_to_create_a_key_succeeds() {
    let fixture = Fixture::new();
    let store = &fixture.registry.store;
    assert!(store.create("tasks/x", "first".to_owned()).unwrap());
    assert!(!store.create("tasks/x", "second".to_owned()).unwrap());
    assert_eq!(store.read("tasks/x").unwrap(), b"first");
}
