import { credentials } from "./auth.js";
import {
  type ApiCall,
  type DownloadCall,
  type IterableCall,
  type RawSlot,
  type Reply,
  toCall,
} from "./call.js";
import { Deadline } from "./deadline.js";
import { ApiError, ConnectionError, DecodeError, EncodeError, SdkError } from "./errors.js";
import type { EventStream } from "./events.js";
import { withExtras } from "./extras.js";
import { limited, type SizeLimit } from "./limit.js";
import { type ClientCredentials, type TokenSource, tokenSource } from "./oauth.js";
import type { CallOptions, Fetch, RequestOptions, TransportOptions } from "./options.js";
import { type PagesSpec, pageItems, toPage } from "./pages.js";
import { identity, isStream, NODE_IDLE_MS, withoutIdleLimit } from "./platform.js";
import { fetchGuarded } from "./redirect.js";
import { checkedUrl, type Prepared, prepare, serverUrl } from "./request.js";
import { readError, readSuccess } from "./response.js";
import { mayRepeatEffect, newIdempotencyKey, retryDelay } from "./retry.js";
import type { CallSpec, Param, PlaneSpec } from "./spec.js";

const DEFAULT_TIMEOUT_MS = 60_000;
const DEFAULT_RETRIES = 2;

type Options = TransportOptions &
  SizeLimit & {
    serverVariables?: object | undefined;
    oauth?: ClientCredentials | undefined;
  };

/** What the attempts of one call share. */
interface Exchange {
  spec: CallSpec;
  request: RequestOptions & SizeLimit;
  deadline: Deadline;
  idempotencyKey: string | undefined;
  /** Whether the caller has asked for a download as a stream. */
  wantsStream: () => boolean;
  raw: RawSlot;
  /** Drops the OAuth token of the last attempt, if it had one. */
  forgetToken?: () => void;
  /** Whether the server has acted on a `POST`, and pointed to its result. */
  wasActedOn?: boolean;
}

/** Sends calls. Its fields are private, so that printing a client never shows a credential. */
export class Transport {
  readonly #plane: PlaneSpec;
  readonly #options: Options;
  // A browser's `fetch` refuses to be called as a method of anything else.
  readonly #fetch: Fetch = (url, init) => (this.#options.fetch ?? fetch)(url, init);

  constructor(plane: PlaneSpec, options: Options) {
    this.#plane = plane;
    this.#options = options;
  }

  call<T, E>(spec: CallSpec, options: CallOptions | undefined): ApiCall<T, E> {
    const raw: RawSlot = {};
    return toCall(this.#send(spec, options, raw) as Promise<Reply<T>>, raw);
  }

  pages<T, E, Item>(
    spec: CallSpec & { pages: PagesSpec },
    options: CallOptions | undefined,
  ): IterableCall<T, E, Item> {
    const call = this.call<T, E>(spec, options);
    const source = {
      pages: spec.pages,
      send: (next: CallSpec) => this.#send(next, options, {}),
      url: (sent: CallSpec) => prepare(this.#baseUrl(sent), sent, sent.params ?? []).url,
    };
    const firstPage = async () => toPage(source, spec, await call.withResponse());
    const paged = { firstPage, [Symbol.asyncIterator]: () => pageItems(firstPage()) };
    return Object.assign(call, paged) as unknown as IterableCall<T, E, Item>;
  }

  events<T, E>(
    spec: CallSpec,
    options: CallOptions | undefined,
  ): IterableCall<EventStream<T>, E, T> {
    const call = this.call<EventStream<T>, E>(spec, options);
    return Object.assign(call, {
      async *[Symbol.asyncIterator]() {
        yield* await call;
      },
    }) as unknown as IterableCall<EventStream<T>, E, T>;
  }

  download<E>(spec: CallSpec, options: CallOptions | undefined): DownloadCall<E> {
    let wantsStream = false;
    const raw: RawSlot = {};
    const call = toCall<Blob, E>(
      this.#send(spec, options, raw, () => wantsStream) as Promise<Reply<Blob>>,
      raw,
    );
    const stream = async (): Promise<ReadableStream<Uint8Array>> => {
      wantsStream = true;
      // It is a blob already if the answer came before this was asked for.
      const body = (await call) as Blob | ReadableStream<Uint8Array>;
      return "stream" in body ? body.stream() : body;
    };
    return Object.assign(call, { stream });
  }

  async #send(
    spec: CallSpec,
    options: CallOptions | undefined,
    raw: RawSlot,
    wantsStream = (): boolean => false,
  ): Promise<Reply<unknown>> {
    const request = options?.request ?? {};
    const timeoutMs = request.timeoutMs ?? this.#options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    const deadline = new Deadline(`${spec.method} ${spec.path}`, timeoutMs, request.signal);
    const idempotencyKey =
      spec.idempotent && mayRepeatEffect(spec) ? newIdempotencyKey() : undefined;
    let isStreaming = false;
    try {
      const exchange = { spec, request, deadline, idempotencyKey, wantsStream, raw };
      const reply = await this.#persist(exchange);
      isStreaming = isReadLater(exchange);
      return reply;
    } finally {
      deadline.finish(isStreaming);
    }
  }

  async #persist(exchange: Exchange): Promise<Reply<unknown>> {
    const { spec, request, deadline } = exchange;
    const maxRetries = request.maxRetries ?? this.#options.maxRetries ?? DEFAULT_RETRIES;
    let hasRenewedToken = false;
    for (let retries = 0; ; ) {
      try {
        return await this.#attempt(exchange);
      } catch (error) {
        // A stream that has been read cannot be sent again.
        const canResend = !isStream(spec.body?.value) && (spec.idempotent || !exchange.wasActedOn);
        if (error instanceof ApiError && error.status === 401 && exchange.forgetToken) {
          exchange.forgetToken();
          if (hasRenewedToken || !canResend) throw error;
          hasRenewedToken = true;
          continue;
        }
        const delay =
          canResend && retries < maxRetries ? retryDelay(spec, error, retries++) : undefined;
        if (delay === undefined || !deadline.allows(delay)) throw error;
        await deadline.sleep(delay);
      }
    }
  }

  async #attempt(exchange: Exchange): Promise<Reply<unknown>> {
    const { spec, request, deadline } = exchange;
    const { signal } = deadline;
    if (signal.aborted) throw signal.reason;
    const secrets = await deadline.race(this.#credentials(exchange));
    const prepared = encoding(spec, () => this.#prepare(exchange, secrets));
    const limit = request.maxResponseBytes ?? this.#options.maxResponseBytes;
    let excess: DecodeError | undefined;
    // What the caller's hook throws must not pass for a broken connection, which is retried.
    let isHookFailure = false;
    try {
      const whole = await this.#follow(exchange, prepared);
      const response = await limited(whole, limit, () => {
        const message = `${spec.method} ${spec.path}: the body is larger than ${limit} bytes`;
        excess = new DecodeError(message, whole.status, [], whole.headers);
        return excess;
      });
      // A redirect has no body of the type that another success promises.
      const isAnswer =
        redirectsOf(spec).includes(response.status) && spec.returns.every((each) => !each.as);
      if (!response.ok && !isAnswer)
        throw await readError(response, spec, [...(spec.errors ?? []), ...this.#plane.errors]);
      if (exchange.raw.isWanted) {
        exchange.raw.response = response;
        return { data: undefined, status: response.status, headers: response.headers };
      }
      const strict =
        request.checkResponses ?? this.#options.checkResponses ?? this.#plane.checkResponses;
      const data = await readSuccess(response, spec, {
        strict: strict ?? true,
        onMismatch: (mismatch) => {
          try {
            (request.onMismatch ?? this.#options.onMismatch)?.(mismatch);
          } catch (error) {
            isHookFailure = true;
            throw error;
          }
        },
        signal,
        asStream: exchange.wantsStream(),
      });
      return { data, status: response.status, headers: response.headers };
    } catch (error) {
      // A browser hides why a body failed.
      if (excess) throw excess;
      if (error instanceof SdkError || isHookFailure) throw error;
      if (signal.aborted) throw signal.reason;
      const failure = new ConnectionError(`${spec.method} ${spec.path}: the connection failed`);
      throw Object.assign(failure, { cause: error });
    }
  }

  #follow(exchange: Exchange, { url, headers, body }: Prepared): Promise<Response> {
    const { spec, deadline } = exchange;
    const keyHeaders = this.#plane.schemes.flatMap((scheme) =>
      scheme.in === "header" ? scheme.name : [],
    );
    const isLong = isReadLater(exchange) || deadline.allows(NODE_IDLE_MS);
    const init = {
      method: spec.method,
      headers,
      body,
      signal: deadline.signal,
      answers: redirectsOf(spec),
      ...(isStream(body) && { duplex: "half" as const }),
      // The caller's own `fetch` may have a dispatcher, which this would replace.
      ...(isLong && !this.#options.fetch && withoutIdleLimit()),
    };
    const send: Fetch = (target, sent) => {
      exchange.wasActedOn ||= sent.method !== spec.method;
      return this.#fetch(target, sent);
    };
    return fetchGuarded(send, url, init, keyHeaders);
  }

  #credentials(exchange: Exchange): Promise<Param[]> {
    const { spec } = exchange;
    const options: Record<string, unknown> = { ...this.#options };
    const { oauth } = this.#options;
    for (const scheme of this.#plane.schemes) {
      if (scheme.in !== "token" || scheme.tokenUrl === undefined || !oauth) continue;
      const tokenUrl = oauth.tokenUrl ?? scheme.tokenUrl;
      options[scheme.option] ??= async (): Promise<string> => {
        const source = encoding(spec, () => this.#tokenSource(spec, oauth, tokenUrl));
        const token = await source.token(this.#fetch);
        exchange.forgetToken = () => source.forget(token);
        return token;
      };
    }
    return credentials(this.#plane.schemes, spec.security ?? this.#plane.security, options);
  }

  #tokenSource(spec: CallSpec, oauth: ClientCredentials, tokenUrl: string): TokenSource {
    const url = URL.canParse(tokenUrl)
      ? tokenUrl
      : new URL(tokenUrl, checkedUrl(`${this.#baseUrl(spec)}/`)).href;
    return tokenSource(oauth, url);
  }

  #baseUrl(spec: CallSpec): string {
    const variables = this.#options.serverVariables as Record<string, string> | undefined;
    const url = this.#options.baseUrl ?? serverUrl(spec.server ?? this.#plane.server, variables);
    return url.replace(/\/+$/, "");
  }

  #prepare({ spec, request, idempotencyKey }: Exchange, secrets: Param[]): Prepared {
    const asParams = (headers: Record<string, string | undefined> = {}): Param[] =>
      Object.entries(headers).map(([name, value]) => ({ in: "header", name, value }));
    const extended = withExtras(spec, request);
    const prepared = prepare(this.#baseUrl(spec), extended, [
      ...asParams({ ...identity(), "idempotency-key": idempotencyKey }),
      ...asParams(this.#options.headers),
      ...secrets,
      ...(extended.params ?? []),
      ...asParams(request.headers),
    ]);
    if (
      prepared.body !== null &&
      (spec.method === "GET" || spec.method === "HEAD") &&
      !this.#options.fetch
    ) {
      throw new EncodeError("fetch cannot send a body with this method; pass a fetch that can");
    }
    return prepared;
  }
}

/** Whether the caller reads the body after the call has ended. */
function isReadLater({ spec, wantsStream, raw }: Exchange): boolean {
  if (wantsStream() || raw.isWanted) return true;
  return spec.returns.some((each) => /stream|events/i.test(each.as ?? ""));
}

/** The redirects that are the endpoint's answer. */
function redirectsOf(spec: CallSpec): number[] {
  return spec.returns.map((each) => Number(each.status)).filter((status) => status >= 300);
}

/** Makes any failure of `step` an `EncodeError` that names the call. */
function encoding<T>(spec: CallSpec, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new EncodeError(`${spec.method} ${spec.path}: ${cause}`);
  }
}
