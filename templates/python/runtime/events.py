"""Server-sent events, as the HTML standard frames them."""

from __future__ import annotations

import codecs
import contextlib
import json
import re
from collections.abc import AsyncIterator, Iterator
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from typing_extensions import Self

from .answers import AnswerReader
from .codec import json_or_text
from .errors import DecodeError
from .spec import Reply
from .streams import AsyncDownload, Download

DataT = TypeVar("DataT")


@dataclass(frozen=True)
class ServerEvent(Generic[DataT]):
    event: str
    """Its name, which is `message` unless the server gave another."""
    id: str | None
    """The last ID that the server gave."""
    data: DataT


class Interpreter:
    """Turns bytes into typed events, wherever they are split."""

    def __init__(self, reply: Reply, reader: AnswerReader) -> None:
        self._reply, self._reader = reply, reader
        self._decoder = codecs.getincrementaldecoder("utf-8-sig")(errors="replace")
        self._line, self._name = "", ""
        self._ended_with_return = False
        self._id: str | None = None
        self._data: list[str] = []
        self.is_done = False

    def push(self, chunk: bytes) -> Iterator[ServerEvent[Any]]:
        text = self._decoder.decode(chunk)
        if not text:
            return
        # A `\r\n` may be split between two chunks.
        lines = re.split(r"\r\n|\r|\n", text.removeprefix("\n" if self._ended_with_return else ""))
        self._ended_with_return = text.endswith("\r")
        lines[0] = self._line + lines[0]
        self._line = lines.pop()
        for line in lines:
            if line:
                self._field(line)
                continue
            name, data, self._name, self._data = self._name or "message", self._data, "", []
            # Many APIs end a stream with this, whatever their document says.
            if data == ["[DONE]"]:
                self.is_done = True
                return
            if data:
                yield ServerEvent(name, self._id, self._typed(name, "\n".join(data)))

    def _field(self, line: str) -> None:
        name, _, value = line.partition(":")
        value = value.removeprefix(" ")
        if name == "data":
            self._data.append(value)
        elif name == "event":
            self._name = value
        elif name == "id" and "\0" not in value:
            self._id = value

    def _typed(self, name: str, data: str) -> Any:
        kind, reading = self._reply.type, self._reply.reading
        if reading != "whole_events":
            return data if reading == "text_events" else self._reader.read(kind, data.encode())
        # Only the type knows whether this event's data is JSON or text.
        fields = {"event": name} if self._id is None else {"event": name, "id": self._id}

        def read(reader: AnswerReader, value: object) -> Any:
            return reader.read(kind, json.dumps({**fields, "data": value}).encode(), data)

        parsed, checked = json_or_text(data.encode()), replace(self._reader, is_checked=True)
        for value in (parsed, data):
            with contextlib.suppress(DecodeError):
                return read(checked, value)
        return read(self._reader, parsed)


class EventStream(Generic[DataT]):
    """Each event's data as it arrives. It can be read once, and does not reconnect."""

    def __init__(self, download: Download, interpreter: Interpreter) -> None:
        self._download, self._interpreter = download, interpreter

    def events(self) -> Iterator[ServerEvent[DataT]]:
        """The same events, each with its name and ID."""
        with self._download:
            for chunk in self._download:
                yield from self._interpreter.push(chunk)
                if self._interpreter.is_done:
                    return

    def __iter__(self) -> Iterator[DataT]:
        return (event.data for event in self.events())

    def close(self) -> None:
        self._download.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncEventStream(Generic[DataT]):
    """Each event's data as it arrives. It can be read once, and does not reconnect."""

    def __init__(self, download: AsyncDownload, interpreter: Interpreter) -> None:
        self._download, self._interpreter = download, interpreter

    async def events(self) -> AsyncIterator[ServerEvent[DataT]]:
        """The same events, each with its name and ID."""
        async with self._download:
            async for chunk in self._download:
                for event in self._interpreter.push(chunk):
                    yield event
                if self._interpreter.is_done:
                    return

    def __aiter__(self) -> AsyncIterator[DataT]:
        return (event.data async for event in self.events())

    async def close(self) -> None:
        await self._download.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()
