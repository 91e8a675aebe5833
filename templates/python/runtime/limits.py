"""The limit on a response's size."""

from __future__ import annotations

from collections.abc import AsyncIterator, Iterator
from dataclasses import dataclass

import httpx

from .errors import DecodeError
from .settings import Settings
from .spec import Call


@dataclass(frozen=True, repr=False)
class _LimitedSettings(Settings):
    max_response_bytes: int | None = None


def with_limit(settings: Settings, max_response_bytes: int | None) -> Settings:
    """`None` keeps any limit that the settings have."""
    if max_response_bytes is None:
        return settings
    return _LimitedSettings(**{**vars(settings), "max_response_bytes": max_response_bytes})


class _CountedBody(httpx.SyncByteStream, httpx.AsyncByteStream):
    def __init__(self, call: Call, response: httpx.Response, limit: int) -> None:
        self._call, self._response = call, response
        self._limit = self._left = limit

    def _counted(self, chunk: bytes) -> bytes:
        if len(chunk) > self._left and self._response.is_success:
            message = f"{self._call}: the body is larger than {self._limit} bytes"
            raise DecodeError(message, self._response.status_code, (), self._response.headers)
        kept = chunk[: self._left]
        self._left -= len(chunk)
        return kept

    def __iter__(self) -> Iterator[bytes]:
        for chunk in self._response.iter_bytes():
            yield self._counted(chunk)
            if self._left < 0:
                return

    async def __aiter__(self) -> AsyncIterator[bytes]:
        async for chunk in self._response.aiter_bytes():
            yield self._counted(chunk)
            if self._left < 0:
                return

    def close(self) -> None:
        self._response.close()

    async def aclose(self) -> None:
        await self._response.aclose()


def limited(call: Call, settings: Settings, response: httpx.Response) -> httpx.Response:
    """Past the limit, the body of a success raises a `DecodeError`, and any other is cut."""
    if not isinstance(settings, _LimitedSettings) or settings.max_response_bytes is None:
        return response
    # What is counted has been decompressed already.
    headers = response.headers.copy()
    headers.pop("content-encoding", None)
    body = _CountedBody(call, response, settings.max_response_bytes)
    return httpx.Response(
        response.status_code,
        headers=headers,
        stream=body,
        request=response.request,
        default_encoding=response.default_encoding,
    )
