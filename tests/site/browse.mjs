// Uses two sites as a reader would, from file URLs: the example's, and one with scripts in its text.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

import { launch } from "../tools/browser.mjs";

const [example, hostile] = process.argv.slice(2).map((folder) => pathToFileURL(`${folder}/`));
const browser = await launch();
// Without its policy, a page must be safe by its escaping alone.
const [page, unguarded] = await Promise.all(
  [false, true].map((bypassCSP) => browser.newPage({ bypassCSP })),
);
const faults = [];
for (const each of [page, unguarded]) {
  each.on(
    "request",
    (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()),
  );
  each.on("pageerror", (error) => faults.push(error));
  each.on("console", (message) => message.type() === "error" && faults.push(message.text()));
}

await page.goto(`${example}index.html`);
await page.keyboard.press("/");
await page.keyboard.type("delete task");
await page.keyboard.press("Enter");
await page.waitForURL(/group-tasks\.html#delete$/);
await page.locator("#delete").getByRole("button", { name: "Python" }).press("Enter");
assert.match(await page.locator("#delete pre:visible").innerText(), /client\.tasks\.delete/);
await page.locator("#get [data-schema=Task] > summary").click();
await page.locator("#get [data-schema=Task]").getByRole("link", { name: "ProjectId" }).click();
await page.waitForURL(/schemas-p\.html#ProjectId$/);
assert.match(await page.locator("#ProjectId").innerText(), /branded string/);

const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
const light = await background();
await page.getByRole("button", { name: "Theme" }).click();
assert.notEqual(await background(), light);

await page.setViewportSize({ width: 375, height: 700 });
await page.goto(`${example}group-tasks.html`);
assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);

await unguarded.goto(`${hostile}group-notes.html`);
await unguarded.locator("[data-schema=Note] > summary").click();
await unguarded.locator("[data-schema=Note] dl").waitFor();
await unguarded.getByRole("searchbox").fill("notes");
await unguarded.locator("#search-results a").first().waitFor();
assert.equal(await unguarded.locator("main strong").innerText(), "Bold");
assert.match(await unguarded.locator("main").innerText(), /<script>globalThis\.ran = 1<\/script>/);
assert.equal(
  await unguarded.locator("img, body script, [onclick], a[href^=javascript]").count(),
  0,
);
assert.equal(await unguarded.evaluate(() => globalThis.ran), undefined);

assert.deepEqual(faults, []);
await browser.close();
