// Makes the call that a step of a scenario describes, on Node or in a page.

// biome-ignore-all lint/suspicious/noExplicitAny: a step can name any method of any SDK

import { parseJson, stringifyJson } from "./exchanges/typescript/default/src/runtime/json.js";
import { sdks } from "./sdks.js";

const BYTES = new Uint8Array([0, 255, 13, 10, 10]);

function withFiles(value: any): any {
  if (value?.stream === true) return new Blob([BYTES]).stream();
  if (value?.file === true) return new File([BYTES], value.name ?? "", { type: value.contentType });
  if (Array.isArray(value)) return value.map(withFiles);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withFiles(item)]));
}

function clientOptions({ baseUrl, oauth, countTokens, ownHttp, ...options }: any): object {
  let count = 0;
  if (baseUrl) options.baseUrl = baseUrl;
  if (countTokens) options.token = async () => `t${++count}`;
  if (oauth)
    options.oauth = { clientId: oauth.id, clientSecret: oauth.secret, scopes: oauth.scopes };
  if (ownHttp) {
    options.fetch = (url: string, init: any) => {
      init.headers.set("x-own", "1");
      return fetch(url, init);
    };
  }
  return options;
}

async function call(sdk: any, client: any, step: any): Promise<unknown> {
  if (step.webhook) return sdk.verifyWebhook(step.webhook, step.webhook.secret);
  const groups: string[] = step.call.split(".");
  const name = groups.pop() as string;
  const group = groups.reduce((holder, each) => holder[each], client);
  const method = group[name].bind(group);
  const signal = step.cancelAfterMs && AbortSignal.timeout(step.cancelAfterMs);
  const options = { ...step.params, request: { ...step.options, signal } };
  const body = step.body !== undefined ? [withFiles(step.body)] : [];
  const skipped = Array(method.length - 1 - (step.path?.length ?? 0) - body.length).fill(undefined);
  const pending = method(...(step.path ?? []), ...body, ...skipped, options);
  if (step.raw) {
    const response = await pending.rawResponse();
    return { status: response.status, text: await response.text() };
  }
  if (step.withResponse) {
    const { status, headers } = await pending.withResponse();
    return { status, location: headers.get("location") };
  }
  if (step.byPage) {
    let page = await pending.firstPage();
    const lists = [page.items];
    while (page.hasNextPage) {
      page = await page.nextPage();
      lists.push(page.items);
    }
    return lists;
  }
  if (step.each) {
    const items = [];
    for await (const item of pending) items.push(item);
    return items;
  }
  const result = await pending;
  if (result instanceof Blob) return [...new Uint8Array(await result.arrayBuffer())];
  return result?.status && "body" in result
    ? { body: null, status: result.status, ...(result.body && { body: result.body }) }
    : result;
}

function pathOf(error: any): string | undefined {
  const spelled = (step: unknown): string => (typeof step === "number" ? `[${step}]` : `.${step}`);
  return error.path?.map(spelled).join("");
}

function describe(sdk: any, error: any): object {
  if (error instanceof DOMException) return { error: "cancelled" };
  const kind = /^(Api|Connection|Timeout|Decode|Encode|Webhook)Error$/.exec(error.name)?.[1];
  if (!kind) throw error;
  const { status, _tag: tag, requestId, body } = error;
  return {
    error: kind.toLowerCase(),
    ...{ status, tag, requestId, body, path: pathOf(error) },
    message: error.message,
    isNotFound: sdk.isNotFound(error),
    trace: error.headers?.get("x-trace"),
    namesSwitch: error.message.includes("checkResponses: false"),
  };
}

export async function run(line: string, show: (value: unknown) => string): Promise<string> {
  const step: any = parseJson(line);
  const sdk = sdks[step.sdk];
  const mismatches: unknown[] = [];
  const onMismatch = (error: unknown): unknown => mismatches.push(pathOf(error));
  const client = new (sdk.Sdk ?? sdk.Platform)({ ...clientOptions(step.client), onMismatch });
  try {
    let ok: unknown;
    for (let count = 0; count < (step.repeat ?? 1); count++) ok = await call(sdk, client, step);
    return stringifyJson({ ok: ok ?? null, mismatches, printed: show(client) });
  } catch (error) {
    return stringifyJson({
      ...describe(sdk, error),
      mismatches,
      printed: show(client) + show(error),
    });
  }
}

Object.assign(globalThis, { run });
