// OpenAPI's parameter styles. Each value is percent-encoded exactly once, before it is joined.

import { isRecord, stringifyJson } from "./json.js";
import type { Spelling } from "./spec.js";

type Escape = (text: string) => string;

const SEPARATORS: Record<string, string> = {
  spaceDelimited: "%20",
  pipeDelimited: "%7C",
  tabDelimited: "%09",
};

export function percentEncode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** `#`, `&` and `+` stay encoded even so: they would end the value or change it. */
function keepReserved(text: string): string {
  return percentEncode(text).replace(
    /%(2[147-9ACF]|3[ABDF]|40|5[BD])|%25(?=[\da-fA-F]{2})/g,
    (code) => decodeURIComponent(code),
  );
}

export function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function toText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? stringifyJson(value) : String(value);
}

function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (!isRecord(value) || value instanceof Date) return undefined;
  return Object.entries(value).filter(([, item]) => isPresent(item));
}

/** The pieces of a value. An exploded object gives `key=value`, any other its keys and values in turn. */
function pieces(value: unknown, explode: boolean, encode: Escape): string[] {
  const text = (item: unknown): string => encode(toText(item));
  const entries = entriesOf(value);
  if (!entries) return (Array.isArray(value) ? value.filter(isPresent) : [value]).map(text);
  return entries.flatMap(([key, item]) =>
    explode ? [`${encode(key)}=${text(item)}`] : [encode(key), text(item)],
  );
}

/** A value in a path or a header. */
export function spell(name: string, value: unknown, spelling: Spelling, encode: Escape): string {
  const explode = spelling.explode ?? false;
  switch (spelling.style) {
    case "json":
      return encode(stringifyJson(value));
    case "label":
      return `.${pieces(value, explode, encode).join(explode ? "." : ",")}`;
    case "matrix":
      return pairs(name, value, { explode })
        .map((pair) => `;${pair.replace(/=$/, "")}`)
        .join("");
    default:
      return pieces(value, explode, encode).join(",");
  }
}

/** The `name=value` pairs of a value in a query, a form or a cookie. */
export function pairs(name: string, value: unknown, spelling: Spelling): string[] {
  if (!isPresent(value)) return [];
  const { style = "form", explode = style === "form" } = spelling;
  const encode = spelling.allowReserved ? keepReserved : percentEncode;
  const key = percentEncode(name);
  if (style === "json") return [`${key}=${encode(stringifyJson(value))}`];

  const entries = entriesOf(value);
  if (style === "deepObject") {
    const children = entries ?? (Array.isArray(value) ? [...value.entries()] : undefined);
    if (children)
      return children.flatMap(([step, item]) => pairs(`${name}[${step}]`, item, spelling));
  }
  if (explode && entries) return entries.flatMap(([step, item]) => pairs(step, item, spelling));
  const items = pieces(value, false, encode);
  if (explode) return items.map((item) => `${key}=${item}`);
  return items.length === 0 ? [] : [`${key}=${items.join(SEPARATORS[style] ?? ",")}`];
}
