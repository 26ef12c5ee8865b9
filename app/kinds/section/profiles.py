"""The standard profiles."""

from app.document.edits.transform import tidy
from solvers.problems.errors import Invalid
from solvers.problems.section import CirclePart, Part, PolygonPart

PROFILES = ("Rectangle", "Tube", "I", "T", "L", "U", "Z")


def profile(kind: str, depth: float, width: float, web: float, flange: float) -> list[Part]:
    """A tube takes its diameter from the depth and its wall from the web."""
    if min(depth, width, web, flange) <= 0 or (
        kind != "Rectangle" and (2 * web > depth if kind == "Tube" else web >= width or 2 * flange >= depth)
    ):
        raise Invalid("Give sizes above zero, with the web and flanges thinner than the profile.")
    if kind == "Tube":
        return [
            CirclePart((0, 0), depth / 2),
            *[CirclePart((0, 0), depth / 2 - web, True)] * (depth > 2 * web),
        ]
    left, right, top = (width - web) / 2, (width + web) / 2, depth - flange
    corners = {
        "Rectangle": [(0, 0), (width, 0), (width, depth), (0, depth)],
        "I": [
            (0, 0),
            (width, 0),
            (width, flange),
            (right, flange),
            (right, top),
            (width, top),
            (width, depth),
            (0, depth),
            (0, top),
            (left, top),
            (left, flange),
            (0, flange),
        ],
        "T": [
            (left, 0),
            (right, 0),
            (right, top),
            (width, top),
            (width, depth),
            (0, depth),
            (0, top),
            (left, top),
        ],
        "L": [(0, 0), (width, 0), (width, flange), (web, flange), (web, depth), (0, depth)],
        "U": [
            (0, 0),
            (width, 0),
            (width, flange),
            (web, flange),
            (web, top),
            (width, top),
            (width, depth),
            (0, depth),
        ],
        "Z": [
            (web - width, 0),
            (web, 0),
            (web, top),
            (width, top),
            (width, depth),
            (0, depth),
            (0, flange),
            (web - width, flange),
        ],
    }
    return [PolygonPart(tuple(tidy(complex(*at)) for at in corners[kind]))]
