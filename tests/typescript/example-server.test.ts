import assert from "node:assert/strict";
import { test } from "node:test";
import * as baas from "./baas/src/index.js";
import { collect } from "./loopback.js";
import { Platform, type Project, verifyWebhook } from "./management/src/index.js";
import { server } from "./server.js";

const client = new Platform({ baseUrl: `${server.url}/management`, token: server.token });
const app = new baas.Platform({ baseUrl: `${server.url}/baas`, apiKey: server.apiKey });

test("projects are created, paged, updated and deleted", async () => {
  const created: Project[] = [];
  for (const slug of ["a", "b", "c", "d", "e"]) {
    created.push(await client.projects.create({ slug, name: ` ${slug} `, description: "old" }));
  }
  const [first] = created;
  assert(first?.name === "a" && first.region === "eu-west");

  const pages: string[] = [];
  let cursor: string | undefined;
  do {
    const page = await client.projects.list({ limit: 2, cursor });
    pages.push(page.items.map((project) => project.slug).join(""));
    cursor = page.nextCursor ?? undefined;
  } while (cursor !== undefined);
  assert.deepEqual(pages, ["ab", "cd", "e"]);
  assert.deepEqual(await collect(client.projects.list({ limit: 2 })), created);

  const renamed = await client.projects.update(first.id, { name: "New" });
  assert.deepEqual([renamed.name, renamed.description], ["New", "old"]);
  const cleared = await client.projects.update(first.id, { description: null });
  assert.deepEqual([cleared.name, cleared.description], ["New", null]);

  await client.projects.delete(first.id);
  await assert.rejects(client.projects.get(first.id), { _tag: "NotFound", status: 404 });
});

test("errors arrive typed", async () => {
  const project = await client.projects.create({ slug: "shop", name: "Shop" });
  const again = await client.projects.create({ slug: "shop", name: "Again" }).safe();
  assert(!again.ok && again.error._tag === "SlugTaken");
  assert.deepEqual([again.error.status, again.error.existingId], [409, project.id]);

  const invalid = await client.projects.create({ slug: "Shop!", name: "" }).safe();
  assert(!invalid.ok && invalid.error._tag === "Validation");
  assert.deepEqual(
    invalid.error.issues.map((issue) => issue.path),
    [["slug"], ["name"]],
  );

  await client.environments.create(project.id, { name: "production" });
  await assert.rejects(client.projects.delete(project.id), {
    _tag: "ProjectNotEmpty",
    environments: 1,
  });
});

test("a deployment's history streams as events", async () => {
  const project = await client.projects.create({ slug: "site", name: "Site" });
  const environment = await client.environments.create(project.id, { name: "production" });
  const source = { type: "image", reference: "site:1" } as const;
  const deployment = await client.deployments.create(environment.id, { source });
  await client.deployments.promote(deployment.id);
  const events = await collect(client.deployments.history(deployment.id));
  assert.deepEqual(
    events.map((event) => event.status),
    ["ready", "live"],
  );
});

test("a retry after a lost response makes no second deployment", async () => {
  const project = await client.projects.create({ slug: "lossy", name: "Lossy" });
  const { id } = await client.environments.create(project.id, { name: "production" });
  let attempts = 0;
  const lossy = new Platform({
    baseUrl: `${server.url}/management`,
    token: server.token,
    fetch: async (url, init) => {
      const response = await fetch(url, init);
      if (++attempts === 1) throw new TypeError("fetch failed");
      return response;
    },
  });
  const made = await lossy.deployments.create(id, { source: { type: "image", reference: "a" } });
  assert.deepEqual([attempts, await collect(client.deployments.list(id))], [2, [made]]);
});

test("a webhook that the server's library signed is verified", async () => {
  const event = await verifyWebhook(server.webhook, server.webhook.secret);
  assert.deepEqual([event.type, event.data.status], ["deployment.live", "live"]);
});

test("a file is uploaded, downloaded and deleted", async () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
  const file = new File([bytes], "a.png", { type: "image/png" });
  const stored = await app.storage.upload({ path: "avatars/é.png", file });
  assert.deepEqual(
    [stored.path, stored.contentType, Number(stored.sizeBytes)],
    ["avatars/é.png", "image/png", 256],
  );
  const downloaded = await new Response(await app.storage.download(stored.id)).arrayBuffer();
  assert.deepEqual(new Uint8Array(downloaded), bytes);

  await assert.rejects(app.storage.upload({ path: stored.path, file }), { _tag: "PathTaken" });
  await app.storage.delete(stored.id);
  await assert.rejects(app.storage.download(stored.id), { _tag: "NotFound" });
});
