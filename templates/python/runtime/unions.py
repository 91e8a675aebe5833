"""Finds the member of a union that a value is."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple

import pydantic
from pydantic_core import core_schema, to_json

from .codec import adapter, plain_text, validate
from .models import Unknown

met_unknown: ContextVar[bool] = ContextVar("met_unknown", default=False)
"""Set when no member of a union fits, which a second reading may mend."""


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
        self.tag = tag

    def __get_pydantic_core_schema__(self, *_: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            self._choose, serialization=core_schema.simple_ser_schema("any")
        )

    def ranked(self, value: object) -> list[Member]:
        """The members that the value may be, the likeliest first."""
        scored = [(score, each) for each in self._members if (score := each.score(value))]
        scored.sort(key=lambda pair: pair[0], reverse=True)
        return [member for _, member in scored]

    def _choose(self, value: object, info: core_schema.ValidationInfo) -> object:
        is_json = info.mode == "json"
        if not is_json and not isinstance(value, dict):
            return value

        def read(member: Member) -> object:
            if is_json:
                return validate(member.type, to_json(value))
            return adapter(member.type).validate_python(value)

        ranked = self.ranked(value)
        if self.tag is not None:
            if not isinstance(value, dict):
                raise ValueError("expected an object")
            if isinstance(value.get(self.tag), str):
                return read(ranked[0]) if ranked else Unknown(value)
        for member in ranked:
            try:
                return read(member)
            except pydantic.ValidationError:
                continue
        met_unknown.set(True)
        return Unknown(value)
