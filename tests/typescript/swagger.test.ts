import assert from "node:assert/strict";
import { test } from "node:test";
import { baseUrl, lastForm, lastRequest, replyNext, sameType } from "./loopback.js";
import { Archive, type ItemText } from "./swagger/typescript/default/src/index.js";

const { items } = new Archive({ baseUrl, basicAuth: { username: "a", password: "b" } });

test("the encrypted server is the default", async () => {
  const fetch = async (url: string) => new Response(url);
  assert.equal(
    await (await new Archive({ fetch }).items.find()).text(),
    "https://archive.invalid/v1/items",
  );
});

test("lists keep their collection format", async () => {
  const list = ["a", "b"];
  replyNext(200, "%PDF", "application/pdf");
  assert.equal(
    await (await items.find({ limit: 1, csv: list, tsv: list, multi: list })).text(),
    "%PDF",
  );
  assert.equal(lastRequest().url, "/items?limit=1&csv=a,b&tsv=a%09b&multi=a&multi=b");
  assert.equal(lastRequest().headers.authorization, "Basic YTpi");
});

test("a body parameter is the body", async () => {
  sameType<ItemText, { name: string | null; alias?: string | null }>(true);
  assert.deepEqual(await items.save({ name: null }), { name: null });
});

test("form parameters are multipart only with a file", async () => {
  await items.upload({ file: new Blob(["x"]), tags: ["a", "b"] });
  const form = await lastForm();
  assert.deepEqual([await (form.get("file") as File).text(), form.getAll("tags")], ["x", ["a,b"]]);
  await items.rename({ name: "a b" });
  assert.deepEqual(
    [lastRequest().headers["content-type"], lastRequest().text],
    ["application/x-www-form-urlencoded", "name=a%20b"],
  );
});
