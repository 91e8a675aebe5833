// What wireterms is timed at, both beside its peers and at ten times the size.

import * as crate from "./inputs/crate.mjs";
import { Large } from "./inputs/large.mjs";
import { clear, holds, measure } from "./race.mjs";
import { wireterms } from "./tools.mjs";

/** One of the last operations in GitHub's description, as each output spells it. */
const WITNESSES = {
  openapi: ["openapi/default.json", "meta/get-zen"],
  typescript: ["typescript/default/src/groups/meta.ts", "getZen"],
  rust: ["rust/default/README.md", "get_zen"],
  python: ["python/default/README.md", "get_zen"],
  go: ["go/default/README.md", "GetZen"],
};
export const EVERYTHING = Object.keys(WITNESSES);

export function generating(document, targets) {
  return {
    command: [wireterms, "generate", document, "--target", targets.join(), "--out", "out"],
    before: () => clear("out"),
    did: () => targets.every((each) => holds(`out/${WITNESSES[each][0]}`, WITNESSES[each][1])),
  };
}

export function diffing([old, edited]) {
  return {
    command: [wireterms, "diff", old, edited],
    code: 1,
    did: (output) => output.includes("endpoint-removed"),
  };
}

/** Builds the large contract once, from nothing. Gives those figures, and the jobs to repeat. */
export function largeContract(scale) {
  const cwd = `contract-${scale}`;
  clear(cwd);
  const contract = new Large(cwd, crate, scale, "generated/openapi");
  const generate = { command: [wireterms, "generate"], cwd, did: () => contract.isDescribed() };
  return {
    first: measure("the first build", generate),
    editing: { ...generate, before: () => contract.edit() },
    checking: {
      command: [wireterms, "check"],
      cwd,
      did: (output) => output.includes("up to date"),
    },
  };
}
