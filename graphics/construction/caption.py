"""Captions that quote the drawing. `{k4|length}` stands for the measure of k4, with its unit.

So the numbers follow a drag and a change of units, and are the drawing's own.
"""

import re
from collections.abc import Callable
from typing import cast, get_args

from solvers.problems.units import Dimension

_QUOTE = re.compile(r"\{([^{}|]+)\|(" + "|".join(get_args(Dimension)) + r")(\|signed)?\}")


def quoted(name: str, dimension: Dimension, signed: bool = False) -> str:
    """For a caption: the measure of an object or a given. It loses its sign unless `signed`."""
    return f"{{{name}|{dimension}{'|signed' if signed else ''}}}"


def filled(caption: str, write: Callable[[str, Dimension, bool], str]) -> str:
    """With what `write` gives for each quoted name, its dimension, and whether it keeps its sign."""
    return _QUOTE.sub(lambda quote: write(quote[1], cast(Dimension, quote[2]), bool(quote[3])), caption)


def without_values(caption: str) -> str:
    """For a hint, which must not give them away."""
    return _QUOTE.sub("…", caption)


def renamed(caption: str, rename: Callable[[str], str]) -> str:
    """For objects that have got other ids."""
    return filled(caption, lambda name, dimension, signed: quoted(rename(name), dimension, signed))
