"""How generated code describes an API and its calls."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .errors import ApiError

Security = Sequence[Sequence[int]]


class Spelling(NamedTuple):
    style: str
    explode: bool
    allow_reserved: bool = False


class Param(NamedTuple):
    place: str
    name: str
    value: object
    spelling: Spelling | None = None


class Part(NamedTuple):
    content_type: str | None = None
    spelling: Spelling | None = None
    is_base64: bool = False


class Body(NamedTuple):
    encoding: Literal["json", "form", "multipart", "raw"]
    media_type: str
    value: object
    parts: Mapping[str, Part] | None = None
    is_optional: bool = False
    """Whether nothing is sent when no field is given."""


class Reply(NamedTuple):
    status: int
    """A status, or a range such as `status.ANY_2XX`."""
    reading: Literal[
        "nothing", "undeclared", "json", "text", "download", "events", "whole_events", "text_events"
    ]
    type: object = None


class Failure(NamedTuple):
    status: int | None
    """As a reply's, or `status.BY_TAG` if the body's `_tag` selects it."""
    error: type[ApiError]
    body: object = None
    is_text: bool = False


class Pagination(NamedTuple):
    """The cursor's name in the query, and the page's two fields."""

    cursor: str
    items: str
    next_cursor: str


class Server(NamedTuple):
    url: str
    defaults: Mapping[str, str]


class Scheme(NamedTuple):
    option: str
    place: Literal["token", "basic", "header", "query", "cookie"]
    name: str = ""
    """A key's name, or the word before a token."""
    token_url: str | None = None


class Plane(NamedTuple):
    server: Server | None
    schemes: Sequence[Scheme]
    security: Security
    errors: Callable[[], Sequence[Failure]]


@dataclass(frozen=True)
class Call:
    method: str
    path: str
    returns: Sequence[Reply]
    params: Sequence[Param] = field(default=(), repr=False)
    body: Body | None = field(default=None, repr=False)
    accept: str = ""
    errors: Sequence[Failure] = ()
    idempotent: bool = False
    server: Server | None = None
    security: Security | None = None
    pages: Pagination | None = None

    def __str__(self) -> str:
        return f"{self.method} {self.path}"
