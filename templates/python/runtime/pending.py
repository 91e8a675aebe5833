"""A call of the async client that gives many items."""

from __future__ import annotations

from collections.abc import AsyncIterator, Awaitable, Callable, Generator
from typing import Any, Generic, TypeVar

ResultT = TypeVar("ResultT")
ItemT = TypeVar("ItemT")


class Pending(Generic[ResultT, ItemT]):
    """Await it for the result, or use `async for` for the result's items."""

    def __init__(self, start: Callable[[], Awaitable[Any]]) -> None:
        self._start = start

    def __await__(self) -> Generator[Any, None, ResultT]:
        return self._start().__await__()

    async def __aiter__(self) -> AsyncIterator[ItemT]:
        async for item in await self._start():
            yield item
