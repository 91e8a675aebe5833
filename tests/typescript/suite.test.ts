import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as schemas from "./out/typescript/default/src/schemas/index.js";

test("each case of the JSON Schema suite gets its verdict", () => {
  const wrong: string[] = [];
  for (const { model, label, data, valid } of JSON.parse(readFileSync("expected.json", "utf8"))) {
    if (Reflect.get(schemas, model as keyof typeof schemas).is(data) !== valid) wrong.push(label);
  }
  assert.deepEqual(wrong, []);
});
