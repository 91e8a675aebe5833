"""Text in a charset other than UTF-8."""

from __future__ import annotations

import json
import re

_CHARSET = re.compile(r'(;\s*charset=)"?([^\s";]+)"?', re.IGNORECASE)


def _foreign_charset(media_type: str) -> str | None:
    match = _CHARSET.search(media_type)
    charset = match[2].lower() if match else "utf-8"
    return None if charset in ("utf-8", "utf8") else charset


def as_utf8(content: bytes, media_type: str) -> bytes:
    """From the charset that it names. JSON should be UTF-8, and often is in spite of its label."""
    charset = _foreign_charset(media_type)
    if charset is None:
        return content
    if "json" in media_type.lower() and not re.search(
        "[\0\ufffd]", content.decode(errors="replace")
    ):
        return content
    try:
        return content.decode(charset, errors="replace").removeprefix("\ufeff").encode()
    except (LookupError, UnicodeError):
        return content


def encode_text(text: str, media_type: str) -> tuple[bytes, str]:
    """A body in its declared charset, or else in UTF-8 with a type that says so."""
    charset = _foreign_charset(media_type)
    if charset is None or (text.isascii() and not charset.startswith("utf")):
        return text.encode(), media_type
    is_latin = not re.search(r"[^\0-\x7f\xa0-\xff]", text)
    if is_latin and charset in ("iso-8859-1", "latin1", "windows-1252"):
        return text.encode("latin-1"), media_type
    return text.encode(), _CHARSET.sub(r"\1utf-8", media_type)


def ascii_json(text: str) -> str:
    """The same JSON in ASCII, which is all that a header can hold."""
    return re.sub(r"[^ -~]", lambda match: json.dumps(match[0])[1:-1], text)
