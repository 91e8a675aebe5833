use wireterms_model::FailureKind;

use super::*;
use crate::testing::{folder_with, with_contract};

const CONTRACT: &str = "
servers: [{ url: 'https://api.example.com/base' }]
paths:
  /tasks:
    get: { operationId: tasks.list }
    post: { operationId: tasks.create }
  /tasks/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get: { operationId: tasks.get }
    delete: { operationId: tasks.delete }
  /tasks/{id}/comments:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get: { operationId: tasks.comments }
  /tasks/stats:
    get: { operationId: tasks.stats }
components:
  schemas:
    TaskId: { type: string, x-brand: TaskId }
    Task: { properties: { id: {}, title: {}, dueAt: {}, ownerName: {}, priority: {} } }
    Tag: { properties: { id: {}, name: {}, label: {}, url: {} } }
    Point: { properties: { lat: {}, lng: {} } }
    Phase: { type: string, enum: [queued, running, done] }
    Order: { type: string, enum: [asc, desc] }";

fn scan_folder(
    home: &Path,
    exclude: &[String],
    warnings: &mut Vec<Diagnostic>,
) -> Outcome<Vec<Finding>> {
    let options = ScanOptions {
        roots: &[home.to_owned()],
        exclude,
        home,
        out: &home.join("generated"),
        sdk_names: &|language, api| {
            Some(api.models.iter().map(|model| format!("{language}.{}", model.name)).collect())
        },
    };
    with_contract(Path::new("api.yaml"), CONTRACT, |contract| {
        Ok(scan(contract, &options, warnings)?.findings)
    })
}

pub fn findings(file: &str, code: &str) -> Vec<Finding> {
    findings_in(&[(file, code)])
}

pub fn findings_in(files: &[(&str, &str)]) -> Vec<Finding> {
    let mut warnings = Vec::new();
    let found = scan_folder(folder_with(files).path(), &[], &mut warnings).unwrap();
    assert!(warnings.is_empty(), "{files:?} does not parse");
    found
}

/// Each case is some code, and the subjects that `rule` finds in it. No other rule may find any.
#[track_caller]
pub fn assert_finds(rule: &str, file: &str, cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (code, expected) in cases {
        let found = findings(file, code);
        let subjects: Vec<_> = found.iter().map(|finding| finding.subject.as_str()).collect();
        if subjects.join(", ") != *expected || found.iter().any(|finding| finding.kind != rule) {
            wrong.push(format!("{code} gives {subjects:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const COPY: &str = "hand-written-type";
const ROUTE: &str = "route-outside-contract";
pub const CALL: &str = "raw-http-call";

#[test]
fn a_namesake_is_a_copy_if_most_of_its_fields_are_the_models() {
    assert_finds(
        COPY,
        "a.ts",
        &[
            ("interface Task { id; title }", "Task"),
            ("interface ITaskDto { id; title; dueAt; x; y }", "ITaskDto"),
            ("interface Task { id; title; x; y }", ""),
            ("interface Task { id }", ""),
            ("interface TaskProps { id; title }", ""),
        ],
    );
}

#[test]
fn under_another_name_a_copy_shares_most_of_both_and_something_distinctive() {
    assert_finds(
        COPY,
        "a.ts",
        &[
            ("interface Job { id; title; due_at; x }", "Job"),
            ("interface Job { id; title; due_at; x; y }", ""),
            ("interface Job { dueAt; ownerName }", ""),
            ("interface Link { id; name; label }", ""),
            ("interface Link { id; name; label; url }", "Link"),
            ("interface Place { lat; lng }", "Place"),
            ("interface PlaceRef { lat; lng }", "PlaceRef"),
            ("type Direction = 'asc' | 'desc'", ""),
        ],
    );
}

#[test]
fn a_copy_is_told_its_name_in_the_sdk_of_its_language() {
    let found = findings("a.py", "\nclass Job(TypedDict):\n  id: str\n  title: str\n  due_at: str");
    let start = "`Job` is a copy of the contract's `Task`, with 3 of its 5 fields; \
                 import `python.Task` from ";
    assert!(found[0].message.starts_with(start), "{}", found[0].message);
    assert!(found[0].message.ends_with("generated/python/default"));
    assert_eq!(found[0].position.as_ref().unwrap().line, 2);
}

#[test]
fn copies_in_typescript() {
    assert_finds(
        COPY,
        "a.ts",
        &[
            ("type Task = Readonly<{ id: string } & { title: string }>", "Task"),
            ("type TaskId = string", "TaskId"),
            ("type Step = 'queued' | 'running' | 'done'", "Step"),
            ("enum Step { A = 'queued', B = 'running', C = 'done' }", "Step"),
            ("const task = z.object({ id: z.string(), title }).strict()", "task"),
            ("const step = v.pipe(v.picklist(['queued', 'running', 'done']), check)", "step"),
            ("const task = z.object({ ...Task.shape, id, title })", ""),
            ("interface TaskDto { id: Task['id']; title: Task['title'] }", ""),
            (
                "import { Task as T } from 'sdk'; interface Task extends Omit<T, 'x'> { id; title }",
                "",
            ),
        ],
    );
}

#[test]
fn copies_in_python() {
    assert_finds(
        COPY,
        "a.py",
        &[
            ("@dataclass\nclass Task:\n  id: str\n  title: str", "Task"),
            ("Task = TypedDict('Task', {'id': str, 'title': str})", "Task"),
            ("class Task(BaseModel):\n  id: str\n  x: str = Field(alias='title')", "Task"),
            ("class Base(BaseModel):\n  id: str\nclass Task(Base):\n  title: str", "Task"),
            ("class Task(BaseModel):\n  id: str\n  title: ClassVar[str]", ""),
            ("class Task(db.Model):\n  id: str\n  title: str", ""),
            ("@dataclass\nclass TaskDto(sdk.Task):\n  id: str\n  title: str", ""),
        ],
    );
}

#[test]
fn a_class_that_nothing_marks_as_data_is_a_copy_with_three_fields() {
    assert_finds(
        COPY,
        "a.py",
        &[
            ("class Task(Ours):\n  id: str\n  title: str\n  due_at: str", "Task"),
            ("class Task(Ours):\n  id: str\n  title: str", ""),
            (
                "class Task:\n  def __init__(self, a):\n    self.id = a\n    self.title = a\n    self.due_at = a",
                "Task",
            ),
            ("@attr.s\nclass Task:\n  id = attr.ib()\n  title = attr.ib()", "Task"),
            (
                "class Task(Base):\n  id: Mapped[str]\n  title: Mapped[str]\n  due_at: Mapped[str]",
                "",
            ),
            ("class Step(str, Enum):\n  A = 'queued'\n  B = 'running'\n  C = 'done'", "Step"),
        ],
    );
    assert_finds(
        COPY,
        "a.ts",
        &[
            ("class Task { id!: A; constructor(public title: A, readonly dueAt: A) {} }", "Task"),
            ("class Task { id!: A; title!: A; private dueAt!: A }", ""),
            ("@Component({}) export class Card { id!: A; title!: A; dueAt!: A }", ""),
            ("class Job extends sdk.Task { id!: A; title!: A; dueAt!: A }", ""),
        ],
    );
}

#[test]
fn props_and_form_state_are_no_copies() {
    let code = [
        "interface CardProps { id; title; dueAt }",
        "type EditorState = { id; title; dueAt }",
        "const taskFormSchema = z.object({ id, title, dueAt })",
        "interface Task { id; title; dueAt; onSave: () => void }",
        "interface Task { id: Ref<string>; title: Ref<string>; dueAt: Ref<string> }",
    ];
    assert_finds(COPY, "a.ts", &code.map(|code| (code, "")));
}

#[test]
fn a_components_code_is_found_at_its_own_line_and_column() {
    let vue = "<template>é<a href=\"/tasks\" @click=\"load('/tasks/7')\" /></template>\n\
               <!-- <script>fetch('/tasks')</script> -->\n\
               <script setup generic=\"T extends A<B>\">\nfetch('/tasks')</script>";
    let svelte = "<script>let a</script>\n{#await fetch('/tasks') then b}\n\
                  <p onclick={() => { fetch('/tasks/7') }}>{/await}";
    let astro = "---\nawait fetch('/tasks')\n---\n<script>fetch('/tasks/7')</script>";
    for (file, code, expected) in [
        ("a.vue", vue, [(1, 42), (4, 1)]),
        ("a.svelte", svelte, [(2, 9), (3, 21)]),
        ("a.astro", astro, [(2, 7), (4, 9)]),
    ] {
        let positions = findings(file, code).into_iter().filter_map(|finding| finding.position);
        assert_eq!(positions.map(|it| (it.line, it.column)).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn only_a_header_marks_a_file_as_another_tools() {
    assert_finds(
        CALL,
        "a.ts",
        &[
            ("/**\n * This file is auto generated.\n * Do not edit it.\n */\nfetch('/tasks')", ""),
            ("fetch('/tasks')\n// Generated IDs: do not edit them.", "tasks.list"),
        ],
    );
}

#[test]
fn copies_in_go() {
    assert_finds(
        COPY,
        "a.go",
        &[
            ("package a\ntype Task struct { ID, Title string }", "Task"),
            (
                "package a\ntype Task struct { ID string; X string `json:\"title,omitempty\"` }",
                "Task",
            ),
            ("package a\ntype Task struct { ID string; Title string `json:\"-\"` }", ""),
            ("package a\ntype Task struct { id, title string }", ""),
            ("package a\ntype Task struct { *sdk.TaskModel; ID, Title string }", ""),
        ],
    );
}

#[test]
fn copies_in_rust() {
    assert_finds(
        COPY,
        "a.rs",
        &[
            ("#[derive(Serialize)] struct Task { id: u8, title: u8 }", "Task"),
            (
                r#"#[derive(Deserialize)] struct Task { id: u8, #[serde(rename = "title")] x: u8 }"#,
                "Task",
            ),
            ("#[derive(Serialize)] struct Task { id: u8, #[serde(skip)] title: u8 }", ""),
            (
                "#[derive(Serialize)] struct Task { #[serde(flatten)] x: sdk::Task, id: u8, title: u8 }",
                "",
            ),
            ("#[derive(Debug)] struct Task { id: u8, title: u8 }", ""),
        ],
    );
}

#[test]
fn routes_in_typescript() {
    assert_finds(
        ROUTE,
        "a.ts",
        &[
            ("app.get('/health', () => {})", "GET /health"),
            ("const x = new Hono(); x.use(log).post(`${base}/jobs`, add)", "POST …/jobs"),
            ("import 'express'; router.route('/jobs').get(list).put(set)", "GET /jobs, PUT /jobs"),
            ("app.on('PURGE', '/cache', () => {})", "/cache"),
            ("createRoute({ method: 'get', path: '/jobs' })", "GET /jobs"),
            ("app.get('/health', options)", ""),
            ("app.get('port')", ""),
            ("cache.get('/health', () => {})", ""),
        ],
    );
}

#[test]
fn routes_in_python() {
    assert_finds(
        ROUTE,
        "a.py",
        &[
            ("@app.get('/health')\ndef f(): pass", "GET /health"),
            ("@blueprint.route(path='/health')\ndef f(): pass", "/health"),
            ("app.add_api_route('/health', f)", "/health"),
            ("@respx.get('/health')\ndef f(): pass", ""),
            ("app.get('/health')", ""),
        ],
    );
}

#[test]
fn routes_in_rust() {
    assert_finds(
        ROUTE,
        "a.rs",
        &[
            (r#"fn f() { Router::new().route("/jobs", get(list).post(add)); }"#, "GET /jobs"),
            (r#"fn f() { web::resource("/jobs"); }"#, "/jobs"),
            (r#"#[actix_web::post("/jobs")] fn f() {}"#, "POST /jobs"),
            (r#"#[utoipa::path(put, path = "/jobs")] fn f() {}"#, "PUT /jobs"),
            (r#"#[path = "/jobs.rs"] mod jobs;"#, ""),
        ],
    );
}

#[test]
fn a_url_reaches_the_most_literal_path_on_the_apis_own_server() {
    assert_finds(
        CALL,
        "a.ts",
        &[
            ("fetch('/tasks/7?full=1')", "tasks.get"),
            ("fetch('/tasks/stats')", "tasks.stats"),
            ("fetch('https://api.example.com/base/tasks')", "tasks.list"),
            ("fetch('http://localhost:3000/api/v2/tasks')", "tasks.list"),
            ("fetch(`https://${host}/tasks${query}`)", "tasks.list"),
            ("fetch('https://other.example.org/tasks')", ""),
            ("fetch('/billing/tasks')", ""),
        ],
    );
}

#[test]
fn raw_calls_in_typescript() {
    assert_finds(
        CALL,
        "a.ts",
        &[
            ("fetch(new URL('/tasks', base), { method: 'POST' })", "tasks.create"),
            ("const path = '/tasks/' + id; await axios.delete<void>(path)", "tasks.delete"),
            ("xhr.open('POST', `${base}/tasks`)", "tasks.create"),
            ("function a() { const to = '/tasks' } function b() { fetch(to) }", ""),
            ("const a = b + b; const b = a + a; fetch(a)", ""),
            ("cache.get('/tasks')", ""),
        ],
    );
}

#[test]
fn raw_calls_in_python() {
    assert_finds(
        CALL,
        "a.py",
        &[
            ("requests.post(f'{BASE}/tasks')", "tasks.create"),
            ("session.request('DELETE', '/tasks/%s' % id)", "tasks.delete"),
            ("with httpx.Client() as c:\n  c.get(url='/tasks/{}'.format(id))", "tasks.get"),
            ("client = TestClient(app)\nclient.get('/tasks')", ""),
            ("responses.get('https://api.example.com/tasks')", ""),
        ],
    );
}

#[test]
fn raw_calls_in_go_and_rust() {
    let go = r#"package a
        func f() {
            url := fmt.Sprintf("%s/tasks/%d", base, id)
            http.NewRequestWithContext(ctx, http.MethodDelete, url, nil)
            http.Get(base + "/tasks")
        }"#;
    assert_finds(CALL, "a.go", &[(go, "tasks.delete, tasks.list")]);
    assert_finds(
        CALL,
        "a.rs",
        &[
            (r#"fn f() { x.delete(&format!("{base}/tasks/{}", id)); }"#, "tasks.delete"),
            (r#"fn f(x: reqwest::Client) { x.request(Method::POST, "/tasks"); }"#, "tasks.create"),
        ],
    );
}

#[test]
fn an_allow_comment_covers_its_own_line_or_the_next_statement() {
    assert_finds(
        CALL,
        "a.ts",
        &[
            ("fetch('/tasks') // wireterms-allow: a probe\nfetch('/tasks/7')", "tasks.get"),
            (
                "// wireterms-allow: a probe\n// More.\nfetch('/tasks')\nfetch('/tasks/7')",
                "tasks.get",
            ),
            ("/* wireterms-allow: a\n probe */\nconst all = [\n  fetch('/tasks'),\n]", ""),
            ("// wireterms-allow: a probe\n\nfetch('/tasks')", "tasks.list"),
        ],
    );
    let decorated = "# wireterms-allow: legacy\n@dataclass\nclass Task:\n  id: str\n  title: str";
    assert_finds(COPY, "a.py", &[(decorated, "")]);
}

#[test]
fn an_allow_comment_without_a_reason_allows_nothing() {
    for comment in ["// wireterms-allow", "/* wireterms-allow: */"] {
        let found = findings("a.ts", &format!("{comment}\nfetch('/tasks')"));
        let kinds: Vec<_> = found.iter().map(|finding| finding.kind).collect();
        assert_eq!(kinds, [ALLOW_RULE, CALL]);
    }
}

#[test]
fn a_file_with_a_syntax_error_is_still_scanned_with_a_warning() {
    let folder = folder_with(&[("a.ts", "fetch('/tasks');\nconst = = 1;")]);
    let mut warnings = Vec::new();
    assert_eq!(scan_folder(folder.path(), &[], &mut warnings).unwrap().len(), 1);
    assert!(warnings[0].message.ends_with("does not parse, so only the rest of it was scanned"));
}

#[test]
fn ignored_excluded_generated_and_foreign_files_are_skipped() {
    let sources = [
        "src/a.js",
        "src/a.min.js",
        "src/a.test.ts",
        "src/a.txt",
        "dist/a.ts",
        "generated/a.ts",
        "node_modules/a.ts",
        "venv/a.ts",
    ];
    let mut files = Vec::from(sources.map(|name| (name, "fetch('/tasks')")));
    files.extend([(".gitignore", "dist"), ("venv/pyvenv.cfg", "")]);
    let folder = folder_with(&files);
    let found = scan_folder(folder.path(), &["*.test.ts".to_owned()], &mut Vec::new()).unwrap();
    let paths: Vec<_> = found.into_iter().filter_map(|finding| finding.path).collect();
    assert_eq!(paths, [folder.path().join("src/a.js")]);
}

#[test]
fn a_bad_exclude_pattern_is_a_fault_of_the_configuration() {
    let scanned = scan_folder(folder_with(&[]).path(), &["[z-a]".to_owned()], &mut Vec::new());
    assert_eq!(scanned.err().unwrap().kind, FailureKind::Config);
}
