// 100,000 lines in four languages, scanned by `check`, and by ast-grep for one pattern.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { clear, compare, race } from "../race.mjs";
import { inPackage, inRepository, inWorkspace, wireterms } from "../tools.mjs";

const LINES = 100_000;
// Code that is not generated, and has types, calls and strings.
const SEEDS = [
  "templates/typescript/runtime/transport.ts",
  "templates/python/runtime/exchange.py",
  "tests/sdks/go/driver/main.go",
  "tests/sdks/rust/driver.rs",
];

const write = (path, text) => writeFileSync(inWorkspace(`scan/${path}`), text);
clear("scan");
mkdirSync(inWorkspace("scan/src"), { recursive: true });
for (let [index, lines] = [0, 0]; lines < LINES; index++) {
  const seed = SEEDS[index % SEEDS.length];
  const text = readFileSync(inRepository(seed), "utf8");
  write(`src/file${index}.${seed.split(".").pop()}`, text);
  lines += text.split("\n").length;
}
write(".ignore", "!*\n");
write("wireterms.toml", "targets = []\n");
// The last file has a finding, which shows that the scan got there.
write("src/z.ts", 'fetch("/projects");\n');

const scanning = { cwd: "scan", did: (output) => output.includes("z.ts") };
const results = race(7, {
  "`wireterms check`, with every rule": {
    ...scanning,
    command: [
      wireterms,
      "check",
      inRepository("generated/openapi/management.json"),
      "--scan",
      "src",
    ],
    code: 1,
  },
  "ast-grep, for one pattern": {
    ...scanning,
    command: [
      inPackage("@ast-grep/cli-linux-x64-gnu/ast-grep"),
      "run",
      "--no-ignore=vcs",
      "--pattern",
      "fetch($A)",
      "src",
    ],
  },
});
compare("Scanning", results);
