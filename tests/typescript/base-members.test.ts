import assert from "node:assert/strict";
import { test } from "node:test";
import { ApiClient } from "./base-members/typescript/default/src/index.js";
import { baseUrl, lastRequest } from "./loopback.js";

const client = new ApiClient({ baseUrl });

test("an optional property may be left out, though every object inherits its name", async () => {
  const car = await client.save({ toString: "a", parts: {} }, {});
  assert.equal(car.toString.toUpperCase(), "A");
  assert.equal(lastRequest().text, '{"toString":"a","parts":{}}');

  await client.submit({ toString: "a", constructor: "b", valueOf: [1, 2] });
  assert.equal(decodeURIComponent(lastRequest().text), "toString=a&constructor=b&valueOf=1|2");
});
