"""A section in the window."""

from functools import partial

from app.contract.kind import Controls
from app.kinds.section import commands, tools
from app.kinds.section.fields import section_fields
from app.tools.tool import Blank, Command, Group, Tool, dot
from solvers.problems.section import ArcWirePart, CirclePart, Section, SectorPart
from solvers.problems.units import Units

_TOOLS = Group(
    "Section",
    (
        Tool("Polygon part", "B", tools.Polygons, "|M4 3h6v12h11v6H4z"),
        Tool("Circle part", "P", partial(tools.Rounds, CirclePart), f"|{dot(12, 12, 9)}"),
        Tool("Sector part", "R", partial(tools.Rounds, SectorPart), "|M4 20V3a17 17 0 0 1 17 17z"),
        Tool("Wire", "Shift+B", tools.Wires, "M4 4v15h9l7-9"),
        Tool("Arc of wire", "Shift+A", partial(tools.Rounds, ArcWirePart), "M3 18a9 9 0 0 1 18 0"),
    ),
    Section,
)

CONTROLS = Controls(
    starts=(Blank("Section", Section(), "Polygon part", Units("mm", "N")),),
    fields=section_fields,
    tools=(_TOOLS,),
    commands=(
        Command("Draw", "Add a profile…", commands.ask_for_profile),
        Command("Draw", "Offer this section to beams", commands.offer_to_beams),
    ),
)
