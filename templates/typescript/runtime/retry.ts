// When a failed attempt is made again, and how long after.

import { ApiError, ConnectionError } from "./errors.js";
import type { CallSpec } from "./spec.js";

const FIRST_DELAY_MS = 500;
const MAX_BACKOFF_MS = 8_000;
/** A server that asks for more patience than this gets no further attempt. */
const MAX_RETRY_AFTER_MS = 60_000;
/** Node's codes for a connection that was never made. A browser does not say. */
const NEVER_SENT = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"];

/** Whether HTTP allows a second such request to have a second effect. */
export function mayRepeatEffect(spec: CallSpec): boolean {
  return spec.method === "POST" || spec.method === "PATCH";
}

export function newIdempotencyKey(): string {
  // `randomUUID` is missing on pages that are not served securely.
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The milliseconds to wait before another attempt, or nothing if there must be none. */
export function retryDelay(spec: CallSpec, error: unknown, retries: number): number | undefined {
  const isSafe = !mayRepeatEffect(spec) || spec.idempotent === true;
  const backoff = Math.min(FIRST_DELAY_MS * 2 ** retries, MAX_BACKOFF_MS);
  const jittered = backoff * (0.5 + Math.random() / 2);
  if (error instanceof ConnectionError) return isSafe || wasNeverSent(error) ? jittered : undefined;
  if (!(error instanceof ApiError)) return undefined;

  const wasTurnedAway = error.status === 408 || error.status === 429;
  if (!wasTurnedAway && !(isSafe && error.status >= 500)) return undefined;
  const delay = retryAfter(error.headers.get("retry-after") ?? "") ?? jittered;
  return delay <= MAX_RETRY_AFTER_MS ? delay : undefined;
}

function wasNeverSent(error: unknown, depth = 0): boolean {
  if (typeof error !== "object" || error === null || depth > 4) return false;
  const { code, cause } = error as { code?: string; cause?: unknown };
  return NEVER_SENT.includes(code ?? "") || wasNeverSent(cause, depth + 1);
}

/** The header is a number of seconds or a date. */
function retryAfter(text: string): number | undefined {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1000;
  const date = /[a-z]/i.test(text) ? Date.parse(text) : Number.NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now());
}
