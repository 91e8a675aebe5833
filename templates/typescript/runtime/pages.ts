import { isRecord, own } from "./json.js";
import type { CallSpec, PagesSpec, Param } from "./spec.js";

/** The items of `first` and of each page after it, until a cursor is missing or repeats. */
export async function* pageItems(
  first: Promise<unknown>,
  spec: CallSpec & { pages: PagesSpec },
  fetchPage: (spec: CallSpec) => Promise<unknown>,
): AsyncGenerator<unknown, void, undefined> {
  const { pages, params = [] } = spec;
  const isCursor = (param: Param): boolean => param.in === "query" && param.name === pages.cursor;
  const seen = new Set([params.find(isCursor)?.value, undefined, null, ""]);
  for (let page = await first; isRecord(page); ) {
    const items = own(page, pages.items);
    if (Array.isArray(items)) yield* items;
    const value = own(page, pages.next);
    if (seen.has(value)) return;
    seen.add(value);
    const next = params.map((param) => (isCursor(param) ? { ...param, value } : param));
    page = await fetchPage({ ...spec, params: next });
  }
}
