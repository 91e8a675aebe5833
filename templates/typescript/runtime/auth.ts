import type { Param, SchemeSpec } from "./spec.js";

/** A credential, or a function that gives the current one before each request. */
export type Secret = string | (() => string | Promise<string>);

export interface BasicCredentials {
  username: string;
  password: string;
}

/** The parameters that carry the first set of credentials that the caller has in full. */
export async function credentials(
  schemes: SchemeSpec[],
  security: number[][],
  options: object,
): Promise<Param[]> {
  const given = (scheme: SchemeSpec): unknown =>
    (options as Record<string, unknown>)[scheme.option];
  const sets = security.map((set) => schemes.filter((_, index) => set.includes(index)));
  // An API may take part of a set from elsewhere, such as a cookie that the browser holds.
  const chosen = sets.find((set) => set.every(given)) ?? sets.find((set) => set.some(given)) ?? [];
  const params: Param[] = [];
  for (const scheme of chosen.filter(given)) {
    const secret = given(scheme);
    const value: unknown = typeof secret === "function" ? await secret() : secret;
    if (scheme.in === "token") {
      params.push({ in: "header", name: "authorization", value: `${scheme.prefix} ${value}` });
    } else if (scheme.in === "basic") {
      params.push({ in: "header", name: "authorization", value: basic(value as BasicCredentials) });
    } else {
      params.push({ in: scheme.in, name: scheme.name, value });
    }
  }
  return params;
}

export function basic({ username, password }: BasicCredentials): string {
  const bytes = new TextEncoder().encode(`${username}:${password}`);
  return `Basic ${btoa(String.fromCharCode(...bytes))}`;
}
