"""Valid JSON that pydantic refuses: `3.0` and `1e3` as integers, and a leap second."""

from __future__ import annotations

import decimal
import json
import re

import pydantic

_TOKENS = re.compile(
    r'"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d+(?=[.eE])(?:\.\d+)?(?:[eE][+-]?\d{1,4}\b)?)|\d+'
)
_LEAP_SECOND = re.compile(r"(?<=[Tt ]\d\d:\d\d:)60(\.\d+)?")


def respelled(source: bytes | str, error: pydantic.ValidationError, below: int) -> str | None:
    """The same values as pydantic wants them, if that can mend one of the faults.

    Only whole numbers whose size is `below` the bound are written as integers.
    """
    text = source if isinstance(source, str) else source.decode(errors="replace")
    has_float, leaps = False, {}
    for fault in error.errors():
        value = fault["input"]
        has_float |= isinstance(value, float)
        if fault["type"].startswith("datetime") and isinstance(value, str):
            # A `datetime` has no 61st second, so this is the last instant before it.
            leaps[json.dumps(value)] = json.dumps(_LEAP_SECOND.sub("59.999999", value))
    if not has_float and not leaps:
        return None

    def respell(token: re.Match[str]) -> str:
        if token[1] is None:
            return leaps.get(token[0], token[0])
        number = decimal.Decimal(token[1])
        is_whole = number.copy_abs() < below and number == int(number)
        return str(int(number)) if is_whole else token[0]

    changed = _TOKENS.sub(respell, text)
    return None if changed == text else changed
