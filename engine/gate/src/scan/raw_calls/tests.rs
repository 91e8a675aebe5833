use crate::scan::tests::{CALL, assert_finds, findings, findings_in};

#[test]
fn a_path_is_a_suspect_in_any_call_or_object() {
    assert_finds(
        CALL,
        "a.ts",
        &[
            ("load('/tasks/stats')", "tasks.stats"),
            ("function TasksPage() { const page = useThing(`tasks/${id}?a=1`); }", "tasks.get"),
            ("api.post('tasks')", "tasks.create"),
            ("const all = { add: 'POST:/tasks', one: '/tasks/:id' }", "tasks.create, tasks.get"),
            ("const options = { path: '/tasks/' + id + '?', method: 'DELETE' }", "tasks.delete"),
            ("const init = { method: 'POST' }; send('/base/tasks', init)", "tasks.create"),
            ("fetch(id ? `/tasks/${id}` : '/tasks')", "tasks.get, tasks.list"),
            ("useSWR(['/tasks', token])", "tasks.list"),
        ],
    );
    assert_finds(CALL, "a.tsx", &[("<Table endpoint='/tasks' />", "tasks.list")]);
    let python = [("Route('DELETE', '/tasks/{id}', id=id)", "tasks.delete")];
    assert_finds(CALL, "a.py", &python);
    let go = r#"package a; func f() error { return run(op{Method: "POST", Path: "/tasks"}) }"#;
    assert_finds(CALL, "a.go", &[(go, "tasks.create")]);
    let rust = r#"fn f() { let parts = vec![format!("/tasks/{}", self.id)]; }"#;
    assert_finds(CALL, "a.rs", &[(rust, "tasks.get")]);
}

#[test]
fn a_path_is_followed_through_segments_fields_and_helpers() {
    assert_finds(
        CALL,
        "a.ts",
        &[
            ("fetch([base, 'tasks', id].join('/'))", "tasks.get"),
            ("fetch(urlJoin(base, 'tasks', 'stats'))", "tasks.stats"),
            (
                "class A { root = 'tasks'; f() { http.delete(`${this.root}/${id}`) } }",
                "tasks.delete",
            ),
            ("const at = (end) => `/tasks/${end}`; fetch(at('stats'))", "tasks.stats"),
            ("let url = '/tasks'; url += '/stats'; send(url)", "tasks.stats"),
            ("const a = axios.create({ baseURL: '/tasks' }); a.get('/stats')", "tasks.stats"),
            ("const a = { basePath: '/tasks', all: { one: '/:id' } }", "tasks.list, tasks.get"),
            ("const parts = ['tasks', id]; send(urlJoin(base, ...parts))", "tasks.get"),
            ("send(urlJoin.apply(null, [base, 'tasks', id]))", "tasks.get"),
            ("const f = () => f() + f(); fetch(f())", ""),
        ],
    );
    assert_finds(
        CALL,
        "a.py",
        &[
            ("u = self._url('/tasks/{0}', id)\nself._delete(u)", "tasks.delete"),
            ("self._get('/'.join(['tasks', id]))", "tasks.get"),
            ("send('POST', '{base}/{what}'.format(base=b, what='tasks'))", "tasks.create"),
        ],
    );
    let go = r#"package a
        func New() *C { return &C{root: "tasks"} }
        func (c *C) F() error { return c.do(ctx, http.MethodDelete, path.Join(c.root, id)) }"#;
    assert_finds(CALL, "a.go", &[(go, "tasks.delete")]);
    let rust = r#"impl C {
        const ROOT: &str = "tasks";
        fn f(&self) { self.get(&format!("{}/{}/stats", self.host, Self::ROOT)); }
    }"#;
    assert_finds(CALL, "a.rs", &[(rust, "tasks.stats")]);
}

#[test]
fn pages_routes_files_and_other_hosts_are_left() {
    let typescript = [
        "router.push(`/tasks/${id}`)",
        "const url = '/tasks'; navigate(url)",
        "const url = '/tasks'; const a = <Link to={url} />",
        "const a = <a href='/tasks' />",
        "const table = [{ path: '/tasks/:id', component: Task }]",
        "const items = [{ label: 'Tasks', url: '/tasks' }]",
        "const ROUTES = { tasks: '/tasks' }",
        "window.location.href = '/tasks'",
        "if (at === '/tasks' || at.startsWith('/tasks/')) {}",
        "import tasks from 'api/tasks'",
        "read(path.join(root, 'tasks'), `${cacheDir}/tasks`)",
        "api.post('/sessions', { then: '/tasks' })",
        "import { http } from 'msw'; http.get('/tasks', () => reply())",
        "class A { @Get('/tasks') list() {} }",
        "const a = axios.create({ baseURL: 'https://other.org' }); a.get('/tasks')",
        "axios.put(`/tasks/${id}`)",
        "useQuery('tasks', load); params.get('tasks')",
    ];
    assert_finds(CALL, "a.tsx", &typescript.map(|code| (code, "")));
    let python = [
        "path('tasks/', views.tasks)",
        "table = [('/tasks', TasksHandler)]",
        "redirect('/tasks')",
        "APIRouter(prefix='/tasks')",
        "os.path.join(root, 'tasks')",
        "session.get('tasks')",
    ];
    assert_finds(CALL, "a.py", &python.map(|code| (code, "")));
    let go = r#"package a
        func f() {
            mux.HandleFunc("GET /tasks", list)
            r.Get("/tasks", h.List)
            http.Redirect(w, r, "/tasks", 302)
        }"#;
    assert_finds(CALL, "a.go", &[(go, "")]);
    let rust = r#"fn f() { a.nest("/tasks", b); assert_eq!(a, "/tasks"); dir.join("api/tasks"); }"#;
    assert_finds(CALL, "a.rs", &[(rust, "")]);
    assert_finds(CALL, "a.rs", &[(r#"mod tests { fn f() { let path = "/tasks"; } }"#, "")]);
    assert_finds(CALL, "a.test.ts", &[("const wanted = '/tasks'", "")]);
}

#[test]
fn a_name_from_another_file_is_judged_where_it_is_used() {
    let found = findings_in(&[
        (
            "a.ts",
            "export const PATHS = { tasks: '/tasks', stats: '/tasks/stats', one: '/tasks/:id' }",
        ),
        ("b.ts", "api.post(PATHS.tasks); navigate(PATHS.stats)"),
    ]);
    let places: Vec<_> = found
        .iter()
        .map(|it| (it.path.as_ref().unwrap().ends_with("a.ts"), it.subject.as_str()))
        .collect();
    assert_eq!(places, [(true, "tasks.get"), (false, "tasks.create")]);
}

#[test]
fn a_direct_call_keeps_the_subject_that_stored_baselines_have() {
    let found = findings("a.ts", "const init = { method: 'POST' }; fetch('/tasks', init)");
    assert!(found[0].message.contains("call `tasks.create`"), "{}", found[0].message);
    assert_eq!((found[0].subject.as_str(), found[0].is_first_in_baseline), ("tasks.list", true));
}

#[test]
fn a_variable_may_hide_a_part_of_the_path_and_the_message_says_so() {
    for code in ["api.get(`${this.url}/comments`)", "api.get(`/tasks/${id}/${kind}`)"] {
        let found = findings("a.ts", code);
        let start = "this calls `GET /tasks/{id}/comments` by hand, or a path like it";
        assert!(found[0].message.starts_with(start), "{}", found[0].message);
    }
    assert_finds(CALL, "a.ts", &[("api.get(`${baseUrl}/comments`)", "")]);
}
