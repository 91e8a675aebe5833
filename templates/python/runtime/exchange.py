"""One call, with its retries and redirects.

It is written once, as a coroutine. The blocking client's `Io` never pauses, so that client runs
the coroutine to its end without an event loop.
"""

from __future__ import annotations

import contextlib
import os
import re
import time
from collections.abc import Callable, Iterator, Mapping
from typing import Any, Protocol
from urllib.parse import urljoin, urlsplit

import httpx

from . import auth, oauth, paging, redirects
from .answers import AnswerReader
from .body import Payload, encode_body
from .charset import as_utf8
from .codec import json_or_text
from .errors import ApiConnectionError, ApiError, ApiTimeoutError, EncodeError, SdkError
from .events import Interpreter
from .extras import with_extras
from .identity import identify
from .lengths import measured
from .limits import limited
from .raw import Unread
from .request import checked_url, prepare, server_url
from .response import Answer, ResponseInfo, not_declared, read_error, read_success, reply_for
from .retry import may_repeat_effect, retry_delay
from .settings import Settings
from .spec import Call, Param, Plane, Scheme

_MAX_REDIRECTS = 20
_EVENTS_OR_UNSTATED = re.compile(r"text/event-stream\s*([;,]|$)|$", re.IGNORECASE)


class Io(Protocol):
    def build(
        self, method: str, url: str, headers: Mapping[str, str], content: Payload | None
    ) -> httpx.Request: ...
    async def send(self, request: httpx.Request, with_auth: bool) -> httpx.Response: ...
    async def read(self, response: httpx.Response, deadline: float) -> bytes: ...
    async def close(self, response: httpx.Response) -> None: ...
    async def sleep(self, seconds: float) -> None: ...
    async def resolve(self, source: Callable[[], Any]) -> object: ...
    def token_lock(self) -> contextlib.AbstractAsyncContextManager[object]: ...
    def stream(self, response: httpx.Response, interpreter: Interpreter | None) -> object: ...


def _as_headers(headers: Mapping[str, str]) -> list[Param]:
    return [Param("header", name, value) for name, value in headers.items()]


class Exchange:
    def __init__(self, io: Io, plane: Plane, settings: Settings, call: Call) -> None:
        self._io, self._plane, self._settings, self._call = io, plane, settings, call
        self._deadline = time.monotonic() + settings.timeout
        self._token: tuple[str, oauth.Grant] | None = None
        with self._encoding():
            self._call = call = with_extras(call, settings)
            encoded = encode_body(call.body) if call.body else None
            self._content, length = measured(encoded[0] if encoded else None)
        is_keyed = call.idempotent and may_repeat_effect(call)
        self._headers = [
            Param("header", "accept", call.accept or None),
            Param("header", "content-type", encoded[1] if encoded else None),
            Param("header", "content-length", length),
            Param("header", "idempotency-key", os.urandom(16).hex() if is_keyed else None),
            *_as_headers(settings.headers),
        ]
        # A stream that has been read cannot be sent again.
        self._can_resend = self._content is None or isinstance(self._content, bytes)

    def timed_out(self) -> ApiTimeoutError:
        return ApiTimeoutError(f"{self._call} took longer than {self._settings.timeout} s")

    async def run(self) -> Any:
        retries, has_renewed = 0, False
        while True:
            try:
                return await self._attempt()
            except SdkError as error:
                if isinstance(error, ApiError) and error.status == 401 and self._forget_token():
                    if has_renewed or not self._can_resend:
                        raise
                    has_renewed = True
                    continue
                may_retry = self._can_resend and retries < self._settings.max_retries
                delay = retry_delay(self._call, error, retries) if may_retry else None
                if delay is None or time.monotonic() + delay >= self._deadline:
                    raise
            retries += 1
            await self._io.sleep(delay)

    async def _attempt(self) -> Any:
        call, settings = self._call, self._settings
        secrets = await self._credentials()
        with self._encoding():
            own = [*secrets, *call.params, *_as_headers(settings.call_headers)]
            target, headers = prepare(call.path, [*self._headers, *own])
            url = paging.address(call, self._base_url() + target)
            request = self._io.build(call.method, url, headers, self._content)
        with self._connecting():
            response = limited(call, settings, await self._follow(request))
            if settings.wants_raw and redirects.is_success(call, response.status_code):
                response.request.extensions["timeout"]["read"] = None
                raise Unread(response)
            try:
                body = await self._read(response)
            except BaseException:
                await self._io.close(response)
                raise
        if settings.on_response:
            settings.on_response(ResponseInfo(response.status_code, response.headers))
        return Answer(response.status_code, body) if len(call.returns) > 1 else body

    async def _read(self, response: httpx.Response) -> Any:
        call, status = self._call, response.status_code
        if not redirects.is_success(call, status):
            content = await self._io.read(response, self._deadline)
            raise read_error(call, [*call.errors, *self._plane.errors()], response, content)
        reply = reply_for(call, status)
        if reply is None:
            raise not_declared(call, response, await self._io.read(response, self._deadline))
        if reply.reading != "download" and not reply.reading.endswith("events"):
            content = await self._io.read(response, self._deadline)
            return read_success(reply, self._reader(response, "body"), content)
        media_type = response.headers.get("content-type", "")
        if (
            reply.reading != "download"
            and status != 204
            and not _EVENTS_OR_UNSTATED.match(media_type)
        ):
            content = as_utf8(await self._io.read(response, self._deadline), media_type)
            message = f"{call}: expected an event stream, not {media_type}"
            raise ApiError(message, status, response.headers, json_or_text(content))
        # A stream may rightly outlast the time-out.
        response.request.extensions["timeout"]["read"] = None
        if reply.reading == "download":
            return self._io.stream(response, None)
        return self._io.stream(response, Interpreter(reply, self._reader(response, "event")))

    def _reader(self, response: httpx.Response, subject: str) -> AnswerReader:
        is_checked, hook = self._settings.check_responses, self._settings.on_mismatch
        if is_checked is None:
            is_checked = self._plane.check_responses
        return AnswerReader(response, f"{self._call}: {subject}", is_checked, hook)

    async def _send(self, request: httpx.Request, with_auth: bool) -> httpx.Response:
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise self.timed_out()
        request.extensions["timeout"] = httpx.Timeout(min(left, 1e9)).as_dict()
        identify(request)
        return await self._io.send(request, with_auth)

    async def _follow(self, request: httpx.Request) -> httpx.Response:
        """httpx would take a key in a header of the API's own to another origin."""
        keys = [each.name for each in self._plane.schemes if each.place == "header"]
        response, is_home = await self._send(request, with_auth=True), True
        for _ in range(_MAX_REDIRECTS):
            following = redirects.next_request(request, response)
            if following is None or redirects.is_answer(self._call, response.status_code):
                break
            if following.method != self._call.method:
                # The server has acted on the POST, and points to its result.
                self._can_resend &= self._call.idempotent
            elif not self._can_resend:
                break
            await self._io.close(response)
            url, old = following.url, request.url
            is_home &= (url.scheme, url.netloc) == (old.scheme, old.netloc)
            if not is_home:
                for name in [*keys, "authorization", "cookie"]:
                    following.headers.pop(name, None)
            elif "cookie" in request.headers:
                following.headers["cookie"] = request.headers["cookie"]
            request, response = following, await self._send(following, with_auth=is_home)
        return response

    async def _credentials(self) -> list[Param]:
        call, plane, settings = self._call, self._plane, self._settings

        def is_given(scheme: Scheme) -> bool:
            has_oauth = settings.oauth is not None and scheme.token_url is not None
            return has_oauth or bool(settings.secrets.get(scheme.option))

        params = []
        security = plane.security if call.security is None else call.security
        for scheme in auth.choose(plane.schemes, security, is_given):
            secret = settings.secrets.get(scheme.option)
            if not secret and settings.oauth:
                secret = await self._oauth_token(settings.oauth, scheme.token_url or "")
            elif callable(secret):
                secret = await self._io.resolve(secret)
            params.append(auth.as_param(scheme, secret))
        return params

    async def _oauth_token(self, credentials: oauth.ClientCredentials, url: str) -> str:
        url = credentials.token_url or url
        with self._encoding():
            url = url if urlsplit(url).scheme else urljoin(self._base_url() + "/", url)
        # Calls that need a new token at the same time share one request.
        async with self._io.token_lock():
            grant = self._settings.grants.get(url)
            if grant is None or time.monotonic() >= grant.renew_at:
                with self._encoding():
                    request = self._io.build("POST", url, *oauth.token_request(credentials))
                with self._connecting():
                    response = await self._send(request, with_auth=False)
                    grant = oauth.read_grant(
                        response, await self._io.read(response, self._deadline)
                    )
                self._settings.grants[url] = grant
        self._token = url, grant
        return grant.token

    def _forget_token(self) -> bool:
        """The API refused the last attempt's OAuth token, if it had one. A newer one is kept."""
        token, self._token = self._token, None
        if token and self._settings.grants.get(token[0]) is token[1]:
            self._settings.grants.pop(token[0], None)
        return token is not None

    def _base_url(self) -> str:
        server, variables = self._call.server or self._plane.server, self._settings.server_variables
        return checked_url(self._settings.base_url or server_url(server, variables))

    @contextlib.contextmanager
    def _encoding(self) -> Iterator[None]:
        try:
            yield
        except (TypeError, ValueError, httpx.InvalidURL) as error:
            raise EncodeError(f"{self._call}: {error}") from None

    @contextlib.contextmanager
    def _connecting(self) -> Iterator[None]:
        try:
            yield
        except (httpx.TimeoutException, TimeoutError):
            raise self.timed_out() from None
        except httpx.RequestError as error:
            raise ApiConnectionError(f"{self._call}: the connection failed") from error
