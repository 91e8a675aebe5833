"""The length of a file that is sent as it is read."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

_CHUNK_SIZE = 64 << 10


def _chunks(file: Any) -> Iterator[bytes]:
    while chunk := file.read(_CHUNK_SIZE):
        yield chunk


def measured(content: Any) -> tuple[Any, int | None]:
    """What to send, and the bytes that are left in it if it is a file that can tell."""
    if not callable(getattr(content, "read", None)) or hasattr(content, "__aiter__"):
        return content, None
    # Given the file, httpx would take its size on disk: wrong for a pipe, or after a read.
    chunks = _chunks(content)
    try:
        if not content.seekable():
            return chunks, None
        start = content.tell()
        content.seek(0, os.SEEK_END)
        end = content.tell()
        content.seek(start)
    except (AttributeError, OSError):
        return chunks, None
    # Devices and the files of /proc claim to be empty.
    return chunks, end - start if end > start else None
