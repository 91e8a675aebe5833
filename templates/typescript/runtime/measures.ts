// Types, sizes and comparisons, as JSON Schema means them. None is a type guard: narrowing
// would only slow the compiler down in generated code.

import { isUpload } from "./body.js";
import { isDate, isDateTime } from "./formats.js";
import type { Any } from "./log.js";
import { MAX_DEPTH } from "./messages.js";

export function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isInteger(value: unknown): boolean {
  return Number.isInteger(value) || typeof value === "bigint";
}

export function isNumber(value: unknown): boolean {
  return Number.isFinite(value) || typeof value === "bigint";
}

/** Whether a number is too large to say which integer it was. */
export function isRounded(value: unknown): boolean {
  return typeof value === "number" && !Number.isSafeInteger(value);
}

export function trim(value: unknown): Any {
  return typeof value === "string" ? value.trim() : value;
}

export function isFile(value: unknown): boolean {
  return isUpload(value);
}

/** Code points, not UTF-16 units. */
export function characters(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length; index++) {
    if ((text.codePointAt(index) ?? 0) > 0xffff) count--;
  }
  return count;
}

/** How many bytes base64 text stands for. */
export function bytes(text: string): number {
  const padding = text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
  return Math.floor(((text.length - padding) * 3) / 4);
}

/** A key whose value is `undefined` is absent, as it would be in JSON. */
export function keys(value: Record<string, unknown>): string[] {
  return Object.keys(value).filter((key) => value[key] !== undefined);
}

/** Text that is the same for equal values: `1` and `1n`, or objects in any order. */
export function identity(value: unknown, depth = 0): string {
  if (depth > MAX_DEPTH + 27) throw new RangeError("too deep");
  if (Array.isArray(value)) return `[${value.map((item) => identity(item, depth + 1))}]`;
  if (typeof value === "string") return JSON.stringify(value);
  if (!isObject(value)) return String(Number.isInteger(value) ? BigInt(value as number) : value);
  const record = value as Record<string, unknown>;
  const entries = keys(record).map(
    (key) => `${JSON.stringify(key)}:${identity(record[key], depth + 1)}`,
  );
  return `{${entries.sort()}}`;
}

export function isAmong(value: unknown, allowed: unknown[]): boolean {
  const wanted = identity(value);
  return allowed.some((other) => identity(other) === wanted);
}

export function isUnique(items: unknown[]): boolean {
  // Two files look alike as JSON, and are told apart by what they are.
  return (
    new Set(items.map((item) => (isUpload(item) ? item : identity(item)))).size === items.length
  );
}

/** In decimal, as the numbers were written: in floats, 0.3 is no multiple of 0.1. */
export function isMultiple(value: number | bigint, step: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step))
    return Number(value) % Number(step) === 0;
  const [digits, exponent] = decimal(value);
  const [stepDigits, stepExponent] = decimal(step);
  const scale = (by: number): bigint => 10n ** BigInt(Math.max(by, 0));
  return (
    (digits * scale(exponent - stepExponent)) % (stepDigits * scale(stepExponent - exponent)) === 0n
  );
}

function decimal(value: number | bigint): [digits: bigint, exponent: number] {
  if (typeof value === "bigint") return [value, 0];
  const [mantissa = "", exponent] = value.toExponential().split("e");
  return [
    BigInt(mantissa.replace(".", "")),
    Number(exponent) - (mantissa.split(".")[1]?.length ?? 0),
  ];
}

/** Orders two integers, numbers, dates or instants, as -1, 0 or 1. NaN if they are not two of a kind. */
export function compare(left: string, right: string): number {
  const order = <T>(read: (text: string) => T): number => {
    const [first, second] = [read(left), read(right)];
    return first < second ? -1 : first > second ? 1 : 0;
  };
  const both = (test: (text: string) => boolean): boolean => test(left) && test(right);
  if (both((text) => /^-?\d{1,38}$/.test(text))) return order(BigInt);
  if (both((text) => text !== "" && !Number.isNaN(Number(text)))) return order(Number);
  if (both(isDate)) return order(String);
  if (!both(isDateTime)) return Number.NaN;
  // `Date` knows no leap second.
  const isLeap = (text: string): boolean => text.slice(17, 19) === "60";
  return order(
    (text) =>
      Date.parse(text.toUpperCase().replace(/^(.{17})60/, "$159")) + (isLeap(text) ? 1000 : 0),
  );
}
