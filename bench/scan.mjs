// Scans 100,000 lines in four languages with `check`, and with ast-grep for one pattern, in turns.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { median, prepare, wireterms, workspace } from "./support.mjs";

const [RUNS, LINES] = [7, 100_000];
const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
// Code that was written by hand, and has types, calls and strings.
const seeds = [
  "templates/typescript/runtime/transport.ts",
  "templates/python/runtime/exchange.py",
  "tests/sdks/go/driver/main.go",
  "tests/sdks/rust/driver.rs",
];

prepare();
const folder = join(workspace, "scan");
rmSync(folder, { recursive: true, force: true });
mkdirSync(join(folder, "src"), { recursive: true });
let lines = 0;
for (let index = 0; lines < LINES; index++) {
  const seed = seeds[index % seeds.length];
  const text = readFileSync(inRepository(seed), "utf8");
  writeFileSync(join(folder, "src", `file${index}.${seed.split(".").pop()}`), text);
  lines += text.split("\n").length;
}
writeFileSync(join(folder, ".ignore"), "!*\n");
writeFileSync(join(folder, "wireterms.toml"), "targets = []\n");
// The last file has a finding, which shows that the scan got there.
writeFileSync(join(folder, "src/z.ts"), 'fetch("/projects");\n');

const tools = {
  "wireterms check": [
    wireterms,
    "check",
    inRepository("generated/openapi/management.json"),
    "--scan",
    "src",
  ],
  "ast-grep (one pattern)": [
    join(workspace, "node_modules/@ast-grep/cli-linux-x64-gnu/ast-grep"),
    "run",
    "--no-ignore=vcs",
    "--pattern",
    "fetch($A)",
    "src",
  ],
};
const times = Object.fromEntries(Object.keys(tools).map((name) => [name, []]));
for (let run = 0; run < RUNS; run++) {
  for (const [name, [program, ...args]] of Object.entries(tools)) {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8" });
    times[name].push(performance.now() - start);
    if (!stdout?.includes("z.ts")) throw new Error(`${name} missed the finding:\n${stderr}`);
  }
}
const [ours] = Object.values(times).map(median);
for (const [name, runs] of Object.entries(times)) {
  console.log(
    `${name}: ${lines} lines in ${(median(runs) / 1000).toFixed(2)} s, ${(median(runs) / ours).toFixed(1)} times`,
  );
}
