"""Goes from page to page. `paging` has what differs between the kinds."""

from __future__ import annotations

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from . import paging
from .errors import EncodeError
from .response import ResponseInfo
from .settings import Settings
from .spec import Call, Pagination

PageT = TypeVar("PageT")
ItemT = TypeVar("ItemT")

_MOST_IDLE_PAGES = 1000
"""A server may rightly send some pages with nothing new, but not without end."""


class Listener:
    """Keeps the `Link` header of a call that is made with its `settings`."""

    def __init__(self, settings: Settings) -> None:
        self.link = ""
        self._tell = settings.on_response
        self.settings = replace(settings, on_response=self._hear)

    def _hear(self, response: ResponseInfo) -> None:
        self.link = response.headers.get("link", "")
        if self._tell:
            self._tell(response)


@dataclass(frozen=True, repr=False)
class _Trail:
    """What the earlier pages leave for a later one."""

    seen: dict[str, int]
    """The depth of the page that each cursor, number or URL first led to."""
    progress: paging.Progress
    idle: int = 0
    prints: tuple[str, ...] = ()
    """The items of the first page, and of the latest."""


class _Paged(Generic[PageT, ItemT]):
    def __init__(self, arrival: paging.Arrival, trail: _Trail | None) -> None:
        self.page: PageT = arrival.body
        """This page's body."""
        names = arrival.call.pages or Pagination("cursor", ())
        found = paging.at(arrival.body, names.items)
        self._items: list[ItemT] = found if isinstance(found, list) else []
        trail = trail or _Trail({}, paging.Progress(0, 0, len(self._items)))
        printed = repr(self._items)
        is_repeat = printed in trail.prints
        if is_repeat and names.kind in paging.ENDS_AT_REPEAT:
            self._items = []

        depth, passed, first_size = trail.progress
        self._following: Call | None = None
        if step := paging.step(names, arrival, self._items, trail.progress):
            trail.seen.setdefault(step.start, depth)
            if trail.seen.setdefault(step.end, depth + 1) == depth + 1:
                self._following = step.call
        self._trail = _Trail(
            trail.seen,
            paging.Progress(depth + 1, passed + len(self._items), first_size),
            trail.idle + 1 if is_repeat or not self._items else 0,
            (*trail.prints[:1], printed),
        )

    @property
    def items(self) -> list[ItemT]:
        """This page's items."""
        return self._items

    @property
    def has_next_page(self) -> bool:
        """Whether there is a page to ask for. It may turn out to be empty."""
        return self._following is not None

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.page!r})"

    def _next_call(self) -> Call | None:
        if self._following and self._trail.idle >= _MOST_IDLE_PAGES:
            raise EncodeError(
                f"{self._following}: {self._trail.idle} pages in a row had nothing new"
            )
        return self._following


class Pages(_Paged[PageT, ItemT]):
    """A page. Iterating gives its items and those of each later page, fetched when needed."""

    def __init__(
        self,
        arrival: paging.Arrival,
        fetch: Callable[[Call], paging.Arrival],
        trail: _Trail | None = None,
    ) -> None:
        super().__init__(arrival, trail)
        self._fetch = fetch

    def next_page(self) -> Pages[PageT, ItemT] | None:
        """Fetches the page after this one, if there is one."""
        call = self._next_call()
        return Pages(self._fetch(call), self._fetch, self._trail) if call else None

    def pages(self) -> Iterator[PageT]:
        """The body of this page and of each later one."""
        for each in self._onwards():
            yield each.page

    def __iter__(self) -> Iterator[ItemT]:
        for each in self._onwards():
            yield from each.items

    def _onwards(self) -> Iterator[Pages[PageT, ItemT]]:
        current: Pages[PageT, ItemT] | None = self
        while current is not None:
            yield current
            current = current.next_page()


class AsyncPages(_Paged[PageT, ItemT]):
    """A page. Iterating gives its items and those of each later page, fetched when needed."""

    def __init__(
        self,
        arrival: paging.Arrival,
        fetch: Callable[[Call], Awaitable[paging.Arrival]],
        trail: _Trail | None = None,
    ) -> None:
        super().__init__(arrival, trail)
        self._fetch = fetch

    async def next_page(self) -> AsyncPages[PageT, ItemT] | None:
        """Fetches the page after this one, if there is one."""
        call = self._next_call()
        return AsyncPages(await self._fetch(call), self._fetch, self._trail) if call else None

    async def pages(self) -> AsyncIterator[PageT]:
        """The body of this page and of each later one."""
        async for each in self._onwards():
            yield each.page

    async def __aiter__(self) -> AsyncIterator[ItemT]:
        async for each in self._onwards():
            for item in each.items:
                yield item

    async def _onwards(self) -> AsyncIterator[AsyncPages[PageT, ItemT]]:
        current: AsyncPages[PageT, ItemT] | None = self
        while current is not None:
            yield current
            current = await current.next_page()
