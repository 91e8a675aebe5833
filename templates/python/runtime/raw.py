"""A call's response, unread."""

from __future__ import annotations

import copy
from collections.abc import Awaitable, Callable
from dataclasses import replace
from typing import Any, ParamSpec

import httpx

Arguments = ParamSpec("Arguments")


class Unread(Exception):
    """Carries a success past a method, whose own result may be `None` or pages."""

    def __init__(self, response: httpx.Response) -> None:
        super().__init__()
        self.response = response


def _leaving_unread(method: Any) -> Any:
    group = copy.copy(getattr(method, "__self__", None))
    transport = getattr(group, "_transport", None)
    if group is None or transport is None:
        raise TypeError("pass a method of the client, such as client.tasks.get")
    group._transport = transport.using(replace(transport.settings, wants_raw=True))
    return getattr(group, method.__name__)


def raw_response(
    method: Callable[Arguments, object], /, *args: Arguments.args, **kwargs: Arguments.kwargs
) -> httpx.Response:
    """Calls a method, and gives its success unread, whatever its media type. Read or close it."""
    try:
        _leaving_unread(method)(*args, **kwargs)
    except Unread as unread:
        return unread.response
    raise TypeError("for a method of the async client, use async_raw_response")


async def async_raw_response(
    method: Callable[Arguments, Awaitable[object]],
    /,
    *args: Arguments.args,
    **kwargs: Arguments.kwargs,
) -> httpx.Response:
    """The same, for a method of the async client."""
    try:
        await _leaving_unread(method)(*args, **kwargs)
    except Unread as unread:
        return unread.response
    raise TypeError("the method made no call")
