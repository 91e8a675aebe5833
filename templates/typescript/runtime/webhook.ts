// Verifies a webhook as the Standard Webhooks specification says, with its symmetric signatures.

import { PackageError } from "./identity.js";
import { decodeJson } from "./numbers.js";
import { Mismatch, type Shape } from "./shape.js";

const TOLERANCE_SECONDS = 300;

/** A request as it arrived. */
export interface WebhookRequest {
  /** Before any parsing, because the signature covers these very bytes. */
  body: string | Uint8Array | ArrayBuffer;
  headers: { get(name: string): string | null } | Record<string, string | string[] | undefined>;
}

/** The request is not a genuine, recent and well-formed webhook. */
export class WebhookError extends PackageError {
  static readonly _identity: string = "WebhookError";
  override readonly name: string = "WebhookError";
}

function header({ headers }: WebhookRequest, name: string): string {
  const value =
    typeof headers.get === "function"
      ? headers.get(name)
      : Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
  if (!value) throw new WebhookError(`the header ${name} is missing`);
  return [value].flat().join(" ");
}

/** Empty if `text` is not base64. */
function fromBase64(text: string): ArrayBuffer {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0))
      .buffer as ArrayBuffer;
  } catch {
    return new ArrayBuffer(0);
  }
}

export async function readWebhook(
  request: WebhookRequest,
  secret: string,
  shape: Shape,
): Promise<unknown> {
  const keyBytes = fromBase64(secret.replace(/^whsec_/, ""));
  if (keyBytes.byteLength === 0) throw new TypeError("a webhook secret is whsec_ and then base64");
  const [id, timestamp] = [header(request, "webhook-id"), header(request, "webhook-timestamp")];
  if (
    !/^\d+$/.test(timestamp) ||
    Math.abs(Date.now() / 1000 - Number(timestamp)) > TOLERANCE_SECONDS
  ) {
    throw new WebhookError("the timestamp is not within five minutes of now");
  }

  const body = new Blob([request.body as string]);
  const signed = await new Blob([`${id}.${timestamp}.`, body]).arrayBuffer();
  const key = await crypto.subtle.importKey(
    "raw",
    keyBytes,
    { name: "HMAC", hash: "SHA-256" },
    false,
    ["verify"],
  );
  const signatures = header(request, "webhook-signature")
    .split(" ")
    .filter((each) => each.startsWith("v1,"));
  const verdicts = signatures.map((each) =>
    crypto.subtle.verify("HMAC", key, fromBase64(each.slice(3)), signed),
  );
  if (!(await Promise.all(verdicts)).includes(true)) throw new WebhookError("no signature matches");

  try {
    return decodeJson(await body.text(), shape, true);
  } catch (error) {
    throw new WebhookError(
      error instanceof Mismatch ? error.describe("body") : "the body is not JSON",
    );
  }
}
