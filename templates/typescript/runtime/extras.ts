// What a caller adds to a request beyond the API's document.

import { isRecord } from "./json.js";
import type { RequestOptions } from "./options.js";
import type { CallSpec, Param } from "./spec.js";

export function withExtras(spec: CallSpec, request: RequestOptions): CallSpec {
  const accept: Param = { in: "header", name: "accept", value: request.accept };
  const extended = { ...spec, params: [...(spec.params ?? []), accept] };
  for (const [name, value] of Object.entries(request.extraQuery ?? {})) {
    if (value === undefined) continue;
    const others = extended.params.filter((each) => each.in !== "query" || each.name !== name);
    extended.params = [...others, { in: "query", name, value }];
  }
  for (const [name, value] of Object.entries(request.extraBody ?? {})) {
    if (value === undefined) continue;
    const { body } = extended;
    if (!body || body.as === "raw" || !isRecord(body.value)) {
      throw new TypeError("extra body fields need a body that is an object");
    }
    extended.body = { ...body, value: { ...body.value, [name]: value } };
  }
  return extended;
}
