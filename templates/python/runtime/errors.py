"""What a call can fail with."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar

import httpx


class SdkError(Exception):
    """The base of every error that the SDK raises."""


class ApiError(SdkError):
    """The server answered with an error. Each declared error is a subclass."""

    tag: ClassVar[str] = "Unknown"
    body: Any
    """A declared error's typed body. For any other, the JSON, or else the text."""

    def __init__(self, message: str, status: int, headers: httpx.Headers, body: Any) -> None:
        super().__init__(message)
        self.message = message
        self.status = status
        self.headers = headers
        self.body = body

    @property
    def request_id(self) -> str | None:
        """What the server knows the request by."""
        found: str | None = self.headers.get("x-request-id") or self.headers.get("request-id")
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.message, self.status, self.headers, self.body)


class ApiConnectionError(SdkError):
    """No answer arrived, or it broke off."""


class ApiTimeoutError(SdkError):
    """The call took longer than its time-out."""


class EncodeError(SdkError):
    """The arguments cannot be made into a request. Nothing was sent."""


class DecodeError(SdkError):
    """The server reported success, with a body that is not what the contract says."""

    def __init__(
        self,
        message: str,
        status: int = 0,
        path: Sequence[str | int] = (),
        headers: httpx.Headers | None = None,
        body: str = "",
    ) -> None:
        super().__init__(message)
        self.status = status
        self.path = tuple(path)
        """The keys and indexes that lead to the fault."""
        self.headers = httpx.Headers() if headers is None else headers
        self.body = body
        """The text of the response or the event. Empty if it was too large, or may hold a token."""


class WebhookError(SdkError):
    """The request is not a genuine, recent and well-formed webhook."""
