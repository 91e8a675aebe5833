// Loads the package both ways, shows that `instanceof` agrees between them, and prints how many
// copies there are.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import * as imported from "platform-management";

const required = createRequire(import.meta.url)("platform-management");
const classes = Object.entries(imported).filter(([, each]) => each?.prototype instanceof Error);
const names = classes.map(([name]) => name);
assert.ok(names.includes("ApiError") && names.includes("WebhookError"));

for (const [maker, asker] of [
  [imported, required],
  [required, imported],
]) {
  for (const made of names) {
    const error = Object.create(maker[made].prototype);
    for (const asked of names) {
      const wanted = Object.prototype.isPrototypeOf.call(maker[asked].prototype, error);
      assert.equal(error instanceof asker[asked], wanted, `${made} instanceof ${asked}`);
    }
  }

  const fetch = async () => new Response("No.", { status: 418 });
  const client = new maker.Platform({ token: "t", baseUrl: "http://127.0.0.1", fetch });
  const { error } = await client.tasks.get("task_1").safe();
  assert.ok(error instanceof asker.ApiError && asker.hasTag(error, "Unknown"));

  class Own extends asker.ApiError {}
  assert.ok(!(error instanceof Own));
  assert.ok(Object.create(Own.prototype) instanceof maker.ApiError);

  class OfAnotherSdk extends Error {
    static _package = "another/1.0.0 (TypeScript)";
    static _identity = "ApiError";
  }
  for (const other of [new OfAnotherSdk(), new Error(), {}, null, "text"]) {
    assert.ok(!(other instanceof asker.ApiError));
  }
}

console.log(imported.ApiError === required.ApiError ? 1 : 2);
