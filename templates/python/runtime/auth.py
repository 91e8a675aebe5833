"""Chooses the credentials for a call."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Sequence
from typing import Any, TypeAlias

from .codec import to_base64
from .spec import Param, Scheme, Security

SyncSecret: TypeAlias = str | Callable[[], str]
"""A credential, or a function that gives the current one before each request."""

Secret: TypeAlias = SyncSecret | Callable[[], Awaitable[str]]


def choose(
    schemes: Sequence[Scheme], security: Security, is_given: Callable[[Scheme], bool]
) -> list[Scheme]:
    """The first set that the caller has in full, or else in part: a proxy may add the rest."""
    sets = [[schemes[index] for index in indexes] for indexes in security]
    whole = [each for each in sets if all(map(is_given, each))]
    partial = [kept for each in sets if (kept := list(filter(is_given, each)))]
    return next(iter(whole + partial), [])


def as_param(scheme: Scheme, secret: Any) -> Param:
    if scheme.place == "token":
        return Param("header", "authorization", f"{scheme.name} {secret}")
    if scheme.place == "basic":
        return Param("header", "authorization", basic(*secret))
    return Param(scheme.place, scheme.name, secret)


def basic(username: str, password: str) -> str:
    return "Basic " + to_base64(f"{username}:{password}".encode())
