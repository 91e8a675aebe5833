"""Finds the member of a union that a value is."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pydantic
from pydantic_core import core_schema, to_json

from .codec import adapter, plain_text, validate
from .models import Unknown


class Member(NamedTuple):
    type: object
    keys: Sequence[str] = ()
    """The properties that not every member has."""
    fixed: Mapping[str, Sequence[str]] | None = None
    """What a property must be, as text. The empty name stands for the value itself."""
    is_map: bool = False

    def score(self, value: object) -> tuple[int, int] | None:
        probe = value[0] if isinstance(value, list) and value else value
        fields = probe if isinstance(probe, dict) else {"": probe}
        matches = 0
        for key, allowed in (self.fixed or {}).items():
            found = fields.get(key)
            if isinstance(found, (str, int, float)):
                if plain_text(found) not in allowed:
                    return None
                matches += 1
        return matches, len(fields) if self.is_map else sum(key in fields for key in self.keys)


class OneOf:
    """Marks a union. A value that no member fits becomes an `Unknown`."""

    def __init__(self, *members: Member, tag: str | None = None) -> None:
        self._members = members
        self._tag = tag

    def __get_pydantic_core_schema__(self, *_: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            self._choose, serialization=core_schema.simple_ser_schema("any")
        )

    def _choose(self, value: object, info: core_schema.ValidationInfo) -> object:
        is_json = info.mode == "json"
        if not is_json and not isinstance(value, dict):
            return value

        def read(member: Member) -> object:
            if is_json:
                return validate(member.type, to_json(value))
            return adapter(member.type).validate_python(value)

        scored = [(score, each) for each in self._members if (score := each.score(value))]
        scored.sort(key=lambda pair: pair[0], reverse=True)
        if self._tag is not None:
            if not isinstance(value, dict):
                raise ValueError("expected an object")
            if isinstance(value.get(self._tag), str):
                return read(scored[0][1]) if scored else Unknown(value)
        for _, member in scored:
            try:
                return read(member)
            except pydantic.ValidationError:
                continue
        return Unknown(value)
