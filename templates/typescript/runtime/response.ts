// Turns a response into a result or an error.

import { readText } from "./charset.js";
import { type Checking, decode } from "./decode.js";
import { ApiError, DecodeError } from "./errors.js";
import { decodeEvent, eventStream } from "./events.js";
import { isRecord, jsonOrText, own } from "./json.js";
import { decodeJson } from "./numbers.js";
import type { Tolerance } from "./options.js";
import { asOneChunk } from "./platform.js";
import { serverMessage } from "./refusals.js";
import { Mismatch, type Path } from "./shape.js";
import type { CallSpec, ErrorSpec, ResponseSpec } from "./spec.js";

function forStatus<T extends ResponseSpec>(specs: T[], status: number): T | undefined {
  const matching = (wanted: number | string): T | undefined =>
    specs.find((spec) => spec.status === wanted);
  return matching(status) ?? matching(`${Math.floor(status / 100)}XX`) ?? matching("default");
}

const ADVICE = "; to read the rest of such an answer, set checkResponses: false";

interface Reading {
  strict: boolean;
  onMismatch?: Tolerance["onMismatch"];
  signal: AbortSignal;
  asStream: boolean;
}

export async function readSuccess(
  response: Response,
  call: CallSpec,
  { strict, onMismatch, signal, asStream }: Reading,
): Promise<unknown> {
  const { status, headers } = response;
  const mediaType = headers.get("content-type") ?? "";
  const fault = (problem: string, text: string, path?: Path): DecodeError =>
    new DecodeError(`${call.method} ${call.path}: ${problem}`, status, path, headers, text);
  // Redirects are all that may be declared, so the body can be anything.
  if (call.returns.every((each) => Number(each.status) >= 300)) {
    const isText = /json|^text\/|^$/.test(mediaType);
    return isText ? jsonOrText(await readText(response)) : response.blob();
  }
  const spec = forStatus(call.returns, status) ?? (call.byStatus ? undefined : call.returns[0]);
  if (!spec) {
    const problem = `the status ${status} is not declared, so its body's type is not known`;
    throw fault(problem, await readText(response));
  }

  const decoded = (subject: string, text: string, read: (how: Checking) => unknown): unknown => {
    const mismatches: Mismatch[] = [];
    let value: unknown;
    try {
      value = read(strict ? {} : { mismatches });
    } catch (error) {
      if (error instanceof Mismatch)
        throw fault(error.describe(subject) + ADVICE, text, error.path);
      const problem = error instanceof SyntaxError ? "not JSON" : "nested too deeply";
      throw fault(`the ${subject} is ${problem}`, text);
    }
    for (const each of mismatches) onMismatch?.(fault(each.describe(subject), text, each.path));
    return value;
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
      decoded("event", event.data, (how) => decodeEvent(event, spec, how)),
    );
  } else body = await readText(response);

  if (spec.as === undefined) body = undefined;
  else if (spec.as === "json") {
    const [text, shape] = [body as string, spec.shape ?? "any"];
    const mayBeEmpty = !strict || shape === "any";
    body = decoded("body", text, (how) => {
      if (text !== "" || !mayBeEmpty) return decodeJson(text, shape, how);
      decode(null, shape, how);
      return undefined;
    });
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
  const message = serverMessage(raw) ?? `${call.method} ${call.path} failed with status ${status}`;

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
        {},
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
