import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { type TestContext, test } from "node:test";
import {
  Exchanges,
  verifyWebhook,
  WebhookError,
} from "./exchanges/typescript/default/src/index.js";
import {
  baseUrl,
  collect,
  handleNext,
  lastRequest,
  replyNext,
  requestsDuring,
  sameType,
} from "./loopback.js";

const { api } = new Exchanges({ baseUrl });

/** A client whose every response is these chunks. */
function receiving(...chunks: (Uint8Array | string)[]) {
  const body = new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(Buffer.from(chunk));
      controller.close();
    },
  });
  return new Exchanges({ baseUrl, fetch: async () => new Response(body) }).api;
}

test("pages are followed with the other parameters, past an empty one, to the last", async () => {
  replyNext(200, { rows: [1, 2], next: "a" });
  replyNext(200, { rows: [], next: "b" });
  replyNext(200, { rows: [3], next: null });
  const rows = await collect(api.list({ colour: "red" }));
  sameType<typeof rows, number[]>(true);
  assert.deepEqual([rows, lastRequest().url], [[1, 2, 3], "/items?after=b&colour=red"]);
});

test("paging stops when a cursor repeats, or the loop is left", async () => {
  replyNext(200, { rows: [1], next: "b" });
  replyNext(200, { rows: [2], next: "a" });
  assert.deepEqual(await collect(api.list({ after: "a" })), [1, 2]);
  replyNext(200, { rows: [1], next: "b" });
  const requests = await requestsDuring(async () => {
    for await (const _ of api.list()) break;
  });
  assert.equal(requests.length, 1);
});

test("new cursors with nothing behind them are not followed for ever", async () => {
  let count = 0;
  const fetch = async () => Response.json({ rows: [], next: `c${count++}` });
  const endless = new Exchanges({ baseUrl, fetch }).api.list();
  await assert.rejects(collect(endless), /1000 pages in a row had nothing new/);
  assert.equal(count, 1000);
});

test("with checking off, a page of the wrong types is the last", async () => {
  const fetch = async () => Response.json({ rows: "none", next: false });
  const lax = new Exchanges({ baseUrl, fetch, checkResponses: false }).api;
  const page = await lax.list().firstPage();
  sameType<typeof page.items, number[]>(true);
  assert.deepEqual([page.items, page.hasNextPage], [[], false]);
});

test("events are the same wherever the bytes are split", async () => {
  const bytes = Buffer.from(
    '\uFEFFid: 7\r\ndata: {"word":\r\ndata:"é😀"}\r\n\r\n: ping\n\nevent: late\rdata: {"word":""}\r\rdata: {"cut',
  );
  const expected = [
    { event: "message", id: "7", data: { word: "é😀" } },
    { event: "late", id: "7", data: { word: "" } },
  ];
  const splits = Array.from(bytes, (_, at) => [bytes.subarray(0, at), bytes.subarray(at)]);
  for (const chunks of [...splits, Array.from(bytes, (byte) => Uint8Array.of(byte))]) {
    assert.deepEqual(await collect((await receiving(...chunks).ticks()).events()), expected);
  }
});

test("events are typed, as their data or whole", async () => {
  const ticks = await collect(receiving('data: {"word":"a"}\n\ndata: [DONE]\n\n').ticks());
  assert.equal(ticks[0]?.word.toUpperCase(), "A");
  await assert.rejects(collect(receiving('data: {"word":1}\n\n').ticks()), {
    _tag: "DecodeError",
    path: ["word"],
  });
  const notices = await collect(
    receiving("event: count\ndata: 1\n\nevent: text\ndata: 2\n\n").notices(),
  );
  assert.deepEqual(notices, [
    { event: "count", data: 1 },
    { event: "text", data: "2" },
  ]);
});

test("leaving a stream closes it, and one that breaks off says so", async () => {
  let closed: Promise<unknown> | undefined;
  handleNext((response) => {
    closed = once(response, "close");
    response.writeHead(200).write('data: {"word":"a"}\n\n');
  });
  for await (const _ of api.ticks()) break;
  await closed;

  handleNext((response) => response.writeHead(200).write(": hi\n\n", () => response.socket?.end()));
  await assert.rejects(collect(await api.ticks()), { _tag: "ConnectionError" });
});

test("a stream outlasts the silence after which Node would end it", async (context) => {
  const key = Symbol.for("undici.globalDispatcher.1");
  await api.read();
  const usual = Reflect.get(globalThis, key);
  Reflect.set(globalThis, key, new usual.constructor({ bodyTimeout: 1 }));
  context.after(() => Reflect.set(globalThis, key, usual));

  // The stream ends only after Node has given up on a plain request that began later.
  let finish = () => {};
  handleNext((response) => {
    response.writeHead(200).write(": hi\n\n");
    finish = () => response.end('data: {"word":"a"}\n\n');
  });
  const ticks = collect(await api.ticks());
  handleNext((response) => response.writeHead(200).write(" "));
  await assert.rejects((await fetch(baseUrl)).text());
  finish();
  assert.deepEqual(await ticks, [{ word: "a" }]);
});

/** Gives a global another value until the test ends. */
function replaceGlobal(context: TestContext, name: string, value: unknown): void {
  const usual = Object.getOwnPropertyDescriptor(globalThis, name) ?? { value: undefined };
  Object.defineProperty(globalThis, name, { value, configurable: true });
  context.after(() => Object.defineProperty(globalThis, name, usual));
}

test("calls and events need no streams, which React Native lacks", async (context) => {
  const text = 'data: {"word":"a"}\n\n';
  const whole = {
    ok: true,
    status: 200,
    headers: new Headers({ "content-type": "text/event-stream" }),
    text: async () => text,
    blob: async () => new Blob([text]),
    arrayBuffer: async () => new TextEncoder().encode(text).buffer,
    clone: () => whole,
  } as Response;
  replaceGlobal(context, "ReadableStream", undefined);
  replaceGlobal(context, "TransformStream", undefined);
  const client = new Exchanges({ baseUrl, fetch: async () => whole }).api;
  await client.create();
  assert.equal((await client.echo(Uint8Array.of(1))).size, text.length);
  assert.deepEqual(await collect(client.ticks()), [{ word: "a" }]);
  await assert.rejects(client.ticks({ request: { maxResponseBytes: 9 } }), { _tag: "DecodeError" });
});

test("a browser is not given a User-Agent", async (context) => {
  await api.read();
  assert.equal(lastRequest().headers["user-agent"], "exchanges/1.0.0 (TypeScript)");
  replaceGlobal(context, "navigator", { userAgent: "Mozilla/5.0" });
  await api.read();
  assert.doesNotMatch(lastRequest().headers["user-agent"] ?? "", /exchanges/);
});

test("bytes stream both ways, and a stream is sent once", async () => {
  const upload = () => new Blob(["abc"]).stream() as ReadableStream<Uint8Array>;
  handleNext((response, request) => response.writeHead(200).write(request.bytes));
  const reader = (await api.echo(upload()).stream()).getReader();
  assert.equal(new TextDecoder().decode((await reader.read()).value), "abc");
  await reader.cancel();

  replyNext(503);
  await assert.rejects(api.echo(upload()), { status: 503 });
});

test("a webhook needs a matching signature, a recent time and its shape", async () => {
  const key = Buffer.alloc(32, 7);
  const secret = `whsec_${key.toString("base64")}`;
  const signed = (body: string, age = 0) => {
    const time = String(Math.floor(Date.now() / 1000) - age);
    const mac = createHmac("sha256", key).update(`msg_1.${time}.${body}`).digest("base64");
    const signature = `v1a,${mac} v1,?? v1,${mac}`;
    return {
      body,
      headers: { "Webhook-Id": "msg_1", "webhook-timestamp": time, "webhook-signature": signature },
    };
  };
  const good = signed('{"cents": 5, "é": 1}');
  assert.equal((await verifyWebhook(good, secret)).cents, 5);
  const raw = { body: Buffer.from(good.body), headers: new Headers(good.headers) };
  assert.equal((await verifyWebhook(raw, secret)).cents, 5);

  for (const request of [
    { ...good, body: '{"cents": 6}' },
    { ...good, headers: { ...good.headers, "Webhook-Id": "msg_2" } },
    { ...good, headers: {} },
    signed(good.body, 400),
    signed(good.body, -400),
    signed("{"),
    signed('{"cents": "five"}'),
  ]) {
    await assert.rejects(verifyWebhook(request, secret), WebhookError);
  }
  await assert.rejects(verifyWebhook(good, "whsec_AAAA"), WebhookError);
  await assert.rejects(verifyWebhook(good, ""), TypeError);
});
