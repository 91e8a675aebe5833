import assert from "node:assert/strict";
import { test } from "node:test";
import { Exact } from "./exact/typescript/default/src/index.js";
import { baseUrl, handleNext, lastRequest, replyNext, sameType } from "./loopback.js";
import { type Cat, type Owner, ReadClient } from "./responses/typescript/default/src/index.js";
import * as schemas from "./responses/typescript/default/src/schemas/index.js";

const read = new ReadClient({ baseUrl, maxRetries: 0 });

function owner(body: unknown) {
  replyNext(200, body);
  return read.owner();
}

test("3.0's ways to say null, and inheritance, give plain types", async () => {
  sameType<Owner["size"], "small" | "large" | null | undefined>(true);
  sameType<Owner["partner"], Owner | null | undefined>(true);
  sameType<Owner["rival"], Owner | null | undefined>(true);
  sameType<Cat, { kind: string; lives: number }>(true);
  const { pets = [] } = await owner({
    name: "a",
    pets: [
      { kind: "cat", lives: 9 },
      { kind: "Dog", tricks: [] },
    ],
  });
  assert.deepEqual(
    pets.map((pet) => (pet.kind === "cat" ? pet.lives : pet.tricks)),
    [9, []],
  );
  assert.equal(lastRequest().headers.accept, "application/json");
});

test("new fields, enum values and variants pass, and limits are not enforced", async () => {
  const newer = {
    name: "too long",
    added: [1],
    size: "medium",
    pets: [{ kind: "fish" }],
    key: true,
  };
  assert.deepEqual(await owner(newer), newer);
});

test("null in an optional field that is not nullable reads as absent", async () => {
  assert.deepEqual(await owner({ name: "a", count: null, size: null }), { name: "a", size: null });
});

test("a wrong shape is a decode error with its path", async () => {
  await assert.rejects(owner({ name: "a", pets: [{ kind: "cat", lives: 1.5 }] }), {
    _tag: "DecodeError",
    status: 200,
    path: ["pets", 0, "lives"],
    message: /^GET \/owner: body\.pets\[0\]\.lives: expected an integer; .*checkResponses: false$/,
  });
  await assert.rejects(owner({ name: "a", partner: {} }), { path: ["partner", "name"] });
  await assert.rejects(owner([]), { path: [] });
  for (const broken of ['{"name":', ""]) await assert.rejects(owner(broken), /is not JSON/);

  replyNext(200, { name: 1 });
  assert.deepEqual(await new ReadClient({ baseUrl, checkResponses: false }).owner(), { name: 1 });
});

test("no integer is rounded, wherever it is", async () => {
  await assert.rejects(owner('{"name":"a","key":{"serial":9007199254740993}}'), {
    path: ["key", "serial"],
  });
  await assert.rejects(owner('{"name":"a","count":1e30}'), { path: ["count"] });
  assert.deepEqual(
    await owner(
      '{"name":"9007199254740993 \\"","weight":100000000000000000000,"added":9007199254740993}',
    ),
    {
      name: '9007199254740993 "',
      weight: 1e20,
      added: 9007199254740993n,
    },
  );

  replyNext(
    200,
    '{"name":"a","count":9007199254740993,"key":{"serial":1},"partner":{"name":"b","count":1}}',
  );
  const exact = await new Exact({ baseUrl }).read.owner();
  sameType<typeof exact.count, number | bigint | undefined>(true);
  assert.deepEqual(exact, {
    name: "a",
    count: 9007199254740993n,
    key: { serial: 1n },
    partner: { name: "b", count: 1 },
  });
});

test("an error without a tag is named after its status", async () => {
  replyNext(404, { title: "No owner" });
  const missing = await read.owner().safe();
  assert(!missing.ok && missing.error._tag === "NotFound");
  assert.equal(missing.error.body.title, "No owner");

  replyNext(503, "123", "text/plain");
  await assert.rejects(read.owner(), { _tag: "ServerError", status: 503, body: "123" });
  replyNext(404, "<html>", "text/html");
  await assert.rejects(read.owner(), { _tag: "Unknown", status: 404 });
});

test("text, bytes and streams", async () => {
  replyNext(200, "[1]", "text/plain");
  assert.equal(await read.text(), "[1]");

  replyNext(200, "png", "image/png");
  const { data, headers } = await read.image().withResponse();
  assert.deepEqual([await data.text(), headers.get("content-type")], ["png", "image/png"]);

  handleNext((response) => response.writeHead(200).write("data: 1\n\n"));
  const events = await read.events();
  assert.equal((await events[Symbol.asyncIterator]().next()).value, "1");
  await events.cancel();
});

test("validators refuse what decoding tolerates, and follow a discriminator through inheritance", () => {
  const pets = [
    { kind: "cat", lives: 9 },
    { kind: "Dog", tricks: [] },
  ];
  assert(schemas.Owner.is({ name: "a", pets, partner: null }) && schemas.Cat.is(pets[0]));
  assert.throws(
    () =>
      schemas.Owner.parse({
        name: "long",
        size: "medium",
        pets: [{ kind: "fish" }, { kind: "cat" }],
      }),
    {
      name: "ParseError",
      message:
        'name: Must have at most 3 characters; size: Must be one of "small", "large", null; pets.0.kind: Must be one of "cat", "Dog"; pets.1.lives: Is required',
    },
  );
});
