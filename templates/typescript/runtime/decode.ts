// Makes parsed JSON agree with its declared type, and keeps integers exact in both directions.

import { isRecord, own } from "./json.js";
import {
  isScalar,
  Mismatch,
  type ObjectOutline,
  type Path,
  type Scalar,
  type Shape,
  settle,
  shapeOfKey,
} from "./shape.js";

const UNSAFE =
  'this integer is too large for a number to hold exactly; generate the SDK with int64 = "bigint" under [typescript] in wireterms.toml';

/** How a value is read. As a boolean it is `strict`, and an absent field is never made null. */
export type Checking = boolean | AnswerChecking;

/** For an API's answer, in which a required field that may be null can be absent. */
export interface AnswerChecking {
  /** If given, mismatches go here instead of being thrown, and each value stays as it came. */
  mismatches?: Mismatch[];
}

/** Changes `value` in place, or throws a `Mismatch`. With `false`, only an inexact integer is one. */
export function decode(value: unknown, shape: Shape, checking: Checking, path: Path = []): unknown {
  const outline = settle(shape, value, typeof checking === "object");
  const expect = (expected: string): unknown => {
    if (checking) report(checking, path, `expected ${expected}`);
    return value;
  };
  if (typeof outline === "string") {
    if (isScalar(outline, value)) return decodeScalar(value, outline, checking, path);
    const isWhole = outline === "integer" || outline === "bigint" || outline === "wide";
    return expect(isWhole ? "an integer" : outline === "null" ? "null" : `a ${outline}`);
  }
  if ("list" in outline || "tuple" in outline) {
    if (!Array.isArray(value)) return expect("an array");
    if ("tuple" in outline && value.length < outline.tuple.length) {
      return expect(`${outline.tuple.length} items`);
    }
    for (const [index, item] of value.entries()) {
      path.push(index);
      const itemShape = "list" in outline ? outline.list : outline.tuple[index];
      value[index] = decode(item, itemShape ?? "any", checking, path);
      path.pop();
    }
    return value;
  }
  return isRecord(value) ? decodeObject(value, outline, checking, path) : expect("an object");
}

function report(checking: Checking, path: Path, problem: string): void {
  const mismatch = new Mismatch(path, problem);
  if (typeof checking === "boolean" || !checking.mismatches) throw mismatch;
  checking.mismatches.push(mismatch);
}

function decodeScalar(value: unknown, kind: Scalar, checking: Checking, path: Path): unknown {
  if (kind === "number") return Number(value);
  if (kind !== "integer" && kind !== "bigint" && kind !== "wide") return value;
  if (typeof value === "bigint" ? kind === "integer" : !Number.isSafeInteger(value)) {
    report(checking, path, kind === "integer" ? UNSAFE : "this integer is spelled as a float");
    return value;
  }
  return kind === "bigint" ? BigInt(value as number | bigint) : value;
}

function decodeObject(
  value: Record<string, unknown>,
  outline: ObjectOutline,
  checking: Checking,
  path: Path,
): unknown {
  for (const [key, shape] of checking ? Object.entries(outline.required ?? {}) : []) {
    // Without a type, the name is often one that the document requires by mistake.
    if (own(value, key) !== undefined || shape === "any") continue;
    if (checking !== true && settle(shape, null) === "null") {
      // An assignment to `__proto__` would add no field.
      const field = { value: null, enumerable: true, writable: true, configurable: true };
      Object.defineProperty(value, key, field);
    } else {
      report(checking, [...path, key], "this field is missing");
    }
  }
  for (const [key, item] of Object.entries(value)) {
    const shape = shapeOfKey(outline, key) ?? outline.extra;
    if (!shape) continue;
    // Many servers write null for an optional field that their document does not make nullable.
    if (item === null && own(outline.optional, key)) {
      const settled = settle(shape, null);
      if (settled !== "null" && settled !== "any") delete value[key];
      continue;
    }
    path.push(key);
    value[key] = decode(item, shape, checking, path);
    path.pop();
  }
  return value;
}

/** Throws a `Mismatch` if a request holds an integer that has already been rounded. */
export function checkIntegers(value: unknown, shape: Shape, path: Path = []): void {
  if (typeof value !== "object" && !(Number.isInteger(value) && !Number.isSafeInteger(value)))
    return;
  const outline = settle(shape, value);
  if (typeof outline === "string") {
    if (typeof value !== "number" || outline === "number" || outline === "any") return;
    throw new Mismatch(
      path,
      outline === "integer" ? UNSAFE : "pass an integer this large as a bigint",
    );
  }
  for (const [key, item] of Object.entries(value ?? {})) {
    const child =
      "list" in outline
        ? outline.list
        : "tuple" in outline
          ? outline.tuple[Number(key)]
          : (shapeOfKey(outline, key) ?? outline.extra);
    path.push(Array.isArray(value) ? Number(key) : key);
    if (child) checkIntegers(item, child, path);
    path.pop();
  }
}
