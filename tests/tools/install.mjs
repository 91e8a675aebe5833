// Installs the pinned tools under target/tools, unless that very set is already there.

import { execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const folder = new URL("../../target/tools/", import.meta.url);
const stamp = new URL("installed.json", folder);
const pinned = readFileSync(new URL("package-lock.json", import.meta.url), "utf8");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== pinned) {
  mkdirSync(folder, { recursive: true });
  for (const name of ["package.json", "package-lock.json"]) {
    copyFileSync(new URL(name, import.meta.url), new URL(name, folder));
  }
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: folder, stdio: "inherit" });
  writeFileSync(stamp, pinned);
}
