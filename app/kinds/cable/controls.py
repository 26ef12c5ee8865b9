"""A cable in the window."""

from functools import partial

from app.contract.kind import Controls
from app.kinds.cable import tools
from app.kinds.cable.fields import cable_fields
from app.tools.tool import FORCE_ICON, SPREAD_ICON, Blank, Group, Tool, dot
from solvers.problems.cable import Cable, CableGiven, Spread, Weight

_TOOLS = Group(
    "Cable",
    (
        Tool("Weight", "F", partial(tools.Hanging, Weight), FORCE_ICON),
        Tool("Spread load", "Q", partial(tools.Hanging, Spread), SPREAD_ICON),
        Tool("Through a point", "P", tools.Threading, f"M2 5Q12 31 22 5|{dot(12, 18, 3)}"),
    ),
    Cable,
)

CONTROLS = Controls(
    (Blank("Cable", Cable((0, 0), (10, 0), CableGiven(sag=2.5)), "Weight"),), cable_fields, (_TOOLS,)
)
