import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { test } from "node:test";
import { inspect } from "node:util";
import { Exchanges } from "./exchanges/typescript/default/src/index.js";
import { baseUrl, handleNext, lastRequest, replyNext, requestsDuring } from "./loopback.js";

const { api } = new Exchanges({ baseUrl, apiKey: "k3y" });

function failNext(status: number, retryAfter = "0") {
  const headers = { "retry-after": retryAfter, "x-request-id": "r1" };
  handleNext((response) => response.writeHead(status, headers).end());
}

const dropNext = () => handleNext((response) => response.destroy());
const attempts = async (call: () => Promise<unknown>) => (await requestsDuring(call)).length;

test("a read is tried three times, and fails with the last error", async () => {
  for (const status of [408, 503, 429]) failNext(status);
  const fails = () => assert.rejects(api.read(), { status: 429, requestId: "r1" });
  assert.equal(await attempts(fails), 3);
  dropNext();
  assert.equal(await attempts(() => api.read()), 2);
  failNext(409);
  assert.equal(await attempts(() => api.read().safe()), 1);
  failNext(500);
  assert.equal(await attempts(() => api.read({ request: { maxRetries: 0 } }).safe()), 1);
});

test("a POST is repeated only if it cannot have been processed", async () => {
  failNext(500);
  assert.equal(await attempts(() => assert.rejects(api.create(), { status: 500 })), 1);
  dropNext();
  assert.equal(await attempts(() => assert.rejects(api.create(), { _tag: "ConnectionError" })), 1);
  failNext(429);
  assert.equal(await attempts(() => api.create()), 2);
  assert.equal(lastRequest().headers["idempotency-key"], undefined);

  let calls = 0;
  const fetch = async () => {
    if (calls++ > 0) return new Response(null, { status: 204 });
    throw new TypeError("fetch failed", { cause: { code: "ECONNREFUSED" } });
  };
  await new Exchanges({ baseUrl, fetch }).api.create();
});

test("an idempotent call keeps one key, which is the caller's if there is one", async () => {
  const keys = async (headers = {}) => {
    failNext(500);
    const requests = await requestsDuring(() => api.charge({ request: { headers } }));
    return requests.map((request) => request.headers["idempotency-key"]);
  };
  const [first, second] = await keys();
  assert(first?.length === 32 && first === second && first !== (await keys())[0]);
  assert.deepEqual(await keys({ "Idempotency-Key": "mine" }), ["mine", "mine"]);
});

test("Retry-After is honoured as seconds and as a date, unless it is too long", async () => {
  const inTwoSeconds = () => new Date(Date.now() + 2000).toUTCString();
  for (const header of [() => "1", inTwoSeconds]) {
    const started = Date.now();
    failNext(429, header());
    await api.read();
    assert(Date.now() - started >= 990);
  }
  for (const [seconds, timeoutMs] of [
    ["61", 600_000],
    ["5", 1000],
  ] as const) {
    failNext(429, seconds);
    await assert.rejects(api.read({ request: { timeoutMs } }), { status: 429 });
  }
});

test("cancelling ends a wait, and a token callback cannot outlast the time-out", async () => {
  failNext(429, "30");
  const signal = AbortSignal.timeout(200);
  await assert.rejects(api.read({ request: { signal } }), (error) => error === signal.reason);
  const stuck = new Exchanges({ baseUrl, token: () => new Promise(() => {}), timeoutMs: 20 });
  await assert.rejects(stuck.api.read(), { _tag: "TimeoutError" });
});

test("a credential follows a redirect within its origin, and to no other", async (context) => {
  const seen: IncomingHttpHeaders[] = [];
  const other = createServer((request, response) => {
    seen.push(request.headers);
    response.writeHead(204, { connection: "close" }).end();
  });
  await once(other.listen(0, "127.0.0.1"), "listening");
  context.after(() => other.close());
  const redirectNext = (status: number, location: string) =>
    handleNext((response) => response.writeHead(status, { location }).end());

  redirectNext(307, "/moved");
  assert.equal(await (await api.echo(new Blob(["kept"]))).text(), "kept");
  assert.deepEqual([lastRequest().url, lastRequest().headers["x-key"]], ["/moved", "k3y"]);
  redirectNext(303, "/result");
  await api.create();
  assert.equal(lastRequest().method, "GET");

  for (const client of [api, new Exchanges({ baseUrl, token: "k3y" }).api]) {
    redirectNext(302, `http://127.0.0.1:${(other.address() as AddressInfo).port}/`);
    await client.read();
  }
  assert(seen.length === 2 && !JSON.stringify(seen).includes("k3y"));
});

test("client credentials get one token, and another when it expires or is refused", async () => {
  const oauth = { clientId: "a:b", clientSecret: "s3cret", scopes: ["x", "y"] };
  const client = new Exchanges({ baseUrl: `${baseUrl}/v1`, oauth });
  const lines = async (call: () => Promise<unknown>) =>
    (await requestsDuring(call)).map(
      (each) => `${each.url} ${each.headers.authorization} ${each.text}`,
    );
  const asked = `/v1/token Basic ${btoa("a%3Ab:s3cret")} grant_type=client_credentials&scope=x+y`;

  replyNext(200, { access_token: "one", expires_in: 3600 });
  const both = () => Promise.all([client.api.read(), client.api.read()]);
  assert.deepEqual(await lines(both), [asked, "/v1/item Bearer one ", "/v1/item Bearer one "]);

  replyNext(401);
  replyNext(200, { access_token: "two", expires_in: 0.001 });
  assert.deepEqual(await lines(() => client.api.create()), [
    "/v1/item Bearer one ",
    asked,
    "/v1/item Bearer two ",
  ]);

  await new Promise((resolve) => setTimeout(resolve, 5));
  replyNext(401, { error: "invalid_client", error_description: "s3cret is wrong" });
  const result = await client.api.read().safe();
  assert(!result.ok && result.error.status === 401 && lastRequest().url === "/v1/token");
  assert(!inspect([result, client], { depth: null, showHidden: true }).includes("s3cret"));
});
