// GitHub's description to TypeScript, by wireterms and by a peer, in turns.

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { median, prepare, wireterms, workspace } from "./support.mjs";

const RUNS = 7;
const document = "node_modules/@octokit/openapi/generated/api.github.com.json";
const tools = {
  "wireterms (OpenAPI and SDK)": [wireterms, "generate", document, "--out", "out"],
  "openapi-typescript (types only)": [
    "node",
    "node_modules/openapi-typescript/bin/cli.js",
    document,
    "-o",
    "out/api.ts",
  ],
};

prepare();
const times = Object.fromEntries(Object.keys(tools).map((name) => [name, []]));
for (let run = 0; run < RUNS; run++) {
  for (const [name, [program, ...args]] of Object.entries(tools)) {
    rmSync(join(workspace, "out"), { recursive: true, force: true });
    const start = performance.now();
    execFileSync(program, args, {
      cwd: workspace,
      stdio: "pipe",
      env: { ...process.env, REDOCLY_TELEMETRY: "off" },
    });
    times[name].push(performance.now() - start);
  }
}

const [ours] = Object.values(times).map(median);
for (const [name, runs] of Object.entries(times)) {
  console.log(
    `${name}: ${(median(runs) / 1000).toFixed(2)} s, ${(median(runs) / ours).toFixed(1)} times`,
  );
}
