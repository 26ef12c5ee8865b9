"""How a beam's diagrams share the paper under it, and the conventions that they are drawn by."""

from typing import NamedTuple

from graphics.geometry.scales import RULER, round_up
from graphics.methods.beams.girder import Girder

# In millimetres of paper. The beam is drawn at the largest scale that keeps it within this width.
_WIDTH = 100.0
# Under the beam: the room for supports and reactions, and the foot of the last diagram.
_HEADROOM, _FOOT = 26.0, 93.0
# Between two diagrams stand the values of both.
_GAP = 7.5
_LEAST_DEPTH, _MOST_DEPTH = 9.0, 36.0
# A diagram may outgrow its share by so much, for the sake of a round scale.
OVERGROWTH = 1.2


class Conventions(NamedTuple):
    """What the document says about the look of the diagrams. No result depends on it."""

    moment_side: int = 1
    """1 draws M on the side in tension, -1 on the side in compression."""
    shear_sign: int = 1
    """1 if a shear that turns clockwise is shown as positive, else -1."""
    metres: float = 1.0
    """In one unit of length."""


USUAL = Conventions()


class Stack:
    """Heights across the beam, in its own unit; those under it are negative.

    Arrows and figures keep their size whatever the scale, so the room is reckoned on paper.
    """

    def __init__(self, girder: Girder, conventions: Conventions) -> None:
        millimetres = 1000 * conventions.metres
        on_paper = round_up(girder.length * millimetres / _WIDTH, RULER) / millimetres
        # The diagrams of a sloping beam need a smaller scale, at which its reactions reach further.
        for_slope = _HEADROOM * abs(girder.along.imag)
        self.top = -(_HEADROOM + for_slope) * on_paper
        self.foot = -(_FOOT + for_slope) * on_paper
        self.gap = _GAP * on_paper
        self._on_paper = on_paper

    def depth(self, top: float, *weights: float, foot: float | None = None) -> float:
        """Of the first of some diagrams, which share the room from `top` down by their weights."""
        room = top - (self.foot if foot is None else foot) - self.gap * (len(weights) - 1)
        share = room * weights[0] / sum(weights)
        return min(max(share, _LEAST_DEPTH * self._on_paper), _MOST_DEPTH * self._on_paper)
