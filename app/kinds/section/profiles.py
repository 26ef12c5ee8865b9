"""The standard profiles."""

from app.document.edits.transform import tidy
from solvers.problems.errors import Invalid
from solvers.problems.section import CirclePart, Part, PolygonPart

PROFILES = ("Rectangle", "Tube", "I", "T", "L", "U", "Z")


def _has_room(shape: str, depth: float, width: float, web: float, flange: float) -> bool:
    """Whether the web and the flanges fit within the depth and the width."""
    if shape == "Rectangle":
        return True
    if shape == "Tube":
        return 2 * web <= depth
    return web < width and 2 * flange < depth


def profile(shape: str, depth: float, width: float, web: float, flange: float) -> list[Part]:
    """A tube takes its diameter from the depth and its wall from the web."""
    if min(depth, width, web, flange) <= 0 or not _has_room(shape, depth, width, web, flange):
        raise Invalid("Give sizes above zero, with the web and flanges thinner than the profile.")
    if shape == "Tube":
        disc = CirclePart((0, 0), depth / 2)
        if depth > 2 * web:
            return [disc, CirclePart((0, 0), depth / 2 - web, hole=True)]
        return [disc]
    left, right = (width - web) / 2, (width + web) / 2  # the faces of a web in the middle
    top = depth - flange  # the underside of the upper flange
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
    return [PolygonPart(tuple(tidy(complex(*at)) for at in corners[shape]))]
