"""From the bytes of a user's file to text, and from text to strict JSON."""

import codecs
import json
import math
import re
from pathlib import Path
from typing import Any

from solvers.problems.errors import Invalid, TooLarge

MAX_BYTES = 50_000_000
MAX_DEPTH = 32
MAX_RECORDS, MAX_VALUES = 1_000_000, 5_000_000
LARGEST = 1e30
"""No number may be larger, so that products of several stay finite."""

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SURROGATE = re.compile("[\ud800-\udfff]")


def read_bytes(path: str | Path) -> bytes:
    """The whole of a file. One that is missing, unreadable or too large is refused."""
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise Invalid(f"There is no file '{path}'. Check its name and folder.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise Invalid(f"'{path}' cannot be read ({reason}). Check that it is a file you may open.") from None
    check_size(data)
    return data


def check_size(data: bytes) -> None:
    """Refuse a file of more than `MAX_BYTES`."""
    if len(data) > MAX_BYTES:
        raise TooLarge(
            f"The file is over the limit of {MAX_BYTES // 10**6} MB. Split it, or use smaller images."
        )


def check_counts(text: str, record_marks: str, value_marks: str) -> None:
    """Refuse a file of too many tiny parts, which would take many times its size in memory to parse."""
    for marks, limit, what in ((record_marks, MAX_RECORDS, "records"), (value_marks, MAX_VALUES, "values")):
        if max(map(text.count, marks)) > limit:
            raise TooLarge(f"The file is over the limit of {limit:,} {what}. Split it.")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if data[:2].count(0) == 1:  # in UTF-16, half of an ASCII character is zero
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def decode(data: bytes, fallback: str | None = None) -> str:
    """UTF-8, or what a byte-order mark or the zeros of UTF-16 say; failing that, `fallback`."""
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if fallback is None or encoding != "utf-8":
            line = data.count(b"\n", 0, error.start) + 1
            raise Invalid(f"Line {line}: the file is not Unicode text. Save it again as UTF-8.") from None
        text = data.decode(fallback, errors="replace")
    # Old programs end a file with Ctrl+Z, or pad it with zeros.
    return text.lstrip("\ufeff").rstrip("\x1a\0")


class _Repeated(dict[str, Any]):
    """An object in which `key` stands twice. It is refused later, when its place is known."""

    key = ""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) == len(pairs):
        return found
    repeated = _Repeated()
    for key, value in pairs:
        if key in repeated:
            repeated.key = key
        repeated[key] = value
    return repeated


def parse_json(text: str) -> Any:
    """The tree of a JSON text, without repeated keys, broken characters or unusable numbers."""
    if not text.strip():
        raise Invalid("The file is empty. Open another copy of it, or start a new document.")
    check_counts(text, "[{", ",")
    try:
        tree = json.loads(text, object_pairs_hook=_object)
    except RecursionError:
        raise _too_deep() from None
    except json.JSONDecodeError as error:
        place = f"Line {error.lineno}, column {error.colno}"
        if error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated"):
            raise Invalid(
                f"{place}: the file is cut off. Close its quotes and brackets, or use a backup."
            ) from None
        raise Invalid(
            f"{place}: this is not JSON ({error.msg}). Check the commas, quotes and brackets."
        ) from None
    except ValueError:
        raise Invalid("The file holds a number with thousands of digits. Write it shorter.") from None
    _inspect(tree, [])
    return tree


def _too_deep() -> TooLarge:
    return TooLarge(
        f"The file nests brackets more than {MAX_DEPTH} deep. No document needs that: remove them."
    )


def place_of(path: list[str | int]) -> str:
    """A place in a JSON tree as a message names it, such as `problem.nodes.A[0]`."""
    text = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)
    return _SURROGATE.sub("?", text.removeprefix(".")) or "The document"


def _unusable(number: float) -> str:
    """What to call a number that is out of range. An integer may be too large to become a float."""
    if isinstance(number, float) and math.isnan(number):
        return "NaN"
    return "infinity" if abs(number) == math.inf else "so large a value"


def _inspect(node: Any, path: list[str | int]) -> None:
    """Refuse what Python's parser lets through and a document cannot hold."""
    if isinstance(node, str):
        if not node.isascii() and _SURROGATE.search(node):
            raise Invalid(f"{place_of(path)}: the text holds half of a character. Type it again.")
    elif isinstance(node, float | int):
        if not -LARGEST <= node <= LARGEST:
            what = _unusable(node)
            raise Invalid(f"{place_of(path)}: {what} cannot be used. Give a number within ±{LARGEST:g}.")
    elif node is not None:
        if len(path) >= MAX_DEPTH:
            raise _too_deep()
        if isinstance(node, _Repeated):
            raise Invalid(
                f"{place_of([*path, node.key])}: this key is repeated. Keep one, or rename the other."
            )
        children = node.items() if isinstance(node, dict) else enumerate(node)
        for key, child in children:
            path.append(key)
            if isinstance(key, str) and not key.isascii():
                _inspect(key, path)
            _inspect(child, path)
            path.pop()
