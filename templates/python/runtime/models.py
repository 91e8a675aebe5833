"""The bases of the generated types. All of them take values that a later API may add."""

from __future__ import annotations

import enum
from collections.abc import Mapping
from typing import Any, ClassVar, Final, get_args

import pydantic
from pydantic_core import core_schema


class Omit(enum.Enum):
    """The type of an argument that was not passed, where `None` would be sent as null."""

    OMIT = "OMIT"

    def __repr__(self) -> str:
        return "OMIT"


OMIT: Final = Omit.OMIT


def given(value: object) -> object:
    """For a field that cannot be null, where `None` means that it is absent."""
    return OMIT if value is None else value


class Model(pydantic.BaseModel):
    """An object. `model_fields_set` tells a null field from an absent one."""

    model_config = pydantic.ConfigDict(
        defer_build=True,
        extra="allow",
        protected_namespaces=(),
        validate_by_name=True,
    )

    __nullable__: ClassVar[tuple[str, ...]] = ()
    """The fields with a default for which `None` is sent as null."""


def renamed(wire_names: Mapping[str, str]) -> pydantic.ConfigDict:
    return pydantic.ConfigDict(alias_generator=lambda name: wire_names.get(name, name))


class Unknown(pydantic.RootModel[Any]):
    """A member of a union that this SDK was not generated with. `root` is its JSON."""


class StrEnum(str, enum.Enum):
    @classmethod
    def _missing_(cls, value: object) -> Any:
        return _unlisted(str.__new__(cls, value), value) if isinstance(value, str) else None

    def __str__(self) -> str:
        return str(self.value)


class IntEnum(enum.IntEnum):
    @classmethod
    def _missing_(cls, value: object) -> Any:
        return _unlisted(int.__new__(cls, value), value) if type(value) is int else None


def _unlisted(member: enum.Enum, value: object) -> enum.Enum:
    member._name_ = str(value)
    member._value_ = value
    return member


class _Open:
    """Lets a `Literal` hold other values of the same kind at run time."""

    def __get_pydantic_core_schema__(self, source: Any, _: Any) -> core_schema.CoreSchema:
        kinds = {type(value) for value in get_args(source)}
        if kinds == {str}:
            return core_schema.str_schema()
        if kinds == {int}:
            return core_schema.int_schema()
        return core_schema.bool_schema() if kinds == {bool} else core_schema.any_schema()


OPEN: Final = _Open()
