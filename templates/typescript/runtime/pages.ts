// Goes from page to page. paging.ts has what differs between the kinds.

import type { Page, Reply } from "./call.js";
import { EncodeError } from "./errors.js";
import { isRecord, own, stringifyJson } from "./json.js";
import type { CallSpec } from "./spec.js";

/** A server may rightly send some pages with nothing new, but not without end. */
const MOST_IDLE_PAGES = 1000;

export type Path = readonly string[];

/** A page that has arrived. */
export interface Arrival extends Reply<unknown> {
  spec: CallSpec;
  items: unknown[];
  /** How many pages and items came before it, from the page that the caller asked for. */
  depth: number;
  passed: number;
  /** How many that page had. */
  firstSize: number;
  url: () => string;
}

/** The cursor, number or URL that a page was fetched with, and that of the next, with its call. */
export interface Step {
  from: unknown;
  to: unknown;
  spec: CallSpec;
}

export interface PagesSpec {
  items: Path;
  hasMore?: Path;
  /** Whether the client works out the next page itself, so that a repeated page is the end. */
  endsAtRepeat?: boolean;
  step(page: Arrival): Step | undefined;
}

interface Source {
  pages: PagesSpec;
  send(spec: CallSpec): Promise<Reply<unknown>>;
  url(spec: CallSpec): string;
}

/** What the earlier pages leave for a later one. */
interface Trail {
  /** The depth of the page that each cursor, number or URL first led to. */
  seen: Map<string, number>;
  depth: number;
  passed: number;
  idle: number;
  firstSize: number;
  /** The JSON of the items of the first page, and of the latest. */
  prints: [string, string];
}

/** With checking off, a page may hold anything. */
export function at(value: unknown, path: Path = []): unknown {
  return path.reduce((holder, key) => (isRecord(holder) ? own(holder, key) : undefined), value);
}

export function toPage(
  source: Source,
  spec: CallSpec,
  reply: Reply<unknown>,
  trail?: Trail,
): Page<unknown, unknown> {
  const { pages } = source;
  const list = at(reply.data, pages.items);
  const found: unknown[] = Array.isArray(list) ? list : [];
  const print = stringifyJson(found);
  const isRepeat = trail?.prints.includes(print);
  const items = isRepeat && pages.endsAtRepeat ? [] : found;
  const { seen = new Map(), depth = 0, passed = 0, firstSize = items.length } = trail ?? {};
  const idle = isRepeat || items.length === 0 ? (trail?.idle ?? 0) + 1 : 0;

  const url = (): string => source.url(spec);
  const isLast = at(reply.data, pages.hasMore) === false;
  const arrival = { ...reply, spec, items, depth, passed, firstSize, url };
  const step = isLast ? undefined : pages.step(arrival);
  const isNew = (position: unknown, reached: number): boolean => {
    const key = typeof position === "string" ? position : stringifyJson(position ?? null);
    if (!seen.has(key)) seen.set(key, reached);
    return seen.get(key) === reached;
  };
  if (step) isNew(step.from, depth);
  const following = step && isNew(step.to, depth + 1) ? step.spec : undefined;

  const after: Trail = {
    seen,
    depth: depth + 1,
    passed: passed + items.length,
    idle,
    firstSize,
    prints: [trail?.prints[0] ?? print, print],
  };
  const nextPage = async (): Promise<Page<unknown, unknown> | undefined> => {
    if (!following) return undefined;
    if (idle >= MOST_IDLE_PAGES) {
      throw new EncodeError(`${spec.method} ${spec.path}: ${idle} pages in a row had nothing new`);
    }
    return toPage(source, following, await source.send(following), after);
  };
  return { data: reply.data, items, hasNextPage: following !== undefined, nextPage };
}

/** The items of `first` and of each page after it. */
export async function* pageItems(
  first: Promise<Page<unknown, unknown> | undefined>,
): AsyncGenerator<unknown, void, undefined> {
  for (let page = await first; page; page = await page.nextPage()) yield* page.items;
}
