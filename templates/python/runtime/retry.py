"""When a failed attempt is made again, and how long after."""

from __future__ import annotations

import email.utils
import random
import re
import time

import httpx

from .errors import ApiConnectionError, ApiError
from .spec import Call

_FIRST_DELAY = 0.5
_MAX_BACKOFF = 8.0
_MAX_RETRY_AFTER = 60.0
"""A server that asks for more patience than this gets no further attempt."""


def may_repeat_effect(call: Call) -> bool:
    """Whether HTTP allows a second such request to have a second effect."""
    return call.method in ("POST", "PATCH")


def retry_delay(call: Call, error: Exception, retries: int) -> float | None:
    """The seconds to wait before another attempt, or `None` if there must be none."""
    is_safe = call.idempotent or not may_repeat_effect(call)
    jittered = min(_FIRST_DELAY * 2.0 ** min(retries, 16), _MAX_BACKOFF) * random.uniform(0.5, 1)
    if isinstance(error, ApiConnectionError):
        return jittered if is_safe or isinstance(error.__cause__, httpx.ConnectError) else None
    if not isinstance(error, ApiError):
        return None
    if error.status not in (408, 429) and not (is_safe and error.status >= 500):
        return None
    asked = _retry_after(error.headers.get("retry-after", ""))
    delay = jittered if asked is None else asked
    return delay if delay <= _MAX_RETRY_AFTER else None


def _retry_after(text: str) -> float | None:
    """The header is a number of seconds or a date."""
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
        return float(text)
    try:
        date = email.utils.parsedate_tz(text)
        return max(0.0, email.utils.mktime_tz(date) - time.time()) if date else None
    except (ValueError, OverflowError):
        return None
