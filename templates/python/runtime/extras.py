"""What a caller adds to a request beyond the API's document."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from .codec import to_wire
from .models import OMIT
from .settings import Settings
from .spec import Call, Param


def added(
    settings: Settings,
    accept: str | None,
    extra_query: Mapping[str, object] | None,
    extra_body: Mapping[str, object] | None,
) -> Settings:
    return replace(
        settings,
        call_headers={**settings.call_headers, **({"accept": accept} if accept else {})},
        extra_query={**settings.extra_query, **(extra_query or {})},
        extra_body={**settings.extra_body, **(extra_body or {})},
    )


def with_extras(call: Call, settings: Settings) -> Call:
    query, body = settings.extra_query, call.body
    params = [each for each in call.params if each.place != "query" or each.name not in query]
    params += [Param("query", name, value) for name, value in query.items()]
    if settings.extra_body:
        fields = None
        if body and body.value is not OMIT and body.encoding != "raw":
            fields = to_wire(body.value, keep_files=body.encoding == "multipart")
        if body is None or not isinstance(fields, dict):
            raise ValueError("extra body fields need a body that is an object")
        body = body._replace(value={**fields, **settings.extra_body})
    return replace(call, params=params, body=body)
