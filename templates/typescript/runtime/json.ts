// JSON that never rounds an integer. `JSON.parse` would, and `JSON.stringify` refuses a bigint,
// so such integers pass through both as strings behind a marker that no data can guess.

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function newMarker(): string {
  return `bigint-${Math.random().toString(36).slice(2)}:`;
}

/** An integer that a number cannot hold exactly becomes a bigint. */
export function parseJson(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  const marker = newMarker();
  const marked = text.replace(TOKENS, (token) =>
    /^-?[1-9]\d*$/.test(token) && !Number.isSafeInteger(Number(token))
      ? `"${marker}${token}"`
      : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && value.startsWith(marker)
      ? BigInt(value.slice(marker.length))
      : value,
  );
}

export function stringifyJson(value: unknown): string {
  let marker: string | undefined;
  const text = JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    if (typeof item === "number" && !Number.isFinite(item)) {
      throw new RangeError("JSON has no NaN or Infinity");
    }
    // The original, in case the application has given bigints a `toJSON`.
    const original = this[key];
    if (typeof original !== "bigint") return item;
    marker ??= newMarker();
    return `${marker}${original}`;
  });
  return marker ? text.replace(new RegExp(`"${marker}(-?\\d+)"`, "g"), "$1") : text;
}

export function jsonOrText(text: string): unknown {
  try {
    return text === "" ? undefined : parseJson(text);
  } catch {
    return text;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Ignores what every object inherits, such as `constructor`. */
export function own<T>(
  record: Readonly<Record<string, T>> | undefined,
  key: string,
): T | undefined {
  return record && Object.getOwnPropertyDescriptor(record, key)?.value;
}
