import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import * as baas from "./baas/src/index.js";
import { baseUrl, handleNext, lastRequest, replyNext, requestCount, sameType } from "./loopback.js";
import {
  ApiError,
  ConnectionError,
  endpoints,
  hasTag,
  Platform,
  ProjectId,
  type RunId,
  TaskId,
  type TasksDeleteError,
  TimeoutError,
} from "./management/src/index.js";

const client = new Platform({ baseUrl: `${baseUrl}/v1/`, token: "s3cret", maxRetries: 0 });
const id = TaskId("task_1");
const busy = { _tag: "TaskBusy", message: "Busy.", runId: "r1" };

export function idsCannotBeMixedUp() {
  // @ts-expect-error another brand
  client.tasks.get(ProjectId("proj_1"));
  // @ts-expect-error no brand
  client.tasks.get("task_1");
}

export function everyTagMustBeHandled(error: TasksDeleteError) {
  switch (error._tag) {
    case "BadRequest":
    case "Unauthorized":
    case "Forbidden":
    case "NotFound":
    case "Conflict":
    case "Validation":
    case "RateLimited":
    case "Internal":
    case "Unknown":
    case "ConnectionError":
    case "TimeoutError":
    case "EncodeError":
    case "DecodeError":
      return;
    // @ts-expect-error another endpoint's tag
    case "SlugTaken":
      return;
  }
  // @ts-expect-error TaskBusy was missed
  error satisfies never;
  if (error._tag !== "TaskBusy") error satisfies never;
}

export function aServerVariableWithoutADefaultMustBeGiven() {
  // @ts-expect-error no tenant
  new baas.Platform({ apiKey: "k" });
}

test("a declared error is a real Error with its status and fields", async () => {
  replyNext(409, busy);
  const error = await client.tasks.delete(id).catch((thrown: unknown) => thrown);
  assert(error instanceof Error && error instanceof ApiError && hasTag(error, "TaskBusy"));
  assert.deepEqual([error.status, error.message, error.runId], [409, "Busy.", "r1"]);
  assert.deepEqual(
    [lastRequest().url, lastRequest().headers.authorization],
    ["/v1/tasks/task_1", "Bearer s3cret"],
  );
});

test("safe() gives the error or the data", async () => {
  replyNext(409, busy);
  const failed = await client.tasks.delete(id).safe();
  assert(!failed.ok && failed.error._tag === "TaskBusy");
  sameType<typeof failed.error.runId, RunId>(true);

  replyNext(422, {
    _tag: "Validation",
    message: "No.",
    issues: [{ path: ["a", 0], code: "c", message: "m" }],
  });
  const invalid = await client.tasks.delete(id).safe();
  assert(!invalid.ok && invalid.error._tag === "Validation");
  assert.deepEqual(invalid.error.issues[0]?.path, ["a", 0]);

  const done = await client.tasks.delete(id).safe();
  assert(done.ok && done.status === 204 && done.data === undefined);
});

test("a new tag and a proxy's page are API errors with their status", async () => {
  replyNext(418, { _tag: "Teapot", message: "Short and stout." });
  await assert.rejects(client.tasks.delete(id), {
    _tag: "Unknown",
    status: 418,
    message: "Short and stout.",
  });
  replyNext(502, "<html>Bad gateway</html>", "text/html");
  await assert.rejects(client.tasks.delete(id), {
    name: "ApiError",
    status: 502,
    body: "<html>Bad gateway</html>",
  });
});

test("a dropped connection, a time-out and cancellation are told apart", async () => {
  handleNext((response) => response.destroy());
  await assert.rejects(client.tasks.get(id), ConnectionError);

  handleNext((response) => response.writeHead(200).write("{"));
  await assert.rejects(client.tasks.get(id, { request: { timeoutMs: 200 } }), TimeoutError);

  const controller = new AbortController();
  handleNext(() => controller.abort("stop"));
  await assert.rejects(
    client.tasks.get(id, { request: { signal: controller.signal } }).safe(),
    /^stop$/,
  );
});

test("a credential shows in no print and no error", async () => {
  assert(!inspect(client, { depth: null, showHidden: true }).includes("s3cret"));
  const result = await new Platform({ baseUrl, token: "s3cret\nx" }).tasks.get(id).safe();
  assert(!result.ok && result.error._tag === "EncodeError" && !inspect(result).includes("s3cret"));
});

test("a tenant fills the server's URL, and cannot leave its host", async () => {
  const seen: string[] = [];
  const fetch = async (url: string, init: RequestInit) => {
    seen.push(`${url} ${new Headers(init.headers).get("x-api-key")}`);
    return new Response(null, { status: 204 });
  };
  const forTenant = (tenant: string) =>
    new baas.Platform({ apiKey: "k", serverVariables: { tenant }, fetch });
  await forTenant("acme").kv.delete("a");
  await assert.rejects(forTenant("other.invalid/").kv.delete("a"), { _tag: "EncodeError" });
  assert.deepEqual(seen, ["https://acme.api.example.com/v1/kv/a k"]);
});

test("a path parameter cannot name another path", async () => {
  const before = requestCount();
  for (const value of ["", ".", ".."]) {
    await assert.rejects(client.tasks.delete(TaskId(value)), { _tag: "EncodeError" });
  }
  assert.equal(requestCount(), before);
});

test("endpoints holds the metadata", () => {
  const { method, path, plane, agentHint } = endpoints["tasks.delete"];
  assert.deepEqual([method, path, plane], ["DELETE", "/tasks/{id}", "management"]);
  assert.match(agentHint, /runs first/);
});
