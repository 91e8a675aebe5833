// Writes the large API in one language, and edits it.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { inWorkspace } from "../tools.mjs";
import { addField, largeApi } from "./api.mjs";

export class Large {
  /** `language` is `crate.mjs` or `typespec.mjs`. `documents` is where its OpenAPI comes out. */
  constructor(folder, language, scale, documents) {
    Object.assign(this, { folder, language, documents, groups: largeApi(scale), edits: 0 });
    for (const file of language.files(this.groups)) this.#write(file);
  }

  edit() {
    this.edits++;
    this.#write(this.language.groupFile(addField(this.groups, `added${this.edits}`)));
  }

  /** Whether the documents have every endpoint, and the last edit. */
  isDescribed() {
    const folder = inWorkspace(`${this.folder}/${this.documents}`);
    const texts = readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, "utf8"));
    const found = texts.join("").split('"operationId"').length - 1;
    const hasEdit = this.edits === 0 || texts.some((text) => text.includes(`"added${this.edits}"`));
    return hasEdit && found === this.groups.flatMap((group) => group.endpoints).length;
  }

  #write([path, text]) {
    const file = inWorkspace(`${this.folder}/${path}`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
