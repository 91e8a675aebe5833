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
    """How pages follow each other. Each sequence is a path of wire names."""

    kind: Literal["cursor", "last_item", "offset", "page", "next_url", "next_link"]
    items: Sequence[str]
    place: str = ""
    """Where the cursor or the number goes: a parameter's place, or `body`."""
    input: Sequence[str] = ()
    next: Sequence[str] = ()
    """The cursor or the URL in the page, or the cursor in its last item."""
    total: Sequence[str] = ()
    has_more: Sequence[str] = ()
    first_page: int = 1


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
    check_responses: bool = True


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
    link: str = field(default="", repr=False)
    """Replaces the URL, on a page that a link leads to."""

    def __str__(self) -> str:
        return f"{self.method} {self.path}"
