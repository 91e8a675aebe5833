// GitHub's description, multiplied and edited.

import { readFileSync, writeFileSync } from "node:fs";
import { github, inWorkspace } from "../tools.mjs";
import { seeded } from "./random.mjs";

/** A copy with its own paths, groups and components. */
function renamed(text, prefix) {
  const document = JSON.parse(
    text
      .replace(/"#\/components\/(\w+)\//g, `"#/components/$1/${prefix}-`)
      .replaceAll('"operationId": "', `"operationId": "${prefix}-`),
  );
  const prefixed = (object, start) =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [start + key, value]));
  document.paths = prefixed(document.paths, `/${prefix}`);
  document["x-webhooks"] = prefixed(document["x-webhooks"], `${prefix}-`);
  for (const [section, entries] of Object.entries(document.components)) {
    document.components[section] = prefixed(entries, `${prefix}-`);
  }
  for (const operation of Object.values(document.paths).flatMap(Object.values)) {
    operation.tags &&= operation.tags.map((tag) => `${prefix}-${tag}`);
  }
  return document;
}

function multiplied(scale) {
  const text = readFileSync(github, "utf8");
  const document = JSON.parse(text);
  for (let copy = 1; copy < scale; copy++) {
    const other = renamed(text, `copy${copy}`);
    for (const key of ["paths", "x-webhooks"]) Object.assign(document[key], other[key]);
    for (const [section, entries] of Object.entries(other.components)) {
      Object.assign(document.components[section], entries);
    }
  }
  return document;
}

/** One path in fifty goes, and one schema in fifty loses a property and gains another. */
function edit(document) {
  const random = seeded(2);
  for (const path of Object.keys(document.paths)) {
    if (random.below(50) === 0) delete document.paths[path];
  }
  for (const { properties, required } of Object.values(document.components.schemas)) {
    const optional = Object.keys(properties ?? {}).filter((name) => !required?.includes(name));
    if (optional.length > 0 && random.below(50) === 0) {
      delete properties[random.pick(optional)];
      properties.added = { type: "string" };
    }
  }
}

/** The paths of the document and of an edited copy. */
export function githubPair(scale) {
  const document = multiplied(scale);
  const write = (name) => {
    writeFileSync(inWorkspace(name), JSON.stringify(document, null, 2));
    return inWorkspace(name);
  };
  const old = write(`github-${scale}.json`);
  edit(document);
  return [old, write(`github-${scale}-edited.json`)];
}
