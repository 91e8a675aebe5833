import type { DecodeError } from "./errors.js";
import type { SizeLimit } from "./limit.js";

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

/** Settings for a client or for one call, for an API that strays from its document. */
export interface Tolerance {
  /** Set to false to keep an answer of the wrong shape as it came, instead of throwing. */
  checkResponses?: boolean | undefined;
  /** Hears of each fault in an answer, while `checkResponses` is off. */
  onMismatch?: ((mismatch: DecodeError) => void) | undefined;
}

/** Settings for a client. */
export interface TransportOptions extends SizeLimit, Tolerance {
  /** Replaces the API's own address. */
  baseUrl?: string | undefined;
  /** Sent with every request. */
  headers?: Record<string, string> | undefined;
  /** How long a call may take, with its body and its retries. The default is a minute. */
  timeoutMs?: number | undefined;
  /** How often a call is made again after a passing failure, where that is safe. The default is 2. */
  maxRetries?: number | undefined;
  /** Replaces the global `fetch`. */
  fetch?: Fetch | undefined;
}

/** Settings for one call. They win over the client's. */
export interface RequestOptions extends SizeLimit, Tolerance {
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** How long the call may take, with its body and its retries. */
  timeoutMs?: number | undefined;
  /** How often the call is made again after a passing failure, where that is safe. */
  maxRetries?: number | undefined;
  /** Sent with this request. */
  headers?: Record<string, string> | undefined;
  /** The media type to ask for. Read one that the method does not return with `rawResponse()`. */
  accept?: string | undefined;
  /** Query parameters that the API's document lacks. They replace any of the same name. */
  extraQuery?: Record<string, unknown> | undefined;
  /** Fields of the body that the API's document lacks. They replace any of the same name. */
  extraBody?: Record<string, unknown> | undefined;
}

/** The last argument of every method. */
export interface CallOptions {
  /** Settings for this call, as opposed to parameters of the endpoint. */
  request?: RequestOptions | undefined;
}
