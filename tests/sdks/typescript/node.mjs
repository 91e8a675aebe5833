// Gives each line of standard input to the bundled driver.

import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";

const { run } = await import(pathToFileURL(process.argv[2]).href);
for await (const line of createInterface({ input: process.stdin })) {
  console.log(await run(line, (value) => inspect(value, { depth: null, showHidden: true })));
}
