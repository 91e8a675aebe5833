// `3.0` and `1e3` are integers. `JSON.parse` reads those rightly, but rounds longer ones.

import { type Checking, decode } from "./decode.js";
import { parseJson } from "./json.js";
import type { Shape } from "./shape.js";

const MAY_BE_ROUNDED = /[\d.]{17}|\d[eE][+-]?\d+\s*([,\]}]|$)/;
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/g;

/** Parses and decodes JSON, or throws a `SyntaxError` or a `Mismatch`. */
export function decodeJson(text: string, shape: Shape, checking: Checking): unknown {
  const read = (json: string): unknown => decode(parseJson(json), shape, checking);
  if (!MAY_BE_ROUNDED.test(text)) return read(text);
  let hasHiddenFraction = false;
  // `standIn` replaces a number whose fraction parsing would drop.
  const respelled = (standIn?: string): string =>
    text.replace(TOKENS, (token, sign, whole, fraction = "", exponent = 0) => {
      const value = Number(token);
      if (!Number.isInteger(value) || Math.abs(value) > 2 ** 64) return token;
      const point = Math.max(whole.length + Number(exponent), 0);
      const digits: string = whole + fraction;
      if (/[1-9]/.test(digits.slice(point))) {
        hasHiddenFraction = true;
        return standIn ?? token;
      }
      return value === 0 ? token : `${sign}${BigInt(digits.slice(0, point).padEnd(point, "0"))}`;
    });
  const exact = respelled("0.5");
  if (typeof checking === "object" && checking.mismatches) {
    try {
      return decodeJson(text, shape, {});
    } catch {
      read(exact);
      return decode(parseJson(respelled()), shape, { mismatches: [] });
    }
  }
  // This fails if an integer is wanted where parsing would drop a fraction.
  if (hasHiddenFraction) read(exact);
  try {
    return read(text);
  } catch (error) {
    if (hasHiddenFraction) throw error;
    return read(exact);
  }
}
