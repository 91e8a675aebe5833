"""Scores the scan against labels.json, as docs/gate.md describes.

Usage: WIRETERMS_TEST_DATA=FOLDER python3 run.py WIRETERMS WORK_FOLDER

It downloads each package into WORK_FOLDER, and runs none of their code.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

LABELS = json.loads(Path(__file__).with_name("labels.json").read_text())


def unpacked(package: str, work: Path) -> Path:
    registry, name, version = package.split()
    folder = work / f"{registry}-{name.replace('/', '-')}-{version}"
    if (folder / "files").exists():
        return folder / "files"
    folder.mkdir(parents=True, exist_ok=True)
    commands = {
        "npm": ["npm", "pack", "--ignore-scripts", f"{name}@{version}"],
        "pypi": ["pip", "download", "--no-deps", "--only-binary=:all:", f"{name}=={version}"],
        "crate": ["cargo", "info", f"{name}@{version}"],
    }
    subprocess.run(commands[registry], cwd=folder, check=True, capture_output=True)
    if registry == "crate":
        cargo = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
        archive = next(cargo.glob(f"registry/cache/*/{name}-{version}.crate"))
    else:
        archive = next(folder.iterdir())
    shutil.unpack_archive(archive, folder / "files", "zip" if registry == "pypi" else "gztar")
    return folder / "files"


def document(name: str, work: Path) -> Path:
    package, _, path = LABELS["documents"][name].rpartition(" ")
    if package:
        return unpacked(package, work) / path
    return Path(os.environ["WIRETERMS_TEST_DATA"]).resolve() / path


def sources(codebase: dict[str, Any], work: Path) -> Path:
    folder = unpacked(codebase["package"], work) / codebase["folder"]
    if not codebase.get("from_source_maps"):
        return folder
    originals = folder / "originals"
    originals.mkdir(exist_ok=True)
    for file in folder.glob("*.map"):
        source_map = json.loads(file.read_text())
        for name, text in zip(source_map["sources"], source_map["sourcesContent"], strict=True):
            (originals / Path(name).name).write_text(text)
    return originals


def scan(wireterms: Path, codebase: dict[str, Any], work: Path) -> list[str]:
    """The place of each finding, as `PATH:LINE`."""
    folder = sources(codebase, work)
    exclude = json.dumps(codebase.get("exclude", []))
    (folder / "wireterms.toml").write_text(f"targets = []\n[check]\nexclude = {exclude}\n")
    contract = document(codebase["document"], work)
    command = [wireterms, "check", contract, "--scan", ".", "--format", "json"]
    ran = subprocess.run(command, cwd=folder, check=False, capture_output=True)
    report = json.loads(ran.stdout)
    errors = [each for each in report["findings"] if each["level"] == "error"]
    return [f"{each['path']}:{each['line']}" for each in errors]


def places(lines_by_path: dict[str, str]) -> set[str]:
    return {f"{path}:{line}" for path, lines in lines_by_path.items() for line in lines.split()}


def main() -> None:
    wireterms, work = (Path(argument).resolve() for argument in sys.argv[1:])
    for codebase in LABELS["codebases"]:
        found = scan(wireterms, codebase, work)
        calls, other_calls, copies, false = (
            places(codebase[key]) for key in ("calls", "other_true_calls", "true_types", "false")
        )
        true = [place for place in found if place in calls | other_calls | copies]
        print(
            f"{codebase['package']}: {len(calls.intersection(found))} of {len(calls)} calls found,",
            f"{len(true)} of {len(found)} findings true",
        )
        for place in sorted(set(found) - set(true) - false):
            print(f"  {place} has no label")


if __name__ == "__main__":
    main()
