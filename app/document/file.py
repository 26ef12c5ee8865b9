"""The `.culmann` file: read strictly, written whole or not at all."""

import contextlib
import json
import operator
import os
import secrets
import shutil
from collections.abc import Callable
from functools import cache, reduce
from importlib import resources
from pathlib import Path
from types import GenericAlias
from typing import Any, cast

import msgspec

from app.contract.lookup import all_kinds
from app.document.model import VERSION, Document
from app.document.schema import convert, to_tree
from app.document.text import check_size, decode, parse_json, read_bytes
from app.document.validate import validate
from solvers.problems.base import require
from solvers.problems.errors import Invalid, NewerFormat

SUFFIX = ".culmann"
EXAMPLE = "example:"


@cache
def _file_type(any_problem: Any, any_options: Any) -> type[Document]:
    fields: list[Any] = [
        ("problem", any_problem | None, None),
        ("constructions", GenericAlias(dict, (str, any_options)), msgspec.field(default_factory=dict)),
    ]
    return cast(type[Document], msgspec.defstruct("Document", fields, bases=(Document,), frozen=True))


def file_type() -> type[Document]:
    """A document whose problem and constructions are those of the registered kinds."""
    kinds = all_kinds()
    options: list[Any] = [method.options for kind in kinds for method in kind.methods]
    problems: list[Any] = [kind.problem for kind in kinds]
    return _file_type(reduce(operator.or_, problems), reduce(operator.or_, options))


def from_tree(tree: object) -> Document:
    """From parsed JSON. Only the types are checked."""
    return Document(*msgspec.structs.astuple(convert(tree, file_type())))


def loads(data: bytes) -> Document:
    """From the bytes of a file, with every check made."""
    check_size(data)
    tree = parse_json(decode(data))
    version = tree.get("culmann") if isinstance(tree, dict) else None
    if isinstance(version, int | float) and version > VERSION:
        raise NewerFormat(
            f"culmann: the file has format {version} and this release reads {VERSION}. Update Culmann."
        )
    if version != VERSION:
        raise Invalid(
            f'The document: this is not a Culmann file. It must be a JSON object with "culmann": {VERSION}.'
        )
    document = from_tree(tree)
    validate(document)
    return document


@cache
def shipped(folder: str = "examples") -> list[str]:
    """The names of the examples, or of the lessons."""
    entries = resources.files("resources").joinpath(folder).iterdir()
    return sorted(entry.name.removesuffix(SUFFIX) for entry in entries if entry.name.endswith(SUFFIX))


@cache
def _example(name: str) -> Document:
    folder = "lessons" if name.startswith("lesson-") else "examples"
    require(name, shipped(folder), "example", EXAMPLE + name)
    return loads(resources.files("resources").joinpath(folder, name + SUFFIX).read_bytes())


def load(source: str | Path) -> Document:
    """From a path, or from `example:NAME`."""
    is_example = isinstance(source, str) and source.startswith(EXAMPLE)
    return _example(str(source).removeprefix(EXAMPLE)) if is_example else loads(read_bytes(source))


def dumps(document: Document) -> bytes:
    """The bytes of the file. Each drawn object begins with its id."""
    tree = to_tree(document)
    if "drawing" in tree:
        tree["drawing"] = [{"id": operation["id"], **operation} for operation in tree["drawing"]]
    return (_layout(tree, 0) + "\n").encode()


def _layout(node: Any, depth: int) -> str:
    """One line for each node, member, load or object, so that a person can edit it and a diff is short."""
    if _takes_one_line(node, depth):
        return json.dumps(node, ensure_ascii=False)
    indent = "  " * depth
    if isinstance(node, dict):
        lines = [
            f"{json.dumps(key, ensure_ascii=False)}: {_layout(child, depth + 1)}"
            for key, child in node.items()
        ]
    else:
        lines = [_layout(child, depth + 1) for child in node]
    opening, closing = "{}" if isinstance(node, dict) else "[]"
    return f"{opening}\n{indent}  " + f",\n{indent}  ".join(lines) + f"\n{indent}{closing}"


def _takes_one_line(node: Any, depth: int) -> bool:
    if depth == 0:
        return False
    if depth > 2 or not isinstance(node, dict | list | tuple):
        return True
    if depth == 2 and isinstance(node, dict):
        is_object_or_step = any(isinstance(node.get(key), str) for key in ("op", "caption"))
        if is_object_or_step:
            return True
    children = node.values() if isinstance(node, dict) else node
    return not any(isinstance(child, dict | list | tuple) for child in children)


def save(
    document: Document, path: str | Path, wait: Callable[[Callable[[], bytes]], bytes] = operator.call
) -> None:
    """`wait` runs the slow part, and may give up on it; the file is not touched before it returns."""

    def checked() -> bytes:
        loads(data := dumps(document))  # nothing is saved that could not be opened again
        return data

    write_atomically(path, wait(checked))


def write_atomically(path: str | Path, data: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old one whole."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise PermissionError(0, "it is read-only or not a file")
        with open(scratch, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, scratch)
        os.replace(scratch, target)
    except OSError as error:
        with contextlib.suppress(OSError):
            scratch.unlink()
        raise Invalid(
            f"'{path}' could not be written ({error.strerror or error}). Nothing is lost: save in "
            "another folder."
        ) from None
