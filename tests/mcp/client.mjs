// Makes a list of requests with the official TypeScript client, and prints what came of each.

import { createRequire } from "node:module";

const require = createRequire(new URL("../../target/tools/", import.meta.url));
const { Client, StreamableHTTPClientTransport } = require("@modelcontextprotocol/client");
const { StdioClientTransport } = require("@modelcontextprotocol/client/stdio");

const { server, isLatest, reply, requests } = JSON.parse(process.argv[2]);
const heard = [];
const client = new Client(
  { name: "test", version: "1" },
  {
    capabilities: { sampling: {}, ...(reply && { elicitation: {} }) },
    versionNegotiation: { mode: isLatest ? { pin: "2026-07-28" } : "legacy" },
  },
);
if (reply) {
  client.setRequestHandler("elicitation/create", ({ params }) => {
    heard.push(params.message);
    return { action: reply, content: {} };
  });
}
client.setRequestHandler("sampling/createMessage", () => ({
  role: "assistant",
  model: "test",
  content: { type: "text", text: "Sampled." },
}));
client.setNotificationHandler("notifications/message", ({ params }) => heard.push(params.data));
await client.connect(
  typeof server === "string"
    ? new StreamableHTTPClientTransport(new URL(server))
    : new StdioClientTransport({ command: server[0], args: server.slice(1), env: process.env }),
);

const results = [];
for (const [method, { stopAtProgress, ...params } = {}] of requests) {
  const stop = new AbortController();
  const onprogress = ({ message, progress }) => {
    heard.push(message ?? progress);
    if (stopAtProgress) stop.abort();
  };
  const call = client[method](
    params,
    method === "callTool" ? { onprogress, signal: stop.signal } : {},
  );
  results.push(await call.catch((error) => ({ refused: String(error) })));
}
await client.close();
console.log(JSON.stringify({ results, heard }));
