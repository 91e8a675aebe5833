import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ApiError,
  endpoints,
  ObjectClient,
  Record2,
} from "./awkward-names/typescript/default/src/index.js";
import { baseUrl, lastRequest, replyNext } from "./loopback.js";

const client = new ObjectClient({ baseUrl });
const save = (body?: object) =>
  client.constructor_.then_("1", "2", "3", "4", "5", body, { "page[size]": 6 });

test("every operation has its own method", () => {
  const names = Object.values(endpoints).map(({ group, name }) => `${group}.${name}`);
  assert.deepEqual(names, [
    "constructor_.then_",
    "index.yiLan",
    "models.getItem2",
    "models.getItem",
    "nul._404",
  ]);
  assert.equal(endpoints["constructor.then"].agentHint, '" + leaked + "\u2028*/');
  assert.deepEqual(Object.values(Record2), ["", " ", "__proto__", "1", 1, -1, 9007199254740993n]);
});

test("wire names are unchanged, and __proto__ is only data", async () => {
  const text = '{"__proto__":"a","":"b","a\\"b\\n":"c","list":[{"__proto__":{"x":{}}}]}';
  assert.equal(JSON.stringify(await save(JSON.parse(text))), text);
  assert.equal(lastRequest().url, "/a/1/2/3/4/5?page%5Bsize%5D=6");
  await assert.rejects(save(JSON.parse('{"__proto__":1}')), { path: ["__proto__"] });
});

test("an error's fields cannot replace its own", async () => {
  replyNext(409, '{"_tag":"Clash","status":"busy","name":"x","__proto__":{}}');
  const result = await save().safe();
  assert(!result.ok && result.error._tag === "Clash" && result.error instanceof ApiError);
  assert.deepEqual(
    [result.error.status, result.error.name, result.error.body.status],
    [409, "ApiError", "busy"],
  );
});
