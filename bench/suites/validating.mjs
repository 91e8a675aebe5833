// A six-field nested object, checked by a generated validator and by its peers, in turns.

import { copyFileSync } from "node:fs";
import { median, table } from "../race.mjs";
import { inPackage, inRepository, inWorkspace, node, run, wireterms } from "../tools.mjs";

const TURNS = 5;

copyFileSync(inRepository("bench/inputs/user.json"), inWorkspace("user.json"));
copyFileSync(inRepository("bench/suites/validate-one.mjs"), inWorkspace("validate-one.mjs"));
run(wireterms, ["generate", "user.json", "--target", "typescript", "--out", "user"]);
(await import(inPackage("esbuild/lib/main.js"))).buildSync({
  entryPoints: [inWorkspace("user/typescript/default/src/schemas/index.ts")],
  outfile: inWorkspace("schemas.mjs"),
  bundle: true,
  format: "esm",
});

const times = { wireterms: [], typebox: [], ajv: [], vex: [], zod: [], valibot: [] };
for (let turn = 0; turn < TURNS; turn++) {
  for (const [name, runs] of Object.entries(times)) {
    runs.push(Number(run(node, ["validate-one.mjs", name])));
  }
}
const rows = Object.entries(times).map(([name, runs]) => [
  name,
  `${median(runs).toFixed(0)} ns`,
  (median(runs) / median(times.wireterms)).toFixed(1),
]);
table("Validating", ["Validator", "Time", "Ratio"], rows);
