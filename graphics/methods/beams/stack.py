"""How a beam's diagrams share the paper under it, and the conventions that they are drawn by."""

from typing import NamedTuple

from graphics.geometry.scales import RULER, next_scale, round_up
from graphics.methods.beams.girder import Girder

# In millimetres of paper. The beam is drawn at the largest scale that keeps it within this width.
_WIDTH = 100.0
# Under the beam: the room for supports and reactions, and the foot of the last diagram.
_HEADROOM, _FOOT = 26.0, 88.0
# Between two diagrams stand the values of both.
_GAP = 7.5
_LEAST_DEPTH, _MOST_DEPTH = 9.0, 36.0
# A diagram may outgrow its share by so much, for the sake of a round scale.
OVERGROWTH = 1.2
# A beam whose sine or cosine is less is level or upright, to the eye.
_SQUARE = 0.1


class Conventions(NamedTuple):
    """What the document says about the look of the diagrams. No result depends on it."""

    moment_side: int = 1
    """1 draws M on the side in tension, -1 on the side in compression."""
    shear_sign: int = 1
    """1 if a shear that turns clockwise is shown as positive, else -1."""
    metres: float = 1.0
    """In one unit of length."""


USUAL = Conventions()


def _reach(along: complex, length: float) -> float:
    """How far across a beam of this length the paper goes. A sloping beam takes some of it for itself."""
    cosine, sine = abs(along.real), abs(along.imag)
    downward = (_FOOT - length * sine) / cosine if cosine > _SQUARE else _FOOT
    sideways = (_WIDTH - length * cosine) / sine if sine > _SQUARE else _FOOT
    return min(_FOOT, downward, sideways)


class Stack:
    """Heights across the beam, in its own unit; those under it are negative. It holds `count` diagrams.

    Arrows and figures keep their size whatever the scale, so the room is reckoned on paper.
    """

    def __init__(self, girder: Girder, conventions: Conventions, count: int) -> None:
        self.conventions = conventions
        millimetres = 1000 * conventions.metres
        length = girder.length * millimetres
        needed = _HEADROOM + count * (_LEAST_DEPTH + _GAP) - _GAP
        ratio = round_up(length / _WIDTH, RULER)
        while (reach := _reach(girder.along, length / ratio)) < needed:
            ratio = next_scale(ratio, 1)
        self._on_paper = ratio / millimetres
        self.top = -_HEADROOM * self._on_paper
        self.foot = -reach * self._on_paper
        self.gap = _GAP * self._on_paper

    def depth(self, top: float, *weights: float, foot: float | None = None) -> float:
        """Of the first of some diagrams, which share the room from `top` down by their weights."""
        room = top - (self.foot if foot is None else foot) - self.gap * (len(weights) - 1)
        share = room * weights[0] / sum(weights)
        return min(max(share, _LEAST_DEPTH * self._on_paper), _MOST_DEPTH * self._on_paper)
