"""Bow's letters and numbers on the form sheet, with the notional joints and bars."""

from graphics.construction.draft import Draft
from graphics.geometry.faces import HalfEdge
from graphics.methods.cremona.spaces import Spaces
from solvers.problems.base import cross


def write_names(sheet: Draft, spaces: Spaces, names: dict[int, str]) -> None:
    points, size = spaces.points, spaces.truss.size()
    ids = {node: f"node:{node}" for node in spaces.truss.nodes}
    crossings = [node for node in points if node not in ids and ":" not in node]
    words = (
        " Put a notional joint at each crossing; a bar then appears once for each piece."
        * spaces.has_crossings
    )
    words += " Carry each force on an inner joint out by a notional bar." * bool(spaces.carried)
    with sheet.step(
        "Bow's notation: letter the spaces between the external forces, clockwise, and number the "
        f"panels.{words}"
    ):
        ids |= {node: sheet.point("form", points[node], hidden=True) for node in crossings}
        for key, force in spaces.carried.items():
            reach = max(
                ((points[node] - points[force.node]) / force.side).real for node in spaces.truss.nodes
            )
            ids[f"@{key}"] = sheet.offset(ids[force.node], force.side * (reach + 0.1 * size), hidden=True)
            sheet.segment(ids[force.node], ids[f"@{key}"], style="dashed")
        for index, rim in enumerate(spaces.rims):
            if real := [edge for edge in rim if edge.name.startswith("member:")] or rim:
                edge = real[(len(real) - 1) // 2]
                at, toward = [edge.tail, edge.head], 1j * (points[edge.head] - points[edge.tail])
            else:
                before, after = spaces.externals[index - 1], spaces.externals[index]
                at, toward = [after.node], -1j * before.side + 1j * after.side or -1j * before.side
            sheet.text([ids[node] for node in at], toward / abs(toward), label=names[index], style="bow")
        for index, panel in enumerate(spaces.panels, len(spaces.rims)):
            sheet.text([ids[node] for node in _inner_corners(panel, points)], label=names[index], style="bow")


def _inner_corners(panel: list[HalfEdge], points: dict[str, complex]) -> list[str]:
    """Corners whose mean lies inside the panel: all of a convex one, else its largest clear ear."""
    nodes = [edge.tail for edge in panel]
    if len(nodes) == 3:
        return nodes

    def area(a: str, b: str, c: str) -> float:
        return cross(points[b] - points[a], points[c] - points[a])

    ears = [(nodes[index - 2], nodes[index - 1], node) for index, node in enumerate(nodes)]
    if all(area(*ear) >= 0 for ear in ears):
        return nodes
    clear = [
        (a, b, c)
        for a, b, c in ears
        if not any(min(area(a, b, n), area(b, c, n), area(c, a, n)) > 0 for n in nodes)
    ]
    return list(max(clear or ears, key=lambda ear: area(*ear)))
