import assert from "node:assert/strict";
import { test } from "node:test";
import { baseUrl, lastRequest } from "./loopback.js";
import { type Completion, endpoints, Named } from "./named/typescript/default/src/index.js";

test("a method has each of its names, and a property keeps its key", async () => {
  const client = new Named({ baseUrl });
  const completion: Completion = { "+1": 3 };
  assert.deepEqual(await client.chat.completions.save("a", completion, { limit: 2 }), completion);
  assert.deepEqual(await client.save("a", completion), completion);
  assert.equal(lastRequest().text, '{"+1":3}');
  assert.equal(endpoints["chat.completions.save"].group, "chat.completions");
});
