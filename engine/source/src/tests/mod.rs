mod history;

use std::fs;
use std::process::Command;

use tempfile::TempDir;
use wireterms_model::FailureKind;

use super::*;

struct Project(TempDir);

impl Project {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn in_git() -> Self {
        let project = Self::new();
        project.git(&["init", "--initial-branch=main"]);
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn git(&self, arguments: &[&str]) -> String {
        let output = Command::new("git")
            .current_dir(self.0.path())
            .args(["-c", "user.name=Test", "-c", "user.email=test@example.com"])
            .args(["-c", "commit.gpgsign=false", "-c", "protocol.file.allow=always"])
            .args(arguments)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    fn commit(&self, name: &str, text: &str) {
        self.write(name, text);
        self.git(&["add", name]);
        self.git(&["commit", "--message", name]);
    }

    fn options(&self) -> Options<'_> {
        Options {
            reach: Reach { allowed: &[], project_file: "wireterms.toml" },
            registry: wireterms_registry::Location { place: "registry", base: self.0.path() },
            current: Ok(self.path("api/api.yaml")),
            project: Some(self.0.path()),
            tools: ToolOutput { has_progress: false, has_colour: false },
        }
    }

    fn load(&self, source: impl AsRef<Path>) -> Outcome<Vec<Plane>> {
        Source::parse(source.as_ref()).load(&self.options(), &mut Vec::new())
    }

    /// What `check --against` makes of `source`, which is today's.
    fn against(&self, revision: &str, source: &str) -> Outcome<Earlier> {
        let options = Options { current: Ok(self.path(source)), ..self.options() };
        Source::parse(Path::new(revision)).load_merge_base(&options, &mut Vec::new())
    }

    fn earlier_title(&self, revision: &str, source: &str) -> String {
        title(&self.against(revision, source).unwrap().found().unwrap()).to_owned()
    }

    fn refusal(&self, revision: &str, source: &str) -> String {
        self.against(revision, source).err().unwrap().to_string()
    }
}

fn document(title: &str) -> String {
    format!("openapi: 3.1.0\ninfo: {{ title: {title}, version: 1.0.0 }}\npaths: {{}}\n")
}

fn referring_to(file: &str) -> String {
    document("Referring") + &format!("components: {{ schemas: {{ Id: {{ $ref: {file} }} }} }}")
}

fn title(planes: &[Plane]) -> &str {
    planes[0].root().at("info").at("title").as_str().unwrap()
}

#[test]
fn a_source_is_a_revision_a_published_version_or_a_path() {
    let parse = |text: &str| Source::parse(Path::new(text));
    assert_eq!(parse("git:HEAD~1"), Source::Git { revision: "HEAD~1".into(), path: None });
    assert_eq!(
        parse("git:origin/main:a:b.yaml"),
        Source::Git { revision: "origin/main".into(), path: Some("a:b.yaml".into()) }
    );
    assert_eq!(
        parse("tasks@1.2.0"),
        Source::Published { name: "tasks".into(), version: "1.2.0".into() }
    );
    for path in ["api.yaml", "tasks@2/api.yaml", "./tasks@1.2.0", "@scope"] {
        assert_eq!(parse(path), Source::Path(path.into()));
    }
}

#[test]
fn a_folder_or_a_manifest_is_a_contract_crate() {
    let project = Project::new();
    let folder = project.0.path();
    assert_eq!(crate_folder(folder), Some(folder));
    assert_eq!(crate_folder(&project.path("Cargo.toml")), Some(folder));
    assert_eq!(crate_folder(&project.path("api.yaml")), None);

    let failure = project.load(folder).unwrap_err();
    assert_eq!(failure.kind, FailureKind::Usage);
    assert_eq!(failure.help.unwrap(), "a source is a contract crate's folder or an OpenAPI file");
}

#[test]
fn references_reach_only_the_project_and_what_is_allowed() {
    let project = Project::new();
    project.write("api/api.yaml", &referring_to("../id.yaml"));
    project.write("id.yaml", "type: string");
    let read = |allowed: &[PathBuf]| {
        let reach = Reach { allowed, project_file: "wireterms.toml" };
        read_document(&project.path("api/api.yaml"), reach, &mut Vec::new())
    };

    assert_eq!(read(&[]).unwrap_err().kind, FailureKind::Document);
    assert!(read(&[project.path("")]).is_ok());
    project.write("wireterms.toml", "");
    assert!(read(&[]).is_ok());
}

#[test]
fn a_revision_is_read_without_touching_the_index_or_the_work_tree() {
    let project = Project::in_git();
    project.commit("api/api.yaml", &document("Committed"));
    project.write("api/api.yaml", &document("Staged"));
    project.git(&["add", "."]);
    project.write("api/api.yaml", &document("Edited"));

    assert_eq!(title(&project.load("git:HEAD").unwrap()), "Committed");
    assert_eq!(project.git(&["status", "--porcelain"]), "MM api/api.yaml\n");
}

#[test]
fn a_deleted_source_is_read_with_the_files_that_it_referred_to() {
    let project = Project::in_git();
    project.commit("id.yaml", "type: string");
    project.commit("old/api.yaml", &referring_to("../id.yaml"));
    project.git(&["rm", "-r", "."]);
    let source = format!("git:HEAD:{}", project.path("old/api.yaml").display());
    assert_eq!(title(&project.load(source).unwrap()), "Referring");
}

#[test]
fn the_merge_base_is_where_this_branch_left_the_other() {
    let project = Project::in_git();
    project.commit("README", "");
    project.git(&["branch", "before"]);
    project.commit("api/api.yaml", &document("Shared"));
    project.git(&["branch", "feature"]);
    project.commit("api/api.yaml", &document("Later"));
    project.git(&["checkout", "feature"]);

    assert_eq!(title(&project.load("git:main").unwrap()), "Later");
    assert_eq!(project.earlier_title("git:main", "api/api.yaml"), "Shared");
    assert!(matches!(project.against("git:before", "api/api.yaml"), Ok(Earlier::New)));
    assert_eq!(project.load("git:before").unwrap_err().help.unwrap(), "name it as git:REV:PATH");
}

#[test]
fn a_failure_at_a_revision_names_the_revision() {
    let project = Project::in_git();
    project.commit("api/api.yaml", "[]");

    let unknown = project.load("git:next").unwrap_err();
    assert_eq!(unknown.kind, FailureKind::NotFound);
    assert_eq!(unknown.help.unwrap(), "in CI, fetch it first, or name it as `origin/next`");
    assert_eq!(project.load("git:--all").unwrap_err().kind, FailureKind::NotFound);

    let unreadable = project.load("git:main").unwrap_err();
    assert_eq!(unreadable.kind, FailureKind::Document);
    assert!(unreadable.message.starts_with("at git:main: "), "{unreadable}");
    assert!(unreadable.place.is_some());
}

#[test]
fn crates_of_one_name_that_share_a_target_folder_are_each_described() {
    let project = Project::new();
    project.write(".cargo/config.toml", "build.target-dir = 'shared'");
    let names = ["One", "Two", "Three"];
    for name in names {
        let document = serde_json::json!({ "openapi": "3.1.0", "info": { "title": name } });
        let printed = serde_json::json!({ "default": document }).to_string();
        let stand_in = format!(
            "macro_rules! define_contract {{ () => {{ fn main() {{ print!(\"{{}}\", {printed:?}) }} }} }}"
        );
        project.write(&format!("{name}/Cargo.toml"), "package.name = 'api'\n[workspace]");
        project.write(&format!("{name}/src/stand_in.rs"), &stand_in);
        project
            .write(&format!("{name}/src/lib.rs"), "#[macro_use] mod stand_in; define_contract!();");
    }
    std::thread::scope(|scope| {
        for name in names {
            let project = &project;
            scope.spawn(move || {
                for _ in 0..3 {
                    assert_eq!(title(&project.load(project.path(name)).unwrap()), name);
                }
            });
        }
    });
}
