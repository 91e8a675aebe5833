use std::fs;
use std::path::Path;

use wireterms_model::mark::BANNER;

use super::*;

fn marked(text: &str) -> String {
    format!("// {BANNER}\n{text}\n")
}

/// Each file holds `text`. Only what is under `go/` is in scope.
fn plan(folder: &Path, paths: &[&str], text: &str) -> Outcome<Plan> {
    let files = paths.iter().map(|path| ((*path).to_owned(), marked(text))).collect();
    Plan::new(folder.to_owned(), Manifest::read(folder)?, files, |path| path.starts_with("go/"))
}

fn generated(paths: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    plan(folder.path(), paths, "old").unwrap().apply().unwrap();
    folder
}

fn drifts(plan: &Plan) -> Vec<(&str, Drift)> {
    let changes = plan.changes.iter().filter(|change| change.path != manifest::FILE_NAME);
    changes.map(|change| (change.path.as_str(), change.drift)).collect()
}

#[test]
fn a_plan_finds_each_kind_of_drift_and_applying_it_leaves_none() {
    let folder = generated(&["go/kept", "go/old/gone"]);
    let first = plan(folder.path(), &["go/kept", "go/new"], "new").unwrap();
    let wanted =
        [("go/old/gone", Drift::LeftOver), ("go/kept", Drift::Stale), ("go/new", Drift::Missing)];
    assert_eq!(drifts(&first), wanted);

    first.apply().unwrap();
    assert!(!folder.path().join("go/old").exists());
    assert!(plan(folder.path(), &["go/kept", "go/new"], "new").unwrap().changes.is_empty());
}

#[test]
fn a_file_out_of_scope_stays_on_the_disk_and_in_the_manifest() {
    let folder = generated(&["go/a", "rust/a"]);
    plan(folder.path(), &["go/b"], "new").unwrap().apply().unwrap();
    assert!(folder.path().join("rust/a").exists());
    assert_eq!(Vec::from_iter(Manifest::read(folder.path()).unwrap().files), ["go/b", "rust/a"]);
}

#[test]
fn a_users_file_is_neither_deleted_nor_replaced() {
    let folder = generated(&["go/taken-over"]);
    for path in ["go/taken-over", "go/own"] {
        fs::write(folder.path().join(path), "mine").unwrap();
    }
    assert_eq!(drifts(&plan(folder.path(), &[], "").unwrap()), []);
    assert_eq!(plan(folder.path(), &["go/own"], "new").err().unwrap().kind, FailureKind::Conflict);
}

#[test]
fn windows_line_ends_are_no_drift() {
    let folder = generated(&["go/a"]);
    fs::write(folder.path().join("go/a"), marked("old").replace('\n', "\r\n")).unwrap();
    assert!(plan(folder.path(), &["go/a"], "old").unwrap().changes.is_empty());
}

#[test]
fn a_manifest_that_is_damaged_or_later_or_leads_outside_is_refused() {
    for (text, kind) in [
        ("{", FailureKind::Damaged),
        (r#"{ "format": 2, "files": {} }"#, FailureKind::LaterFormat),
        (r#"{ "format": 1, "files": ["go/../../secret"] }"#, FailureKind::Damaged),
    ] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(manifest::FILE_NAME), text).unwrap();
        assert_eq!(plan(folder.path(), &[], "").err().unwrap().kind, kind, "{text}");
    }
}

#[test]
fn a_licence_of_ours_is_kept_current_and_a_users_own_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let generate = |planes: &[&str], text: &str| {
        let files = planes.iter().map(|each| (format!("go/{each}/LICENSE"), text.to_owned()));
        let previous = Manifest::read(folder.path()).unwrap();
        let plan = Plan::new(folder.path().into(), previous, files.collect(), |_| true).unwrap();
        plan.apply().unwrap();
        plan.changes.len()
    };
    let license = |plane: &str| folder.path().join(format!("go/{plane}/LICENSE"));
    fs::create_dir_all(folder.path().join("go/own")).unwrap();
    fs::write(license("own"), "mine").unwrap();

    generate(&["a", "b", "own"], "first");
    generate(&["a", "b", "own"], "second");
    assert_eq!(generate(&["a", "b", "own"], "second"), 0);
    assert_eq!(fs::read_to_string(license("a")).unwrap(), "second");

    generate(&["a"], "second");
    assert!(!license("b").exists());
    #[cfg(unix)]
    {
        fs::remove_file(license("a")).unwrap();
        std::os::unix::fs::symlink(license("own"), license("a")).unwrap();
        generate(&["a"], "third");
        assert!(license("a").is_symlink());
    }
    assert_eq!(fs::read_to_string(license("own")).unwrap(), "mine");
}
