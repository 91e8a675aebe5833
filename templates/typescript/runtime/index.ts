export type { BasicCredentials, Secret } from "./auth.js";
export type { Upload } from "./body.js";
export type { ApiCall, DownloadCall, IterableCall, Page, Reply, SafeResult } from "./call.js";
export type { Failure, Issue, Tagged } from "./errors.js";
export {
  ApiError,
  ConnectionError,
  DecodeError,
  EncodeError,
  ParseError,
  SdkError,
  TimeoutError,
} from "./errors.js";
export type { EventStream, ServerEvent } from "./events.js";
export type { ClientCredentials } from "./oauth.js";
export type { CallOptions, RequestOptions, TransportOptions } from "./options.js";
export type { Shape } from "./shape.js";
export type { PlaneSpec } from "./spec.js";
export { Transport } from "./transport.js";
export type { ParseResult, Validator } from "./validator.js";
export { readWebhook, WebhookError, type WebhookRequest } from "./webhook.js";

/** A `T` that only values marked with the same `Name` can be passed for. */
export type Brand<T, Name extends string> = T & { readonly __brand: Name };

/** A `T` that a plain value can be passed for, but not one marked with another name. */
export type Flavour<T, Name extends string> = T & { readonly __brand?: Name };
