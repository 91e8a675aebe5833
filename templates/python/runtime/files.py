"""Bytes to send."""

from __future__ import annotations

import os
from collections.abc import AsyncIterable, Iterable
from dataclasses import dataclass, field
from typing import IO, Annotated, TypeAlias

from pydantic import GetPydanticSchema
from pydantic_core import core_schema


@dataclass(frozen=True)
class File:
    """Bytes with a name and a media type, for a multipart body."""

    content: bytes | IO[bytes] = field(repr=False)
    name: str | None = None
    content_type: str | None = None


Upload: TypeAlias = Annotated[
    bytes | IO[bytes] | File, GetPydanticSchema(lambda *_: core_schema.any_schema())
]
"""A part of a multipart body."""

Content: TypeAlias = bytes | IO[bytes] | Iterable[bytes] | File
"""A whole body. All but `bytes` are sent as they are read."""

AsyncContent: TypeAlias = Content | AsyncIterable[bytes]


def is_upload(value: object) -> bool:
    return isinstance(value, (bytes, bytearray, File)) or callable(getattr(value, "read", None))


def in_memory(value: bytes | IO[bytes] | File) -> tuple[bytes, str | None, str | None]:
    """The bytes, the name and the media type."""
    file = value if isinstance(value, File) else File(value)
    if isinstance(file.content, (bytes, bytearray)):
        return bytes(file.content), file.name, file.content_type
    path = getattr(file.content, "name", None)
    name = os.path.basename(path) if isinstance(path, str) else None
    return file.content.read(), file.name or name, file.content_type
