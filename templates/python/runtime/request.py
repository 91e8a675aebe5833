"""Turns a call's arguments into a URL and headers."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from urllib.parse import unquote, urlsplit

from .charset import ascii_json
from .codec import to_wire
from .params import FORM, SIMPLE, pairs, percent_encode, spell
from .spec import Param, Server

_VARIABLE = re.compile(r"\{([^}]*)\}")


def server_url(server: Server | None, variables: Mapping[str, str]) -> str:
    if server is None:
        raise ValueError("the API names no server; pass base_url")

    def fill(match: re.Match[str]) -> str:
        name = match[1]
        value = variables.get(name, server.defaults.get(name))
        if value is None:
            raise ValueError(f"pass {name} in server_variables, or base_url")
        # Otherwise a tenant's name could send the request, with its credentials, to another host.
        is_in_host = re.search(r"//[^/]*$", server.url[: match.start()])
        if is_in_host and value != server.defaults.get(name) and re.search(r"[/\\?#@]", value):
            raise ValueError(f"the server variable {name} cannot be part of a host name")
        return value

    return _VARIABLE.sub(fill, server.url)


def checked_url(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.netloc or "@" in parts.netloc:
        raise ValueError("base_url must be an http or https URL, with no credentials in it")
    return url.rstrip("/")


def prepare(template: str, params: Sequence[Param]) -> tuple[str, dict[str, str]]:
    """The path with its query, and the headers. Later ones replace earlier ones."""
    present = [
        each._replace(value=to_wire(each.value)) for each in params if each.value is not None
    ]
    path, _, fixed_query = template.partition("?")
    query = [_fill(fixed_query, present)] if fixed_query else []
    headers: dict[str, str] = {}
    cookies: list[str] = []
    for place, name, value, spelling in present:
        if place == "query":
            query += pairs(name, value, spelling or FORM)
        elif place == "header":
            escape = ascii_json if spelling and spelling.style == "json" else str
            headers[name.lower()] = spell(name, value, spelling or SIMPLE, escape).strip()
        elif place == "cookie":
            cookies += map(_as_cookie, pairs(name, value, spelling or FORM))
    if cookies:
        headers["cookie"] = "; ".join(filter(None, [headers.get("cookie"), *cookies]))
    for name, text in headers.items():
        # httpx's own message would repeat the value, which may be a credential.
        if not re.fullmatch(r"[\t -~]*", text) or not re.fullmatch(r"[\w!#-'*+.^`|~-]+", name):
            raise ValueError(f"the header {name!r} has a character that cannot be sent")

    path = _fill(path, present)
    if re.search(r"(?i)(^|/)(\.|%2e){1,2}(/|$)", path):
        raise ValueError('a path parameter cannot be "." or "..", which would name another path')
    return path + ("?" + "&".join(query) if query else ""), headers


def _as_cookie(pair: str) -> str:
    """Servers rarely decode a cookie, so what one may hold, such as base64's `=`, stays."""
    return re.sub(r"%(2[13-46-9ABF]|3[AC-F]|40)", lambda match: unquote(match[0]), pair)


def _fill(template: str, params: Sequence[Param]) -> str:
    def text(match: re.Match[str]) -> str:
        for place, name, value, spelling in params:
            is_wanted = (place, name) == ("path", match[1])
            if is_wanted and (found := spell(name, value, spelling or SIMPLE, percent_encode)):
                return found
        raise ValueError(f"the path parameter {match[1]} is empty")

    return _VARIABLE.sub(text, template)
