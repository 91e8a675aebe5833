"""OpenAPI's parameter styles. Each value is percent-encoded exactly once, before it is joined."""

from __future__ import annotations

import re
from collections.abc import Callable
from urllib.parse import quote

from .codec import json_text, plain_text
from .spec import Spelling

Escape = Callable[[str], str]

FORM = Spelling("form", True)
SIMPLE = Spelling("simple", False)
_SEPARATORS = {"spaceDelimited": "%20", "pipeDelimited": "%7C", "tabDelimited": "%09"}


def percent_encode(text: str) -> str:
    return quote(text, safe="")


def _keep_reserved(text: str) -> str:
    """`#`, `&` and `+` stay encoded even so: they would end the value or change it."""
    return re.sub(r"%25(?=[\da-fA-F]{2})", "%", quote(text, safe="!$'()*,/:;=?@[]"))


def _entries(value: dict[str, object]) -> list[tuple[str, object]]:
    return [(key, item) for key, item in value.items() if item is not None]


def _pieces(value: object, explode: bool, escape: Escape) -> list[str]:
    if isinstance(value, dict):
        pairs = [(escape(key), escape(plain_text(item))) for key, item in _entries(value)]
        return (
            ["=".join(pair) for pair in pairs] if explode else [p for pair in pairs for p in pair]
        )
    items = value if isinstance(value, list) else [value]
    return [escape(plain_text(item)) for item in items if item is not None]


def spell(name: str, value: object, spelling: Spelling, escape: Escape) -> str:
    """A value in a path or a header."""
    style, explode, _ = spelling
    if style == "json":
        return escape(json_text(value))
    if style == "label":
        return "." + ("." if explode else ",").join(_pieces(value, explode, escape))
    if style == "matrix":
        found = pairs(name, value, Spelling("form", explode))
        return "".join(";" + pair.removesuffix("=") for pair in found)
    return ",".join(_pieces(value, explode, escape))


def pairs(name: str, value: object, spelling: Spelling) -> list[str]:
    """The `name=value` pairs of a value in a query, a form or a cookie."""
    if value is None:
        return []
    style, explode, allow_reserved = spelling
    escape = _keep_reserved if allow_reserved else percent_encode
    key = percent_encode(name)
    if style == "json":
        return [f"{key}={escape(json_text(value))}"]
    if style == "deepObject" and isinstance(value, (dict, list)):
        children = value.items() if isinstance(value, dict) else enumerate(value)
        return [p for step, item in children for p in pairs(f"{name}[{step}]", item, spelling)]
    if explode and isinstance(value, dict):
        return [pair for step, item in value.items() for pair in pairs(step, item, spelling)]
    items = _pieces(value, False, escape)
    if explode:
        return [f"{key}={item}" for item in items]
    return [f"{key}={_SEPARATORS.get(style, ',').join(items)}"] if items else []
