"""An optional body that can be given whole as well as by its fields."""

from __future__ import annotations

from collections.abc import Mapping

from .codec import to_wire
from .errors import EncodeError
from .models import OMIT


def merged(body: object, fields: Mapping[str, object]) -> Mapping[str, object]:
    """A field that is given by itself wins."""
    if body is OMIT:
        return fields
    try:
        whole = dict(to_wire(body, keep_files=True))
    except (TypeError, ValueError) as error:
        raise EncodeError(f"body: {error}") from None
    return whole | {name: value for name, value in fields.items() if value is not OMIT}
