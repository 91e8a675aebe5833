// The outline of a type, which is all that a tolerant client checks: no lengths, ranges or enum values.

import { isRecord, own } from "./json.js";

type Fields = Record<string, Shape>;

/** `wide` is an integer that is a number while that is exact, and a bigint beyond. */
export type Scalar =
  "any" | "null" | "string" | "boolean" | "number" | "integer" | "bigint" | "wide";

export type Outline =
  | Scalar
  | { literal: string | number | boolean }
  | { nullable: Shape }
  | { list: Shape }
  | { tuple: Shape[] }
  | { union: Shape[] }
  | { tag: string; variants: Fields }
  | ObjectOutline;

export interface ObjectOutline {
  required?: Fields;
  optional?: Fields;
  extra?: Shape;
}

/** A named shape is a function, so that it can be recursive and a bundler can drop it. */
export type Shape = Outline | (() => Shape);

export type Path = (string | number)[];

/** A value that does not have its shape. */
export class Mismatch {
  readonly path: Path;
  readonly problem: string;

  constructor(path: Path, problem: string) {
    this.path = [...path];
    this.problem = problem;
  }

  /** `root.items[0].id: expected a string` */
  describe(root: string): string {
    const steps = this.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    return `${root}${steps.join("")}: ${this.problem}`;
  }
}

const outlines = /* @__PURE__ */ new WeakMap<() => Shape, Outline>();

function outlineOf(shape: Shape): Outline {
  if (typeof shape !== "function") return shape;
  const outline = outlines.get(shape) ?? outlineOf(shape());
  outlines.set(shape, outline);
  return outline;
}

export type Settled = Scalar | { list: Shape } | { tuple: Shape[] } | ObjectOutline;

/**
 * The branch of `shape` that applies to `value`. A variant that is not known is "any".
 * With `addsNulls`, a variant may lack a field that can be null, if no other fits as it is.
 */
export function settle(shape: Shape, value: unknown, addsNulls = false): Settled {
  const outline = outlineOf(shape);
  const among = (variants: Shape[]): Settled => {
    const exact = closest(variants, value, false);
    const chosen = exact ?? (addsNulls ? closest(variants, value, true) : undefined);
    return settle(chosen ?? "any", value, addsNulls);
  };
  if (typeof outline === "string") return outline;
  if ("literal" in outline) return typeof outline.literal as Scalar;
  if ("nullable" in outline) {
    return value === null ? "null" : settle(outline.nullable, value, addsNulls);
  }
  if ("union" in outline) return among(outline.union);
  if (!("tag" in outline)) return outline;
  const tag = isRecord(value) ? own(value, outline.tag) : undefined;
  // Without its tag the value may still be one of the variants.
  if (typeof tag !== "string") return isRecord(value) ? among(Object.values(outline.variants)) : {};
  return settle(own(outline.variants, tag) ?? "any", value, addsNulls);
}

export function shapeOfKey(outline: ObjectOutline, key: string): Shape | undefined {
  return own(outline.required, key) ?? own(outline.optional, key);
}

export function isScalar(kind: Scalar, value: unknown): boolean {
  switch (kind) {
    case "any":
      return true;
    case "null":
      return value === null;
    case "string":
      return typeof value === "string";
    case "boolean":
      return typeof value === "boolean";
    case "number":
      return typeof value === "number" || typeof value === "bigint";
    default:
      return Number.isInteger(value) || typeof value === "bigint";
  }
}

function closest(variants: Shape[], value: unknown, mayLackNulls: boolean): Shape | undefined {
  let best: Shape | undefined;
  let bestScore = 0;
  for (const variant of variants) {
    const score = resemblance(variant, value, 3, mayLackNulls);
    if (score > bestScore) [best, bestScore] = [variant, score];
  }
  return best;
}

/** How much of `value` the shape accounts for within `depth` levels, or 0 if they disagree. */
function resemblance(shape: Shape, value: unknown, depth: number, mayLackNulls: boolean): number {
  if (depth === 0) return 1;
  const outline = outlineOf(shape);
  const inner = (child: Shape, item: unknown): number =>
    resemblance(child, item, depth - 1, mayLackNulls);
  const total = (scores: number[]): number =>
    scores.includes(0) ? 0 : scores.reduce((sum, score) => sum + score, 1);

  if (typeof outline === "string") {
    // An integer that fits both is better kept as one than made a float.
    return isScalar(outline, value) ? (outline === "number" || outline === "any" ? 1 : 2) : 0;
  }
  if ("literal" in outline) return outline.literal === value ? 3 : 0;
  if ("nullable" in outline)
    return value === null ? 1 : resemblance(outline.nullable, value, depth, mayLackNulls);
  if ("union" in outline || "tag" in outline) {
    const variants = "union" in outline ? outline.union : Object.values(outline.variants);
    return Math.max(0, ...variants.map((each) => resemblance(each, value, depth, mayLackNulls)));
  }
  if ("list" in outline) {
    return Array.isArray(value) ? total(value.map((item) => inner(outline.list, item))) : 0;
  }
  if ("tuple" in outline) {
    if (!Array.isArray(value) || value.length !== outline.tuple.length) return 0;
    return total(outline.tuple.map((item, index) => inner(item, value[index])));
  }
  if (!isRecord(value)) return 0;
  for (const [key, field] of Object.entries(outline.required ?? {})) {
    if (own(value, key) !== undefined) continue;
    if (!mayLackNulls || settle(field, null) !== "null") return 0;
  }
  return total(
    Object.entries(value).flatMap(([key, item]) => {
      const child = shapeOfKey(outline, key) ?? outline.extra;
      return child && item !== undefined ? [inner(child, item)] : [];
    }),
  );
}
