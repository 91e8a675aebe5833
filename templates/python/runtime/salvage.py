"""Reads JSON that pydantic refuses, a field at a time, and keeps what does not fit as it came."""

from __future__ import annotations

import functools
import json
import sys
import types
import typing
from typing import Any, NamedTuple

import pydantic
from typing_extensions import Self, TypeAliasType

from .codec import decode
from .errors import DecodeError
from .models import Model, Unknown
from .unions import OneOf

Path = tuple[str | int, ...]


class Mismatch(NamedTuple):
    path: Path
    problem: str


class _Float(float):
    """Remembers its digits, so that an integer that is spelled as a float is not rounded."""

    text: str

    def __new__(cls, text: str) -> Self:
        number = super().__new__(cls, text)
        number.text = text
        return number


def parse(text: str | bytes) -> Any:
    return json.loads(text, parse_float=_Float)


def _unparse(data: object) -> str:
    if isinstance(data, list):
        return "[" + ",".join(map(_unparse, data)) + "]"
    if isinstance(data, dict):
        return "{" + ",".join(f"{json.dumps(k)}:{_unparse(v)}" for k, v in data.items()) + "}"
    return data.text if isinstance(data, _Float) else json.dumps(data)


def _as_it_came(data: object) -> Any:
    return json.loads(_unparse(data))


def _evaluated(annotation: object, module: str) -> Any:
    holder = types.SimpleNamespace(__annotations__={"it": annotation})
    return typing.get_type_hints(holder, vars(sys.modules[module]), include_extras=True)["it"]


@functools.cache
def _split(kind: Any) -> tuple[Any, bool]:
    """The type behind any aliases and without `None`, and whether it may be null."""
    if isinstance(kind, TypeAliasType):
        return _split(_evaluated(kind.__value__, kind.__module__ or __name__))
    members = typing.get_args(kind)
    if typing.get_origin(kind) in (typing.Union, types.UnionType) and type(None) in members:
        others = [each for each in members if each is not type(None)]
        return _split(others[0])[0] if len(others) == 1 else kind, True
    return kind, kind in (None, type(None))


class _Field(NamedTuple):
    name: str
    type: Any
    is_required: bool


@functools.cache
def _layout(model: type[Model]) -> tuple[dict[str, _Field], Any]:
    """The fields by their names on the wire, and the type of the values under other keys."""
    model.model_rebuild()
    rename = model.model_config.get("alias_generator")
    fields = {}
    for name, info in model.model_fields.items():
        key = rename(name) if callable(rename) else name
        fields[key] = _Field(name, info.rebuild_annotation(), info.is_required())
    others = model.__annotations__.get("__pydantic_extra__")
    return fields, typing.get_args(_evaluated(others, model.__module__))[1] if others else Any


class Salvage:
    def __init__(self) -> None:
        self.mismatches: list[Mismatch] = []
        self._has_added_null = False

    def read(self, declared: Any, data: Any, path: Path = ()) -> Any:
        kind, is_nullable = _split(declared)
        if data is None and is_nullable:
            return None
        origin, inner = typing.get_origin(kind), typing.get_args(kind)
        if origin is typing.Annotated and isinstance(inner[-1], OneOf):
            return self._union(inner[-1], data, path)
        if isinstance(data, list) and origin is list:
            return [self.read(inner[0], item, (*path, i)) for i, item in enumerate(data)]
        if isinstance(data, list) and origin is tuple and len(inner) == len(data):
            return tuple(self.read(inner[i], item, (*path, i)) for i, item in enumerate(data))
        if isinstance(data, dict) and origin is dict:
            return {key: self.read(inner[1], item, (*path, key)) for key, item in data.items()}
        is_model = origin is None and isinstance(kind, type) and issubclass(kind, Model)
        if isinstance(data, dict) and is_model:
            return self._model(kind, data, path)
        try:
            return decode(kind, _unparse(data), subject="")
        except DecodeError as error:
            self.mismatches.append(Mismatch(path, str(error).partition(": ")[2]))
            return _as_it_came(data)

    def _model(self, model: type[Model], data: dict[str, Any], path: Path) -> pydantic.BaseModel:
        fields, others = _layout(model)
        values, given = {}, set()
        for key, field in fields.items():
            if key in data:
                values[field.name] = self.read(field.type, data[key], (*path, key))
                given.add(field.name)
            elif field.is_required and _split(field.type)[1]:
                values[field.name] = None
                given.add(field.name)
                self._has_added_null = True
            elif field.is_required:
                values[field.name] = None
                self.mismatches.append(Mismatch((*path, key), "Field required"))
            else:
                values[field.name] = model.model_fields[field.name].default
        extra = {k: self.read(others, v, (*path, k)) for k, v in data.items() if k not in fields}
        # As arguments, one field's name could be taken for another's name on the wire.
        built = model.model_construct(given | extra.keys())
        vars(built).clear()
        vars(built).update(values)
        object.__setattr__(built, "__pydantic_extra__", extra)
        return built

    def _union(self, union: OneOf, data: Any, path: Path) -> Any:
        ranked = union.ranked(data)
        if union.tag is not None:
            if not isinstance(data, dict):
                self.mismatches.append(Mismatch(path, "expected an object"))
                return _as_it_came(data)
            if ranked and isinstance(data.get(union.tag), str):
                return self.read(ranked[0].type, data, path)
        # A member that fits as it is wins over one that lacks a field which may be null.
        with_nulls = []
        for member in ranked:
            trial = Salvage()
            value = trial.read(member.type, data)
            if trial.mismatches:
                continue
            if not trial._has_added_null:
                return value
            with_nulls.append(value)
        if not with_nulls:
            return Unknown(_as_it_came(data))
        self._has_added_null = True
        return with_nulls[0]
