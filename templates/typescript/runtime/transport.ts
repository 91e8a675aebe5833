import { credentials } from "./auth.js";
import { type ApiCall, type Reply, toCall } from "./call.js";
import { ConnectionError, EncodeError, SdkError, TimeoutError } from "./errors.js";
import type { CallOptions, RequestOptions, TransportOptions } from "./options.js";
import { type Prepared, prepare, serverUrl } from "./request.js";
import { readError, readSuccess } from "./response.js";
import type { CallSpec, Param, PlaneSpec } from "./spec.js";

const DEFAULT_TIMEOUT_MS = 60_000;
/** A longer delay overflows, and the timer fires at once. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

type Options = TransportOptions & { serverVariables?: object | undefined };

/** Sends calls. Its fields are private, so that printing a client never shows a credential. */
export class Transport {
  readonly #plane: PlaneSpec;
  readonly #options: Options;

  constructor(plane: PlaneSpec, options: Options) {
    this.#plane = plane;
    this.#options = options;
  }

  call<T, E>(spec: CallSpec, options: CallOptions | undefined): ApiCall<T, E> {
    return toCall(this.#send(spec, options?.request ?? {}) as Promise<Reply<T>>);
  }

  async #prepare(spec: CallSpec, request: RequestOptions): Promise<Prepared> {
    const plane = this.#plane;
    const options = this.#options;
    const asParams = (headers: Record<string, string> = {}): Param[] =>
      Object.entries(headers).map(([name, value]) => ({ in: "header", name, value }));
    const params = [
      ...asParams(options.headers),
      ...(await credentials(plane.schemes, spec.security ?? plane.security, options)),
      ...(spec.params ?? []),
      ...asParams(request.headers),
    ];
    try {
      const variables = options.serverVariables as Record<string, string> | undefined;
      const prepared = prepare(
        options.baseUrl ?? serverUrl(spec.server ?? plane.server, variables),
        spec,
        params,
      );
      if (
        prepared.body !== null &&
        (spec.method === "GET" || spec.method === "HEAD") &&
        !options.fetch
      ) {
        throw new EncodeError("fetch cannot send a body with this method; pass a fetch that can");
      }
      return prepared;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      throw new EncodeError(`${spec.method} ${spec.path}: ${cause}`);
    }
  }

  async #send(spec: CallSpec, request: RequestOptions): Promise<Reply<unknown>> {
    const { url, headers, body } = await this.#prepare(spec, request);
    const { signal } = request;
    if (signal?.aborted) throw signal.reason;

    const label = `${spec.method} ${spec.path}`;
    const controller = new AbortController();
    const cancel = (): void => controller.abort(signal?.reason);
    const timeoutMs = request.timeoutMs ?? this.#options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    const timer = setTimeout(
      () => controller.abort(new TimeoutError(`${label} took longer than ${timeoutMs} ms`)),
      Math.min(timeoutMs, MAX_TIMEOUT_MS),
    );
    signal?.addEventListener("abort", cancel, { once: true });
    let isStreaming = false;
    try {
      const send = this.#options.fetch ?? fetch;
      const response = await send(url, {
        method: spec.method,
        headers,
        body,
        signal: controller.signal,
      });
      if (!response.ok)
        throw await readError(response, spec, [...(spec.errors ?? []), ...this.#plane.errors]);
      const data = await readSuccess(response, spec, this.#options.checkResponses ?? true);
      isStreaming = spec.returns.some((each) => each.as === "stream");
      return { data, status: response.status, headers: response.headers };
    } catch (error) {
      if (error instanceof SdkError) throw error;
      if (controller.signal.aborted) throw controller.signal.reason;
      throw Object.assign(new ConnectionError(`${label}: the connection failed`), { cause: error });
    } finally {
      clearTimeout(timer);
      // A stream outlives the call, and the caller's signal must still be able to end it.
      if (!isStreaming) signal?.removeEventListener("abort", cancel);
    }
  }
}
