"""Prints the public names of each project folder given, as lines of FOLDER, OWNER and FACT.

They come from the syntax tree, so comments, layout and private code make no difference.
"""

import ast
import functools
import sys
from collections.abc import Iterator
from pathlib import Path

Function = ast.FunctionDef | ast.AsyncFunctionDef
Definition = tuple[Path, ast.stmt]


class Plain(ast.NodeTransformer):
    """Takes from a type what users do not write: module aliases, and the codec's annotations."""

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        return ast.Name(node.attr)

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        if ast.unparse(node.value).endswith("Annotated"):
            return self.visit(node.slice.elts[0])
        return self.generic_visit(node)


def type_facts(label: str, node: ast.expr | None) -> Iterator[str]:
    """A union gives a fact for each member, so it may grow."""
    if node is None:
        yield label
        return
    node = Plain().visit(node)
    if isinstance(node, ast.BinOp):
        yield from type_facts(label, node.left)
        yield from type_facts(label, node.right)
    else:
        yield f"{label}: {ast.unparse(node)}"


def module_file(path: Path) -> Path | None:
    candidates = [path / "__init__.pyi", path / "__init__.py", path.with_suffix(".py")]
    return next((file for file in candidates if file.is_file()), None)


@functools.cache
def bindings(file: Path) -> dict[str, ast.stmt]:
    """The statement that gives a module each of its names."""
    statements = []
    for statement in ast.parse(file.read_text(encoding="utf-8")).body:
        statements += statement.body if isinstance(statement, ast.If) else [statement]
    found = {}
    for statement in statements:
        if isinstance(statement, ast.ClassDef | Function):
            found[statement.name] = statement
        elif isinstance(statement, ast.ImportFrom) and statement.level > 0:
            found |= {alias.asname or alias.name: statement for alias in statement.names}
        elif name := assigned_name(statement):
            found[name] = statement
    return found


def assigned_name(statement: ast.stmt) -> str | None:
    if isinstance(statement, ast.AnnAssign):
        return ast.unparse(statement.target)
    if isinstance(statement, ast.Assign):
        return ast.unparse(statement.targets[0])
    return None


def resolve(file: Path, dotted: str) -> Definition | None:
    """Follows imports to where a name such as `rt.ApiError` is defined."""
    name, _, rest = dotted.partition(".")
    statement = bindings(file).get(name)
    if not isinstance(statement, ast.ImportFrom):
        return (file, statement) if statement else None
    original = next(each.name for each in statement.names if (each.asname or each.name) == name)
    folder = file.parents[statement.level - 1]
    if statement.module:
        return resolve(module_file(folder.joinpath(*statement.module.split("."))), original)
    return resolve(module_file(folder / original), rest) if rest else None


def function_facts(label: str, function: Function) -> Iterator[str]:
    arguments = function.args
    positional = arguments.posonlyargs + arguments.args
    first_optional = len(positional) - len(arguments.defaults)
    for index, argument in enumerate(positional):
        if argument.arg not in ("self", "cls"):
            mark = "?" if index >= first_optional else ""
            yield from type_facts(f"{label}({index} {argument.arg}{mark})", argument.annotation)
    for argument, default in zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True):
        mark = "?" if default else ""
        yield from type_facts(f"{label}({argument.arg}{mark})", argument.annotation)
    waits = "await " if isinstance(function, ast.AsyncFunctionDef) else ""
    is_property = any("property" in ast.unparse(each) for each in function.decorator_list)
    yield from type_facts(waits + label + ("" if is_property else "()"), function.returns)


def is_public(name: str) -> bool:
    return not name.startswith("_") or name.endswith("__")


def class_facts(file: Path, definition: ast.ClassDef) -> Iterator[str]:
    for base in definition.bases:
        yield from type_facts("base", base)
        inherited = resolve(file, ast.unparse(base).partition("[")[0])
        if inherited and isinstance(inherited[1], ast.ClassDef):
            yield from class_facts(*inherited)
    for member in definition.body:
        name = member.name if isinstance(member, Function) else assigned_name(member)
        if not name or not is_public(name):
            continue
        if isinstance(member, Function):
            yield from function_facts(f".{name}", member)
        elif isinstance(member, ast.AnnAssign):
            yield from type_facts(f".{name}", member.annotation)
        elif isinstance(member.value, ast.Constant):
            yield f".{name} = {member.value.value!r}"
        else:
            yield f".{name}"
    for node in ast.walk(definition):
        is_set = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if is_set and ast.unparse(node.value) == "self" and is_public(node.attr):
            yield f".{node.attr}"


def facts(file: Path, statement: ast.stmt) -> Iterator[str]:
    if isinstance(statement, ast.ClassDef):
        yield from class_facts(file, statement)
    elif isinstance(statement, Function):
        yield from function_facts("", statement)
    elif isinstance(statement.value, ast.Call):
        yield from type_facts("made by", statement.value.func)
    else:
        yield from type_facts("", statement.value)


def is_exported(name: str, statement: ast.stmt) -> bool:
    """As type checkers have it, an import is exported only in the form `name as name`."""
    if isinstance(statement, ast.ImportFrom):
        return any(alias.name == alias.asname == name for alias in statement.names)
    return not name.startswith("_")


def names(project: Path) -> Iterator[tuple[str, str]]:
    for line in (project / "pyproject.toml").read_text(encoding="utf-8").splitlines():
        if line.startswith("name = "):
            yield "package", line
    for path in sorted((project / "src").rglob("*.py")):
        parts = path.relative_to(project / "src").with_suffix("").parts
        parts = [part for part in parts if part != "__init__"]
        if any(part.startswith("_") for part in parts):
            continue
        yield "package", f"import {parts[0]}"
        module = "." + ".".join(parts[1:])
        file = module_file(project.joinpath("src", *parts))
        for name, statement in bindings(file).items():
            if is_exported(name, statement):
                yield f"import {module}", name
                if definition := resolve(file, name):
                    yield from ((f"{module} {name}", fact) for fact in facts(*definition))


sys.stdout.reconfigure(encoding="utf-8")
for folder in sys.argv[1:]:
    for owner, fact in names(Path(folder)):
        print(folder, owner, fact, sep="\t")
