import { encodeText } from "./charset.js";
import { isRecord, own, stringifyJson } from "./json.js";
import { isPresent, pairs, toText } from "./params.js";
import { isStream } from "./platform.js";
import type { BodySpec, PartSpec } from "./spec.js";

/** Bytes to send. In a multipart body, a `File` keeps its name and a `Blob` its type. */
export type Upload = Blob | ArrayBuffer | Uint8Array;

export interface EncodedBody {
  content: string | Blob | ReadableStream<Uint8Array>;
  contentType: string;
}

// `instanceof` would miss the blobs of a polyfill or another realm.
function isBlob(value: unknown): value is Blob {
  return /^\[object (Blob|File)\]$/.test(Object.prototype.toString.call(value));
}

export function isUpload(value: unknown): value is Upload {
  return isBlob(value) || value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}

function toBlob(value: Upload): Blob {
  return isBlob(value) ? value : new Blob([value as ArrayBuffer]);
}

export function holdsFile(value: unknown): boolean {
  return isRecord(value) && Object.values(value).flat().some(isUpload);
}

/** A range such as `image/*`, or a list, cannot be sent as a Content-Type. */
function exactType(mediaType: string | undefined): string | undefined {
  return mediaType && !/^[^;]*[*,]/.test(mediaType) ? mediaType : undefined;
}

export function encodeBody(value: unknown, spec: BodySpec): EncodedBody {
  const declared = exactType(spec.mediaType);
  switch (spec.as) {
    case "json":
      return { content: stringifyJson(value), contentType: declared ?? "application/json" };
    case "form":
      return { content: form(value, spec), contentType: spec.mediaType };
    case "multipart":
      return multipart(value, spec);
    default: {
      if (isStream(value)) {
        return { content: value, contentType: declared ?? "application/octet-stream" };
      }
      if (!isUpload(value)) return encodeText(String(value), declared ?? "text/plain");
      const content = toBlob(value);
      return { content, contentType: declared ?? (content.type || "application/octet-stream") };
    }
  }
}

function fieldsOf(value: unknown, spec: BodySpec): [string, unknown, PartSpec][] {
  return Object.entries(value ?? {})
    .filter(([, item]) => isPresent(item))
    .map(([name, item]) => [name, item, own(spec.parts, name) ?? {}]);
}

function form(value: unknown, spec: BodySpec): string {
  const fields = fieldsOf(value, spec).flatMap(([name, item, part]) => {
    // Without a style of its own, an object is sent as JSON.
    const isJson = !part.style && (isRecord(item) || part.contentType?.includes("json"));
    return pairs(name, item, isJson ? { style: "json" } : part);
  });
  return fields.join("&");
}

// Written out, because `FormData` rewrites line ends and cannot give a text part a type.
function multipart(value: unknown, spec: BodySpec): EncodedBody {
  const boundary = `----${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const chunks: (string | Blob)[] = [];
  const add = (name: string, content: string | Blob, type?: string, filename?: string): void => {
    const file = filename === undefined ? "" : `; filename=${quoted(filename)}`;
    const contentType = type ? `Content-Type: ${type.replace(/[\r\n]/g, " ")}\r\n` : "";
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${file}\r\n`;
    chunks.push(`${head}${contentType}\r\n`, content, "\r\n");
  };

  for (const [name, field, part] of fieldsOf(value, spec)) {
    const declared = exactType(part.contentType);
    const items: unknown[] = Array.isArray(field) ? field.filter(isPresent) : [field];
    if (items.some(isUpload) || !(part.style || declared?.includes("json"))) {
      for (const item of items) {
        if (isUpload(item)) {
          const blob: Blob & { name?: string } = toBlob(item);
          add(name, blob, blob.type || declared || "application/octet-stream", blob.name || name);
        } else {
          add(name, toText(item), declared ?? (isRecord(item) ? "application/json" : undefined));
        }
      }
    } else if (part.style) {
      for (const [key, text] of new URLSearchParams(pairs(name, field, part).join("&")))
        add(key, text);
    } else {
      add(name, stringifyJson(field), declared);
    }
  }
  chunks.push(`--${boundary}--\r\n`);
  const mediaType = exactType(spec.mediaType.split(";")[0]) ?? "multipart/form-data";
  return { content: new Blob(chunks), contentType: `${mediaType}; boundary=${boundary}` };
}
