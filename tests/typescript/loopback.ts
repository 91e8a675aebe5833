import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { after } from "node:test";

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  text: string;
}

type Handler = (response: ServerResponse, request: Received) => void;

const echo: Handler = (response, request) => {
  response
    .writeHead(request.text ? 200 : 204, { "content-type": "application/json" })
    .end(request.bytes);
};

const requests: Received[] = [];
const planned: Handler[] = [];

const server = createServer(async (incoming, response) => {
  const chunks: Buffer[] = [];
  for await (const chunk of incoming) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);
  const { method = "", url = "", headers } = incoming;
  const request = { method, url, headers, bytes, text: bytes.toString() };
  requests.push(request);
  (planned.shift() ?? echo)(response, request);
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
after(() => {
  server.closeAllConnections();
  server.close();
});

/** A server that records each request, and echoes its body unless told otherwise. */
export const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

export function handleNext(handler: Handler): void {
  planned.push(handler);
}

/** A string is sent as it is, and anything else as JSON. */
export function replyNext(status: number, body: unknown = "", type = "application/json"): void {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  handleNext((response) => response.writeHead(status, { "content-type": type }).end(text));
}

export function lastRequest(): Received {
  const request = requests.at(-1);
  if (!request) throw new Error("no request has arrived");
  return request;
}

export function requestCount(): number {
  return requests.length;
}

/** The last request's body, as the platform's own parser reads it. */
export function lastForm(): Promise<FormData> {
  const { bytes, headers } = lastRequest();
  return new Response(new Uint8Array(bytes), {
    headers: { "content-type": headers["content-type"] ?? "" },
  }).formData();
}

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `sameType<A, B>(true)` compiles only if they are one type. */
export function sameType<A, B>(_: Same<A, B>): void {}

export async function requestsDuring(work: () => Promise<unknown>): Promise<Received[]> {
  const before = requests.length;
  await work();
  return requests.slice(before);
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
