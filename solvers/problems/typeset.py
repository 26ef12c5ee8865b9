"""Text with italics and subscripts, as a book sets A_x or N₃.

It stays a `str`, so it passes through labels and messages. Private-use characters switch the face.
"""

import html
import re
from functools import lru_cache
from typing import NamedTuple

_UPRIGHT, _ITALIC, _SUBSCRIPT = "\ue000", "\ue001", "\ue002"
_SWITCH = re.compile(f"([{_UPRIGHT}{_ITALIC}{_SUBSCRIPT}])")
_BEFORE_A_UNIT = re.compile(r"(\d) (?=(?:[kM]?N|[cm]?m|ft|kip|lbf|kgf|mrad)\b|in\))")
_LOWERED_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# A letter, with perhaps an index: F, F1, q_2, WA.
_SYMBOL = re.compile(r"([^\W\d_])(?:_(\w+)|(\d+|[A-Zxyz]))?")


class Run(NamedTuple):
    """A stretch of text in one face."""

    text: str
    is_italic: bool = False
    is_subscript: bool = False


def symbol(letter: str, index: str = "") -> str:
    """An italic letter with an upright subscript."""
    subscript = _SUBSCRIPT + index if index else ""
    return f"{_ITALIC}{letter}{subscript}{_UPRIGHT}"


def is_typeset(text: str) -> bool:
    """Whether any of it is in another face than the upright one."""
    return not text.isascii() and _SWITCH.search(text) is not None


def runs(text: str) -> list[Run]:
    """The text, cut wherever the face changes."""
    first, *rest = _SWITCH.split(text)
    found = [Run(first)]
    for switch, words in zip(rest[::2], rest[1::2], strict=True):
        found.append(Run(words, switch == _ITALIC, switch == _SUBSCRIPT))
    return [run for run in found if run.text]


@lru_cache(maxsize=1024)
def plain(text: str) -> str:
    """For a place with one face only: N₃ where the subscript is a number, else A_x."""
    if not is_typeset(text):
        return str(text)

    def flattened(run: Run) -> str:
        if not run.is_subscript:
            return run.text
        return run.text.translate(_LOWERED_DIGITS) if run.text.isdigit() else f"_{run.text}"

    return "".join(map(flattened, runs(text)))


def as_html(text: str) -> str:
    """With <i> and <sub>; all else is escaped. A line does not break between a number and its unit."""

    def tagged(run: Run) -> str:
        words = html.escape(run.text)
        if run.is_subscript:
            return f"<sub>{words}</sub>"
        return f"<i>{words}</i>" if run.is_italic else words

    return "".join(map(tagged, runs(_BEFORE_A_UNIT.sub("\\1\u00a0", text))))


def load_name(name: str) -> str:
    """F1 as an italic F with the subscript 1. A word, such as 'wind', stays as it is."""
    match = _SYMBOL.fullmatch(name)
    return symbol(match[1], match[2] or match[3] or "") if match else name
