// The large API as a contract crate, with a file for each group.

import { inRepository } from "../tools.mjs";
import { capital, PLANES } from "./api.mjs";

const TYPES = {
  text: "String",
  limited: "String",
  integer: "i32",
  number: "f64",
  boolean: "bool",
  time: "Timestamp",
};

function field({ name, doc, type, form }) {
  const plain = TYPES[type] ?? type;
  const spelled = { plain, optional: `Option<${plain}>`, list: `Vec<${plain}>` }[form];
  const rule =
    type === "limited" && form !== "list" ? "    #[field(min_length = 1, max_length = 80)]\n" : "";
  return `    /// ${doc}\n${rule}    pub ${name}: ${spelled},\n`;
}

const endpointType = (group, endpoint) => capital(endpoint.name) + group.name;

function endpoint(group, each) {
  const entries = [
    `method: ${each.method}`,
    `path: "${each.path}"`,
    `plane: ${group.plane}`,
    each.path.includes("{id}") && `params: { id: ${group.id} }`,
    each.hasQuery && `query: { status: Option<${group.enums[0].name}>, limit: Option<i32> }`,
    each.body && `body: ${each.body}`,
    each.response && `response: ${each.isList ? `Vec<${each.response}>` : each.response}`,
    each.error && `errors: ${group.name}Error`,
  ];
  const lines = entries.filter(Boolean).map((entry) => `        ${entry},\n`);
  return `define_endpoint! {
    /// ${capital(each.name)} one of ${group.module}.
    pub ${endpointType(group, each)} {\n${lines.join("")}    }\n}\n`;
}

export function groupFile(group) {
  const members = group.endpoints.map((each) => `${each.name}: ${endpointType(group, each)}`);
  const items = [
    "use wireterms::prelude::*;\n",
    group.neighbour ? `pub use crate::${group.neighbour.module}::${group.neighbour.id};\n` : "",
    `define_id!(pub ${group.id}, prefix = "${group.module}_");\n`,
    ...group.enums.map(
      ({ name, values }) =>
        `#[schema]\n#[serde(rename_all = "lowercase")]\npub enum ${name} {\n${values.map((value) => `    ${capital(value)},\n`).join("")}}\n`,
    ),
    ...group.structs.map(
      ({ name, fields }) =>
        `/// A record of ${group.module}.\n#[schema]\npub struct ${name} {\n${fields.map(field).join("")}}\n`,
    ),
    `define_errors! {
    pub enum ${group.name}Error {
        /// It is in use.
        #[status(409)]
        ${group.error} { seconds: i32 },
    }\n}\n`,
    ...group.endpoints.map((each) => endpoint(group, each)),
    `define_group!(pub ${group.module} { ${members.join(", ")} });\n`,
  ];
  return [`src/${group.module}.rs`, items.join("\n")];
}

export function files(groups) {
  const planes = PLANES.map(
    (plane) => `${plane}: { server: "https://${plane}.example.com", auth: bearer }`,
  );
  const library = `${groups.map(({ module }) => `pub mod ${module};\n`).join("")}
wireterms::define_contract! {
    name: "large",
    planes: { ${planes.join(", ")} },
    groups: [${groups.map(({ module }) => `${module}::${module}`).join(", ")}],
}\n`;
  const manifest = `[package]
name = "large"
version = "0.1.0"
edition = "2024"

[dependencies]
wireterms = { path = ${JSON.stringify(inRepository("contract"))} }

[workspace]\n`;
  return [
    ["Cargo.toml", manifest],
    [
      "wireterms.toml",
      'source = "."\ntargets = ["openapi", "typescript", "python", "go", "rust"]\n',
    ],
    ["src/lib.rs", library],
    ...groups.map(groupFile),
  ];
}
