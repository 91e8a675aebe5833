// A six-field nested object, checked by a generated validator and by its peers, in turns.

import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { median, prepare, wireterms, workspace } from "./support.mjs";

const RUNS = 5;

prepare();
for (const name of ["user.json", "validate-one.mjs"]) {
  copyFileSync(new URL(name, import.meta.url), join(workspace, name));
}
execFileSync(wireterms, ["generate", "user.json", "--out", "user"], { cwd: workspace });
createRequire(join(workspace, "package.json"))("esbuild").buildSync({
  entryPoints: [join(workspace, "user/typescript/default/src/schemas/index.ts")],
  outfile: join(workspace, "schemas.mjs"),
  bundle: true,
  format: "esm",
});

const times = { wireterms: [], typebox: [], ajv: [], vex: [], zod: [], valibot: [] };
for (let run = 0; run < RUNS; run++) {
  for (const [name, runs] of Object.entries(times)) {
    runs.push(Number(execFileSync("node", ["validate-one.mjs", name], { cwd: workspace })));
  }
}
for (const [name, runs] of Object.entries(times)) {
  console.log(
    `${name}: ${median(runs).toFixed(0)} ns, ${(median(runs) / median(times.wireterms)).toFixed(1)} times`,
  );
}
