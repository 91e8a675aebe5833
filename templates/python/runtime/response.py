"""Turns a response into a result or an error."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import httpx

from .answers import AnswerReader
from .charset import as_utf8
from .codec import json_or_text, json_text
from .errors import ApiError, DecodeError
from .refusals import new_error, server_message
from .spec import Call, Failure, Reply
from .status import ANY

_Spec = TypeVar("_Spec", Reply, Failure)
StatusT_co = TypeVar("StatusT_co", bound=int, covariant=True)
BodyT_co = TypeVar("BodyT_co", covariant=True)


@dataclass(frozen=True)
class ResponseInfo:
    """What a success says beside its body."""

    status: int
    headers: httpx.Headers


@dataclass(frozen=True)
class Answer(Generic[StatusT_co, BodyT_co]):
    """One of several successes. Comparing `status` narrows `body`."""

    status: StatusT_co
    body: BodyT_co


def _for_status(specs: Sequence[_Spec], status: int) -> _Spec | None:
    codes = (status, status // 100, ANY)
    matches = (spec for code in codes for spec in specs if spec.status == code)
    return next(matches, None)


def reply_for(call: Call, status: int) -> Reply | None:
    return _for_status(call.returns, status)


def not_declared(call: Call, response: httpx.Response, content: bytes) -> DecodeError:
    status = response.status_code
    message = f"{call}: the status {status} is not declared"
    return DecodeError(message, status, (), response.headers, _text(response, content))


def _text(response: httpx.Response, content: bytes) -> str:
    return content.decode(response.encoding or "utf-8", errors="replace")


def _utf8(response: httpx.Response, content: bytes) -> bytes:
    return as_utf8(content, response.headers.get("content-type", ""))


def read_success(reply: Reply, reader: AnswerReader, content: bytes) -> Any:
    response = reader.response
    if reply.reading == "undeclared":
        is_text = re.search(r"json|^text/|^$", response.headers.get("content-type", ""))
        return json_or_text(_utf8(response, content)) if is_text else content
    if reply.reading == "text":
        return _text(response, content)
    if reply.reading == "nothing" or (reply.type is Any and not content):
        return None
    return reader.read(reply.type, _utf8(response, content))


def read_error(
    call: Call, declared: Sequence[Failure], response: httpx.Response, content: bytes
) -> ApiError:
    status, utf8 = response.status_code, _utf8(response, content)
    raw = json_or_text(utf8)
    fields = raw if isinstance(raw, dict) else {}
    message = server_message(raw) or f"{call} failed with status {status}"

    tagged = [each for each in declared if each.status is None]
    by_tag = [each for each in tagged if each.error.tag == fields.get("_tag")]
    for spec in filter(None, [*by_tag, _for_status(declared, status)]):
        try:
            if spec.is_text:
                body = _text(response, content)
            elif spec.body is None or spec.body is Any:
                body = raw
            else:
                whole = utf8
                if spec.status is None:
                    whole = json_text({"message": message, **fields}).encode()
                body = AnswerReader(response, "body").read(spec.body, whole)
        except (DecodeError, ValueError):
            # The body is not this error's, but the status is still worth more than a decode error.
            continue
        return new_error(spec.error, message, status, response.headers, body)
    return new_error(ApiError, message, status, response.headers, raw)
