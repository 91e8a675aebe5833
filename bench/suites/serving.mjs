// The server beside axum by hand. The load and the servers are one Rust program.

import { inRepository, run } from "../tools.mjs";

const args = ["run", "--quiet", "--release", "--locked", "--package", "bench-serving"];
console.log(`\n## Serving\n\n${run("cargo", args, { cwd: inRepository("") }).trimEnd()}`);
