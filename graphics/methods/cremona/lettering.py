"""Bow's letters and numbers on the form sheet, with the notional joints and bars."""

from graphics.construction.draft import Draft
from graphics.geometry.faces import HalfEdge
from graphics.methods.cremona.spaces import Spaces
from solvers.problems.base import cross
from solvers.problems.reference import Reference

# A notional bar is shown reaching beyond the truss by this share of its size.
_OVERHANG = 0.1


def write_names(sheet: Draft, spaces: Spaces, names: dict[int, str]) -> None:
    """Write each space's name in it, as one step."""
    count = len(spaces.panels)
    numbers = {0: "", 1: "the panel 1", 2: "the panels 1 and 2"}.get(count, f"the panels 1 to {count}")
    panels = numbers and f", and number {numbers}"
    last = names[len(spaces.rims) - 1]
    sentences = [f"Bow's notation: letter the spaces between the forces a to {last}, clockwise{panels}."]
    if spaces.has_crossings:
        sentences.append("Put a notional joint at each crossing.")
    if spaces.carried:
        sentences.append("Carry each force on an inner joint out by a notional bar.")
    with sheet.step(" ".join(sentences)):
        joints = _draw_notional_parts(sheet, spaces)
        for space in range(len(spaces.rims)):
            nodes, outward = _place_of_letter(spaces, space)
            at = [joints[node] for node in nodes]
            sheet.text(at, outward / abs(outward), label=names[space], style="bow")
        for space, panel in enumerate(spaces.panels, len(spaces.rims)):
            at = [joints[node] for node in _inner_corners(panel, spaces.points)]
            sheet.text(at, label=names[space], style="bow")


def _draw_notional_parts(sheet: Draft, spaces: Spaces) -> dict[str, str]:
    """The point on the sheet of every joint, true or notional."""
    points, truss = spaces.points, spaces.truss
    joints: dict[str, str] = {node: Reference("node", node) for node in truss.nodes}
    for node, point in points.items():
        if spaces.is_notional(node) and node not in spaces.carried:
            joints[node] = sheet.point("form", point, hidden=True)
    for far_end, force in spaces.carried.items():
        reach = max(((points[node] - points[force.node]) / force.side).real for node in truss.nodes)
        length = reach + _OVERHANG * truss.size()
        joints[far_end] = sheet.offset(joints[force.node], force.side * length, hidden=True)
        sheet.segment(joints[force.node], joints[far_end], style="dashed")
    return joints


def _place_of_letter(spaces: Spaces, space: int) -> tuple[list[str], complex]:
    """The joints amid which an outer space's letter stands, and the way in which it stands off."""
    rim = spaces.rims[space]
    if not rim:  # between two forces at one joint
        before, after = spaces.externals[space - 1], spaces.externals[space]
        between = -1j * before.side + 1j * after.side
        return [after.node], between or -1j * before.side
    edges = [edge for edge in rim if edge.name in spaces.bars] or rim
    middle = edges[(len(edges) - 1) // 2]
    return [middle.tail, middle.head], 1j * (spaces.points[middle.head] - spaces.points[middle.tail])


def _inner_corners(panel: list[HalfEdge], points: dict[str, complex]) -> list[str]:
    """Corners whose mean lies inside the panel: all of a convex one, else its largest clear ear."""
    nodes = [edge.tail for edge in panel]
    if len(nodes) == 3:
        return nodes

    def area(a: str, b: str, c: str) -> float:
        return cross(points[b] - points[a], points[c] - points[a])

    def is_clear(a: str, b: str, c: str) -> bool:
        return not any(min(area(a, b, node), area(b, c, node), area(c, a, node)) > 0 for node in nodes)

    ears = [(nodes[index - 2], nodes[index - 1], node) for index, node in enumerate(nodes)]
    if all(area(*ear) >= 0 for ear in ears):
        return nodes
    clear = [ear for ear in ears if is_clear(*ear)]
    return list(max(clear or ears, key=lambda ear: area(*ear)))
