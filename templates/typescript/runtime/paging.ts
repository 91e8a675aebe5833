// The kinds of pagination. Each is a function, so that a bundler drops those that no call uses.

import { EncodeError } from "./errors.js";
import { isRecord } from "./json.js";
import { type Arrival, at, type PagesSpec, type Path, type Step } from "./pages.js";
import type { CallSpec, Param } from "./spec.js";

interface Listed {
  items: Path;
  hasMore?: Path;
}

/** What takes the cursor or the number. */
interface Positioned extends Listed {
  place: Param["in"] | "body";
  input: Path;
}

export function byCursor(names: Positioned & { next: Path }): PagesSpec {
  return { ...names, step: (page) => moved(names, page.spec, at(page.data, names.next)) };
}

export function byLastItem(names: Positioned & { next: Path }): PagesSpec {
  const step = ({ spec, items }: Arrival): Step | undefined =>
    moved(names, spec, at(items[items.length - 1], names.next));
  return { ...names, endsAtRepeat: true, step };
}

export function byOffset(names: Positioned & { total?: Path }): PagesSpec {
  const step = (page: Arrival): Step | undefined => {
    const reached = (count(sent(names, page.spec)) ?? 0) + page.items.length;
    return isComplete(names, page, reached) ? undefined : moved(names, page.spec, reached);
  };
  return { ...names, endsAtRepeat: true, step };
}

export function byPage(names: Positioned & { total?: Path; firstPage: number }): PagesSpec {
  const step = (page: Arrival): Step | undefined => {
    const number = count(sent(names, page.spec)) ?? names.firstPage;
    const skipped = (number - page.depth - names.firstPage) * page.firstSize;
    const reached = skipped + page.passed + page.items.length;
    return isComplete(names, page, reached) ? undefined : moved(names, page.spec, number + 1);
  };
  return { ...names, endsAtRepeat: true, step };
}

export function byNextUrl(names: Listed & { next: Path }): PagesSpec {
  return { ...names, step: (page) => linked(page, at(page.data, names.next)) };
}

export function byNextLink(names: Listed): PagesSpec {
  return { ...names, step: (page) => linked(page, nextLink(page.headers.get("link") ?? "")) };
}

/** Some APIs write a number as a string. */
function count(value: unknown): number | undefined {
  return typeof value !== "object" && /^\d+$/.test(String(value)) ? Number(value) : undefined;
}

/** A short page is not the end: a server may send fewer items than it was asked for. */
function isComplete(names: Listed & { total?: Path }, page: Arrival, reached: number): boolean {
  if (page.items.length === 0) return true;
  const total = count(at(page.data, names.total));
  return at(page.data, names.hasMore) !== true && total !== undefined && reached >= total;
}

function isInput({ place, input }: Positioned, param: Param): boolean {
  return param.in === place && param.name === input[0];
}

function sent(names: Positioned, spec: CallSpec): unknown {
  if (names.place === "body") return at(spec.body?.value, names.input);
  return spec.params?.find((param) => isInput(names, param))?.value;
}

function moved(names: Positioned, spec: CallSpec, to: unknown): Step | undefined {
  if (to === undefined || to === null || to === "" || typeof to === "boolean") return undefined;
  const params = (spec.params ?? []).map((param) =>
    isInput(names, param) ? { ...param, value: to } : param,
  );
  const next = { ...spec, params };
  if (spec.body && names.place === "body") {
    next.body = { ...spec.body, value: withField(spec.body.value, names.input, to) };
  }
  return { from: sent(names, spec), to, spec: next };
}

function withField(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  return { ...(isRecord(holder) && holder), [key]: withField(at(holder, [key]), rest, value) };
}

/** The link has the whole query, and is fetched with a `GET`. */
function linked(page: Arrival, link: unknown): Step | undefined {
  if (typeof link !== "string" || link === "") return undefined;
  const { body: _, params = [], ...rest } = page.spec;
  const from = absolute(page.url())?.href;
  const to = absolute(link, from);
  const spec = {
    ...rest,
    method: "GET",
    params: params.filter((param) => param.in !== "query"),
    address: (usual: string) => onOwnOrigin(to, absolute(usual)),
  };
  return { from, to: to?.href ?? link, spec };
}

function absolute(link: string, base?: string): URL | undefined {
  try {
    const url = new URL(
      link,
      base ?? (globalThis as { location?: { href: string } }).location?.href,
    );
    url.hash = "";
    return url;
  } catch {
    return undefined;
  }
}

/** Adds what the link lacks of the `usual` URL's query, such as a key. */
function onOwnOrigin(link: URL | undefined, usual: URL | undefined): string {
  if (!link || !usual || !link.href.startsWith(`${usual.origin}/`)) {
    throw new EncodeError("the next page's URL is not on the client's own origin");
  }
  const pairs = (url: URL): string[] => url.search.slice(1).split("&").filter(Boolean);
  const name = (pair: string): string | undefined => pair.split("=")[0];
  const given = pairs(link).map(name);
  const added = pairs(usual).filter((pair) => !given.includes(name(pair)));
  return link.href + added.map((pair, index) => (index || link.search ? "&" : "?") + pair).join("");
}

/** From a `Link` header, as in RFC 8288. */
function nextLink(header: string): string | undefined {
  for (const [, url, rest = ""] of header.matchAll(/<([^>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g)) {
    const settings = [...rest.matchAll(/;\s*([^\s;=]+)\s*=\s*("(?:\\.|[^"\\])*"|[^;]*)/g)];
    const relations = settings.find(([, name]) => name?.toLowerCase() === "rel")?.[2] ?? "";
    if (/(^|["\s])next(["\s]|$)/i.test(relations)) return url;
  }
  return undefined;
}
