import { SdkError } from "./errors.js";

/** A successful answer. */
export interface Reply<T> {
  data: T;
  status: number;
  headers: Headers;
}

/** The outcome of `safe()`. */
export type SafeResult<T, E> = ({ ok: true } & Reply<T>) | { ok: false; error: E };

/** A call in progress. Awaiting it gives the response's body, or throws an `E`. */
export interface ApiCall<T, E> extends Promise<T> {
  /** Gives the error instead of throwing it. Cancellation still rejects. */
  safe(): Promise<SafeResult<T, E>>;
  /** Gives the status and headers as well. */
  withResponse(): Promise<Reply<T>>;
  /** Gives a success unread, whatever its media type. The time-out then ends with its headers. */
  rawResponse(): Promise<Response>;
}

/** How a call under way learns that its caller wants the response unread, and hands it over. */
export interface RawSlot {
  isWanted?: boolean;
  response?: Response;
}

/** A call whose items or events `for await` goes through. A plain `await` gives the first page, or the stream. */
export interface IterableCall<T, E, Item> extends ApiCall<T, E>, AsyncIterable<Item> {
  /** Gives the first page, which can fetch the next. Events have no pages. */
  firstPage: [T] extends [AsyncIterable<unknown>] ? never : () => Promise<Page<T, Item>>;
}

/** One page of a list. */
export interface Page<T, Item> {
  /** The response's whole body. */
  data: T;
  items: Item[];
  /** Whether there is a page to ask for. It may turn out to be empty. */
  hasNextPage: boolean;
  /** Fetches the page after this one, if there is one. */
  nextPage(): Promise<Page<T, Item> | undefined>;
}

/** A call for bytes. Awaiting it gives them all. */
export interface DownloadCall<E> extends ApiCall<Blob, E> {
  /** Gives them as they arrive instead. The time-out then ends with the response's headers. */
  stream(): Promise<ReadableStream<Uint8Array>>;
}

export function toCall<T, E>(reply: Promise<Reply<T>>, raw: RawSlot = {}): ApiCall<T, E> {
  const data = reply.then((answer) => answer.data);
  // Going through `data` marks it as handled, so a failure is reported once.
  const withResponse = (): Promise<Reply<T>> => data.then(() => reply);
  const safe = async (): Promise<SafeResult<T, E>> => {
    try {
      return { ok: true, ...(await withResponse()) };
    } catch (error) {
      if (error instanceof SdkError) return { ok: false, error: error as E };
      throw error;
    }
  };
  const rawResponse = async (): Promise<Response> => {
    raw.isWanted = true;
    await data;
    if (raw.response) return raw.response;
    throw new TypeError("the body has been read; call rawResponse() before awaiting anything");
  };
  return Object.assign(data, { safe, withResponse, rawResponse });
}
