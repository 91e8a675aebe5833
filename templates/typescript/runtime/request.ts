// Turns a call's arguments into a URL, headers and a body.

import { type EncodedBody, encodeBody, holdsFile } from "./body.js";
import { asciiJson } from "./charset.js";
import { checkIntegers } from "./decode.js";
import { EncodeError } from "./errors.js";
import { own } from "./json.js";
import { isPresent, pairs, percentEncode, spell } from "./params.js";
import { Mismatch, type Shape } from "./shape.js";
import type { CallSpec, Param, ServerSpec } from "./spec.js";

export interface Prepared {
  url: string;
  headers: Headers;
  body: EncodedBody["content"] | null;
}

export function serverUrl(
  server: ServerSpec | undefined,
  variables: Record<string, string> = {},
): string {
  if (!server) throw new EncodeError("the API names no server; pass baseUrl");
  return server.url.replace(/\{([^}]*)\}/g, (_, name: string, offset: number) => {
    const value = own(variables, name) ?? own(server.defaults, name);
    if (value === undefined) throw new EncodeError(`pass serverVariables.${name}, or baseUrl`);
    // Otherwise a tenant's name could send the request, with its credentials, to another host.
    const isInHost = /\/\/[^/]*$/.test(server.url.slice(0, offset));
    if (isInHost && value !== own(server.defaults, name) && /[/\\?#@]/.test(value)) {
      throw new EncodeError(`serverVariables.${name} cannot be part of a host name`);
    }
    return value;
  });
}

/** Later `params` replace earlier headers of the same name. */
export function prepare(baseUrl: string, spec: CallSpec, params: Param[]): Prepared {
  const headers = new Headers();
  const setHeader = (name: string, value: string): void => {
    try {
      headers.set(name, value);
    } catch {
      // The original message would repeat the value, which may be a credential.
      throw new EncodeError(`the header ${name} has a character that cannot be sent`);
    }
  };
  if (spec.accept) setHeader("accept", spec.accept);

  let body: Prepared["body"] = null;
  if (spec.body && spec.body.value !== undefined) {
    const { value, withFiles } = spec.body;
    const bodySpec = withFiles && holdsFile(value) ? withFiles : spec.body;
    requireExact("body", value, bodySpec.shape);
    const encoded = encodeBody(value, bodySpec);
    body = encoded.content;
    setHeader("content-type", encoded.contentType);
  }

  const [template = "", fixedQuery] = spec.path.split("?");
  const query = fixedQuery ? [fill(fixedQuery, params)] : [];
  const cookies: string[] = [];
  for (const param of params.filter((each) => isPresent(each.value))) {
    const { name, value } = param;
    requireExact(name, value, param.shape);
    if (param.in === "query") query.push(...pairs(name, value, param));
    if (param.in === "header")
      setHeader(name, spell(name, value, param, param.style === "json" ? asciiJson : String));
    if (param.in === "cookie") cookies.push(...pairs(name, value, param).map(asCookie));
  }
  if (cookies.length > 0)
    setHeader("cookie", [headers.get("cookie") ?? [], cookies].flat().join("; "));

  const path = fill(template, params);
  if (/(^|\/)(\.|%2e){1,2}(\/|$)/i.test(path)) {
    throw new EncodeError('a path parameter cannot be "." or "..", which would name another path');
  }
  const search = query.length > 0 ? `?${query.join("&")}` : "";
  const url = `${checkedUrl(baseUrl)}${path}${search}`;
  return { url: spec.address?.(url) ?? url, headers, body };
}

/** Servers rarely decode a cookie, so what a cookie may hold, such as base64's `=`, stays as it is. */
function asCookie(pair: string): string {
  return pair.replace(/%(2[13-46-9ABF]|3[AC-F]|40)/g, (code) => decodeURIComponent(code));
}

function fill(template: string, params: Param[]): string {
  return template.replace(/\{([^}]*)\}/g, (_, name: string) => {
    const param = params.find((each) => each.in === "path" && each.name === name);
    const text =
      param && isPresent(param.value) ? spell(name, param.value, param, percentEncode) : "";
    if (text === "") throw new EncodeError(`the path parameter ${name} is empty`);
    return text;
  });
}

function requireExact(name: string, value: unknown, shape: Shape | undefined): void {
  try {
    if (shape) checkIntegers(value, shape);
  } catch (error) {
    throw error instanceof Mismatch ? new EncodeError(error.describe(name)) : error;
  }
}

/** `fetch` would report a bad URL in full, with any key in its query. */
export function checkedUrl(baseUrl: string): string {
  const page = (globalThis as { location?: { href: string } }).location?.href;
  try {
    const { protocol, username, password } = new URL(baseUrl || "/", page);
    if (/^https?:$/.test(protocol) && !username && !password) return baseUrl;
  } catch {
    // Reported below.
  }
  throw new EncodeError("baseUrl must be an http or https URL, with no credentials in it");
}
