"""A structure in the window: its tools, starts and commands."""

from functools import partial

from app.contract.kind import Controls
from app.kinds.structure import drags, forms, readings
from app.kinds.structure.circle_by_hand import has_circle
from app.kinds.structure.fields import structure_fields
from app.kinds.structure.methods import beams, direction, influence, thrust_line, trusses, virtual_work
from app.kinds.structure.spinner import spin
from app.kinds.structure.stiffness_picker import LackingStiffness, StiffnessPicker
from app.kinds.structure.tools import circle_moves, effects, loading, members
from app.kinds.structure.tools.cutting import Cutting
from app.kinds.structure.tools.marker import Sectioning
from app.tools.tool import (
    COUPLE_ICON,
    FORCE_ICON,
    GROUND,
    SPREAD_ICON,
    Blank,
    Command,
    Generator,
    Group,
    Tool,
    Topic,
    dot,
)
from solvers.problems.structure import Structure

_FOR_BEAMS = (
    "Beam",
    "Hinge",
    "Pin",
    "Roller",
    "Fixed support",
    "Force",
    "Line load",
    "Couple",
    "Section marker",
)
_TRUSSES = Topic(
    "Trusses",
    (trusses.CremonaMethod.options, trusses.SectionCutMethod.options, trusses.ConstantChordMethod.options),
    ("Bar", "Joint", "Pin", "Roller", "Force", "Cut three bars"),
    ("Midpoint", "Bow label"),
)
_BEAMS = Topic(
    "Beams", (beams.LinkPolygonMethod.options, beams.ThreeMomentsMethod.options), _FOR_BEAMS, ("Third lines",)
)
_TOPICS = (
    _TRUSSES,
    _BEAMS,
    Topic("Frames and arches", (thrust_line.ThrustLineMethod.options,), (*_FOR_BEAMS, "Bar", "Arched beam")),
    Topic(
        "Deflections",
        (trusses.WilliotMethod.options, beams.MohrMethod.options),
        instruments=("Change of length", "Perpendicular"),
    ),
    Topic(
        "Influence lines",
        (influence.InfluenceLineMethod.options, virtual_work.VirtualWorkMethod.options),
        ("Influence line", "Virtual work"),
        ("Perpendicular", "Calculate"),
    ),
    Topic(
        "Direction circles", (direction.DirectionCircleMethod.options,), ("Direction circles",), ("Moment",)
    ),
)
_TOOLS = Group(
    "Structure",
    (
        Tool("Bar", "B", partial(members.Members, "bar"), f"M7 17L17 7{dot(5, 19, 2.5)}{dot(19, 5, 2.5)}"),
        Tool("Beam", "Shift+B", partial(members.Members, "beam"), "M3 18L19 3l2 3L5 21z"),
        Tool("Arched beam", "Shift+A", members.Arcs, "M2 18a10 11 0 0 1 20 0h-3a7 8 0 0 0-14 0z"),
        Tool("Joint", "J", members.Joints, f"{dot(12, 12, 3)}M12 3v3M12 18v3M3 12h3M18 12h3"),
        Tool("Hinge", "H", members.Hinges, f"M2 11h6M2 13h6M16 11h6M16 13h6{dot(12, 12, 4)}"),
        Tool("Release", "Shift+H", members.Releases, "M2 12h8M14 12h8M10 5v14M14 5v14"),
        Tool(
            "Pin",
            "P",
            partial(members.Supports, "pin"),
            f"M12 6L5 18h14zM2 18h20{GROUND}|{dot(12, 5, 2.5)}",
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
        Tool("Force", "F", loading.Forces, FORCE_ICON),
        Tool(
            "Line load",
            "Q",
            loading.LineLoads,
            SPREAD_ICON,
        ),
        Tool("Couple", "Shift+Q", loading.Couples, COUPLE_ICON),
        Tool(
            "Direction circles",
            "Shift+W",
            effects.ForTurningForce,
            f"{dot(8.5, 15.5, 5)}{dot(15.5, 8.5, 5)}|{dot(12, 12)}",
        ),
        Tool(
            "Influence line",
            "Shift+J",
            effects.ForInfluenceLine,
            "M2 13h20M2 13l7 8l13-8M9 2v4|M9 11L6 5h6z",
        ),
        Tool(
            "Virtual work",
            "Shift+V",
            effects.ForVirtualWork,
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
    topics=_TOPICS,
)
_CIRCLE_MOVES = Group(
    "Direction circles by hand",
    (
        Tool(
            "Turn the force",
            "Ctrl+Shift+T",
            circle_moves.Turning,
            "M4 20L17 7M4 20h17M4 9a11 11 0 0 1 5 1|M21 3l-9 3l6 6z",
        ),
        Tool(
            "Carry a chord",
            "Ctrl+Shift+D",
            circle_moves.CarryingChord,
            f"M3 10L10 3M11 20l9-9|{dot(11, 20, 2.5)}{dot(20, 11)}",
        ),
        Tool(
            "Circle on chords",
            "Ctrl+Shift+O",
            circle_moves.StrikingCircle,
            f"{dot(12, 12, 9)}M12 3L4 16M12 3l8 13|{dot(12, 3, 2.4)}",
        ),
    ),
    moves_for=has_circle,
)

CONTROLS = Controls(
    starts=(
        Blank("Truss", Structure(), "Bar", topic=_TRUSSES.title),
        Blank("Beam or frame", Structure(), "Beam", topic=_BEAMS.title),
        Generator("Pratt, Howe or Warren…", forms.ask_for_truss),
        Generator("Constant chord…", forms.ask_for_constant_chord),
    ),
    fields=structure_fields,
    tools=(_TOOLS, _CIRCLE_MOVES),
    commands=(Command("Construct", "Spin the force", spin, ("F9",)),),
    drag=drags.drag,
    offers=readings.offers,
    completed=readings.completed,
    as_reading=readings.as_reading,
    reading_fields=readings.reading_fields,
    in_guide=LackingStiffness,
    under_fields=StiffnessPicker,
)
