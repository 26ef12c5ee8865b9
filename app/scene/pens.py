"""The pen for each style of line."""

from graphics.construction.operation import Style
from graphics.display.plate import Pen

PENS: dict[Style, Pen] = {
    "plain": Pen("ink", 1.6),
    "thin": Pen("faint"),
    "bold": Pen("ink", 3.0),
    "dashed": Pen("muted", 1.2, "dashed"),
    "dotted": Pen("faint", 1.0, "dotted"),
    "load": Pen("load", 2.2),
    "reaction": Pen("load", 1.6),
    "ray": Pen("link", 1.0, "solid", 0.55),
    "link": Pen("link", 1.5),
    "closing": Pen("link", 1.5, "dashed"),
    "hatch": Pen("link", 1.5),
    "resultant": Pen("ink", 2.0, "dashed"),
    "thrust": Pen("compression", 2.2),
    "tension": Pen("tension", 2.6),
    "compression": Pen("compression", 2.6),
    "bow": Pen("ink", 1.6),
}
GUIDES = ("thin", "dotted", "dashed", "ray", "link", "closing")
"""The styles of construction lines, which the user may hide."""
GHOST = Pen("exact", 1.6, "dashed")
"""For the exact result, laid over the drawing."""


BESIDE_A_DIAGRAM: dict[Style, Pen] = {
    "ray": Pen("link", 0.8, "solid", 0.35),
    "link": Pen("link", 1.1, "solid", 0.7),
    "closing": Pen("link", 1.0, "dashed", 0.7),
}
"""For a link polygon that only gives the reactions of a diagram of bar forces."""
WIDEST_ENDLESS = 1.2
"""A line right across the sheet would outweigh the subject if it were wider."""
