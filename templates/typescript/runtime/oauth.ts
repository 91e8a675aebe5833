// OAuth 2 client credentials (RFC 6749, section 4.4).

import { basic } from "./auth.js";
import { ApiError, ConnectionError, DecodeError } from "./errors.js";
import { isRecord } from "./json.js";
import type { Fetch } from "./options.js";
import { identity } from "./platform.js";

export interface ClientCredentials {
  clientId: string;
  clientSecret: string;
  scopes?: readonly string[] | undefined;
  /** Replaces the API's own address for tokens. */
  tokenUrl?: string | undefined;
}

const REQUEST_TIMEOUT_MS = 30_000;
const MAX_MARGIN_MS = 30_000;

interface Grant {
  token: string;
  renewAt: number;
}

/** By the caller's own object, so that a client's groups share a token. */
const sources = new WeakMap<ClientCredentials, Map<string, TokenSource>>();

export function tokenSource(credentials: ClientCredentials, url: string): TokenSource {
  const byUrl = sources.get(credentials) ?? new Map<string, TokenSource>();
  const source = byUrl.get(url) ?? new TokenSource(credentials, url);
  sources.set(credentials, byUrl.set(url, source));
  return source;
}

export class TokenSource {
  readonly #credentials: ClientCredentials;
  readonly #url: string;
  #grant: Grant | undefined;
  #pending: Promise<Grant> | undefined;

  constructor(credentials: ClientCredentials, url: string) {
    this.#credentials = credentials;
    this.#url = url;
  }

  /** Calls that need a new token at the same time share one request. */
  async token(send: Fetch): Promise<string> {
    if (this.#grant && Date.now() < this.#grant.renewAt) return this.#grant.token;
    this.#pending ??= this.#request(send).finally(() => {
      this.#pending = undefined;
    });
    this.#grant = await this.#pending;
    return this.#grant.token;
  }

  /** The API refused `token`. A newer one is kept. */
  forget(token: string): void {
    if (this.#grant?.token === token) this.#grant = undefined;
  }

  async #request(send: Fetch): Promise<Grant> {
    const { clientId, clientSecret, scopes = [] } = this.#credentials;
    const form = new URLSearchParams({ grant_type: "client_credentials" });
    if (scopes.length > 0) form.set("scope", scopes.join(" "));
    const [username, password] = [encodeURIComponent(clientId), encodeURIComponent(clientSecret)];
    const response = await send(this.#url, {
      method: "POST",
      headers: {
        ...identity(),
        accept: "application/json",
        authorization: basic({ username, password }),
        "content-type": "application/x-www-form-urlencoded",
      },
      body: form.toString(),
      redirect: "manual",
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    }).catch((cause: unknown) => {
      throw Object.assign(new ConnectionError("the token request failed"), { cause });
    });

    const { status, headers } = response;
    const json: unknown = await response.json().catch(() => undefined);
    const fields: Record<string, unknown> = isRecord(json) ? json : {};
    const { access_token: token, expires_in: seconds, error } = fields;
    // The code alone, because some servers repeat the request in their description.
    if (!response.ok) {
      const message = `the token request failed with status ${status}`;
      throw new ApiError(message, "Unknown", status, headers, { error });
    }
    if (typeof token !== "string" || token === "") {
      throw new DecodeError("the token response has no access_token", status, ["access_token"]);
    }
    const lifetime = Number(seconds) * 1000 || Number.MAX_SAFE_INTEGER;
    return { token, renewAt: Date.now() + lifetime - Math.min(lifetime / 2, MAX_MARGIN_MS) };
  }
}
