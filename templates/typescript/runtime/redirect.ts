// `fetch` keeps `Authorization` and `Cookie` from another origin, but not a key in a header of
// the API's own. A request with one follows its redirects here.

import { ApiError } from "./errors.js";
import type { Fetch } from "./options.js";

const MAX_REDIRECTS = 20;

export type Outgoing = RequestInit & { method: string; headers: Headers };

export async function fetchGuarded(
  send: Fetch,
  url: string,
  init: Outgoing,
  keyHeaders: string[],
  redirects = 0,
): Promise<Response> {
  if (!keyHeaders.some((name) => init.headers.has(name))) return send(url, init);
  const response = await send(url, { ...init, redirect: "manual" });
  const { status, headers } = response;
  if (response.type === "opaqueredirect") {
    const message =
      "the server redirected, and a browser does not say where, so the key was kept back";
    throw new ApiError(message, "Unknown", status, headers, undefined);
  }
  const location = [301, 302, 303, 307, 308].includes(status) && headers.get("location");
  const target = location && URL.canParse(location, url) ? new URL(location, url) : undefined;
  if (!target || !/^https?:$/.test(target.protocol) || redirects >= MAX_REDIRECTS) return response;
  await response.body?.cancel();

  const next = { ...init, headers: new Headers(init.headers) };
  if (status === 303 ? init.method !== "HEAD" : status < 303 && init.method === "POST") {
    next.method = "GET";
    next.body = null;
    next.headers.delete("content-type");
  }
  if (target.origin !== new URL(url).origin) {
    for (const name of [...keyHeaders, "authorization", "cookie"]) next.headers.delete(name);
  }
  return fetchGuarded(send, target.href, next, keyHeaders, redirects + 1);
}
