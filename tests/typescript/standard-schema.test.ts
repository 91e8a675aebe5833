import assert from "node:assert/strict";
import { test } from "node:test";
import { sValidator } from "@hono/standard-validator";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Hono } from "hono";
import { sameType } from "./loopback.js";
import { NewProject } from "./management/src/schemas/index.js";

NewProject satisfies StandardSchemaV1;
sameType<StandardSchemaV1.InferOutput<typeof NewProject>, NewProject>(true);

const app = new Hono().post("/", sValidator("json", NewProject), (context) => {
  const project = context.req.valid("json");
  sameType<typeof project, NewProject>(true);
  return context.json(project);
});

async function post(body: unknown) {
  const headers = { "content-type": "application/json" };
  const response = await app.request("/", { method: "POST", headers, body: JSON.stringify(body) });
  return { status: response.status, body: (await response.json()) as Record<string, unknown> };
}

test("the handler gets the parsed value", async () => {
  assert.deepEqual(await post({ slug: "shop", name: " Shop " }), {
    status: 200,
    body: { slug: "shop", name: "Shop", region: "eu-west" },
  });
});

test("the caller gets the issues", async () => {
  const { status, body } = await post({ slug: "Shop" });
  assert.equal(status, 400);
  assert.deepEqual(body.error, [
    {
      path: ["slug"],
      code: "invalid_format",
      message: "Use lower-case letters, digits and hyphens",
    },
    { path: ["name"], code: "required", message: "Is required" },
  ]);
});
