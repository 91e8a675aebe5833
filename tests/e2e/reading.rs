//! Files as people save them, the official test documents, and the limits.

use std::fs;

use crate::support::{Ran, Sandbox, cli, files_in, test_data};

const HEAD: &str = "openapi: 3.1.0\ninfo: { title: A, version: '1' }\n";

#[test]
fn the_official_documents_are_read_or_their_fault_is_named() {
    let Some(data) = test_data("the OpenAPI 3.1 test documents") else { return };
    let folder = data.join("suites/oas-3.1/tests");
    let list = |path: &std::path::Path| Ran::of(cli(&folder).arg("list").arg(path));
    for entry in fs::read_dir(folder.join("pass")).unwrap() {
        let ran = list(&entry.unwrap().path());
        assert!(ran.code == 0 || ran.stderr.contains("is remote"), "{}", ran.stderr);
    }
    let faults = [
        ("example-examples", "`example` cannot stand beside `examples`"),
        ("allowReserved", "`allowReserved`"),
        ("invalid_schema_types", "should be a schema"),
        ("link-object-no-body", "`body`"),
        ("no_containers", "no `paths`, `components` or `webhooks`"),
        ("server_enum_empty", "`enum` has no values"),
        ("servers", "`servers` should be a list"),
        ("unknown_container", "`overlays`"),
    ];
    for entry in fs::read_dir(folder.join("fail")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let (_, fault) = faults.iter().find(|(part, _)| name.contains(part)).unwrap();
        crate::support::assert_contains(&list(&entry.path()).stderr, &[fault, &name]);
    }
}

#[test]
fn any_way_of_saving_gives_the_same_files() {
    let config = "source = 'описание'\ntargets = ['openapi', 'typescript']\n";
    let clean = "openapi: 3.1.0\ninfo: { title: 店, version: '1.10' }\npaths:\n  /商品:\n    get: { responses: { '200': { description: é, x-a: 1 }, '404': { description: é } } }\n";
    let terse = clean.replace("'1.10'", "1.10").replace(
        "'200': { description: é, x-a: 1 }, '404': { description: é }",
        "200: { <<: &a { description: é }, x-a: 1 }, 404: *a",
    );
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let generated = |config: Vec<u8>, document: Vec<u8>| {
        let sandbox = Sandbox::new();
        sandbox
            .write("wireterms.toml", config)
            .write("описание", document)
            .run("generate --strict")
            .exits(0);
        files_in(&sandbox.path("generated"))
    };
    let expected = generated(config.into(), clean.into());
    forms.into_iter().for_each(|form| assert!(generated(form(config), form(&terse)) == expected));
}

#[test]
fn a_reference_stays_in_its_project_unless_allowed() {
    let sandbox = Sandbox::new();
    let refers =
        |target: &str| format!("{HEAD}components: {{ schemas: {{ A: {{ $ref: '{target}' }} }} }}");
    sandbox
        .write("other/a.yaml", "type: string")
        .write("project/specs/api.yaml", refers("../../other/a.yaml"));
    sandbox.run("list project/specs/api.yaml").refuses(&[
        "outside the document's project",
        "api.yaml:3",
        "--allow-refs",
    ]);
    sandbox.run("import project/specs/api.yaml --out api").refuses(&["outside"]);
    sandbox.run("list project/specs/api.yaml --allow-refs other").exits(0);
    sandbox.write("wireterms.toml", "").run("list project/specs/api.yaml").exits(0);

    #[cfg(unix)]
    {
        sandbox
            .write("project/wireterms.toml", "")
            .write("project/specs/api.yaml", refers("link.yaml"));
        std::os::unix::fs::symlink(
            sandbox.path("other/a.yaml"),
            sandbox.path("project/specs/link.yaml"),
        )
        .unwrap();
        sandbox.run("list project/specs/api.yaml").refuses(&["outside"]);
        sandbox
            .write("wireterms.toml", "allow_refs = ['other']")
            .run("list project/specs/api.yaml")
            .exits(0);
    }
}

#[test]
fn a_document_past_a_limit_is_refused() {
    let sandbox = Sandbox::new();
    fs::File::create(sandbox.path("large.json")).unwrap().set_len(201 << 20).unwrap();
    sandbox.run("list large.json").refuses(&["large.json", "larger than 200 MiB"]);
    let chain: String = (0..300)
        .map(|n| {
            format!("    S{n}: {{ allOf: [{{ $ref: '#/components/schemas/S{}' }}] }}\n", n + 1)
        })
        .collect();
    sandbox.write("deep.yaml", format!("{HEAD}components:\n  schemas:\n{chain}    S300: {{}}"));
    let doubling = (0..40).map(|n| {
        let inner = |name| {
            format!(
                "{name}{n}: {{ $ref: '#/components/schemas/S{0}', required: [{name}{0}] }}",
                n + 1
            )
        };
        format!("    S{n}: {{ properties: {{ {}, {} }} }}\n", inner("a"), inner("b"))
    });
    sandbox.write(
        "wide.yaml",
        format!("{HEAD}components:\n  schemas:\n{}    S40: {{}}", doubling.collect::<String>()),
    );
    sandbox.run("import wide.yaml --out api").refuses(&["combine into more than"]);
    sandbox.run("import deep.yaml --out api").refuses(&["more than 200 deep", "deep.yaml:"]);
}
