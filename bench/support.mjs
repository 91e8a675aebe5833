import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("..", import.meta.url));

/** Where the peers are installed and all output goes. */
export const workspace = join(repository, "target/bench");
export const wireterms = join(repository, "target/release/wireterms");

/** Builds the CLI and installs the pinned peers. */
export function prepare() {
  execFileSync("cargo", ["build", "--release", "--quiet"], { cwd: repository, stdio: "inherit" });
  mkdirSync(workspace, { recursive: true });
  for (const name of ["package.json", "package-lock.json"]) {
    copyFileSync(join(repository, "bench", name), join(workspace, name));
  }
  execSync("npm ci --silent --ignore-scripts --no-audit --no-fund", {
    cwd: workspace,
    stdio: "inherit",
  });
}

export function median(values) {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}
