// Left alone, `fetch` turns some requests into a `GET`, and takes a key in a header of the API's own
// to another origin. So only a plain `GET` or `HEAD` is left to it.

import { ApiError } from "./errors.js";
import type { Fetch } from "./options.js";
import { isStream } from "./platform.js";

const MAX_REDIRECTS = 20;

export type Outgoing = RequestInit & {
  method: string;
  headers: Headers;
  /** The redirects that the endpoint answers with, which are not followed. */
  answers?: number[];
};

/** The method with which a redirect is followed, if it is. */
function methodAfter(status: number, method: string): string | undefined {
  if (status === 307 || status === 308) return method;
  // After a `POST`, these can mean "done" as well as "send it there".
  if (status === 301 || status === 302) return method === "POST" ? undefined : method;
  if (status !== 303) return undefined;
  if (method === "HEAD") return method;
  return method === "GET" || method === "POST" ? "GET" : undefined;
}

export async function fetchGuarded(
  send: Fetch,
  url: string,
  { answers = [], ...init }: Outgoing,
  keyHeaders: string[],
  redirects = 0,
): Promise<Response> {
  const isRead = init.method === "GET" || init.method === "HEAD";
  const hasKey = keyHeaders.some((name) => init.headers.has(name));
  if (isRead && !hasKey && answers.length === 0) return send(url, init);
  const response = await send(url, { ...init, redirect: "manual" });
  const { status, headers } = response;
  if (response.type === "opaqueredirect" || (response.redirected && !isRead)) {
    await response.body?.cancel();
    const message = "the server redirected, and a browser or this fetch does not say how or where";
    throw new ApiError(message, "Unknown", 0, headers, undefined);
  }
  const method = answers.includes(status) ? undefined : methodAfter(status, init.method);
  const location = headers.get("location");
  if (!method || !location || !URL.canParse(location, url)) return response;
  const target = new URL(location, url);
  const isSpent = method === init.method && isStream(init.body);
  if (isSpent || !/^https?:$/.test(target.protocol) || redirects >= MAX_REDIRECTS) return response;
  await response.body?.cancel();

  const next = { ...init, method, answers, headers: new Headers(init.headers) };
  if (method !== init.method) {
    next.body = null;
    next.headers.delete("content-type");
    next.headers.delete("content-length");
  }
  if (target.origin !== new URL(url).origin) {
    for (const name of [...keyHeaders, "authorization", "cookie"]) next.headers.delete(name);
  }
  return fetchGuarded(send, target.href, next, keyHeaders, redirects + 1);
}
