// Turns a response into a result or an error.

import { readText } from "./charset.js";
import { decode } from "./decode.js";
import { ApiError, DecodeError } from "./errors.js";
import { decodeEvent, eventStream } from "./events.js";
import { isRecord, own, parseJson } from "./json.js";
import { decodeJson } from "./numbers.js";
import { asOneChunk } from "./platform.js";
import { Mismatch } from "./shape.js";
import type { CallSpec, ErrorSpec, ResponseSpec } from "./spec.js";

function forStatus<T extends ResponseSpec>(specs: T[], status: number): T | undefined {
  const matching = (wanted: number | string): T | undefined =>
    specs.find((spec) => spec.status === wanted);
  return matching(status) ?? matching(`${Math.floor(status / 100)}XX`) ?? matching("default");
}

function jsonOrText(text: string): unknown {
  try {
    return text === "" ? undefined : parseJson(text);
  } catch {
    return text;
  }
}

export async function readSuccess(
  response: Response,
  call: CallSpec,
  { strict, signal, asStream }: { strict: boolean; signal: AbortSignal; asStream: boolean },
): Promise<unknown> {
  const { status, headers } = response;
  const mediaType = headers.get("content-type") ?? "";
  const fault = (problem: string, mismatch?: Mismatch): DecodeError =>
    new DecodeError(`${call.method} ${call.path}: ${problem}`, status, mismatch?.path);
  // Redirects are all that may be declared, so the body can be anything.
  if (call.returns.every((each) => Number(each.status) >= 300)) {
    const isText = /json|^text\/|^$/.test(mediaType);
    return isText ? jsonOrText(await readText(response)) : response.blob();
  }
  const spec = forStatus(call.returns, status) ?? (call.byStatus ? undefined : call.returns[0]);
  if (!spec) {
    await response.body?.cancel();
    throw fault(`the status ${status} is not declared, so its body's type is not known`);
  }

  const decoded = (subject: string, read: () => unknown): unknown => {
    try {
      return read();
    } catch (error) {
      if (error instanceof Mismatch) throw fault(error.describe(subject), error);
      throw fault(
        `the ${subject} is ${error instanceof SyntaxError ? "not JSON" : "nested too deeply"}`,
      );
    }
  };

  let body: unknown;
  if (spec.as === "stream" || asStream) body = response.body ?? (await response.blob()).stream();
  else if (spec.as === "blob") body = await response.blob();
  else if (spec.as === "events" || spec.as === "wholeEvents") {
    if (status !== 204 && !/^(text\/event-stream\s*([;,]|$)|$)/i.test(mediaType)) {
      const message = `${call.method} ${call.path}: expected an event stream, not ${mediaType}`;
      throw new ApiError(message, "Unknown", status, headers, jsonOrText(await readText(response)));
    }
    body = eventStream(response.body ?? (await asOneChunk(response)), signal, (event) =>
      decoded("event", () => decodeEvent(event, spec, strict)),
    );
  } else body = await readText(response);

  if (
    spec.as === undefined ||
    (spec.as === "json" && body === "" && (!strict || spec.shape === "any"))
  ) {
    body = undefined;
  } else if (spec.as === "json") {
    body = decoded("body", () => decodeJson(body as string, spec.shape ?? "any", strict));
  }
  return call.byStatus ? { status, body } : body;
}

export async function readError(
  response: Response,
  call: CallSpec,
  declared: ErrorSpec[],
): Promise<ApiError> {
  const { status, headers } = response;
  const text = await readText(response);
  const raw = jsonOrText(text);
  const field = (name: string): unknown => (isRecord(raw) ? own(raw, name) : undefined);
  const said = field("message");
  const message =
    typeof said === "string" && said
      ? said
      : `${call.method} ${call.path} failed with status ${status}`;

  const byStatus = forStatus(
    declared.filter((spec) => !spec.tagged),
    status,
  );
  const byTag = declared.filter((spec) => spec.tagged && spec.tag === field("_tag"));
  for (const spec of byStatus ? [...byTag, byStatus] : byTag) {
    try {
      // Parsed again, because decoding changes a value even when it then fails.
      const fresh = spec.as === "text" ? text : jsonOrText(text);
      const body = decode(
        spec.tagged ? { message, ...(fresh as object) } : fresh,
        spec.shape ?? "any",
        true,
      );
      const error = new ApiError(message, spec.tag, status, headers, body);
      const fields = spec.tagged ? Object.entries(body as object) : [];
      return Object.assign(
        error,
        Object.fromEntries(fields.filter(([key]) => !(key in error) && key !== "cause")),
      );
    } catch {
      // The body is not this error's, but the status is still worth more than a decode error.
    }
  }
  return new ApiError(message, "Unknown", status, headers, raw);
}
