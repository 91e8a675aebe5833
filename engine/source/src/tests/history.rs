//! A source that was somewhere else, or nowhere.

use super::*;

/// Long enough for git to know it again after a change of title.
fn long_document(title: &str) -> String {
    document(title) + &"# A line that stays the same.\n".repeat(20)
}

fn add_submodule(project: &Project, module: &Project, path: &str) {
    project.git(&["submodule", "add", module.0.path().to_str().unwrap(), path]);
    project.git(&["commit", "--message", path]);
}

#[test]
fn a_moved_source_is_known_by_git_or_by_its_title() {
    let project = Project::in_git();
    project.commit("old.yaml", &long_document("Old"));
    project.commit("other.yaml", &document("Other"));
    project.git(&["mv", "old.yaml", "new.yaml"]);
    project.write("new.yaml", &long_document("Retitled"));
    assert_eq!(project.earlier_title("git:HEAD", "new.yaml"), "Old");

    fs::remove_file(project.path("other.yaml")).unwrap();
    project.write("a/b.json", r#"{"openapi":"3.1.0","info":{"title":"Other","version":"2"}}"#);
    assert_eq!(project.earlier_title("git:HEAD", "a/b.json"), "Other");
}

#[test]
fn the_project_file_of_the_revision_says_what_the_source_was() {
    let project = Project::in_git();
    project.commit("v1.yaml", &document("First"));
    project.commit("v2.yaml", &document("Second"));
    project.commit("v3.yaml", &document("Third"));
    project.commit("wireterms.toml", "source = 'v1.yaml'\nkey_of_another_release = 1");
    project.write("wireterms.toml", "source = './v2.yaml'");

    assert_eq!(project.earlier_title("git:HEAD", "v2.yaml"), "First");
    assert_eq!(project.earlier_title("git:HEAD", "v3.yaml"), "Third");
    let named = format!("git:HEAD:{}", project.path("v2.yaml").display());
    assert_eq!(project.earlier_title(&named, "v2.yaml"), "Second");
}

#[test]
fn a_source_is_new_only_if_nothing_has_gone_that_it_could_be() {
    let project = Project::in_git();
    project.commit("kept.yaml", &document("Kept"));
    project.commit("moved.yaml", &long_document("Moved"));
    project.commit("settings.yaml", "openapi: true");
    project.git(&["mv", "moved.yaml", "elsewhere.yaml"]);
    project.git(&["rm", "settings.yaml"]);
    project.write("new.json", r#"{"openapi":"3.1.0","info":{"title":"New","version":"1"}}"#);
    let earlier = || project.against("git:HEAD", "new.json").unwrap();

    assert!(matches!(earlier(), Earlier::Untracked));
    project.git(&["add", "new.json"]);
    assert!(matches!(earlier(), Earlier::New));
    project.git(&["rm", "kept.yaml"]);
    assert!(matches!(earlier(), Earlier::Uncertain(paths) if paths == [Path::new("kept.yaml")]));
}

#[test]
fn a_crate_is_new_until_it_has_a_contract() {
    let project = Project::in_git();
    project.commit("api/Cargo.toml", "package.name = 'api'");
    project.commit("api/src/lib.rs", "// define_contract! comes later.");
    project.write("api/src/lib.rs", "define_contract! {}");
    assert!(matches!(project.against("git:HEAD", "api/Cargo.toml"), Ok(Earlier::New)));

    project.git(&["commit", "--all", "--message", "contract"]);
    project.git(&["rm", "-r", "api"]);
    project.write("api.yaml", &document("Other"));
    let earlier = project.against("git:HEAD", "api.yaml").unwrap();
    assert!(matches!(earlier, Earlier::Uncertain(paths) if paths == [Path::new("api")]));
}

#[test]
fn an_ignored_source_and_a_misspelled_path_are_refused() {
    let project = Project::in_git();
    project.commit(".gitignore", "built/");
    project.write("built/api.yaml", &document("Built"));
    assert!(project.refusal("git:HEAD", "built/api.yaml").starts_with("git ignores built"));

    let misspelled = format!("git:HEAD:{}", project.path("ap.yaml").display());
    assert_eq!(project.refusal(&misspelled, "api.yaml"), "ap.yaml does not exist at git:HEAD");
}

#[test]
fn a_submodule_is_read_at_the_commit_that_the_revision_pinned() {
    let (project, module) = (Project::in_git(), Project::in_git());
    module.commit("id.yaml", "type: string");
    module.commit("api.yaml", &document("Tagged"));
    module.git(&["tag", "v1"]);
    module.commit("api.yaml", &document("Pinned"));
    project.commit("own.yaml", &referring_to("spec/id.yaml"));
    add_submodule(&project, &module, "spec");
    project.write("spec/api.yaml", &document("Later"));
    project.git(&["-C", "spec", "commit", "--all", "--message", "later"]);

    assert_eq!(project.earlier_title("git:main", "spec/api.yaml"), "Pinned");
    assert_eq!(project.earlier_title("git:main", "own.yaml"), "Referring");
    assert_eq!(project.earlier_title("git:v1", "spec/api.yaml"), "Tagged");
    // Only the submodule has this branch.
    assert!(project.refusal("git:origin/main", "spec/api.yaml").starts_with("git has no revision"));

    project.git(&["mv", "spec", "moved"]);
    project.write("moved/api.yaml", &document("Pinned").replace("1.0.0", "2.0.0"));
    let planes = project.against("git:main", "moved/api.yaml").unwrap().found().unwrap();
    assert_eq!(planes[0].root().at("info").at("version").as_str(), Some("1.0.0"));
}

#[test]
fn a_submodule_that_lacks_the_pinned_commit_is_refused() {
    let (project, module) = (Project::in_git(), Project::in_git());
    module.commit("api.yaml", &document("Pinned"));
    add_submodule(&project, &module, "spec");
    let unknown = format!("160000,{},spec", "1".repeat(40));
    project.git(&["update-index", "--cacheinfo", &unknown]);
    project.git(&["commit", "--message", "pin"]);

    let refusal = project.refusal("git:main", "spec/api.yaml");
    assert!(
        refusal.starts_with("this clone lacks the commit that the submodule spec"),
        "{refusal}"
    );
}

#[test]
fn a_shallow_clone_without_the_merge_base_is_refused() {
    let (origin, clone) = (Project::in_git(), Project::new());
    origin.commit("api.yaml", &document("Shared"));
    origin.git(&["branch", "base"]);
    origin.commit("api.yaml", &document("Later"));
    let url = format!("file://{}", origin.0.path().display());
    clone.git(&["clone", "--depth=1", "--no-single-branch", &url, "."]);

    for revision in ["git:origin/base", "git:HEAD~1"] {
        assert!(clone.refusal(revision, "api.yaml").contains("git fetch --unshallow"));
    }
    clone.git(&["fetch", "--unshallow"]);
    assert_eq!(clone.earlier_title("git:origin/base", "api.yaml"), "Shared");
}
