"""A request's body."""

from __future__ import annotations

import os
import re
from collections.abc import AsyncIterable, Iterable, Iterator
from typing import Any
from urllib.parse import parse_qsl, quote

from .charset import encode_text
from .codec import json_text, plain_text, to_wire
from .files import File, in_memory, is_upload
from .models import OMIT
from .params import FORM, pairs
from .spec import Body, Part, Spelling

Payload = bytes | Iterable[bytes] | AsyncIterable[bytes]


def _exact(media_type: str | None) -> str | None:
    """A range such as `image/*`, or a list, cannot be sent as a Content-Type."""
    return media_type if media_type and not re.match(r"[^;]*[*,]", media_type) else None


def encode_body(body: Body) -> tuple[Payload, str] | None:
    """The content and its media type."""
    if body.value is OMIT:
        return None
    declared = _exact(body.media_type)
    if body.encoding == "raw":
        return _raw(body.value, declared)
    data = to_wire(body.value, keep_files=body.encoding == "multipart")
    if body.is_optional and not data:
        return None
    if body.encoding == "json":
        return json_text(data).encode(), declared or "application/json"

    parts = body.parts or {}
    fields = [(k, v, parts.get(k, Part())) for k, v in dict(data or {}).items() if v is not None]
    if body.encoding == "form":
        return "&".join(p for each in fields for p in _form(*each)).encode(), body.media_type
    boundary = os.urandom(16).hex()
    chunks = [f"--{boundary}\r\n".encode() + part for each in fields for part in _parts(*each)]
    media_type = _exact(body.media_type.split(";")[0]) or "multipart/form-data"
    return b"".join([*chunks, f"--{boundary}--\r\n".encode()]), f"{media_type}; boundary={boundary}"


def _raw(value: Any, declared: str | None) -> tuple[Payload, str]:
    if isinstance(value, str):
        return encode_text(value, declared or "text/plain")
    if isinstance(value, File):
        return _raw(value.content, declared or value.content_type)
    content = bytes(value) if isinstance(value, (bytearray, memoryview)) else value
    return content, declared or "application/octet-stream"


def _form(name: str, value: object, part: Part) -> list[str]:
    # Without a style of its own, an object is sent as JSON.
    is_json = isinstance(value, dict) or "json" in (part.content_type or "")
    return pairs(name, value, part.spelling or (Spelling("json", False) if is_json else FORM))


def _parts(name: str, value: Any, part: Part) -> Iterator[bytes]:
    declared = _exact(part.content_type)
    value = to_wire(value) if part.is_base64 else value
    items = [item for item in value if item is not None] if isinstance(value, list) else [value]
    if any(map(is_upload, items)) or not (part.spelling or "json" in (declared or "")):
        for item in items:
            if is_upload(item):
                content, filename, own_type = in_memory(item)
                media_type = own_type or declared or "application/octet-stream"
                yield _part(name, content, media_type, filename or name)
            else:
                implied = "application/json" if isinstance(item, dict) else None
                yield _part(name, plain_text(to_wire(item)).encode(), declared or implied)
    elif part.spelling:
        query = "&".join(pairs(name, to_wire(value), part.spelling))
        for key, text in parse_qsl(query, keep_blank_values=True):
            yield _part(key, text.encode())
    else:
        yield _part(name, json_text(to_wire(value)).encode(), declared)


def _part(name: str, content: bytes, media_type: str | None = None, filename: str = "") -> bytes:
    def quoted(text: str) -> str:
        return '"' + re.sub(r'["\r\n]', lambda match: quote(match[0]), text) + '"'

    head = f"Content-Disposition: form-data; name={quoted(name)}"
    if filename:
        head += f"; filename={quoted(filename)}"
    if media_type:
        head += "\r\nContent-Type: " + re.sub(r"[\r\n]", " ", media_type)
    return f"{head}\r\n\r\n".encode() + content + b"\r\n"
