"""A key for each label, under which a document keeps its place. It outlasts values, units and zoom."""

import re
from collections import Counter
from functools import lru_cache

import numpy as np

from graphics.display.plate import Label, Plate
from graphics.geometry.shapes import Straight
from solvers.problems import typeset

_BEFORE_THE_VALUE = re.compile(r" [=≈≤≥<>]|:|\n")
# A number with a sign, a fraction or a unit. A bare whole number may be a name, as that of a bar is.
_AMOUNT = re.compile(r"(?<![\w.])[−+-]?\d[\d.]*(?:e[−+-]?\d+)?(?:°| [^\s)]+)|[−+-]\d[\d.]*|\d*\.\d+")
_NAMELESS = "#"
# The other inks change with the sign of a force, with a layer, or with the step.
_TELLING_INKS = ("load", "link", "exact")
_ON_IT = 0.01  # pixels


@lru_cache(maxsize=4096)
def _name_in(text: str, is_value: bool) -> str:
    """What stays of a text when its numbers change."""
    name = _BEFORE_THE_VALUE.split("".join(run.text for run in typeset.runs(text)))[0]
    name = _AMOUNT.sub(_NAMELESS, name)
    return _NAMELESS if name.startswith(_NAMELESS) or (is_value and name.isdigit()) else name


class _Owners:
    """Finds the point or segment that a bare value is written at."""

    def __init__(self, plate: Plate) -> None:
        found = {
            key: (value, 0j) if isinstance(value, complex) else (value.origin, value.vector)
            for key, value in plate.targets.items()
            if isinstance(value, complex | Straight)
        }
        self._keys, self._reach = list(found), _ON_IT * plate.pixel
        self._starts, self._steps = np.array(list(found.values()), complex).reshape(-1, 2).T
        self._squares = np.where(self._steps == 0, 1, abs(self._steps) ** 2)

    def at(self, point: complex) -> str:
        """Empty if there is none."""
        away = point - self._starts
        shares = np.clip((away * self._steps.conjugate()).real / self._squares, 0, 1)
        near = np.flatnonzero(abs(away - shares * self._steps) <= self._reach)
        return self._keys[near[0]] if len(near) else ""


def label_keys(plate: Plate) -> list[str]:
    """Of the plate's `written` labels, such as `form/title/A`. Namesakes are counted off in their order."""
    owners = _Owners(plate)
    seen: Counter[str] = Counter()

    def key_of(label: Label) -> str:
        if label.key:
            return f"{plate.scope}/{label.key}"
        name = _name_in(label.text, label.font == "value")
        if name == _NAMELESS:
            name += owners.at(label.at)
        return f"{plate.scope}/{label.ink if label.ink in _TELLING_INKS else label.font}/{name}"

    keys = []
    for key in map(key_of, plate.written):
        seen[key] += 1
        keys.append(key if seen[key] == 1 else f"{key}~{seen[key]}")
    return keys
