"""Every tool, with its key and its icon. The strip, the menus and the list of keys are made from this."""

from app.contract.lookup import all_kinds, kind_of
from app.document.edits.free_bodies import cutting_of
from app.document.model import Document
from app.tools import instruments as use
from app.tools import load_moves, marks
from app.tools import polygon_moves as moves
from app.tools.calculating import Calculating
from app.tools.construct import using
from app.tools.copying import Copying, Mirroring
from app.tools.free_bodies import CuttingOut, DrawingCouples, DrawingForces
from app.tools.reading import Reading
from app.tools.selecting import Selecting
from app.tools.stretching import Stretching
from app.tools.third_lines import MarkingThirds
from app.tools.tool import COUPLE_ICON, Group, Tool, dot

_EDIT = Group(
    "Edit",
    (
        Tool("Select", "V", Selecting, "M6 3v16l4.5-4l3 6.5l2.5-1.2l-3-6.3h6z"),
        Tool("Copy", "Ctrl+D", Copying, "M4 15V4h11M8 8h12v12H8z"),
        Tool("Mirror", "Ctrl+M", Mirroring, "M12 2v4m0 3v6m0 3v4M9 7v11H2z|M15 7v11h7z"),
    ),
)
MOVES = Group(
    "By hand",
    (
        Tool("Strips", "Ctrl+1", load_moves.CuttingStrips, "M2 6h20v12H2zM7 6v12M12 6v12M17 6v12"),
        Tool("Load line", "Ctrl+2", load_moves.LayingOff, "M12 1v20|M12 12l-4-6h8zM12 23l-4-6h8z"),
        Tool("Pole", "Ctrl+3", load_moves.ChoosingPole, f"M3 2v20M3 3l17 9L3 21M3 12h17|{dot(20, 12, 3)}"),
        Tool("Link", "Ctrl+4", moves.Linking, f"M2 5l7 12l8 2M9 2v20M17 2v20|{dot(9, 17, 2.6)}"),
        Tool("Closing line", "Ctrl+5", moves.Closing, "M2 6l6 13l8 1l6-11M2 6l4 .6m4 .6l4 .6m4 .6l4 .6"),
        Tool("Resultant", "Ctrl+6", moves.Resulting, "M2 4l10 10L22 4M12 2v15|M12 23l-4-7h8z"),
        Tool("Ordinate", "Ctrl+7", moves.Measuring, "M2 5h20l-7 15l-8-3z|M10.5 5h3v14h-3z"),
        Tool("Shear", "Ctrl+8", moves.Projecting, "M2 12h20M2 12V4h9v16h11v-8"),
        Tool("Hatch", "Ctrl+9", moves.Hatching, "M2 5h20l-7 15l-8-3zM7 5v12M12 5v14M17 5v11"),
        Tool("Read", "Ctrl+R", Reading, f"M3 20L20 3M14 15h8M14 19h8|{dot(4, 19, 2.4)}{dot(19, 4, 2.4)}"),
    ),
)
"""These stand in a row over the sheets, with their names."""
FREE_BODIES = Group(
    "Free-body diagram",
    (
        Tool("Cut out", "Ctrl+Shift+X", CuttingOut, "M2 7V2h5M17 2h5v5M22 17v5h-5M7 22H2v-5|M7 7h10v10H7z"),
        Tool("Draw a force", "Ctrl+Shift+G", DrawingForces, "M2 13h9v9H2zM11 13l6-6|M22 2l-9 3l6 6z"),
        Tool("Draw a couple", "Ctrl+Shift+R", DrawingCouples, f"M9 10h6v6H9z{COUPLE_ICON}"),
    ),
)
_DRAW = Group(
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
        Tool("Bisector", "I", using(use.BISECTOR), f"M12 2v20M4 12h16|{dot(4, 12, 2.5)}{dot(20, 12, 2.5)}"),
        Tool("Angle bisector", "Shift+I", using(use.ANGLE_BISECTOR), "M19 3L3 12l16 9M7 12h3m3 0h3m3 0h3"),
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
        Tool("Change of length", "Ctrl+L", Stretching, "M2 13h10M21 3v4m0 3v6m0 3v3|M11 10.5h9v5h-9z"),
        Tool(
            "Third lines",
            "Ctrl+J",
            MarkingThirds,
            f"M1 6h22L12 21zM8 2v2m0 14v4M16 2v2m0 14v4|{dot(8, 12, 2.6)}{dot(16, 12, 2.6)}",
        ),
    ),
)
_MARK = Group(
    "Mark",
    (
        Tool("Ruler", "K", using(use.RULER), "M2 8h20v8H2zM7 8v4M12 8v4M17 8v4"),
        Tool("Protractor", "Shift+K", using(use.PROTRACTOR), "M2 18a10 10 0 0 1 20 0zM12 18l6-7"),
        Tool("Area", "Shift+G", using(use.AREA), "M4 5h16v14H4zM4 12l7-7M5 19L19 5M13 19l7-7"),
        Tool("Moment", "Ctrl+K", using(use.MOMENT), f"M19 2v15M4 10h15|M19 23l-4-7h8z{dot(4, 10, 2.5)}"),
        Tool("Text", "T", using(use.TEXT), "M5 7V4h14v3M12 4v16M9 20h6"),
        Tool("Bow label", "Shift+T", marks.Lettering, f"{dot(11, 13, 5)}M17 7l-1 10q0 2 3 1"),
        Tool("Trim", "Shift+X", marks.Trimming, f"M7 16L18 3M17 16L6 3{dot(6, 19, 2.7)}{dot(18, 19, 2.7)}"),
        Tool(
            "Scale the picture",
            "Shift+Y",
            marks.ScalingPicture,
            "M3 3h18v13H3zM5 14l5-6l4 4l2-2l3 4M3 20h18M3 18v4M21 18v4",
        ),
        Tool(
            "Calculate",
            "Ctrl+F",
            Calculating,
            "M5 2h14v20H5zM8 13h2M14 13h2M8 18h2M14 18h2|M8 5h8v4H8z",
        ),
    ),
)

USUAL_INSTRUMENTS = (
    "Lay off a force",
    "Parallel",
    "Two parallels (a joint)",
    "Segment",
    "Intersection",
    "Line",
    "Ruler",
)
"""What any hand drawing needs."""
BOARD_INSTRUMENTS = ("Point", "Force arrow", "Perpendicular", "Midpoint", "Circle", "Protractor", "Text")
"""What a drawing with no problem needs besides."""


def groups() -> list[Group]:
    """In the order of the strip."""
    of_kinds = [group for kind in all_kinds() for group in kind.controls().tools]
    return [_EDIT, *of_kinds, FREE_BODIES, MOVES, _DRAW, _MARK]


def is_offered(group: Group, document: Document) -> bool:
    """A kind's tools serve its problems, except in an exercise. A blank board gets the first kind's."""
    if group.moves_for is not None:
        return group.moves_for(document)
    if group is FREE_BODIES:
        return cutting_of(document) is not None
    if group.problem is None:
        return True
    kind = all_kinds()[0] if document.problem is None else kind_of(document.problem)
    return document.exercise is None and kind.problem is group.problem
