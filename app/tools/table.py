"""Every tool, with its key and its icon. The strip, the menus and the list of keys are made from this."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from app.canvas.mode import Mode
from app.canvas.session import Session
from app.tools import body, cable, loading, marks, members, section
from app.tools import instruments as use
from app.tools.construct import using
from app.tools.cutting import Cutting
from app.tools.effects import Asking
from app.tools.sections import Sectioning
from app.tools.selecting import Copying, Mirroring, Selecting
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine, VirtualWork
from solvers.problems.cable import Cable
from solvers.problems.forces import Forces
from solvers.problems.section import ArcWirePart, CirclePart, Section, SectorPart
from solvers.problems.structure import Structure


class Tool(NamedTuple):
    name: str
    key: str
    mode: Callable[[Session], Mode]
    icon: str
    """An SVG path in a box of 24; after a bar, a second one that is filled with the accent colour."""


class Group(NamedTuple):
    title: str
    tools: tuple[Tool, ...]
    problem: type | None = None
    """The kind of problem that it builds; None for tools that are always there."""


def dot(x: float, y: float, radius: float = 2) -> str:
    return f"M{x - radius} {y}a{radius} {radius} 0 1 0 {2 * radius} 0a{radius} {radius} 0 1 0 {-2 * radius} 0"


_FORCE = "M12 2v10M3 21h18|M12 20l-5-9h10z"
_COUPLE = "M17 19A8 8 0 1 0 6 8|M3 14l0-9l8 4z"
_SPREAD = "M3 5h18M4 5v9M12 5v9M20 5v9M2 20h20|M4 18l-3-5h6zM12 18l-3-5h6zM20 18l-3-5h6z"
_HATCH = "M6 22l2-3M11 22l2-3M16 22l2-3"

GROUPS = (
    Group(
        "Edit",
        (
            Tool("Select", "V", Selecting, "M6 3v16l4.5-4l3 6.5l2.5-1.2l-3-6.3h6z"),
            Tool("Copy", "Ctrl+D", Copying, "M4 15V4h11M8 8h12v12H8z"),
            Tool("Mirror", "Ctrl+M", Mirroring, "M12 2v4m0 3v6m0 3v4M9 7v11H2z|M15 7v11h7z"),
        ),
    ),
    Group(
        "Structure",
        (
            Tool(
                "Bar", "B", partial(members.Members, "bar"), f"M7 17L17 7{dot(5, 19, 2.5)}{dot(19, 5, 2.5)}"
            ),
            Tool("Beam", "Shift+B", partial(members.Members, "beam"), "M3 18L19 3l2 3L5 21z"),
            Tool("Arched beam", "Shift+A", members.Arcs, "M2 18a10 11 0 0 1 20 0h-3a7 8 0 0 0-14 0z"),
            Tool("Joint", "J", members.Joints, f"{dot(12, 12, 3)}M12 3v3M12 18v3M3 12h3M18 12h3"),
            Tool("Hinge", "H", members.Hinges, f"M2 11h6M2 13h6M16 11h6M16 13h6{dot(12, 12, 4)}"),
            Tool("Release", "Shift+H", members.Releases, "M2 12h8M14 12h8M10 5v14M14 5v14"),
            Tool(
                "Pin",
                "P",
                partial(members.Supports, "pin"),
                f"M12 6L5 18h14zM2 18h20{_HATCH}|{dot(12, 5, 2.5)}",
            ),
            Tool(
                "Roller",
                "R",
                partial(members.Supports, "roller"),
                f"M12 4L6 14h12zM2 21h20{dot(8, 17.5)}{dot(16, 17.5)}|{dot(12, 4, 2.5)}",
            ),
            Tool(
                "Fixed support",
                "Shift+P",
                partial(members.Supports, "fixed"),
                "M8 3v18M8 11h14v2H8M8 5L4 8M8 10l-4 3M8 15l-4 3",
            ),
            Tool("Force", "F", loading.Forces, _FORCE),
            Tool(
                "Line load",
                "Q",
                loading.LineLoads,
                _SPREAD,
            ),
            Tool("Couple", "Shift+Q", loading.Couples, _COUPLE),
            Tool(
                "Direction circles",
                "Shift+W",
                partial(Asking, DirectionCircle),
                f"{dot(8.5, 15.5, 5)}{dot(15.5, 8.5, 5)}|{dot(12, 12)}",
            ),
            Tool(
                "Influence line",
                "Shift+J",
                partial(Asking, InfluenceLine),
                "M2 13h20M2 13l7 8l13-8M9 2v4|M9 11L6 5h6z",
            ),
            Tool(
                "Virtual work",
                "Shift+V",
                partial(Asking, VirtualWork),
                f"M2 8h20M2 8l10 10L22 8|{dot(12, 18, 3)}",
            ),
            Tool("Cut three bars", "Shift+D", Cutting, "M2 7h20M2 17h20M4 17L20 7|M13 1h2l-4 22H9z"),
            Tool("Section marker", "Shift+S", Sectioning, "M2 11h20M2 14h20|M11 3h2.5v19H11z"),
            Tool(
                "Guided support",
                "Shift+R",
                partial(members.Supports, "guided"),
                "M6 3v18M10 6v12M10 11h12v2H10M6 5L2 8M6 10l-4 3M6 15l-4 3",
            ),
        ),
        Structure,
    ),
    Group(
        "Body",
        (
            Tool("Known force", "F", body.KnownForces, _FORCE),
            Tool(
                "Unknown force", "R", body.Unknowns, f"M4 20l3-3m2-2l3-3m2-2l2-2{dot(4, 20)}|M21 3l-8 2l6 6z"
            ),
            Tool(
                "Rough contact", "P", body.Contacts, f"M2 18h20{_HATCH}M12 18L6 3M12 18l6-15|M12 18L7 5h10z"
            ),
            Tool("Free couple", "Shift+Q", body.FreeCouples, _COUPLE),
            Tool("Outline of the body", "B", body.Outlining, "M3 8l8-5l10 4v10l-9 4l-9-5z"),
        ),
        Forces,
    ),
    Group(
        "Cable",
        (
            Tool("Weight", "F", partial(cable.Hanging, False), _FORCE),
            Tool("Spread load", "Q", partial(cable.Hanging, True), _SPREAD),
            Tool("Through a point", "P", cable.Threading, f"M2 5Q12 31 22 5|{dot(12, 18, 3)}"),
        ),
        Cable,
    ),
    Group(
        "Section",
        (
            Tool("Polygon part", "B", section.Polygons, "|M4 3h6v12h11v6H4z"),
            Tool("Circle part", "P", partial(section.Rounds, CirclePart), f"|{dot(12, 12, 9)}"),
            Tool("Sector part", "R", partial(section.Rounds, SectorPart), "|M4 20V3a17 17 0 0 1 17 17z"),
            Tool("Wire", "Shift+B", section.Wires, "M4 4v15h9l7-9"),
            Tool("Arc of wire", "Shift+A", partial(section.Rounds, ArcWirePart), "M3 18a9 9 0 0 1 18 0"),
        ),
        Section,
    ),
    Group(
        "Draw",
        (
            Tool(
                "Lay off a force",
                "L",
                using(use.LAY_OFF),
                "M6 3v7M18 9v7M10 6l4 3|M6 16l-4-7h8zM18 22l-4-7h8z",
            ),
            Tool("Parallel", "A", using(use.PARALLEL), f"M2 15L15 2M9 22L22 9|{dot(15.5, 15.5, 2.5)}"),
            Tool(
                "Two parallels (a joint)",
                "W",
                using(use.TWO_PARALLELS),
                f"M20 3L2 14M20 21L2 10|{dot(5, 12, 3)}{dot(20, 3)}{dot(20, 21)}",
            ),
            Tool("Point", "O", using(use.POINT), f"|{dot(12, 12, 3.5)}"),
            Tool("Segment", "S", using(use.SEGMENT), f"M5 19L19 5|{dot(5, 19, 2.5)}{dot(19, 5, 2.5)}"),
            Tool("Intersection", "X", using(use.INTERSECTION), f"M3 4l18 16M3 20L21 4|{dot(12, 12, 3)}"),
            Tool("Line", "N", using(use.LINE), f"M2 22L22 2|{dot(8, 16, 2.5)}{dot(16, 8, 2.5)}"),
            Tool("Ray", "Shift+N", using(use.RAY), f"M5 19L22 2|{dot(5, 19, 2.5)}"),
            Tool("Force arrow", "Shift+F", using(use.ARROW), "M4 20L15 9|M21 3l-10 3l7 7z"),
            Tool("Perpendicular", "E", using(use.PERPENDICULAR), "M2 20h20M10 20V3M10 14h6v6"),
            Tool("Dividers", "D", using(use.DIVIDERS), f"M5 21L12 5l7 16M8 14h8|{dot(12, 4, 2.5)}"),
            Tool("Midpoint", "M", using(use.MIDPOINT), f"M3 12h18M3 9v6M21 9v6|{dot(12, 12, 3)}"),
            Tool(
                "Divide in a ratio",
                "Shift+M",
                using(use.DIVIDE),
                f"M3 12h18M3 9v6M21 9v6M15 10v4|{dot(9, 12, 3)}",
            ),
            Tool(
                "Bisector", "I", using(use.BISECTOR), f"M12 2v20M4 12h16|{dot(4, 12, 2.5)}{dot(20, 12, 2.5)}"
            ),
            Tool(
                "Angle bisector", "Shift+I", using(use.ANGLE_BISECTOR), "M19 3L3 12l16 9M7 12h3m3 0h3m3 0h3"
            ),
            Tool("Circle", "C", using(use.CIRCLE), f"{dot(12, 12, 9)}|{dot(12, 12)}"),
            Tool(
                "Circle by three points",
                "Shift+C",
                using(use.CIRCLE_THROUGH),
                f"{dot(12, 12, 9)}|{dot(12, 3, 2.4)}{dot(4, 16, 2.4)}{dot(20, 16, 2.4)}",
            ),
            Tool(
                "Tangent circle",
                "Shift+O",
                using(use.TANGENT_CIRCLE),
                f"{dot(12, 11, 8)}M1 19h22|{dot(12, 19, 2.4)}",
            ),
            Tool("Arc", "U", using(use.ARC), f"M3 20A17 17 0 0 0 20 3|{dot(4, 20, 2.5)}"),
            Tool(
                "Tangent",
                "Shift+L",
                using(use.TANGENT),
                f"M3 21A10 10 0 0 1 21 21M1 15L23 15|{dot(12, 15, 2.5)}",
            ),
            Tool("Parabola", "Shift+U", using(use.PARABOLA), f"M3 3Q12 36 21 3|{dot(12, 19.5, 2.4)}"),
            Tool("Polygon", "G", using(use.POLYGON), "M4 9l9-6l8 7l-3 10H7z"),
        ),
    ),
    Group(
        "Mark",
        (
            Tool("Ruler", "K", using(use.RULER), "M2 8h20v8H2zM7 8v4M12 8v4M17 8v4"),
            Tool("Protractor", "Shift+K", using(use.PROTRACTOR), "M2 18a10 10 0 0 1 20 0zM12 18l6-7"),
            Tool("Area", "Shift+G", using(use.AREA), "M4 5h16v14H4zM4 12l7-7M5 19L19 5M13 19l7-7"),
            Tool("Text", "T", using(use.TEXT), "M5 7V4h14v3M12 4v16M9 20h6"),
            Tool("Bow label", "Shift+T", marks.Lettering, f"{dot(11, 13, 5)}M17 7l-1 10q0 2 3 1"),
            Tool(
                "Trim", "Shift+X", marks.Trimming, f"M7 16L18 3M17 16L6 3{dot(6, 19, 2.7)}{dot(18, 19, 2.7)}"
            ),
            Tool(
                "Scale the picture",
                "Shift+Y",
                marks.ScalingPicture,
                "M3 3h18v13H3zM5 14l5-6l4 4l2-2l3 4M3 20h18M3 18v4M21 18v4",
            ),
        ),
    ),
)
