"""What an error response says, whether or not the API declares it."""

from __future__ import annotations

import functools
from collections.abc import Hashable
from typing import Any, cast

from .errors import ApiError

_PLACES = (
    "message",
    "error.message",
    "detail",
    "detail.message",
    "detail.0.msg",
    "errors.0",
    "errors.0.message",
    "errors.0.detail",
    "error_description",
    "error",
    "title",
)
"""Where servers put their message, the likeliest first."""


def server_message(body: object) -> str | None:
    for place in _PLACES:
        found = body
        for step in place.split("."):
            if isinstance(found, list) and found and step == "0":
                found = found[0]
            else:
                found = found.get(step) if isinstance(found, dict) else None
        if found and isinstance(found, str):
            return found
    return None


class ApiNotFoundError(ApiError):
    """The server answered with 404. A declared error with that status is one of these too."""


def new_error(kind: type[ApiError], message: str, status: int, *rest: Any) -> ApiError:
    if status == 404:
        kind = _as_not_found(cast(Hashable, kind))
    return kind(message, status, *rest)


@functools.cache
def _as_not_found(kind: type[ApiError]) -> type[ApiError]:
    if kind is ApiError:
        return ApiNotFoundError
    if issubclass(kind, ApiNotFoundError):
        return kind

    # It is declared for other statuses too, as by `4XX`. Pickle knows only the declared class.
    def reduce(error: ApiError) -> tuple[Any, ...]:
        return new_error, (kind, error.message, error.status, error.headers, error.body)

    members = {"__module__": kind.__module__, "__reduce__": reduce}
    return type(kind.__name__, (kind, ApiNotFoundError), members)
