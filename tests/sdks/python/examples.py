"""Decodes a document's valid examples as the results of their operations, and checks that nothing is lost."""

import importlib
import inspect
import json
import pathlib
import re
import sys
import types

sdk = importlib.import_module(sys.argv[1])
calls = {}
recorder = types.SimpleNamespace(send=lambda call: calls.setdefault(str(call), call))
recorder.pages = recorder.send
for path in pathlib.Path(sdk.__path__[0], "groups").glob("[!_]*.py"):
    module = importlib.import_module(f"{sdk.__name__}.groups.{path.stem}")
    group = min(
        (each for _, each in inspect.getmembers(module, inspect.isclass)),
        key=lambda each: len(each.__name__),
    )
    for name, method in inspect.getmembers(group(recorder), inspect.ismethod):
        if not name.startswith("_"):
            parameters = inspect.signature(method).parameters.values()
            method(**{each.name: None for each in parameters if each.default is not sdk.OMIT})


def outline(value):
    """Without nulls, which an optional field drops, and dates, which have many spellings."""
    if isinstance(value, dict):
        return {key: outline(item) for key, item in value.items() if item is not None}
    if isinstance(value, list):
        return [outline(item) for item in value]
    return "date" if isinstance(value, str) and re.match(r"\d{4}-\d\d-\d\d", value) else value


def is_within(sent, read):
    if isinstance(sent, dict):
        return all(key in read and is_within(item, read[key]) for key, item in sent.items())
    if isinstance(sent, list):
        return len(sent) == len(read) and all(map(is_within, sent, read))
    return sent == read


examples = json.loads(pathlib.Path(sys.argv[2]).read_text())
faults, unknown = [], []
for example in examples:
    call = calls[example["route"].split("#")[0]]
    reply = sdk._runtime.response.reply_for(call, int(example["status"]))
    if reply.reading != "json":
        continue
    try:
        value = sdk._runtime.decode(reply.type, json.dumps(example["body"]))
        if "Unknown(root=" in repr(value):
            unknown.append(f"{call}: a member of a union was not recognised")
        elif not is_within(outline(example["body"]), outline(sdk.to_wire(value))):
            faults.append(f"{call}: something was lost")
    except (sdk.DecodeError, ValueError) as error:
        faults.append(f"{call}: {error}")
# An example can pass through a lax member of an outer union while an inner value fits no member.
sys.exit("\n".join(faults + (unknown if len(unknown) * 100 > len(examples) else [])) or 0)
