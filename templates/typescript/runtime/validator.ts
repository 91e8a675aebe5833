import { type Issue, ParseError } from "./errors.js";
import { type Check, type Edit, type Entry, isIssue, trial } from "./log.js";
import { MAX_DEPTH, MAX_ISSUES } from "./messages.js";

export type ParseResult<T> = { success: true; data: T } | { success: false; issues: Issue[] };

/** Checks values against one model. It is a Standard Schema, version 1. */
export interface Validator<T> {
  /** Gives the value, or a copy of it with strings trimmed and defaults filled in. Throws a `ParseError`. */
  parse(value: unknown): T;
  /** The same, but gives the issues instead of throwing them. */
  safeParse(value: unknown): ParseResult<T>;
  is(value: unknown): value is T;
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "wireterms";
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
    /** Only for inferring types. It is never set. */
    readonly types?: { readonly input: T; readonly output: T } | undefined;
  };
}

export function validator<T>(check: Check): Validator<T> {
  const safeParse = (value: unknown): ParseResult<T> => {
    const entries = run(check, value);
    return entries ? conclude(value, entries) : { success: true, data: value as T };
  };
  return {
    safeParse,
    parse(value) {
      const result = safeParse(value);
      if (result.success) return result.data;
      throw new ParseError(result.issues);
    },
    is(value): value is T {
      return !run(check, value)?.some((entry) => isIssue(entry) || entry.retypes);
    },
    "~standard": {
      version: 1,
      vendor: "wireterms",
      validate(value) {
        const result = safeParse(value);
        return result.success ? { value: result.data } : { issues: result.issues };
      },
    },
  };
}

function run(check: Check, value: unknown): Entry[] | undefined {
  try {
    return trial(check, value, 0);
  } catch (error) {
    // The engine's own stack overflow is one too.
    if (!(error instanceof RangeError)) throw error;
    return [
      { path: [], code: "too_deep", message: `Is nested more than ${MAX_DEPTH} levels deep` },
    ];
  }
}

function conclude<T>(value: unknown, entries: Entry[]): ParseResult<T> {
  const all = entries.filter(isIssue);
  if (all.length === 0) return { success: true, data: edited(value, entries as Edit[]) as T };
  const issues = [
    ...new Map(all.slice(0, MAX_ISSUES).map((issue) => [JSON.stringify(issue), issue])).values(),
  ];
  if (all.length > MAX_ISSUES) {
    const message = `Has more than ${MAX_ISSUES} issues; the rest are left out`;
    issues.push({ path: [], code: "too_many_issues", message });
  }
  return { success: false, issues };
}

/** Copies only what is on the way to an edit, so the input is never changed. */
function edited(root: unknown, edits: Edit[]): unknown {
  const copies = new Set<unknown>();
  const apply = (value: unknown, edit: Edit, step: number): unknown => {
    const key = edit.path[step];
    if (key === undefined) return edit.value;
    const copy = copies.has(value)
      ? (value as object)
      : Array.isArray(value)
        ? [...value]
        : { ...(value as object) };
    copies.add(copy);
    const child = apply(Object.getOwnPropertyDescriptor(copy, key)?.value, edit, step + 1);
    // Assignment would treat the key `__proto__` specially.
    return Object.defineProperty(copy, key, {
      value: child,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  };
  return edits.reduce((value, edit) => apply(value, edit, 0), root);
}
