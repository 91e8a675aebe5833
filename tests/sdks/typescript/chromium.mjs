// Gives each line of standard input to the bundled driver, in a page of the server's own origin.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { launch } from "../../tools/browser.mjs";

const content = readFileSync(process.argv[2], "utf8");
const browser = await launch();
const page = await browser.newPage({ bypassCSP: true });
for await (const line of createInterface({ input: process.stdin })) {
  await page.goto(JSON.parse(line).page);
  await page.addScriptTag({ content, type: "module" });
  await page.waitForFunction(() => globalThis.run);
  const show = (text) => globalThis.run(text, (value) => `${value} ${JSON.stringify(value)}`);
  console.log(await page.evaluate(show, line));
}
await browser.close();
