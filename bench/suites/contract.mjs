// A contract crate of 745 endpoints, and its twin in TypeSpec.

import { Large } from "../inputs/large.mjs";
import * as typespec from "../inputs/typespec.mjs";
import { largeContract } from "../jobs.mjs";
import { clear, compare, race } from "../race.mjs";
import { inPackage, node } from "../tools.mjs";

const { first, editing, checking } = largeContract(1);
clear("typespec");
const twin = new Large("typespec", typespec, 1, "tsp-output/@typespec/openapi3");
const results = race(7, {
  "TypeSpec: add a field, get OpenAPI": {
    command: [node, inPackage("@typespec/compiler/cmd/tsp.js"), "compile", "."],
    cwd: twin.folder,
    before: () => twin.edit(),
    did: () => twin.isDescribed(),
  },
  "wireterms: add a field, get OpenAPI and four SDKs": editing,
  "wireterms: `check`, with nothing changed": checking,
});
compare("A large contract", {
  ...results,
  "wireterms: the first build, with its dependencies": first,
});
