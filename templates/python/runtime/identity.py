"""How the SDK names itself to a server."""

from __future__ import annotations

import httpx

_USER_AGENT = "{user-agent}"
"""The generator writes the package's name and version here."""


def identify(request: httpx.Request) -> None:
    """Replaces httpx's own `User-Agent`, and keeps one that the caller set."""
    if request.headers.get("user-agent") == f"python-httpx/{httpx.__version__}":
        request.headers["user-agent"] = _USER_AGENT
