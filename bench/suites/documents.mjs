// GitHub's description to SDKs, in an empty folder.

import { writeFileSync } from "node:fs";
import { EVERYTHING, generating } from "../jobs.mjs";
import { clear, compare, holds, race } from "../race.mjs";
import { github, inPackage, inWorkspace, node, oas3Gen } from "../tools.mjs";

const peer = (command, file, text) => ({
  command,
  before: () => clear("out"),
  did: () => holds(`out/${file}`, text),
});

const heyApi = {
  input: github,
  output: "out",
  plugins: ["@hey-api/client-fetch", "@hey-api/sdk", "zod"],
};
const orval = { github: { input: github, output: { target: "out/api.ts", client: "fetch" } } };
writeFileSync(inWorkspace("hey-api.config.mjs"), `export default ${JSON.stringify(heyApi)};`);
writeFileSync(inWorkspace("orval.config.mjs"), `export default ${JSON.stringify(orval)};`);

const typescript = race(5, {
  "wireterms, with validators": generating(github, ["typescript"]),
  "hey-api, with Zod": peer(
    [
      node,
      inPackage("@hey-api/openapi-ts/bin/run.js"),
      "--file",
      "hey-api.config.mjs",
      "--no-log-file",
    ],
    "zod.gen.ts",
    "MetaGetZen",
  ),
  "orval, without validators": peer(
    [node, inPackage(".bin/orval"), "--config", "orval.config.mjs"],
    "api.ts",
    "metaGetZen",
  ),
  "openapi-typescript, types only": peer(
    [node, inPackage("openapi-typescript/bin/cli.js"), github, "-o", "out/api.ts"],
    "api.ts",
    "meta/get-zen",
  ),
});
compare("GitHub to TypeScript", typescript);

const rust = race(7, {
  "wireterms, Rust": generating(github, ["rust"]),
  "oas3-gen, Rust": peer(
    [oas3Gen(), "generate", "client-mod", "-i", github, "-o", "out", "-q"],
    "client.rs",
    "get_zen",
  ),
  "wireterms, OpenAPI and four SDKs": generating(github, EVERYTHING),
});
compare("GitHub to Rust, and to everything", rust);
