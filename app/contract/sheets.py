"""The sheets that a problem is drawn on."""

from typing import NamedTuple

from graphics.construction.operation import SheetName
from solvers.problems.units import Dimension


class SheetPlan(NamedTuple):
    name: SheetName
    """As a file names it. The problem's own parts lie on the sheet named `form`."""
    title: str
    dimension: Dimension
    """Of a distance on it."""
    share: int = 44
    """Of the width, against the shares of the other sheets."""
    is_below: bool = False
    """It takes the whole width, under the others."""
    is_worked: bool = False
    """It is part of the method's answer, so whoever is to work the problem by hand does not get it."""


FORM = SheetPlan("form", "FORM", "length", 56)
FORCE = SheetPlan("force", "FORCE", "force")
FREE_BODY = SheetPlan("free-body", "FREE BODY", "length", 76)
"""For the diagrams that are drawn by hand. A document has it while it has one."""
