"""Makes the call that each line of standard input describes, with the blocking or the async client."""

import asyncio
import functools
import importlib
import inspect
import itertools
import json
import pickle
import re
import signal
import sys
import tempfile
import traceback
import typing

import httpx

BYTES = bytes([0, 255, 13, 10, 10])
IS_ASYNC = sys.argv[1] == "async"
RENAMED = {
    ("crate.saveCrate", "body"): {
        "shelfCode": "shelf_code2",
        "ShelfCode": "shelf_code3",
        "_shelf_code": "shelf_code4",
    },
    ("vouchers.renameVoucher", "body"): {"code": "code_body"},
    ("vouchers.renameVoucher", "params"): {"code": "code_query"},
}
KINDS = {
    "ApiError": "api",
    "ApiConnectionError": "connection",
    "ApiTimeoutError": "timeout",
    "DecodeError": "decode",
    "EncodeError": "encode",
    "WebhookError": "webhook",
}


def snake(name):
    return re.sub(r"(?<=[a-z])(?=[A-Z])|-", "_", name).lower()


def member(holder, name):
    return getattr(holder, snake(name), None) or getattr(holder, snake(name) + "_")


def settings(given):
    found = {snake(key): value for key, value in given.items()}
    if "timeout_ms" in found:
        found["timeout"] = found.pop("timeout_ms") / 1000
    return found


def make_client(sdk, given):
    options = settings(given)
    if options.pop("count_tokens", False):
        tokens = (f"t{count}" for count in itertools.count(1))
        options["token"] = lambda: asyncio.sleep(0, next(tokens)) if IS_ASYNC else next(tokens)
    if options.pop("own_http", False):
        options["http_client"] = (httpx.AsyncClient if IS_ASYNC else httpx.Client)(
            headers={"x-own": "1"}
        )
    if "oauth" in options:
        options["oauth"] = sdk.ClientCredentials(*options["oauth"].values())
    if "basic_auth" in options:
        options["basic_auth"] = tuple(options["basic_auth"].values())
    name = "Sdk" if hasattr(sdk, "Sdk") else "Platform"
    return getattr(sdk, "Async" + name if IS_ASYNC else name)(**options)


def typed(sdk, kind, value):
    if value == {"stream": True}:
        return iter([BYTES[:2], BYTES[2:]])
    if value == {"file": True, "onDisk": True}:
        file = tempfile.TemporaryFile()  # noqa: SIM115 (the call reads it later)
        file.write(b"read" + BYTES)
        file.seek(len(b"read"))
        return file
    if value == {} and dict[str, object] in typing.get_args(kind):
        return value
    if isinstance(value, dict) and value.get("file") is True:
        return sdk.File(BYTES, value.get("name"), value.get("contentType"))
    if "file" in json.dumps(value) and isinstance(value, list):
        return [typed(sdk, kind, item) for item in value]
    return sdk._runtime.decode(kind, json.dumps(value))


def start(sdk, client, step):
    *groups, name = step["call"].split(".")
    client = client.with_options(**settings(step.get("options", {})))
    holder = functools.reduce(member, groups, client)
    has_second = step.get("each") and hasattr(holder, f"{name}_pages")
    method = member(holder, f"{name}_pages" if has_second else name)
    hints = typing.get_type_hints(method, include_extras=True)
    given = dict(zip(inspect.signature(method).parameters, step.get("path", []), strict=False))
    # A body that can also be given by its fields is given whole only when it has none.
    whole = inspect.signature(method).parameters.get("body")
    if whole and "body" in step and (whole.kind != whole.KEYWORD_ONLY or step["body"] == {}):
        given["body"] = step.pop("body")
    for place in ("body", "params"):
        for key, value in step.get(place, {}).items():
            own = RENAMED.get((step["call"], place), {}).get(key, snake(key))
            given[own if own in hints else own + "_"] = value
    arguments = {key: typed(sdk, hints[key], value) for key, value in given.items()}
    if step.get("raw"):
        return (sdk.async_raw_response if IS_ASYNC else sdk.raw_response)(method, **arguments)
    return method(**arguments)


async def call(sdk, client, step):
    if "webhook" in step:
        return sdk.to_wire(sdk.verify_webhook(**step["webhook"]))
    seen = []
    result = start(sdk, client.with_options(on_response=seen.append), dict(step))
    if step.get("each"):
        return sdk.to_wire([item async for item in result] if IS_ASYNC else list(result))
    result = await result if IS_ASYNC else result
    if step.get("byPage"):
        lists = [result.items]
        while result.has_next_page:
            result = await result.next_page() if IS_ASYNC else result.next_page()
            lists.append(result.items)
        return sdk.to_wire(lists)
    if step.get("raw"):
        content = await result.aread() if IS_ASYNC else result.read()
        return {"status": result.status_code, "text": content.decode()}
    if step.get("withResponse"):
        return {"status": seen[0].status, "location": seen[0].headers["location"]}
    if isinstance(result, (sdk.Download, sdk.AsyncDownload)):
        return list(await result.read() if IS_ASYNC else result.read())
    if isinstance(result, sdk.Answer):
        return sdk.to_wire(vars(result))
    return sdk.to_wire(result.page if isinstance(result, (sdk.Pages, sdk.AsyncPages)) else result)


class Interrupted(BaseException):
    """As Ctrl+C would stop a blocking call."""


def interrupt(*_):
    raise Interrupted


def path_of(error):
    steps = getattr(error, "path", ())
    return "".join(f"[{each}]" if isinstance(each, int) else f".{each}" for each in steps)


async def outcome(sdk, client, step):
    limit = step.get("cancelAfterMs", 0) / 1000
    if not IS_ASYNC:
        signal.setitimer(signal.ITIMER_REAL, limit)
    try:
        for _ in range(step.get("repeat", 1)):
            pending = call(sdk, client, step)
            result = await (asyncio.wait_for(pending, limit) if IS_ASYNC and limit else pending)
        return {"ok": result}
    except (Interrupted, asyncio.TimeoutError):
        return {"error": "cancelled"}
    except sdk.SdkError as error:
        return {
            "error": next(
                kind for name, kind in KINDS.items() if isinstance(error, getattr(sdk, name))
            ),
            "status": getattr(error, "status", None),
            "tag": getattr(error, "tag", None),
            "requestId": getattr(error, "request_id", None),
            "body": str(getattr(error, "body", None)),
            "path": path_of(error),
            "message": str(pickle.loads(pickle.dumps(error))),
            "isNotFound": isinstance(error, sdk.ApiNotFoundError),
            "trace": getattr(error, "headers", {}).get("x-trace"),
            "namesSwitch": "check_responses=False" in str(error),
            "printed": repr(error) + repr(vars(error)) + traceback.format_exc(),
        }


async def main():
    signal.signal(signal.SIGALRM, interrupt)
    for line in sys.stdin:
        step = json.loads(line)
        sdk = importlib.import_module(step["package"].replace("-", "_"))
        heard = []
        client = make_client(sdk, {**step["client"], "onMismatch": heard.append})
        found = await outcome(sdk, client, step)
        found["mismatches"] = [path_of(each) for each in heard]
        found["printed"] = (
            found.get("printed", "") + repr(vars(client)) + repr(vars(client._transport))
        )
        await client.close() if IS_ASYNC else client.close()
        print(json.dumps(found), flush=True)


asyncio.run(main())
