"""Between typed values and JSON."""

from __future__ import annotations

import base64
import datetime as dt
import enum
import functools
import json
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, TypeAlias

import pydantic

from .errors import DecodeError
from .files import is_upload
from .models import OMIT, Model, Unknown
from .spellings import respelled


def _from_base64(value: object) -> bytes:
    if isinstance(value, bytes):
        return value
    if not isinstance(value, str):
        raise ValueError("expected base64")  # noqa: TRY004 (pydantic reports no TypeError)
    # Servers differ in alphabet, padding and line breaks.
    text = "".join(value.split()).rstrip("=")
    return base64.b64decode(text + "=" * (-len(text) % 4), altchars=b"-_", validate=True)


def to_base64(value: bytes) -> str:
    return base64.b64encode(value).decode()


Base64: TypeAlias = Annotated[
    bytes,
    pydantic.PlainValidator(_from_base64),
    pydantic.PlainSerializer(to_base64, when_used="json"),
]
"""Bytes that are base64 in JSON."""


@functools.cache
def adapter(kind: Any) -> pydantic.TypeAdapter[Any]:
    return pydantic.TypeAdapter(kind)


def _validate(kind: Any, text: bytes | str, exact_below: int) -> Any:
    read = functools.partial(adapter(kind).validate_json, strict=True, by_alias=True, by_name=False)
    try:
        return read(text)
    except pydantic.ValidationError as error:
        other = respelled(text, error, exact_below)
        if other is None:
            raise
    return read(other)


def validate(kind: Any, text: bytes | str) -> Any:
    """For JSON that has been parsed and written again, which rounds a large float."""
    return _validate(kind, text, exact_below=2**53)


def decode(kind: Any, text: bytes | str, subject: str = "body", status: int = 0) -> Any:
    """Reads JSON as a value of a type, or raises a `DecodeError`."""
    try:
        return _validate(kind, text, exact_below=2**128)
    except pydantic.ValidationError as error:
        fault = error.errors()[0]
        steps = "".join(f"[{s}]" if isinstance(s, int) else f".{s}" for s in fault["loc"])
        raise DecodeError(f"{subject}{steps}: {fault['msg']}", status, fault["loc"]) from None


def to_wire(value: Any, keep_files: bool = False) -> Any:
    """A value as plain JSON data, with only the fields that were given."""
    if isinstance(value, enum.Enum):
        return value.value
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Unknown):
        return to_wire(value.root, keep_files)
    if isinstance(value, Model):
        return to_wire(_fields(value), keep_files)
    if isinstance(value, dt.datetime) and value.utcoffset() is None:
        raise ValueError("a datetime needs a time zone")
    if isinstance(value, dt.date):
        return value.isoformat().replace("+00:00", "Z")
    if keep_files and is_upload(value):
        return value
    if isinstance(value, bytes):
        return to_base64(value)
    if isinstance(value, Mapping):
        return {key: to_wire(item, keep_files) for key, item in value.items() if item is not OMIT}
    if isinstance(value, Sequence):
        return [to_wire(item, keep_files) for item in value]
    raise TypeError(f"a {type(value).__name__} is not JSON")


def _fields(model: Model) -> dict[str, object]:
    kind = type(model)
    rename = kind.model_config.get("alias_generator")
    fields = {}
    for name, info in kind.model_fields.items():
        value = getattr(model, name, None)
        is_null = name in model.model_fields_set and name in kind.__nullable__
        if value is not None or is_null or info.is_required():
            fields[rename(name) if callable(rename) else name] = value
    return fields | {k: v for k, v in (model.model_extra or {}).items() if k not in fields}


def json_text(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def plain_text(data: object) -> str:
    """A string as it is, and anything else as JSON."""
    if isinstance(data, float) and data.is_integer() and abs(data) < 1e21:
        return str(int(data))
    return data if isinstance(data, str) else json_text(data)


def json_or_text(content: bytes) -> Any:
    try:
        return json.loads(content) if content else None
    except (ValueError, RecursionError):
        return content.decode(errors="replace")
