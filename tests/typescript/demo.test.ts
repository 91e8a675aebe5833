import assert from "node:assert/strict";
import { test } from "node:test";
import { Demo, TaskId } from "./demo/generated/typescript/management/src/index.js";
import { baseUrl, lastRequest, replyNext } from "./loopback.js";

test("the added endpoint is called through the SDK", async () => {
  replyNext(200, { id: "task_1", name: "new", createdAt: "2026-03-01T12:00:00Z" });
  const task = await new Demo({ baseUrl, token: "t" }).tasks.rename(TaskId("task_1"), {
    name: "new",
  });
  assert.equal(task.name, "new");
  const { method, url, text, headers } = lastRequest();
  assert.deepEqual(
    [method, url, text, headers.authorization],
    ["PUT", "/tasks/task_1/name", '{"name":"new"}', "Bearer t"],
  );
});
