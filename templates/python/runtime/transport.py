"""Sends calls, and blocks until they end."""

from __future__ import annotations

import contextlib
import http.cookiejar
import threading
import time
from collections.abc import AsyncIterator, Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import httpx

from .body import Payload
from .events import EventStream, Interpreter
from .exchange import Exchange
from .pages import Listener, Pages
from .paging import Arrival
from .settings import Settings
from .spec import Call, Plane
from .streams import Download


def no_cookies() -> http.cookiejar.CookieJar:
    """Otherwise one call's response would change the next one's request."""
    return http.cookiejar.CookieJar(http.cookiejar.DefaultCookiePolicy(allowed_domains=[]))


class _BlockingIo:
    def __init__(self, client: httpx.Client | None) -> None:
        self.client = client or httpx.Client(cookies=no_cookies())
        self.owns_client = client is None
        self._lock = threading.Lock()

    def build(
        self, method: str, url: str, headers: Mapping[str, str], content: Payload | None
    ) -> httpx.Request:
        return self.client.build_request(method, url, headers=headers, content=content)

    async def send(self, request: httpx.Request, with_auth: bool) -> httpx.Response:
        auth = httpx.USE_CLIENT_DEFAULT if with_auth else None
        return self.client.send(request, stream=True, auth=auth, follow_redirects=False)

    async def read(self, response: httpx.Response, deadline: float) -> bytes:
        # httpx limits each read, so a body that trickles is timed here.
        response.request.extensions["timeout"]["read"] = min(
            max(deadline - time.monotonic(), 0.001), 1e9
        )
        chunks = []
        with contextlib.closing(response):
            for chunk in response.iter_bytes():
                chunks.append(chunk)
                if time.monotonic() > deadline:
                    raise TimeoutError
        return b"".join(chunks)

    async def close(self, response: httpx.Response) -> None:
        response.close()

    async def sleep(self, seconds: float) -> None:
        time.sleep(seconds)  # noqa: ASYNC251 (there is no event loop to block)

    async def resolve(self, source: Callable[[], Any]) -> object:
        return source()

    @contextlib.asynccontextmanager
    async def token_lock(self) -> AsyncIterator[None]:
        with self._lock:
            yield

    def stream(self, response: httpx.Response, interpreter: Interpreter | None) -> object:
        download = Download(response)
        return EventStream(download, interpreter) if interpreter else download


@dataclass(frozen=True, repr=False)
class Transport:
    plane: Plane
    settings: Settings
    io: _BlockingIo

    @classmethod
    def open(cls, plane: Plane, settings: Settings, client: httpx.Client | None) -> Transport:
        return cls(plane, settings, _BlockingIo(client))

    def using(self, settings: Settings) -> Transport:
        return replace(self, settings=settings)

    def send(self, call: Call) -> Any:
        try:
            Exchange(self.io, self.plane, self.settings, call).run().send(None)
        except StopIteration as end:
            return end.value
        raise RuntimeError("a blocking call did not finish")

    def pages(self, call: Call) -> Pages[Any, Any]:
        return Pages(self._page(call), self._page)

    def _page(self, call: Call) -> Arrival:
        listener = Listener(self.settings)
        body = self.using(listener.settings).send(call)
        return Arrival(self.plane, self.settings, call, body, listener.link)

    def close(self) -> None:
        if self.io.owns_client:
            self.io.client.close()
