// `expected.json` holds what Rust made of each value.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { type Label, Slug, TaskId } from "./out/typescript/main/src/index.js";
import * as schemas from "./out/typescript/main/src/schemas/index.js";

export function aFlavourTakesAPlainStringAndNoOtherBrand(
  label: Label,
  take: (slug: Slug) => string,
) {
  take("plain");
  take(Slug("marked"));
  // @ts-expect-error another flavour
  take(label);
  // @ts-expect-error a brand
  take(TaskId("task_1"));
}

test("TypeScript finds the issues that Rust finds", () => {
  const ordered = (issues: object[]) => issues.map((issue) => JSON.stringify(issue)).sort();
  for (const { model, value, issues, inOrder } of JSON.parse(
    readFileSync("expected.json", "utf8"),
  )) {
    const validator = Reflect.get(schemas, model as keyof typeof schemas);
    const text = JSON.stringify(value);
    const result = validator.safeParse(value);
    const found = result.success ? [] : result.issues;
    assert.equal(JSON.stringify(value), text, "the input was changed");
    // `JSON.parse` has rounded this integer, so it is not the value that Rust saw.
    if (/[:,[]-?\d{17}/.test(text)) continue;
    if (inOrder) assert.deepEqual(found, issues, `${model} ${text}`);
    assert.deepEqual(ordered(found), ordered(issues), `${model} ${text}`);
    assert.equal(validator.is(value), result.success);
  }
});

test("parse gives a trimmed copy with defaults and current names", () => {
  const input = { old: " a ", tags: [" b "] };
  assert.deepEqual(schemas.Tidy.parse(input), { name: "a", tags: ["b"], size: 20, side: "left" });
  const clean = { name: "a", tags: [], size: 1, side: "right" };
  assert.equal(schemas.Tidy.parse(clean), clean);
});

test("endless nesting and huge input get an answer", () => {
  const cycle: { children: unknown[] } = { children: [] };
  cycle.children.push(cycle);
  assert.throws(
    () => schemas.Tree.parse(cycle),
    /^ParseError: Is nested more than 100 levels deep$/,
  );
  assert.throws(() => schemas.Lists.parse({ distinct: [cycle, cycle] }), /nested more than/);

  const result = schemas.Tree.safeParse({ children: new Array(1_000_000).fill(1) });
  assert(!result.success && result.issues.length === 101);
  assert(schemas.Codecs.is({ text: "YWJj".repeat(5_000_000) }));
});
