// What generated validators import. It is apart from `index`, so that a client's bundle has none of it.

export * from "./combinators.js";
export * from "./formats.js";
export type { Any, Check } from "./log.js";
export { edit, enter, fail, leave, mark, under } from "./log.js";
export * from "./measures.js";
export type { Validator } from "./validator.js";
export { validator } from "./validator.js";
