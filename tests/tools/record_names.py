"""Writes the lists of SDK names that a release is held to: `record_names.py WIRETERMS FOLDER`.

It is run once, with that release's binary. Rust's list comes from rustdoc's JSON, whose form is
not stable: this reads that of Rust 1.95. The tests need none of this.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
WORK = TESTS.parent / "target/tmp/sdks/recorded"
LISTERS = {
    "typescript": ["node", TESTS / "sdks/typescript/names.mjs"],
    "python": ["python3", TESTS / "sdks/python/names.py"],
    "go": ["go", "run", TESTS / "sdks/go/names/main.go"],
}
# What only generated code uses may change. These match an owner, a tab and a fact.
PLUMBING = [
    r"^\./runtime (Transport|PlaneSpec|Shape|readWebhook)\t",
    r"^(\.groups\.\S+ \S+|\. (Async)?(Download|EventStream|Pages))\t\.__init__",
    r"\t\.(model_config|__nullable__|__reduce__|__repr__|__str__)\b",
    r"\tbase: (Model$|StrEnum|IntEnum|_|Generic)",
]
TRAITS = (
    "Clone Copy Debug Default Display Eq Error Hash IntoFuture Ord PartialEq Send Serialize Sync"
)
RUST_PRELUDE = {"Box", "Fn", "Future", "Into", "IntoIterator", "Option", "Result", "Send"}
RUST_PRELUDE |= {"String", "Sync", "Vec", "AsRef"}
RUST_PATHS = {
    "HeaderMap": "sdk::reqwest::header::HeaderMap",
    "StatusCode": "sdk::reqwest::StatusCode",
    "BTreeMap": "std::collections::BTreeMap",
    "Duration": "std::time::Duration",
    "Serialize": "Serialize",
    "Stream": "futures_util::Stream",
}


def run(*command, **options):
    return subprocess.check_output(command, cwd=WORK, text=True, **options)


def generate(wireterms):
    """Gives each SDK's folder, with `{}` for the language."""
    WORK.mkdir(parents=True, exist_ok=True)
    (WORK / "wireterms.toml").write_text("")
    flags = ["--target", "typescript,python,go,rust", "--registry", TESTS / "stored/registry"]
    run(wireterms, "generate", "platform@1.0.0", "--out", "platform", *flags)
    folders = {plane: f"platform/{{}}/{plane}" for plane in ["admin", "baas", "management"]}
    for document in sorted((TESTS / "stored/sdks/documents").iterdir()):
        run(wireterms, "generate", document, "--out", document.stem, *flags)
        folders[document.stem] = f"{document.stem}/{{}}/default"
    return folders


def listed_lines(language, folder):
    facts = defaultdict(dict)
    for line in run(*LISTERS[language], folder).split("\n")[:-1]:
        _, owner, fact = line.split("\t")
        if not any(re.search(pattern, f"{owner}\t{fact}") for pattern in PLUMBING):
            facts[owner][fact] = None
    lines, seen = [], set()
    for owner, own in facts.items():
        # What several modules export is described under the first.
        rest = "\t".join(own)
        described = (owner.partition(" ")[2] or owner, rest)
        if described not in seen:
            seen.add(described)
            lines.append(f"{owner}\t{rest}")
    return lines


class Unnameable(Exception):
    """A type that a user cannot write."""


class Crate:
    """Makes statements that compile for as long as a crate keeps its public items."""

    def __init__(self, documentation):
        self.index = {int(key): item for key, item in documentation["index"].items()}
        for item in self.index.values():
            if item["name"] in ("async", "type"):
                item["name"] = "r#" + item["name"]
        self.external = documentation["paths"]
        self.root = self.index[documentation["root"]]
        self.paths = {}
        self.exports = defaultdict(list)
        self.walk(self.root, "sdk")

    def walk(self, module, prefix):
        for item in (self.index[each] for each in module["inner"]["module"]["items"]):
            used = item["inner"].get("use", {"id": item["id"], "name": item["name"]})
            target = self.index.get(used["id"])
            if used.get("is_glob"):
                self.walk(target, prefix)
                continue
            self.exports[prefix].append(used["name"])
            if target and "module" in target["inner"]:
                self.walk(target, f"{prefix}::{used['name']}")
            elif target:
                # A model's name at the root may be the runtime's, so the first path stands.
                self.paths.setdefault(target["id"], f"{prefix}::{used['name']}")

    def path(self, path):
        name = self.paths.get(path["id"])
        if not name and path["id"] not in self.index:
            crate, *_, last = self.external[str(path["id"])]["path"]
            if crate in ("bytes", "chrono", "reqwest", "serde_json"):
                name = f"sdk::{crate}::{last}"
            else:
                name = last if last in RUST_PRELUDE else RUST_PATHS.get(last)
        if not name:
            raise Unnameable(path["path"])
        arguments = path["args"] or {}
        if called := arguments.get("parenthesized"):
            return f"{name}({self.types(called['inputs'])}) -> {self.type(called['output'])}"
        angled = arguments.get("angle_bracketed", {"args": [], "constraints": []})
        texts = [self.type(each["type"]) for each in angled["args"] if "type" in each]
        for each in angled["constraints"]:
            texts.append(f"{each['name']} = {self.type(each['binding']['equality']['type'])}")
        return f"{name}<{', '.join(texts)}>" if texts else name

    def bounds(self, bounds):
        return " + ".join(
            each.get("outlives") or self.path(each["trait_bound"]["trait"]) for each in bounds
        )

    def types(self, types):
        return ", ".join(self.type(each) for each in types)

    def type(self, node):
        [(kind, value)] = (node or {"tuple": []}).items()
        match kind:
            case "resolved_path":
                return self.path(value)
            case "primitive" | "generic":
                return value
            case "tuple":
                return f"({self.types(value)}{',' if len(value) == 1 else ''})"
            case "slice":
                return f"[{self.type(value)}]"
            case "array":
                return f"[{self.type(value['type'])}; {value['len']}]"
            case "impl_trait":
                return f"impl {self.bounds(value)}"
            case "borrowed_ref":
                words = [value["lifetime"], value["is_mutable"] and "mut", self.type(value["type"])]
                return "&" + " ".join(word for word in words if word)
        raise Unnameable(kind)

    def generics(self, *all_generics):
        """The parameters, with any `where` clause folded into them."""
        bounds = {}
        for generics in all_generics:
            for each in generics["params"]:
                if "type" in each["kind"] and not each["kind"]["type"]["is_synthetic"]:
                    bounds[each["name"]] = list(each["kind"]["type"]["bounds"])
            for each in generics["where_predicates"]:
                predicate = each["bound_predicate"]
                bounds[predicate["type"]["generic"]] += predicate["bounds"]
        texts = [f"{name}: {self.bounds(own)}" if own else name for name, own in bounds.items()]
        return f"<{', '.join(texts)}>" if texts else ""

    def call(self, callee, function, block=None):
        signature = function["sig"]
        names = [f"a{index}" for index in range(len(signature["inputs"]))]
        inputs = [
            f"a{index}: {self.type(each[1])}" for index, each in enumerate(signature["inputs"])
        ]
        generics = self.generics(*([block["generics"]] if block else []), function["generics"])
        output = self.type(signature["output"])
        output = "_" if "impl " in output else output
        prefix, suffix = ("async ", ".await") if function["header"]["is_async"] else ("", "")
        body = f"let _: {output} = {callee}({', '.join(names)}){suffix};"
        text = f"{{ {prefix}fn f{generics}({', '.join(inputs)}) {{ {body} }} }}"
        return re.sub(r"(?<!:)\bSelf\b", self.type(block["for"]), text) if block else text

    def fields(self, kind):
        """The names and types of the public ones."""
        shape = kind if isinstance(kind, dict) else {}
        ids = shape.get("tuple") or (shape.get("plain") or shape.get("struct") or {}).get("fields")
        items = [self.index[each] for each in ids or [] if each is not None]
        return [(item["name"], item["inner"]["struct_field"]) for item in items]

    def statements(self, item, path):
        [(kind, inner)] = item["inner"].items()
        if kind == "function":
            yield self.call(path, inner)
            return
        names = [each["name"] for each in inner["generics"]["params"]]
        parameters = f"<{', '.join(names)}>" if names else ""
        start = f"{{ fn f{parameters}(it: {path}{parameters})"
        if kind == "type_alias":
            try:
                yield f"{start} -> {self.type(inner['type'])} {{ it }} }}"
            except Unnameable as error:
                print(f"only the name of {path}: {error}", file=sys.stderr)
        elif kind == "struct" and (fields := self.fields(inner["kind"])):
            checks = " ".join(f"let _: {self.type(ty)} = it.{name};" for name, ty in fields)
            yield f"{start} {{ {checks} }} }}"
        elif kind == "enum":
            arms = []
            for variant in (self.index[each] for each in inner["variants"]):
                fields = list(enumerate(self.fields(variant["inner"]["variant"]["kind"])))
                pattern = "".join(f"{name}: a{index}, " for index, (name, _) in fields)
                checks = "".join(
                    f" let _: {self.type(ty)} = a{index};" for index, (_, ty) in fields
                )
                arms.append(f"{path}::{variant['name']} {{ {pattern}.. }} => {{{checks} }}")
            yield f"{start} {{ match it {{ {' '.join(arms)} _ => {{}} }} }} }}"
        yield from self.implementations(inner.get("impls", []), path, is_generic=bool(names))

    def implementations(self, ids, path, is_generic):
        traits = set()
        for block in (self.index[each]["inner"]["impl"] for each in ids):
            if block["trait"] is None:
                for method in (self.index[each] for each in block["items"]):
                    callee = f"{path}::{method['name']}"
                    try:
                        yield self.call(callee, method["inner"]["function"], block)
                    except Unnameable as error:
                        print(f"left out {callee}: {error}", file=sys.stderr)
            elif not block["blanket_impl"] and not block["is_negative"]:
                traits.add(block["trait"]["path"].rpartition("::")[2])
        kept = [name for name in TRAITS.split() if name in traits]
        kept += ["DeserializeOwned"] if "Deserialize" in traits else []
        if kept and not is_generic:
            yield f"implements!({path}: {' + '.join(kept)});"

    def lines(self):
        yield f"use {self.root['name']} as sdk;"
        for prefix, names in self.exports.items():
            yield f"{{ use {prefix}::{{{', '.join(dict.fromkeys(names))}}}; }}"
        for key, path in self.paths.items():
            yield from self.statements(self.index[key], path)


def rust_lines(folder):
    manifest = (WORK / folder / "Cargo.toml").read_text()
    name = re.search(r'^name = "(.*)"', manifest, re.MULTILINE)[1]
    (WORK / "lib.rs").write_text("")
    (WORK / "Cargo.toml").write_text(
        '[workspace]\n[package]\nname = "recorded"\nedition = "2024"\n[lib]\npath = "lib.rs"\n'
        "[profile.dev]\ndebug = false\n[dependencies]\n"
        f'{name} = {{ path = "{folder}", default-features = false }}\n'
    )
    shutil.copy(TESTS / "sdks/rust/Cargo.lock", WORK)
    unstable = {"RUSTC_BOOTSTRAP": "1", "RUSTDOCFLAGS": "-Zunstable-options --output-format json"}
    run("cargo", "doc", "--quiet", "--no-deps", "--package", name, env=os.environ | unstable)
    documentation = WORK / f"target/doc/{name.replace('-', '_')}.json"
    return list(Crate(json.loads(documentation.read_text())).lines())


def write_list(path, lines_by_sdk):
    """Each line is written once, under the SDKs that have it."""
    sdks_by_line = defaultdict(dict)
    for sdk, lines in lines_by_sdk.items():
        for line in lines:
            sdks_by_line[line][sdk] = None
    sections = defaultdict(list)
    for line, sdks in sdks_by_line.items():
        sections[" ".join(sdks)].append(line + "\n")
    path.write_text("".join(f"[{sdks}]\n{''.join(lines)}" for sdks, lines in sections.items()))


def main(wireterms, out):
    folders = generate(Path(wireterms).resolve())
    for language in [*LISTERS, "rust"]:
        lines = {}
        for sdk, pattern in folders.items():
            folder = pattern.format(language)
            lines[sdk] = (
                rust_lines(folder) if language == "rust" else listed_lines(language, folder)
            )
        write_list(Path(out) / f"{language}.txt", lines)


main(*sys.argv[1:])
