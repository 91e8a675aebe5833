// Runs against any document's SDK, through a `fetch` that opens no connection.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as clients from "./out/typescript/default/src/client.js";
import { endpoints } from "./out/typescript/default/src/index.js";
import type { Validator } from "./out/typescript/default/src/runtime/index.js";
import * as schemas from "./out/typescript/default/src/schemas/index.js";

type Endpoint = { group: string; name: string; method: string; path: string };

const expected = JSON.parse(readFileSync("expected.json", "utf8"));
const all: Endpoint[] = Object.values(endpoints);
const baseUrl = "http://127.0.0.1";

/** Every path parameter is `x`. The body and the options are empty. */
async function call({ group, name, path }: Endpoint, response: Response) {
  let sent = "";
  const fetch = async (url: string, init: RequestInit) => {
    sent = `${init.method} ${url}`;
    return response;
  };
  const client = Reflect.construct(Object.values(clients)[0] as never, [
    { baseUrl, fetch, maxRetries: 0 },
  ]) as object;
  const parameters = [...new Set(path.match(/\{[^}]*\}/g))].map(() => "x");
  const result = await Reflect.get(client, group)
    [name](...parameters, {}, {})
    .safe();
  return { sent, error: result.error };
}

test("every operation sends its method and path", async () => {
  assert.equal(all.length, expected.operations);
  for (const endpoint of all) {
    const { sent } = await call(endpoint, new Response("", { status: 500 }));
    assert.equal(
      sent,
      `${endpoint.method} ${baseUrl}${endpoint.path.replace(/\{[^}]*\}/g, "x").split("#")[0]}`,
    );
  }
});

test("every example that passes its own schema decodes", async () => {
  const faults: string[] = [];
  for (const { route, status, body } of expected.examples) {
    const endpoint = all.find(({ method, path }) => `${method} ${path}` === route);
    assert(endpoint, route);
    const { error } = await call(endpoint, Response.json(body, { status: Number(status) }));
    if (error && !error.message.includes('int64 = "bigint"')) faults.push(error.message);
  }
  assert.deepEqual(faults, []);
});

test("every validator loads and runs", () => {
  for (const [name, validator] of Object.entries<Validator<unknown>>(schemas)) {
    for (const value of [null, "", 0, [{}], {}]) {
      const result = validator.safeParse(value);
      assert(result.success || result.issues[0]?.code !== "too_deep", name);
    }
  }
});
