// The benchmarks: `node bench/run.mjs [SUITE]...`. docs/benchmarks.md has the method.

import { cpus } from "node:os";
import { prepare } from "./tools.mjs";

const SUITES = [
  "documents",
  "contract",
  "diffing",
  "scaling",
  "sdks",
  "validating",
  "scanning",
  "serving",
];

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const unknown = chosen.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`there is no suite ${unknown}; expected one of ${SUITES.join(", ")}`);
  process.exit(2);
}
prepare();
console.log(`${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen) await import(`./suites/${name}.mjs`);
