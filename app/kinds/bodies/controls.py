"""A system of bodies in the window."""

from functools import partial

from app.contract.kind import Controls
from app.kinds.bodies import readings
from app.kinds.bodies.fields.table import system_fields
from app.kinds.bodies.tools import joints, loads, rods, ropes, shapes
from app.kinds.bodies.tools.drags import drag
from app.tools.tool import COUPLE_ICON, FORCE_ICON, GROUND, Blank, Group, Tool, Topic, dot
from graphics.methods.bodies.method import FreeBodies
from solvers.problems.bodies.connections import Clamp, Pin
from solvers.problems.bodies.system import Bodies

_TITLE = "Several bodies"
_ALL = (
    Tool("Floor or wall", "H", rods.Floors, f"M5 2v16h17{GROUND}M5 5L2 8M5 11l-3 3"),
    Tool("Rod", "B", rods.Rods, "M3 19L19 3l2 2L5 21z"),
    Tool("Block", "Shift+B", shapes.Blocks, "M2 19h20|M5 7h14v11H5z"),
    Tool("Wedge", "Shift+W", shapes.Wedges, "M2 19h20|M2 18L21 7v11z"),
    Tool("Disc", "Q", shapes.Discs, f"M2 21h20{dot(12, 12, 8)}|{dot(12, 12)}"),
    Tool("Plate", "Shift+A", shapes.Plates, "M3 8l8-5l10 4v10l-9 4l-9-5z"),
    Tool("Knot", "J", shapes.Knots, f"M3 3l9 9l9-9M12 12v10|{dot(12, 12, 3)}"),
    Tool("Peg", "Shift+J", shapes.Pegs, f"{dot(12, 12, 7)}M7 14l7-7M10 17l7-7"),
    Tool("Bowl", "Shift+H", shapes.Bowls, "M2 8a10 10 0 0 0 20 0M5 16l-2 3M12 18v4M19 16l2 3"),
    Tool(
        "Pin (on a body)",
        "P",
        partial(joints.Pinning, Pin),
        f"M12 8L6 18h12zM3 18h18{GROUND}|{dot(12, 7, 3)}",
    ),
    Tool("Clamp", "Shift+P", partial(joints.Pinning, Clamp), "M7 3v18M7 12h15M7 5L3 8M7 11l-4 3M7 17l-4 3"),
    Tool("Slider", "Shift+R", joints.Sliders, f"M2 8h20M2 16h20|{dot(12, 12, 3)}"),
    Tool("Link (a bar)", "Shift+V", joints.Links, f"M7 17L17 7{dot(5, 19, 2.5)}{dot(19, 5, 2.5)}"),
    Tool("Spring", "Shift+S", joints.Springs, "M1 12h4l2-5l3 10l4-10l3 10l2-5h4"),
    Tool("Mesh", "Ctrl+Shift+M", joints.Meshes, f"{dot(7, 12, 5)}{dot(17, 12, 5)}M12 4v16"),
    Tool("Pulley", "Ctrl+Shift+P", shapes.Pulleys, f"{dot(12, 10, 7)}M5 10v12M19 10v8|{dot(12, 10)}"),
    Tool("Rope", "R", ropes.Ropes, "M2 20L13 5a4 4 0 0 1 7 3v8|M17 16h6v6h-6z"),
    Tool("Force (on a body)", "F", loads.Forces, FORCE_ICON),
    Tool("Couple (on a body)", "Shift+Q", loads.Couples, COUPLE_ICON),
)
_FOLDED = ("Plate", "Bowl", "Clamp", "Slider", "Mesh")
_TOPIC = Topic(_TITLE, (FreeBodies,), tuple(tool.name for tool in _ALL if tool.name not in _FOLDED))

CONTROLS = Controls(
    (Blank(_TITLE, Bodies(), "Floor or wall"),),
    system_fields,
    (Group("Bodies", _ALL, Bodies, topics=(_TOPIC,)),),
    drag=drag,
    offers=readings.offers,
    completed=readings.completed,
    as_reading=readings.as_reading,
)
