"""Reads the JSON of an API's answer, which may stray from its document."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import httpx

from .codec import decode
from .errors import DecodeError
from .salvage import Mismatch, Salvage, parse
from .unions import met_unknown

_ADVICE = "; to read the rest of such an answer, pass check_responses=False"


@dataclass(frozen=True)
class AnswerReader:
    response: httpx.Response
    subject: str
    is_checked: bool = True
    on_mismatch: Callable[[DecodeError], object] | None = None

    def read(self, kind: Any, content: bytes, source: str | None = None) -> Any:
        """`source` is what the server sent, if `content` was made from that."""
        met_unknown.set(False)
        problem = ""
        try:
            value = decode(kind, content, subject="")
            if not met_unknown.get():
                return value
        except DecodeError as error:
            problem = str(error).partition(": ")[2]

        text = content.decode(errors="replace") if source is None else source
        salvage = Salvage()
        try:
            data = parse(content.decode()) if content or self.is_checked else None
            value = salvage.read(kind, data)
        except (ValueError, RecursionError):
            raise self.fault(Mismatch((), problem or "nested too deeply"), text) from None
        for mismatch in salvage.mismatches:
            if self.is_checked:
                raise self.fault(mismatch._replace(problem=mismatch.problem + _ADVICE), text)
            if self.on_mismatch:
                self.on_mismatch(self.fault(mismatch, text))
        return value

    def fault(self, mismatch: Mismatch, text: str) -> DecodeError:
        path, response = mismatch.path, self.response
        steps = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
        message = f"{self.subject}{steps}: {mismatch.problem}"
        return DecodeError(message, response.status_code, path, response.headers, text)
