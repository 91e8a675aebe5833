"""The kinds of pagination: how each finds the call for the next page."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import httpx

from .codec import plain_text, to_wire
from .models import OMIT, Model, Unknown
from .request import checked_url, prepare, server_url
from .settings import Settings
from .spec import Call, Pagination, Param, Plane

ENDS_AT_REPEAT = ("last_item", "offset", "page")
"""With these the client works out the next page itself, so a repeated page is the end."""

_QUOTED = r'"(?:\\.|[^"\\])*"'
_LINK = re.compile(rf'<([^>]*)>((?:{_QUOTED}|[^",])*)')
_LINK_SETTING = re.compile(rf";\s*([^\s;=]+)\s*=\s*({_QUOTED}|[^;]*)")


@dataclass(frozen=True, repr=False)
class Arrival:
    """A page that has arrived."""

    plane: Plane
    settings: Settings
    call: Call
    body: Any
    link_header: str

    def url(self) -> httpx.URL:
        if self.call.link:
            return httpx.URL(self.call.link)
        server, variables = self.call.server or self.plane.server, self.settings.server_variables
        base = checked_url(self.settings.base_url or server_url(server, variables))
        return httpx.URL(base + prepare(self.call.path, self.call.params)[0])


class Progress(NamedTuple):
    """The pages and items before a page, from the one that the caller asked for, and its size."""

    depth: int
    passed: int
    first_size: int


class Step(NamedTuple):
    """The cursor, number or URL that a page was fetched with, and the next one's, with its call."""

    start: str
    end: str
    call: Call


def at(value: Any, path: Sequence[str]) -> Any:
    """Follows wire names. With checking off, a page may hold anything."""
    for key in path:
        if isinstance(value, Unknown):
            value = value.root
        if isinstance(value, Model):
            value = _field(value, key)
        else:
            value = value.get(key) if isinstance(value, Mapping) else None
    return value


def _field(model: Model, key: str) -> Any:
    rename = model.model_config.get("alias_generator")
    for name in type(model).model_fields:
        if (rename(name) if callable(rename) else name) == key:
            return getattr(model, name, None)
    return (model.model_extra or {}).get(key)


def step(names: Pagination, page: Arrival, items: list[Any], progress: Progress) -> Step | None:
    has_more = at(page.body, names.has_more)
    if has_more is False:
        return None
    if names.kind == "cursor":
        return _moved(names, page.call, at(page.body, names.next))
    if names.kind == "next_url":
        return _linked(page, at(page.body, names.next))
    if names.kind == "next_link":
        return _linked(page, _next_link(page.link_header))
    # A short page is not the end: a server may send fewer items than it was asked for.
    if not items:
        return None
    if names.kind == "last_item":
        return _moved(names, page.call, at(items[-1], names.next))

    sent = _count(_sent(names, page.call))
    if names.kind == "offset":
        following = reached = (sent or 0) + len(items)
    else:
        number = names.first_page if sent is None else sent
        skipped = (number - progress.depth - names.first_page) * progress.first_size
        following, reached = number + 1, skipped + progress.passed + len(items)
    total = _count(at(page.body, names.total))
    if has_more is not True and total is not None and reached >= total:
        return None
    return _moved(names, page.call, following)


def _count(value: object) -> int | None:
    """Some APIs write a number as a string."""
    text = plain_text(value) if isinstance(value, (int, float, str)) else ""
    return int(text) if re.fullmatch(r"[0-9]{1,19}", text) else None


def _is_input(names: Pagination, param: Param) -> bool:
    return (param.place, param.name) == (names.place, names.input[0])


def _sent(names: Pagination, call: Call) -> Any:
    if names.place != "body":
        return next((each.value for each in call.params if _is_input(names, each)), None)
    value = at(call.body.value, names.input) if call.body else None
    return None if value is OMIT else value


def _moved(names: Pagination, call: Call, value: object) -> Step | None:
    value = to_wire(value)
    if value is None or value == "" or isinstance(value, bool):
        return None
    params = [
        each._replace(value=value) if _is_input(names, each) else each for each in call.params
    ]
    body = call.body
    if body and names.place == "body":
        fields = None if body.value is OMIT else to_wire(body.value)
        body = body._replace(value=_with_field(fields, names.input, value))
    start = plain_text(to_wire(_sent(names, call)))
    return Step(start, plain_text(value), replace(call, params=params, body=body))


def _with_field(holder: object, path: Sequence[str], value: object) -> object:
    if not path:
        return value
    fields = holder if isinstance(holder, dict) else {}
    return {**fields, path[0]: _with_field(fields.get(path[0]), path[1:], value)}


def _linked(page: Arrival, link: object) -> Step | None:
    """The link has the whole query, and is fetched with a `GET`."""
    if not isinstance(link, str) or not link:
        return None
    start = page.url()
    try:
        end = str(start.join(link).copy_with(fragment=None))
    except (httpx.InvalidURL, ValueError):
        end = link
    params = [each for each in page.call.params if each.place != "query"]
    return Step(
        str(start), end, replace(page.call, method="GET", params=params, body=None, link=end)
    )


def address(call: Call, usual: str) -> str:
    """The call's link if it has one, with what that lacks of the usual query, such as a key."""
    if not call.link:
        return usual
    link, own = httpx.URL(call.link), httpx.URL(usual)
    if link.userinfo or (link.scheme, link.host, link.port) != (own.scheme, own.host, own.port):
        raise ValueError("the next page's URL is not on the client's own origin")
    pairs = [pair for pair in link.query.split(b"&") if pair]
    given = {pair.partition(b"=")[0] for pair in pairs}
    pairs += [p for p in own.query.split(b"&") if p and p.partition(b"=")[0] not in given]
    return str(link.copy_with(query=b"&".join(pairs) or None))


def _next_link(header: str) -> str | None:
    """From a `Link` header, as in RFC 8288."""
    for link in _LINK.finditer(header):
        settings = _LINK_SETTING.findall(link[2])
        relations = next((value for name, value in settings if name.lower() == "rel"), "")
        if "next" in relations.strip('"').lower().split():
            return link[1]
    return None
