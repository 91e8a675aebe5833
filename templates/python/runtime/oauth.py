"""OAuth 2 client credentials (RFC 6749, section 4.4)."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from urllib.parse import urlencode

import httpx

from .auth import basic
from .codec import json_or_text
from .errors import ApiError, DecodeError
from .params import percent_encode

_MAX_MARGIN_SECONDS = 30.0


@dataclass(frozen=True)
class ClientCredentials:
    """Gets and renews a token."""

    client_id: str
    client_secret: str = field(repr=False)
    scopes: Sequence[str] = ()
    token_url: str | None = None
    """Replaces the API's own address for tokens."""


@dataclass(frozen=True)
class Grant:
    token: str = field(repr=False)
    renew_at: float


def token_request(credentials: ClientCredentials) -> tuple[dict[str, str], bytes]:
    form = {"grant_type": "client_credentials"}
    if credentials.scopes:
        form["scope"] = " ".join(credentials.scopes)
    login = map(percent_encode, (credentials.client_id, credentials.client_secret))
    headers = {
        "accept": "application/json",
        "authorization": basic(*login),
        "content-type": "application/x-www-form-urlencoded",
    }
    return headers, urlencode(form).encode()


def read_grant(response: httpx.Response, content: bytes) -> Grant:
    status, data = response.status_code, json_or_text(content)
    fields = data if isinstance(data, dict) else {}
    if not response.is_success:
        # The code alone, because some servers repeat the request in their description.
        message = f"the token request failed with status {status}"
        raise ApiError(message, status, response.headers, {"error": fields.get("error")})
    token = fields.get("access_token")
    if not isinstance(token, str) or not token:
        raise DecodeError("the token response has no access_token", status, ["access_token"])
    try:
        lifetime = float(fields["expires_in"]) or math.inf
    except (KeyError, TypeError, ValueError):
        lifetime = math.inf
    return Grant(token, time.monotonic() + lifetime - min(lifetime / 2, _MAX_MARGIN_SECONDS))
