// The large API in TypeSpec, with a service for each plane. One default error stands for the
// built-in ones, so it has a little less to say than the crate.

import { capital, PLANES } from "./api.mjs";

const TYPES = {
  text: "string",
  limited: "string",
  integer: "int32",
  number: "float64",
  boolean: "boolean",
  time: "utcDateTime",
};

function field({ name, doc, type, form }) {
  const plain = TYPES[type] ?? type;
  const spelled = { plain: `: ${plain}`, optional: `?: ${plain} | null`, list: `: ${plain}[]` }[
    form
  ];
  const rule = type === "limited" && form !== "list" ? "@minLength(1) @maxLength(80) " : "";
  return `  /** ${doc} */\n  ${rule}${name}${spelled};\n`;
}

function operation(group, each) {
  const inputs = [
    each.path.includes("{id}") && `@path id: ${group.id}`,
    each.hasQuery && `@query status?: ${group.enums[0].name}, @query limit?: int32`,
    each.body && `@body body: ${each.body}`,
  ];
  const success = each.response ? each.response + (each.isList ? "[]" : "") : "void";
  const outputs = [success, each.error, "ApiError"];
  return `  /** ${capital(each.name)} one of ${group.module}. */
  @${each.method.toLowerCase()} @route("${each.path}")
  ${each.name}(${inputs.filter(Boolean).join(", ")}): ${outputs.filter(Boolean).join(" | ")};\n`;
}

export function groupFile(group) {
  const items = [
    `using Http;\nnamespace ${capital(group.plane)};\n`,
    `@pattern("^${group.module}_")\nscalar ${group.id} extends string;\n`,
    ...group.enums.map(({ name, values }) => `enum ${name} { ${values.join(", ")} }\n`),
    ...group.structs.map(
      ({ name, fields }) =>
        `/** A record of ${group.module}. */\nmodel ${name} {\n${fields.map(field).join("")}}\n`,
    ),
    `/** It is in use. */\n@error\nmodel ${group.error} {
  @statusCode status: 409;
  _tag: "${group.error}";
  message: string;
  seconds: int32;\n}\n`,
    `@tag("${group.module}")\ninterface ${capital(group.module)} {\n${group.endpoints.map((each) => operation(group, each)).join("")}}\n`,
  ];
  return [`${group.module}.tsp`, items.join("\n")];
}

export function files(groups) {
  const services = PLANES.map(
    (plane) => `@service(#{ title: "large" })
@server("https://${plane}.example.com")
@useAuth(BearerAuth)
namespace ${capital(plane)} {
  @error
  model ApiError { _tag: string; message: string; }
}\n`,
  );
  const imports = ["@typespec/http", ...groups.map(({ module }) => `./${module}.tsp`)];
  const config = `emit: ["@typespec/openapi3"]
options:
  "@typespec/openapi3": { file-type: json, openapi-versions: ["3.1.0"] }\n`;
  return [
    [
      "main.tsp",
      `${imports.map((path) => `import "${path}";\n`).join("")}using Http;\n\n${services.join("\n")}`,
    ],
    ["tspconfig.yaml", config],
    ...groups.map(groupFile),
  ];
}
