// What an error response says, whether or not the API declares it.

import { ApiError } from "./errors.js";
import { own } from "./json.js";

/** Where servers put their message, the likeliest first. */
const PLACES = [
  "message",
  "error.message",
  "detail",
  "detail.message",
  "detail.0.msg",
  "errors.0",
  "errors.0.message",
  "errors.0.detail",
  "error_description",
  "error",
  "title",
];

export function serverMessage(body: unknown): string | undefined {
  for (const place of PLACES) {
    let found = body;
    for (const step of place.split(".")) {
      found = typeof found === "object" ? own(found as Record<string, unknown>, step) : undefined;
    }
    if (typeof found === "string" && found) return found;
  }
  return undefined;
}

/** Whether something that was thrown is a 404, whatever its tag. */
export function isNotFound(error: unknown): error is ApiError<string, 404> {
  return error instanceof ApiError && error.status === 404;
}
