// What the users of GitHub's SDKs pay.

import { appendFileSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { clear, median, memory, race, table, time } from "../race.mjs";
import { github, inPackage, inRepository, inWorkspace, node, run, wireterms } from "../tools.mjs";

const write = (path, text) => writeFileSync(inWorkspace(`sdks/${path}`), text);

clear("sdks/generated");
mkdirSync(inWorkspace("sdks"), { recursive: true });
write("wireterms.toml", '[python]\npackage = "github"\nclient = "GitHub"\n');
run(wireterms, ["generate", github, "--target", "typescript,python,rust"], {
  cwd: inWorkspace("sdks"),
});

const CALL = 'await new MetaClient({ token: "t" }).getZen();\n';
write("package.json", '{ "type": "module" }');
write(
  "group.ts",
  `import { MetaClient } from "./generated/typescript/default/src/groups/meta.js";\n${CALL}`,
);
write(
  "entry.ts",
  `import { MetaClient } from "./generated/typescript/default/src/index.js";\n${CALL}`,
);
write(
  "tsconfig.json",
  JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] },
    files: ["entry.ts"],
  }),
);
const program = ["--project", "."];
const whole = ["--project", "generated/typescript/default"];
const tsc = (compiler, args) => ({
  command: [node, inPackage(`${compiler}/bin/tsc`), "--noEmit", "--listFiles", ...args],
  cwd: "sdks",
  did: (output) => output.includes("groups/repos.ts"),
});

const crate = "sdks/generated/rust/default";
const check = [
  "cargo",
  "check",
  "--message-format=json",
  "--target-dir",
  inWorkspace("sdks/target"),
];
const [manifest, library] = ["Cargo.toml", "src/lib.rs"].map((path) =>
  inWorkspace(`${crate}/${path}`),
);
const source = readFileSync(library);
appendFileSync(manifest, "[workspace]\n[profile.dev]\nincremental = false\n");
copyFileSync(inRepository("tests/sdks/rust/Cargo.lock"), inWorkspace(`${crate}/Cargo.lock`));
// With no source of its own, this checks only its dependencies.
writeFileSync(library, "");
run("cargo", [...check.slice(1), "--quiet"], { cwd: inWorkspace(crate) });

const results = {
  ...race(3, {
    "tsc 7, a program that imports the client": tsc("typescript7", program),
    "tsc 7, the whole package with its validators": tsc("typescript7", whole),
    "tsc 5.9, that program": tsc("typescript", program),
  }),
  ...race(1, {
    "`cargo check`, without its dependencies": {
      command: check,
      cwd: crate,
      before: () => writeFileSync(library, source),
      did: (output) => output.includes('"fresh":false'),
    },
  }),
};
const rows = Object.entries(results).map(([name, figures]) => [
  name,
  time(figures),
  memory(figures),
]);

run("python3", ["-m", "venv", "python"]);
const pins = inRepository("tests/tools/requirements.txt");
run(inWorkspace("python/bin/pip"), [
  "install",
  "--quiet",
  "--constraint",
  pins,
  "httpx",
  "pydantic",
]);
const env = {
  ...process.env,
  PYTHONPATH: "sdks/generated/python/default/src",
  PYTHONDONTWRITEBYTECODE: "",
};
const firstCall = () =>
  JSON.parse(
    run(inWorkspace("python/bin/python"), [inRepository("bench/suites/first_call.py")], { env }),
  );
// The first run compiles the modules, as installing would.
const [, ...calls] = Array.from({ length: 8 }, firstCall);
for (const [name, key] of [
  ["Python: importing httpx and pydantic", "dependencies"],
  ["Python: then importing the package", "package"],
  ["Python: then a client, and a call to its largest group", "call"],
]) {
  rows.push([name, time({ seconds: median(calls.map((each) => each[key])) }), ""]);
}
table("Using GitHub's SDKs", ["Work", "Time", "Peak memory"], rows);

const { buildSync } = await import(inPackage("esbuild/lib/main.js"));
function gzipped(entry) {
  const options = { entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false };
  return `${(gzipSync(buildSync(options).outputFiles[0].contents, { level: 9 }).length / 1000).toFixed(1)} kB`;
}
const example = inRepository("generated/typescript/management/src/groups/tasks.js");
write(
  "example.ts",
  `import { TasksClient } from ${JSON.stringify(example)};\nawait new TasksClient({ token: "t" }).list();\n`,
);
write(
  "largest.ts",
  'import { ReposClient } from "./generated/typescript/default/src/groups/repos.js";\nawait new ReposClient({ token: "t" }).get("a", "b");\n',
);
table(
  "A bundle for one call",
  ["Group", "Minified and gzipped"],
  [
    ["The example's `tasks`", gzipped(inWorkspace("sdks/example.ts"))],
    ["GitHub's `meta`", gzipped(inWorkspace("sdks/group.ts"))],
    ["GitHub's `repos`, its largest", gzipped(inWorkspace("sdks/largest.ts"))],
  ],
);
