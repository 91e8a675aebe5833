"""Verifies webhooks, as the Standard Webhooks specification has them."""

from __future__ import annotations

import base64
import hmac
import re
import time
from collections.abc import Mapping
from typing import Any

from .codec import decode, to_base64
from .errors import DecodeError, WebhookError

_TOLERANCE_SECONDS = 300


def read_webhook(body: bytes | str, headers: Mapping[str, str], secret: str, kind: object) -> Any:
    try:
        key = base64.b64decode(secret.removeprefix("whsec_") + "==")
    except ValueError:
        key = b""
    if not key:
        raise ValueError("a webhook secret is whsec_ and then base64")

    def header(name: str) -> str:
        text = " ".join(value for other, value in headers.items() if other.lower() == name)
        if not text:
            raise WebhookError(f"the header {name} is missing")
        return text

    message_id, timestamp = header("webhook-id"), header("webhook-timestamp")
    is_number = re.fullmatch(r"[0-9]{1,18}", timestamp)
    if not is_number or abs(time.time() - int(timestamp)) > _TOLERANCE_SECONDS:
        raise WebhookError("the timestamp is not within five minutes of now")

    content = body.encode() if isinstance(body, str) else body
    signed = f"{message_id}.{timestamp}.".encode(errors="replace") + content
    wanted = f"v1,{to_base64(hmac.digest(key, signed, 'sha256'))}".encode()
    signatures = header("webhook-signature").encode(errors="replace").split()
    if not any(hmac.compare_digest(wanted, each) for each in signatures):
        raise WebhookError("no signature matches")
    try:
        return decode(kind, content)
    except DecodeError as error:
        raise WebhookError(str(error)) from None
