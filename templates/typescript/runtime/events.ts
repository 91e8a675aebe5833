// Server-sent events, as the HTML standard frames them.

import { type Checking, decode } from "./decode.js";
import { ConnectionError, SdkError } from "./errors.js";
import { jsonOrText, parseJson } from "./json.js";
import { decodeJson } from "./numbers.js";
import type { ResponseSpec } from "./spec.js";

/** One event, with its fields. */
export interface ServerEvent<T> {
  /** Its name, which is `message` unless the server gave another. */
  event: string;
  /** The last ID that the server gave. */
  id: string | undefined;
  data: T;
}

/** Events as they arrive. It can be read once, and leaving the loop closes the connection. */
export interface EventStream<T> extends AsyncIterable<T> {
  /** The same events, each with its name and ID. */
  events(): AsyncIterable<ServerEvent<T>>;
  /** Closes the connection. */
  cancel(): Promise<void>;
}

/** `interpret` gives an event's value, or throws. */
export function eventStream(
  body: ReadableStream<Uint8Array>,
  signal: AbortSignal,
  interpret: (event: ServerEvent<string>) => unknown,
): EventStream<unknown> {
  const reader = body.getReader();
  const cancel = (): Promise<void> => reader.cancel().catch(() => undefined);
  const read = (): ReturnType<typeof reader.read> =>
    reader.read().catch((cause: unknown) => {
      if (signal.aborted) throw signal.reason;
      if (cause instanceof SdkError) throw cause;
      throw Object.assign(new ConnectionError("the event stream broke off"), { cause });
    });

  async function* events(): AsyncGenerator<ServerEvent<unknown>> {
    const [decoder, frames] = [new TextDecoder(), new Framer()];
    try {
      for (let chunk = await read(); !chunk.done; chunk = await read()) {
        for (const event of frames.push(decoder.decode(chunk.value, { stream: true }))) {
          // Many APIs end a stream with this, whatever their document says.
          if (event.data === "[DONE]") return;
          yield { ...event, data: interpret(event) };
        }
      }
    } finally {
      await cancel();
    }
  }
  return {
    events,
    cancel,
    async *[Symbol.asyncIterator]() {
      for await (const event of events()) yield event.data;
    },
  };
}

/** Throws a `SyntaxError` or a `Mismatch`. */
export function decodeEvent(
  event: ServerEvent<string>,
  spec: ResponseSpec,
  checking: Checking,
): unknown {
  if (!spec.shape) return event.data;
  if (spec.as === "events") return decodeJson(event.data, spec.shape, checking);
  // Only the shape knows whether this event's data is JSON or text.
  const fields = event.id === undefined ? { event: event.event } : event;
  const { shape } = spec;
  const read = (data: unknown, how: Checking): unknown => decode({ ...fields, data }, shape, how);
  const readings = [() => parseJson(event.data), () => event.data];
  let failure: unknown;
  for (const data of readings) {
    try {
      return read(data(), typeof checking === "object" ? {} : true);
    } catch (error) {
      failure = error;
    }
  }
  if (checking === true || (checking && !checking.mismatches)) throw failure;
  return read(jsonOrText(event.data) ?? event.data, checking);
}

class Framer {
  #line = "";
  #endedWithReturn = false;
  #name = "";
  #id: string | undefined;
  #data: string[] = [];

  *push(text: string): Generator<ServerEvent<string>> {
    if (text === "") return;
    // A `\r\n` may be split between two chunks.
    const fresh = this.#endedWithReturn && text.startsWith("\n") ? text.slice(1) : text;
    this.#endedWithReturn = text.endsWith("\r");
    const lines = fresh.split(/\r\n|\r|\n/);
    lines[0] = this.#line + lines[0];
    this.#line = lines.pop() ?? "";
    for (const line of lines) {
      if (line !== "") {
        this.#field(line);
        continue;
      }
      const event = { event: this.#name || "message", id: this.#id, data: this.#data.join("\n") };
      const hasData = this.#data.length > 0;
      [this.#name, this.#data] = ["", []];
      if (hasData) yield event;
    }
  }

  #field(line: string): void {
    const [name = ""] = line.split(":", 1);
    const value = line.slice(name.length + 1).replace(/^ /, "");
    if (name === "data") this.#data.push(value);
    if (name === "event") this.#name = value;
    if (name === "id" && !value.includes("\0")) this.#id = value;
  }
}
