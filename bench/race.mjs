// Runs commands in turns, so that a slow minute of the machine falls on them all.

import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { inRepository, inWorkspace, run } from "./tools.mjs";

export function median(values) {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

export function clear(path) {
  rmSync(inWorkspace(path), { recursive: true, force: true });
}

/**
 * `before` is not timed. A run counts only if it ends with `code`, and `did` accepts its output.
 * `did` is required: a tool that does nothing would otherwise win.
 */
export function measure(name, { command, cwd = "", code = 0, before, did }) {
  before?.();
  // Otherwise this run would pay for writing out the last one's files.
  run("sync", []);
  const report = inWorkspace("figures.json");
  const { stdout, stderr } = spawnSync(
    "python3",
    [inRepository("bench/measure.py"), report, ...command],
    { cwd: inWorkspace(cwd), encoding: "utf8", maxBuffer: 2 ** 30 },
  );
  const figures = JSON.parse(readFileSync(report, "utf8"));
  rmSync(report);
  if (figures.code !== code || !did(stdout)) {
    throw new Error(
      `${name} did not do the job (exit ${figures.code}):\n${stdout.slice(-2000)}${stderr.slice(-2000)}`,
    );
  }
  return figures;
}

/** Each runner's medians, by name. */
export function race(turns, runners) {
  const runs = Object.fromEntries(Object.keys(runners).map((name) => [name, []]));
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, runner] of Object.entries(runners)) runs[name].push(measure(name, runner));
  }
  const medians = (figures) => ({
    seconds: median(figures.map((each) => each.seconds)),
    mebibytes: median(figures.map((each) => each.mebibytes)),
  });
  return Object.fromEntries(
    Object.entries(runs).map(([name, figures]) => [name, medians(figures)]),
  );
}

export function table(title, heads, rows) {
  const lines = [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}

export const time = ({ seconds }) => `${seconds.toFixed(2)} s`;
export const memory = ({ mebibytes }) => `${mebibytes.toFixed(0)} MiB`;

/** The ratios are to the first of `names`. */
export function compare(title, results, names = Object.keys(results)) {
  const ratio = (name) => (results[name].seconds / results[names[0]].seconds).toFixed(1);
  const row = (name) => [name, time(results[name]), ratio(name), memory(results[name])];
  table(title, ["Tool", "Time", "Ratio", "Peak memory"], names.map(row));
}

/** Whether a file in the workspace has `text` in it. */
export function holds(path, text) {
  return readFileSync(inWorkspace(path), "utf8").includes(text);
}
