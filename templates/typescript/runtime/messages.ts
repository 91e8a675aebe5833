// Every built-in code and message. They are the same as in Rust, and none repeats the value.

export const MAX_ISSUES = 100;
export const MAX_DEPTH = 100;

/** `detail` is the keyword's value as text. */
export function describe(keyword: string, detail: string): [code: string, message: string] {
  const count = (side: string, one: string, many: string): string =>
    `Must have at ${side} ${detail} ${detail === "1" ? one : many}`;
  switch (keyword.replace(/^x-/, "")) {
    case "type":
      return ["invalid_type", `Must be ${detail}`];
    case "required":
      return ["required", "Is required"];
    case "const":
    case "enum":
      return ["invalid_value", `Must be ${detail}`];
    case "minimum":
      return ["too_small", `Must be at least ${detail}`];
    case "exclusiveMinimum":
      return ["too_small", `Must be more than ${detail}`];
    case "maximum":
      return ["too_big", `Must be at most ${detail}`];
    case "exclusiveMaximum":
      return ["too_big", `Must be less than ${detail}`];
    case "multipleOf":
      return ["not_multiple_of", `Must be a multiple of ${detail}`];
    case "minLength":
      return ["too_short", count("least", "character", "characters")];
    case "maxLength":
      return ["too_long", count("most", "character", "characters")];
    case "minBytes":
      return ["too_short", count("least", "byte", "bytes")];
    case "maxBytes":
      return ["too_long", count("most", "byte", "bytes")];
    case "minItems":
      return ["too_few", count("least", "item", "items")];
    case "maxItems":
      return ["too_many", count("most", "item", "items")];
    case "minProperties":
      return ["too_few", count("least", "entry", "entries")];
    case "maxProperties":
      return ["too_many", count("most", "entry", "entries")];
    case "minContains":
      return ["too_few", count("least", "matching item", "matching items")];
    case "maxContains":
      return ["too_many", count("most", "matching item", "matching items")];
    case "uniqueItems":
      return ["not_unique", "Must not repeat an item"];
    case "format":
      return ["invalid_format", `Must be ${detail}`];
    case "pattern":
      return ["invalid_format", `Must match the pattern ${detail}`];
    case "additionalProperties":
      return ["unknown_key", "Is not a known field"];
    case "propertyNames":
      return ["invalid_key", "Is not a valid key"];
    case "anyOf":
      return ["invalid_union", "Does not have any of the allowed forms"];
    case "oneOf":
      return ["invalid_union", "Has more than one of the allowed forms"];
    case "exact":
      return [
        "unsafe_integer",
        'Is too large for a number to hold exactly; use a bigint, with int64 = "bigint"',
      ];
    default:
      return ["not_allowed", "Is not allowed"];
  }
}
