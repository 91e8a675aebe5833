import { PackageError } from "./identity.js";

/** Everything that a call can fail with. `_tag` tells the kinds apart. */
export abstract class SdkError extends PackageError {
  static readonly _identity: string = "SdkError";
  abstract readonly _tag: string;
  /** The response's status, if there was a response. */
  abstract readonly status: number | undefined;
}

/** The server answered with an error. */
export class ApiError<
  Tag extends string = string,
  Status extends number = number,
  Body = unknown,
> extends SdkError {
  static override readonly _identity: string = "ApiError";
  override readonly name: string = "ApiError";
  /** The declared error that this is, or `Unknown` for one that the SDK was not generated with. */
  readonly _tag: Tag;
  readonly status: Status;
  readonly headers: Headers;
  /** What the server knows the request by, from `x-request-id` or `request-id`. */
  readonly requestId: string | undefined;
  /** The response's JSON, or its text if it is not JSON. */
  readonly body: Body;

  constructor(message: string, tag: Tag, status: Status, headers: Headers, body: Body) {
    super(message);
    this._tag = tag;
    this.status = status;
    this.headers = headers;
    this.requestId = headers.get("x-request-id") ?? headers.get("request-id") ?? undefined;
    this.body = body;
  }
}

/** An error that has its body's fields too. One that clashes, such as `status`, is only on `body`. */
export type Tagged<Tag extends string, Body> = ApiError<Tag, number, Body> & {
  readonly [Key in keyof Body as Exclude<Key, keyof ApiError>]: Body[Key];
};

/** No answer arrived, or it broke off. */
export class ConnectionError extends SdkError {
  static override readonly _identity: string = "ConnectionError";
  override readonly name: string = "ConnectionError";
  readonly _tag = "ConnectionError";
  readonly status = undefined;
}

/** The call took longer than its `timeoutMs`. */
export class TimeoutError extends SdkError {
  static override readonly _identity: string = "TimeoutError";
  override readonly name: string = "TimeoutError";
  readonly _tag = "TimeoutError";
  readonly status = undefined;
}

/** The arguments cannot be made into a request. Nothing was sent. */
export class EncodeError extends SdkError {
  static override readonly _identity: string = "EncodeError";
  override readonly name: string = "EncodeError";
  readonly _tag = "EncodeError";
  readonly status = undefined;
}

/** The server reported success, with a body that is not what the contract says. */
export class DecodeError extends SdkError {
  static override readonly _identity: string = "DecodeError";
  override readonly name: string = "DecodeError";
  readonly _tag = "DecodeError";
  readonly status: number;
  /** The keys and indexes that lead to the fault. */
  readonly path: readonly (string | number)[];
  readonly headers: Headers;
  /** The text of the response or of the event. It is empty if it was too large, or may hold a token. */
  readonly body: string;

  constructor(
    message: string,
    status: number,
    path: readonly (string | number)[] = [],
    headers: Headers = new Headers(),
    body = "",
  ) {
    super(message);
    this.headers = headers;
    this.body = body;
    this.status = status;
    this.path = path;
  }
}

/** What any call can fail with, beside the errors that its endpoint declares. */
export type Failure =
  ApiError<"Unknown"> | ConnectionError | TimeoutError | EncodeError | DecodeError;

/** One thing that is wrong with a value. */
export interface Issue {
  /** The keys and indexes that lead to it. */
  path: (string | number)[];
  /** A stable name for the kind of fault. */
  code: string;
  message: string;
}

/** What a validator's `parse` throws. */
export class ParseError extends PackageError {
  static readonly _identity: string = "ParseError";
  override readonly name: string = "ParseError";
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const line = ({ path, message }: Issue): string =>
      path.length > 0 ? `${path.join(".")}: ${message}` : message;
    super(issues.map(line).join("; "));
    this.issues = issues;
  }
}
