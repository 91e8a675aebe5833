// A CommonJS caller gets the package's types.

import sdk = require("platform-management");
import tasks = require("platform-management/tasks");

function statusOf(error: unknown): number | undefined {
  return error instanceof sdk.ApiError ? error.status : undefined;
}

new tasks.TasksClient().get(sdk.TaskId("task_1")).catch(statusOf);
// @ts-expect-error
new sdk.Platform().tasks.get(1);
