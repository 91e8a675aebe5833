"""What a client was told."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from .errors import DecodeError
from .oauth import ClientCredentials, Grant
from .response import ResponseInfo


@dataclass(frozen=True, repr=False)
class Settings:
    secrets: Mapping[str, object]
    base_url: str | None
    server_variables: Mapping[str, str]
    timeout: float
    max_retries: int
    headers: Mapping[str, str]
    oauth: ClientCredentials | None = None
    call_headers: Mapping[str, str] = field(default_factory=dict)
    """These win over a call's parameters, and `headers` do not."""
    on_response: Callable[[ResponseInfo], object] | None = None
    grants: dict[str, Grant] = field(default_factory=dict)
    """By the token's URL, and shared with every copy."""
    check_responses: bool | None = None
    """`None` leaves it to the plane."""
    on_mismatch: Callable[[DecodeError], object] | None = None
    extra_query: Mapping[str, object] = field(default_factory=dict)
    extra_body: Mapping[str, object] = field(default_factory=dict)
    wants_raw: bool = False
    """Whether a success is left unread, and raised as `Unread`."""

    def changed(
        self,
        timeout: float | None,
        max_retries: int | None,
        headers: Mapping[str, str] | None,
        on_response: Callable[[ResponseInfo], object] | None,
    ) -> Settings:
        return replace(
            self,
            timeout=self.timeout if timeout is None else timeout,
            max_retries=self.max_retries if max_retries is None else max_retries,
            call_headers={**self.call_headers, **(headers or {})},
            on_response=on_response or self.on_response,
        )

    def checking(
        self, check_responses: bool | None, on_mismatch: Callable[[DecodeError], object] | None
    ) -> Settings:
        return replace(
            self,
            check_responses=self.check_responses if check_responses is None else check_responses,
            on_mismatch=on_mismatch or self.on_mismatch,
        )
