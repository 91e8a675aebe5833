"""Which redirects are followed, and how."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import httpx

from .spec import Call


@dataclass(frozen=True)
class RedirectingCall(Call):
    """A call whose endpoint answers with a redirect, which is not followed."""

    redirects: Sequence[int] = ()


def is_answer(call: Call, status: int) -> bool:
    return isinstance(call, RedirectingCall) and status in call.redirects


def is_success(call: Call, status: int) -> bool:
    """A redirect has no body of the type that another success promises."""
    needs_no_body = all(each.reading in ("nothing", "undeclared") for each in call.returns)
    return status // 100 == 2 or (is_answer(call, status) and needs_no_body)


def _method_after(status: int, method: str) -> str | None:
    if status in (307, 308):
        return method
    if status in (301, 302):
        # After a POST, these can mean "done" as well as "send it there".
        return None if method == "POST" else method
    return {"GET": "GET", "HEAD": "HEAD", "POST": "GET"}.get(method)


def next_request(request: httpx.Request, response: httpx.Response) -> httpx.Request | None:
    """The request that follows a redirect, if it is to be followed."""
    proposed = response.next_request
    method = _method_after(response.status_code, request.method)
    if proposed is None or method is None or proposed.url.scheme not in ("http", "https"):
        return None
    if method != request.method:
        proposed.headers.pop("content-type", None)
    if method == proposed.method:
        return proposed
    # httpx would make a GET of it, and drop its body.
    for name in ("content-length", "transfer-encoding"):
        if name in request.headers:
            proposed.headers[name] = request.headers[name]
    return httpx.Request(method, proposed.url, headers=proposed.headers, stream=request.stream)
