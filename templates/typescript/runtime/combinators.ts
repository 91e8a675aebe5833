// Keywords that run other checks, or change the value that the next ones see.

import { isRecord, own, parseJson } from "./json.js";
import { type Any, add, type Check, type Entry, edit, fail, isIssue, trial } from "./log.js";
import type { Path } from "./shape.js";

export { own };

export function passes(check: Check, value: unknown, depth: number): boolean {
  return !trial(check, value, depth)?.some(isIssue);
}

/** A value that fails gets the issues of the member that it was meant to be, where that is clear. */
export function union(
  path: Path,
  value: unknown,
  depth: number,
  keyword: "anyOf" | "oneOf",
  members: Check[],
): void {
  let passed: Entry[] | undefined;
  let failures: Entry[][] = [];
  for (const member of members) {
    const entries = trial(member, value, depth) ?? [];
    if (entries.some(isIssue)) {
      failures.push(entries);
    } else if (passed) {
      fail(path, "oneOf");
      return;
    } else {
      passed = entries;
      if (keyword === "anyOf") break;
    }
  }
  // A member of another type was not meant. Nor, among objects, was one whose keys are missing.
  const lacks = (code: string, length: number) => (entries: Entry[]) =>
    !entries.some((entry) => isIssue(entry) && entry.code === code && entry.path.length === length);
  failures = failures.filter(lacks("invalid_type", 0));
  if (failures.length > 1) failures = failures.filter(lacks("required", 1));
  const chosen = passed ?? (failures.length === 1 ? failures[0] : undefined);
  if (!chosen) fail(path, "anyOf");
  for (const entry of chosen ?? []) add(path, entry);
}

/** Checks what a string holds. The string stays as it is. */
export function content(
  path: Path,
  text: string,
  depth: number,
  isBase64: boolean,
  isJson: boolean,
  check?: Check,
): void {
  let expected = "UTF-8 text in base64";
  let inner: unknown;
  try {
    const bytes = (): Uint8Array =>
      Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    const plain = isBase64
      ? new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes())
      : text;
    expected = "JSON";
    inner = isJson ? parseJson(plain) : plain;
  } catch {
    fail(path, "format", expected);
    return;
  }
  for (const issue of (check && trial(check, inner, depth))?.filter(isIssue) ?? [])
    add([...path], issue);
}

/** The object with each alias under its property's own name. */
export function renamed(path: Path, value: Any, aliases: [string, string][]): Any {
  if (!isRecord(value)) return value;
  let result = value;
  for (const [alias, name] of aliases) {
    if (own(result, alias) === undefined || own(result, name) !== undefined) continue;
    const { [alias]: moved, ...rest } = result;
    result = { ...rest, [name]: moved };
  }
  if (result !== value) edit(path, result);
  return result;
}
