"""The label of a force: its name, set as in a book, and its size."""

import re

from app.scene.display import Display
from solvers.problems import typeset

_LETTER_AND_INDEX = re.compile(r"([^\W\d_])_?(\d*|[^\W\d_])")


def set_name(name: str) -> str:
    """F1 as F₁ and Ax as A_x, with the letter in italics. A word stays as it is."""
    parts = _LETTER_AND_INDEX.fullmatch(name)
    return typeset.symbol(*parts.groups()) if parts else name


def named_size(display: Display, name: str, size: str, between: str = " = ") -> str:
    """Just the size while names are switched off."""
    return f"{set_name(name)}{between}{size}" if display.names else size
