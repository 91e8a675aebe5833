// What generated code tells the runtime about a plane and a call.

import type { Shape } from "./shape.js";

export interface ServerSpec {
  url: string;
  defaults?: Record<string, string>;
}

/** `option` is the client option that holds the credential. */
export type SchemeSpec = { option: string } & (
  | { in: "token"; prefix: string; tokenUrl?: string }
  | { in: "basic" }
  | { in: "header" | "query" | "cookie"; name: string }
);

export interface PlaneSpec {
  server?: ServerSpec;
  schemes: SchemeSpec[];
  /** Sets of positions in `schemes`. The first set that the caller has in full is sent. */
  security: number[][];
  /** The errors that every endpoint declares. */
  errors: ErrorSpec[];
  /** The default of the option. */
  checkResponses?: boolean;
}

export interface Spelling {
  /** One of OpenAPI's styles, `tabDelimited` or `json`. */
  style?: string;
  explode?: boolean;
  allowReserved?: boolean;
}

export interface Param extends Spelling {
  in: "path" | "query" | "header" | "cookie";
  name: string;
  value: unknown;
  /** Given where the value can hold an integer. */
  shape?: Shape;
}

export interface PartSpec extends Spelling {
  contentType?: string;
}

export interface BodySpec {
  as: "json" | "form" | "multipart" | "raw";
  mediaType: string;
  shape?: Shape;
  parts?: Record<string, PartSpec>;
}

export interface ResponseSpec {
  /** A status, a class such as `4XX`, or `default`. */
  status: number | string;
  /** Left out where the response has no body. For `wholeEvents`, the shape is of an event's fields. */
  as?: "json" | "text" | "blob" | "stream" | "events" | "wholeEvents";
  shape?: Shape;
}

export interface ErrorSpec extends ResponseSpec {
  tag: string;
  /** Whether the body carries the tag, as `_tag`. */
  tagged?: boolean;
}

export interface CallSpec {
  method: string;
  path: string;
  /** Whether the server acts once on requests with one `Idempotency-Key`. */
  idempotent?: boolean;
  server?: ServerSpec;
  security?: number[][];
  params?: Param[];
  /** `withFiles` is used instead when the value holds a file. */
  body?: BodySpec & { value: unknown; withFiles?: BodySpec };
  accept?: string;
  returns: ResponseSpec[];
  /** Whether the result is `{ status, body }`, because the body's type depends on the status. */
  byStatus?: boolean;
  errors?: ErrorSpec[];
  /** Replaces the URL, on a page that a link leads to. */
  address?: (usual: string) => string;
}
