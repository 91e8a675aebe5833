// A large API as plain data, which `crate.mjs` and `typespec.mjs` each write in their language.

import { seeded } from "./random.mjs";

const [ENDPOINTS, GROUPS, TYPES] = [745, 70, 1000];
export const PLANES = ["management", "baas", "admin"];
const WORDS = (
  "amount body colour count depth email flag grade height label limit locale name note owner " +
  "price rank reason region score size slug source stage title token total weight width zone"
).split(" ");
const ACTIONS = ["archive", "approve", "export", "rename", "restore", "transfer"];
const SCALARS = ["text", "text", "limited", "integer", "number", "boolean", "time"];

/** The part of `total` that falls to one of `parts`. */
const share = (total, parts, index) => Math.floor((total + parts - 1 - index) / parts);

/** Types are IDs, enums, structs and errors. Parameters add none. */
export function largeApi(scale) {
  const random = seeded(1);
  const groups = [];
  for (let index = 0; index < GROUPS * scale; index++) {
    const [name, plane] = [`Thing${index}`, PLANES[index % PLANES.length]];
    const words = (count) => {
      const start = random.below(WORDS.length);
      return Array.from({ length: count }, (_, step) => WORDS[(start + step * 7) % WORDS.length]);
    };
    const enums = ["Status", "Kind"].map((end) => ({
      name: name + end,
      values: words(3 + random.below(4)),
    }));
    const [id, error] = [`${name}Id`, `${name}Busy`];
    // Like real groups, each uses the types of one before it in its plane.
    const neighbour = groups[index - PLANES.length];
    const usable = [id, ...enums.map((each) => each.name), ...(neighbour ? [neighbour.id] : [])];
    const structs = [];
    for (let number = share(TYPES * scale, GROUPS * scale, index) - 4; number > 0; number--) {
      const fields = words(4 + random.below(7)).map((word) => ({
        name: word,
        doc: `The ${word} of this record.`,
        type: random.below(4) === 0 ? random.pick(usable) : random.pick(SCALARS),
        form: random.pick(["plain", "plain", "plain", "optional", "list"]),
      }));
      const inner = structs.at(-1);
      if (inner) fields.push({ name: "detail", doc: "More.", type: inner.name, form: "optional" });
      structs.push({ name: number === 1 ? name : `${name}Part${number}`, fields });
    }
    const [base, part] = [`/things${index}`, () => random.pick(structs).name];
    const one = `${base}/{id}`;
    const endpoints = [
      { name: "list", method: "GET", path: base, hasQuery: true, response: name, isList: true },
      { name: "create", method: "POST", path: base, body: part(), response: name },
      { name: "get", method: "GET", path: one, response: name },
      { name: "update", method: "PATCH", path: one, body: part(), response: name, error },
      { name: "delete", method: "DELETE", path: one, error },
      ...ACTIONS.map((action) => ({
        name: action,
        method: "POST",
        path: `${one}/${action}`,
        body: part(),
        response: part(),
        error,
      })),
    ].slice(0, share(ENDPOINTS * scale, GROUPS * scale, index));
    groups.push({
      name,
      module: `things${index}`,
      plane,
      id,
      error,
      enums,
      structs,
      endpoints,
      neighbour,
    });
  }
  return groups;
}

/** The edit that is timed: one more field, on a struct in the middle of a file. Gives its group. */
export function addField(groups, name) {
  const group = groups[groups.length >> 1];
  group.structs[3].fields.push({ name, doc: "A new field.", type: "text", form: "plain" });
  return group;
}

export const capital = (word) => word[0].toUpperCase() + word.slice(1);
