// `3.0` and `1e3` are integers. `JSON.parse` reads those rightly, but rounds longer ones.

import { decode } from "./decode.js";
import { parseJson } from "./json.js";
import type { Shape } from "./shape.js";

const MAY_BE_ROUNDED = /[\d.]{17}|\d[eE][+-]?\d+\s*([,\]}]|$)/;
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/g;

/** Parses and decodes JSON, or throws a `SyntaxError` or a `Mismatch`. */
export function decodeJson(text: string, shape: Shape, strict: boolean): unknown {
  const read = (json: string): unknown => decode(parseJson(json), shape, strict);
  if (!MAY_BE_ROUNDED.test(text)) return read(text);
  let hasHiddenFraction = false;
  const exact = text.replace(TOKENS, (token, sign, whole, fraction = "", exponent = 0) => {
    const value = Number(token);
    if (!Number.isInteger(value) || Math.abs(value) > 2 ** 64) return token;
    const point = Math.max(whole.length + Number(exponent), 0);
    const digits: string = whole + fraction;
    if (/[1-9]/.test(digits.slice(point))) {
      hasHiddenFraction = true;
      return "0.5";
    }
    return value === 0 ? token : `${sign}${BigInt(digits.slice(0, point).padEnd(point, "0"))}`;
  });
  // This fails if an integer is wanted where parsing would drop a fraction.
  if (hasHiddenFraction) read(exact);
  try {
    return read(text);
  } catch (error) {
    if (hasHiddenFraction) throw error;
    return read(exact);
  }
}
