"""Sharing a desk or a page between the sheets, so that their drawings are as large as a ruler allows."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from app.contract.sheets import SheetPlan
from app.scene.compose import scale_unit
from app.scene.fitting import fitted_with_room
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.room import Room
from graphics.display.view import View

BELOW = 0.38
"""The share of the height that the sheets under the others take."""
# The shares that the first sheet may get, beside the second or over it.
_SHARES = [share / 100 for share in range(34, 75, 3)]
# What leaving the usual arrangement must gain, as shares of the drawings' mean size.
_COST_OF_STACKING = 0.12
_COST_OF_A_SHARE = 0.15
# In pixels. A sheet needs this much for its heading and its scale bar.
_NARROWEST, _LOWEST = 210, 205
# Margins measured at one scale are a little off at another.
_SPARE = 6


class Pane(NamedTuple):
    """Where a sheet lies: its top left corner and its size, in pixels."""

    corner: complex
    width: int
    height: int

    @property
    def view(self) -> View:
        """One of its size."""
        return View(width=self.width, height=self.height)


class Arrangement(NamedTuple):
    """The share of each sheet but those that lie below."""

    shares: dict[SheetName, float]
    is_stacked: bool = False

    def panes(self, plans: Sequence[SheetPlan], width: float, height: float) -> dict[SheetName, Pane]:
        """For an area of this size."""
        below = [plan.name for plan in plans if plan.is_below]
        upper = round(height * (1 - BELOW) if below else height)
        panes, corner = {}, 0j
        for name, share in self.shares.items():
            if self.is_stacked:
                panes[name] = Pane(corner, round(width), round(upper * share))
                corner += 1j * panes[name].height
            else:
                panes[name] = Pane(corner, round(width * share), upper)
                corner += panes[name].width
        for index, name in enumerate(below):
            own_width = round(width / len(below))
            panes[name] = Pane(complex(index * own_width, upper), own_width, round(height - upper))
        return panes


def usual(plans: Sequence[SheetPlan]) -> Arrangement:
    """Side by side, by their own shares."""
    upper = [plan for plan in plans if not plan.is_below]
    whole = sum(plan.share for plan in upper)
    return Arrangement({plan.name: plan.share / whole for plan in upper})


def best(
    stage: Stage,
    plans: Sequence[SheetPlan],
    width: float,
    height: float,
    givens_of: Sequence[Stage] | None = None,
) -> Arrangement:
    """For a finished drawing on two sheets. Where a hand is still to draw, the usual one."""
    start = usual(plans)
    if len(start.shares) != 2 or stage.document.exercise is not None:
        return start
    stage = stage.at_step(None)
    rooms: dict[SheetName, Room] = {}
    for name, pane in start.panes(plans, width, height).items():
        if name in start.shares:
            view, room = fitted_with_room(stage, name, pane.view, givens_of)
            if room is None or not room.least_scale(view.width, view.height):
                return start
            rooms[name] = room
    first, second = start.shares

    def cost(arrangement: Arrangement) -> float:
        panes = arrangement.panes(plans, width, height)
        total = _COST_OF_A_SHARE * abs(arrangement.shares[first] - start.shares[first])
        total += _COST_OF_STACKING if arrangement.is_stacked else 0.0
        smallness = 0.0  # of both, by their lettering, so that neither is starved
        for name, room in rooms.items():
            pane, unit = panes[name], scale_unit(stage.analysis.sheets[name], stage.document.units)
            if pane.width < _NARROWEST or pane.height < _LOWEST:
                return math.inf
            scale = room.ruler_scale(pane.width - _SPARE, pane.height - _SPARE, unit)
            smallness += math.sqrt(room.labels + 2) * scale / abs(room.high - room.low)
        return total + math.log(smallness)

    others = [
        Arrangement({first: share, second: 1 - share}, is_stacked)
        for is_stacked in (False, True)
        for share in _SHARES
    ]
    return min([start, *others], key=cost)
