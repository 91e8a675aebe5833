// Where browsers, Node and React Native differ.

/** The generator writes the package's name and version here. */
const USER_AGENT = "{user-agent}";

/** A browser gets no `User-Agent`, which would cost a preflight that few APIs allow. */
export function identity(): Record<string, string> {
  const { navigator } = globalThis as { navigator?: { userAgent?: string } };
  return navigator?.userAgent?.startsWith("Mozilla/") ? {} : { "user-agent": USER_AGENT };
}

/** React Native has no global `ReadableStream` for `instanceof`. */
export function isStream(value: unknown): value is ReadableStream<Uint8Array> {
  return typeof (value as ReadableStream | undefined)?.getReader === "function";
}

/** For a `fetch` that cannot stream: as much of a stream as events need, with one chunk. */
export async function asOneChunk(response: Response): Promise<ReadableStream<Uint8Array>> {
  const chunks = [new Uint8Array(await response.arrayBuffer())];
  const reader = {
    read: async () => ({ done: chunks.length === 0, value: chunks.pop() }),
    cancel: async () => {},
  };
  return { getReader: () => reader } as unknown as ReadableStream<Uint8Array>;
}

/** How long Node's `fetch` waits for the next byte. */
export const NODE_IDLE_MS = 300_000;

interface Dispatcher {
  dispatch(options: object, handler: object): boolean;
}

/** The options of `fetch` that lift that limit. Any proxy that the program has set still applies. */
export function withoutIdleLimit(): object {
  const globals = globalThis as unknown as Record<symbol, Dispatcher | undefined>;
  const usual = globals[Symbol.for("undici.globalDispatcher.1")];
  if (!usual) return {};
  const dispatch: Dispatcher["dispatch"] = (options, handler) =>
    usual.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler);
  return { dispatcher: { dispatch } };
}
