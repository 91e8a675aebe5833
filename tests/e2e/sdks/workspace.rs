//! The TypeScript package in a pnpm workspace, used by an app that has no settings for it.

use std::process::Command;

use serde_json::json;

use crate::support::{Ran, Sandbox, assert_contains, repository, tool};

const PACKAGE: &str = "generated/typescript/management";
const MAIN: &str = r#"
import { Platform } from "platform-management";
import { NewTask } from "platform-management/schemas";
import { TasksClient } from "platform-management/tasks";

export const works: boolean = new Platform().tasks instanceof TasksClient && "parse" in NewTask;
console.log(works);
"#;
const TEST: &str = r#"
import { works } from "./main";

test("the package loads", () => expect(works).toBe(true));
"#;

fn installed(settings: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("wireterms.toml", format!("targets = [\"typescript\"]\n{settings}"));
    sandbox.generate(&repository().join("generated/openapi/management.json"), "generated").exits(0);

    // The pinned compiler, so that nothing is downloaded.
    let compiler = tool("typescript5").get_args().next().unwrap().to_str().unwrap().to_owned();
    let overrides = json!({ "typescript": format!("link:{compiler}") });
    let workspace =
        json!({ "packages": ["app", "generated/typescript/*"], "overrides": overrides });
    let app = json!({ "type": "module", "dependencies": { "platform-management": "workspace:*" } });
    // As strict as a new Vite project is.
    let options = json!({
        "target": "es2022",
        "module": "esnext",
        "moduleResolution": "bundler",
        "noEmit": true,
        "strict": true,
        "erasableSyntaxOnly": true,
        "noFallthroughCasesInSwitch": true,
        "noUnusedLocals": true,
        "noUnusedParameters": true,
        "verbatimModuleSyntax": true,
    });
    sandbox
        .write("package.json", "{}")
        .write("pnpm-workspace.yaml", workspace.to_string())
        .write("app/package.json", app.to_string())
        .write("app/tsconfig.json", json!({ "compilerOptions": options }).to_string())
        .write("app/index.html", r#"<script type="module" src="/main.ts"></script>"#)
        .write("app/main.ts", MAIN)
        .write("app/main.test.js", TEST);
    Ran::of(sandbox.pnpm("typescript5").arg("install")).exits(0);
    sandbox
}

fn assert_usable(sandbox: &Sandbox) {
    let run = |script: &str, arguments: &[&str]| {
        let mut command = tool(script);
        command.args(arguments).current_dir(sandbox.path("app")).env("NO_COLOR", "1");
        Ran::of(&mut command).exits(0).stdout
    };
    run("typescript/bin/tsc", &[]);
    assert_contains(&run("vitest/vitest.mjs", &["run", "--globals"]), &["1 passed"]);
    assert_contains(&run("vite/bin/vite.js", &["build"]), &["dist/assets/index-"]);
    run("vite/bin/vite.js", &["build", "--ssr", "main.ts"]);
    let ran = Ran::of(Command::new("node").arg(sandbox.path("app/dist/main.js")));
    assert_eq!(ran.exits(0).stdout, "true\n");
}

#[test]
fn with_its_source_as_the_entry_it_needs_no_build_and_pnpm_still_packs_one() {
    let sandbox = installed("[typescript]\nentry = \"source\"\n");
    assert_usable(&sandbox);
    assert!(!sandbox.path(PACKAGE).join("dist").exists());

    let package = sandbox.path(PACKAGE);
    Ran::of(sandbox.pnpm("typescript5").args(["pack", "--out", "sdk.tgz"]).current_dir(&package))
        .exits(0);
    Ran::of(tool("publint/src/cli.js").arg("--strict").arg(package.join("sdk.tgz"))).exits(0);
    Ran::of(sandbox.npm("typescript5").arg("install").arg(package.join("sdk.tgz"))).exits(0);
    let mut node = Command::new("node");
    node.args(["-p", "require('platform-management').Platform.name"]).current_dir(sandbox.path(""));
    assert_eq!(Ran::of(&mut node).exits(0).stdout, "Platform\n");

    let guard = ["run", "prepublishOnly"];
    Ran::of(sandbox.pnpm("typescript5").args(guard).current_dir(&package)).exits(0);
    let refused = Ran::of(sandbox.npm("typescript5").args(guard).current_dir(&package)).exits(1);
    assert_contains(&refused.stderr, &["use pnpm publish"]);
}

#[test]
fn by_default_pnpm_install_builds_it() {
    assert_usable(&installed(""));
}
