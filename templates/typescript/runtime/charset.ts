// Text in a charset other than UTF-8.

const CHARSET = /(;\s*charset=)"?([^\s";]+)"?/i;

function foreignCharset(mediaType: string | null): string | undefined {
  const charset = CHARSET.exec(mediaType ?? "")?.[2];
  return charset && !/^utf-?8$/i.test(charset) ? charset : undefined;
}

/** The body, in the charset that it names. One that is not known is read as UTF-8. */
export async function readText(response: Response): Promise<string> {
  const mediaType = response.headers.get("content-type") ?? "";
  const charset = foreignCharset(mediaType);
  if (!charset) return response.text();
  const bytes = await response.arrayBuffer();
  const asUtf8 = new TextDecoder().decode(bytes);
  // JSON should be UTF-8, and often is in spite of its label.
  if (/json/i.test(mediaType) && !/[\0\uFFFD]/.test(asUtf8)) return asUtf8;
  try {
    const decoder = new TextDecoder(charset);
    // In one step, some versions of Node read windows-1252 as ISO-8859-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return asUtf8;
  }
}

/** A body in its declared charset, or else in UTF-8 with a type that says so. */
export function encodeText(
  text: string,
  contentType: string,
): { content: string | Blob; contentType: string } {
  const charset = foreignCharset(contentType);
  const isAscii = !/[\x80-\uFFFF]/.test(text);
  if (!charset || (isAscii && !/^utf/i.test(charset))) return { content: text, contentType };
  if (
    /^(iso-8859-1|latin1|windows-1252)$/i.test(charset) &&
    !/[\x80-\x9F\u0100-\uFFFF]/.test(text)
  ) {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    return { content: new Blob([bytes]), contentType };
  }
  return { content: text, contentType: contentType.replace(CHARSET, "$1utf-8") };
}

/** The same JSON in ASCII, which is all that a header can hold. */
export function asciiJson(json: string): string {
  return json.replace(
    /[\x7F-\uFFFF]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
