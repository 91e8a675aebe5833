import assert from "node:assert/strict";
import { test } from "node:test";
import { baseUrl, lastForm, lastRequest } from "./loopback.js";
import {
  type ClientOptions,
  SendClient,
  type SendParamsOptions,
} from "./requests/typescript/default/src/index.js";

const send = new SendClient({ baseUrl });
const list = ["a", "b,c"];
const object = { R: 1, G: 2 };

test("path styles, in the order of the path", async () => {
  const expected = [
    ["a b", "a%20b/a%20b/a.a%20b/a.a%20b/;matrix=a%20b/;matrixX=a%20b"],
    [list, "a,b%2Cc/a,b%2Cc/a.a,b%2Cc/a.a.b%2Cc/;matrix=a,b%2Cc/;matrixX=a;matrixX=b%2Cc"],
    [object, "R,1,G,2/R=1,G=2/a.R,1,G,2/a.R=1.G=2/;matrix=R,1,G,2/;R=1;G=2"],
  ] as const;
  for (const [value, path] of expected) {
    await send.path(value, value, value, value, value, value);
    assert.equal(lastRequest().url, `/path/${path}`);
  }
});

test("query styles", async () => {
  const expected: [SendParamsOptions, string][] = [
    [{ form: object, formX: object }, "?form=R,1,G,2&R=1&G=2"],
    [{ space: list }, "?space=a%20b%2Cc"],
    [{ deep: { a: { b: 1 }, c: ["x"] } }, "?deep%5Ba%5D%5Bb%5D=1&deep%5Bc%5D%5B0%5D=x"],
    [{ raw: "a/b?c:d&e#{f}" }, "?raw=a/b?c:d%26e%23%7Bf%7D"],
    [{ json: { a: [1] } }, "?json=%7B%22a%22%3A%5B1%5D%7D"],
    [{ formX: "", flag: false, id: 0 }, "?id=0&formX=&flag=false"],
    [{ formX: [], flag: null, id: undefined }, ""],
    [{ requestQuery: "a+b" }, "?request=a%2Bb"],
  ];
  for (const [options, query] of expected) {
    await send.params(options);
    assert.equal(lastRequest().url, `/params${query}`);
  }
  await assert.rejects(send.params({ id: 2 ** 60 }), { _tag: "EncodeError" });
});

test("headers and cookies", async () => {
  await send.params({
    idHeader: "a b",
    "X-List": object,
    theme: "a; b",
    seen: "YQ==",
    request: { headers: { cookie: "own=1" } },
  });
  const { headers } = lastRequest();
  assert.deepEqual(
    [headers.id, headers["x-list"], headers.cookie],
    ["a b", "R,1,G,2", "own=1; theme=a%3B%20b; seen=YQ=="],
  );
});

test("a form", async () => {
  await send.form({ text: "a&b ü", list, plain: object, deep: object });
  assert.deepEqual(
    [...(await lastForm())],
    [
      ["text", "a&b ü"],
      ["list", "a"],
      ["list", "b,c"],
      ["plain", '{"R":1,"G":2}'],
      ["deep[R]", "1"],
      ["deep[G]", "2"],
    ],
  );
});

test("a multipart body keeps line ends, file names and part types", async () => {
  await send.multipart({ text: "a\nb", meta: { a: 1 }, file: new File(["png"], 'a"b.png') });
  const form = await lastForm();
  const file = form.get("file") as File;
  assert.deepEqual([form.get("text"), form.get("meta")], ["a\nb", '{"a":1}']);
  assert.deepEqual([file.type, await file.text()], ["image/png", "png"]);
  assert.match(
    lastRequest().text,
    /name="meta"\r\nContent-Type: application\/json\r\n.*filename="a%22b.png"/s,
  );
});

test("a body is JSON until it holds a file, and may be left out", async () => {
  const type = async (call: Promise<unknown>) =>
    call.then(() => lastRequest().headers["content-type"]?.split(";")[0]);
  assert.equal(await type(send.either({ text: "a" })), "application/json");
  assert.equal(
    await type(send.either({ text: "a", file: new Blob(["b"]) })),
    "multipart/form-data",
  );
  assert.equal(await type(send.either()), undefined);
});

test("bytes and text are sent untouched", async () => {
  await send.bytes(new Blob([new Uint8Array([0, 200])], { type: "image/gif" }));
  assert.deepEqual(
    [lastRequest().headers["content-type"], [...lastRequest().bytes]],
    ["image/gif", [0, 200]],
  );
  await send.bytes(new Uint8Array([1, 2, 3]).subarray(1));
  assert.deepEqual([...lastRequest().bytes], [2, 3]);
  await send.text("a,b\n");
  assert.deepEqual(
    [lastRequest().url, lastRequest().headers["content-type"], lastRequest().text],
    ["/text?fixed=1", "text/csv", "a,b\n"],
  );
});

test("the first complete set of credentials is sent, and only where it is asked for", async () => {
  const sent = async (options: Omit<ClientOptions, "baseUrl">) => {
    await new SendClient({ baseUrl, ...options }).guarded();
    const { url, headers } = lastRequest();
    return [url, headers["x-key"], headers.cookie, headers.authorization].filter(Boolean).join(" ");
  };
  assert.equal(await sent({ headerKey: "h", queryKey: "q", token: "t" }), "/guarded?key=q h");
  assert.equal(await sent({ headerKey: "h", cookieKey: "c" }), "/guarded sid=c");
  assert.equal(
    await sent({ basicAuth: { username: "ü", password: "p" } }),
    "/guarded Basic w7w6cA==",
  );
  assert.equal(await sent({ token: async () => "fresh" }), "/guarded Bearer fresh");

  await new SendClient({ baseUrl, token: "t" }).params();
  assert.equal(lastRequest().headers.authorization, undefined);
});
