// What a validation has found so far. A valid value allocates nothing here: paths are only
// built for what is logged, and grow as each check returns.

import type { Issue } from "./errors.js";
import { describe, MAX_DEPTH, MAX_ISSUES } from "./messages.js";
import type { Path } from "./shape.js";

// biome-ignore lint/suspicious/noExplicitAny: generated checks prove a value's type themselves.
export type Any = any;

/** Says whether it logged anything. The caller then tells `under` where that was. */
export type Check = (value: Any, depth: number) => boolean;

/** A change for the parsed copy, such as a trimmed string or a default. */
export interface Edit {
  path: Path;
  value: unknown;
  /** Whether the input had another type here, so that it is not a `T` as it stands. */
  retypes: boolean;
}

export type Entry = Issue | Edit;

const log: Entry[] = [];
let issueCount = 0;
let lastMark = 0;

export function isIssue(entry: Entry): entry is Issue {
  return "code" in entry;
}

export function mark(): number {
  return log.length;
}

/** Starts the check of a named type. */
export function enter(depth: number): number {
  if (depth > MAX_DEPTH) throw new RangeError("too deep");
  return log.length;
}

export function leave(start: number): boolean {
  if (log.length === start) return false;
  lastMark = start;
  return true;
}

/** Puts what the last check logged under `path`. */
export function under(path: Path): void {
  for (let index = lastMark; index < log.length; index++) log[index]?.path.unshift(...path);
}

export function add(path: Path, entry: Entry): void {
  entry.path.unshift(...path);
  if (!isIssue(entry) || issueCount++ <= MAX_ISSUES) log.push(entry);
}

export function fail(path: Path, keyword: string, detail = "", ownMessage?: string): void {
  const [code, message] = describe(keyword, detail);
  add([], { path, code, message: ownMessage ?? message });
}

export function edit(path: Path, value: unknown, retypes = false): void {
  log.push({ path, value, retypes });
}

/** Runs a check apart, and gives what it logged, if anything. */
export function trial(check: Check, value: unknown, depth: number): Entry[] | undefined {
  const start = log.length;
  const outerCount = issueCount;
  issueCount = 0;
  try {
    return check(value, depth) ? log.splice(start) : undefined;
  } catch (error) {
    log.length = start;
    throw error;
  } finally {
    issueCount = outerCount;
  }
}
