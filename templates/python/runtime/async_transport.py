"""Sends calls on asyncio or trio."""

from __future__ import annotations

import contextlib
import inspect
from collections.abc import AsyncIterable, AsyncIterator, Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import anyio
import httpx

from .body import Payload
from .events import AsyncEventStream, Interpreter
from .exchange import Exchange
from .pages import AsyncPages, Listener
from .paging import Arrival
from .pending import Pending
from .settings import Settings
from .spec import Call, Plane
from .streams import AsyncDownload
from .transport import no_cookies

_CHUNK_SIZE = 64 << 10


async def _chunks(content: Iterable[bytes]) -> AsyncIterator[bytes]:
    read = getattr(content, "read", None)
    chunks = iter(lambda: read(_CHUNK_SIZE), b"") if read else iter(content)
    # Reading a file blocks.
    while (chunk := await anyio.to_thread.run_sync(next, chunks, None)) is not None:
        yield chunk


class _AsyncIo:
    def __init__(self, client: httpx.AsyncClient | None) -> None:
        self.client = client or httpx.AsyncClient(cookies=no_cookies())
        self.owns_client = client is None
        self._lock: anyio.Lock | None = None

    def build(
        self, method: str, url: str, headers: Mapping[str, str], content: Payload | None
    ) -> httpx.Request:
        if content is not None and not isinstance(content, (bytes, AsyncIterable)):
            content = _chunks(content)
        return self.client.build_request(method, url, headers=headers, content=content)

    async def send(self, request: httpx.Request, with_auth: bool) -> httpx.Response:
        auth = httpx.USE_CLIENT_DEFAULT if with_auth else None
        return await self.client.send(request, stream=True, auth=auth, follow_redirects=False)

    async def read(self, response: httpx.Response, deadline: float) -> bytes:
        try:
            return await response.aread()
        finally:
            await self.close(response)

    async def close(self, response: httpx.Response) -> None:
        with anyio.CancelScope(shield=True):
            await response.aclose()

    async def sleep(self, seconds: float) -> None:
        await anyio.sleep(seconds)

    async def resolve(self, source: Callable[[], Any]) -> object:
        secret = source()
        return await secret if inspect.isawaitable(secret) else secret

    def token_lock(self) -> contextlib.AbstractAsyncContextManager[object]:
        self._lock = self._lock or anyio.Lock()
        return self._lock

    def stream(self, response: httpx.Response, interpreter: Interpreter | None) -> object:
        download = AsyncDownload(response)
        return AsyncEventStream(download, interpreter) if interpreter else download


@dataclass(frozen=True, repr=False)
class AsyncTransport:
    plane: Plane
    settings: Settings
    io: _AsyncIo

    @classmethod
    def open(
        cls, plane: Plane, settings: Settings, client: httpx.AsyncClient | None
    ) -> AsyncTransport:
        return cls(plane, settings, _AsyncIo(client))

    def using(self, settings: Settings) -> AsyncTransport:
        return replace(self, settings=settings)

    async def send(self, call: Call) -> Any:
        exchange = Exchange(self.io, self.plane, self.settings, call)
        with anyio.move_on_after(self.settings.timeout):
            return await exchange.run()
        raise exchange.timed_out()

    def events(self, call: Call) -> Pending[Any, Any]:
        return Pending(lambda: self.send(call))

    def pages(self, call: Call) -> Pending[Any, Any]:
        async def first() -> AsyncPages[Any, Any]:
            return AsyncPages(await self._page(call), self._page)

        return Pending(first)

    async def _page(self, call: Call) -> Arrival:
        listener = Listener(self.settings)
        body = await self.using(listener.settings).send(call)
        return Arrival(self.plane, self.settings, call, body, listener.link)

    async def close(self) -> None:
        if self.io.owns_client:
            await self.io.client.aclose()
