"""Cursor pagination."""

from __future__ import annotations

from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from dataclasses import replace
from typing import Any, Generic, TypeVar

from .spec import Call, Pagination, Param

PageT = TypeVar("PageT")
ItemT = TypeVar("ItemT")


class _Paged(Generic[PageT, ItemT]):
    def __init__(self, call: Call, page: PageT) -> None:
        self._call = call
        self._names = call.pages or Pagination("", "", "")
        self.page = page
        """The first page."""

    @property
    def items(self) -> list[ItemT]:
        """The first page's items."""
        return self._items(self.page)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.page!r})"

    def _items(self, page: PageT) -> list[ItemT]:
        return getattr(page, self._names.items) or []

    def _is_cursor(self, param: Param) -> bool:
        return (param.place, param.name) == ("query", self._names.cursor)

    def _first_cursors(self) -> set[str]:
        return {str(each.value) for each in self._call.params if self._is_cursor(each)}

    def _after(self, page: PageT, seen: set[str]) -> Call | None:
        """The call for the next page, unless its cursor is missing or repeats."""
        cursor = getattr(page, self._names.next_cursor)
        if cursor is None or cursor == "" or str(cursor) in seen:
            return None
        seen.add(str(cursor))
        params = [p._replace(value=cursor) if self._is_cursor(p) else p for p in self._call.params]
        return replace(self._call, params=params)


class Pages(_Paged[PageT, ItemT]):
    """Iterating gives the items of every page, and fetches each page when it is needed."""

    def __init__(self, call: Call, page: PageT, fetch: Callable[[Call], Any]) -> None:
        super().__init__(call, page)
        self._fetch = fetch

    def pages(self) -> Iterator[PageT]:
        page, seen = self.page, self._first_cursors()
        yield page
        while call := self._after(page, seen):
            page = self._fetch(call)
            yield page

    def __iter__(self) -> Iterator[ItemT]:
        for page in self.pages():
            yield from self._items(page)


class AsyncPages(_Paged[PageT, ItemT]):
    """Iterating gives the items of every page, and fetches each page when it is needed."""

    def __init__(self, call: Call, page: PageT, fetch: Callable[[Call], Awaitable[Any]]) -> None:
        super().__init__(call, page)
        self._fetch = fetch

    async def pages(self) -> AsyncIterator[PageT]:
        page, seen = self.page, self._first_cursors()
        yield page
        while call := self._after(page, seen):
            page = await self._fetch(call)
            yield page

    async def __aiter__(self) -> AsyncIterator[ItemT]:
        async for page in self.pages():
            for item in self._items(page):
                yield item
