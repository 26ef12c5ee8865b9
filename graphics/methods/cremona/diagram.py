"""Cremona's diagram, joint by joint."""

from collections.abc import Hashable, Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.geometry.faces import HalfEdge
from graphics.methods.cremona.order import Move, Order
from graphics.methods.cremona.outer import STALLED, lay_off_loads, leading_loads, with_reactions
from graphics.methods.cremona.spaces import Border, Spaces, letter
from graphics.methods.options import Cremona
from solvers.problems.base import cross, listing
from solvers.problems.structure import PointLoad, Structure


def topology(truss: Structure) -> Hashable:
    """While this stays the same, the same operations give the diagram."""
    loads = tuple(
        (name, load.node, any(load.vector))
        for name, load in truss.loads.items()
        if isinstance(load, PointLoad)
    )
    return tuple(truss.members.values()), tuple(truss.supports.items()), loads


def draw(sheet: Draft, truss: Structure, options: Cremona, ask: Sequence[str]) -> None:
    _check(truss)
    spaces = Spaces(truss)
    outer, run = len(spaces.rims), leading_loads(spaces)
    order = None
    if sum(len(support.directions) for support in truss.supports.values()) > 3:
        order = Order(spaces, range(run + 1), spaces.bars + spaces.rollers())
    from_free_end = order is not None and order.is_complete and run + len(truss.supports) == outer
    if order is None or not from_free_end:
        order = Order(spaces, range(outer), spaces.bars)
    if not order.is_complete:
        raise NotApplicable(STALLED)
    names = {index: letter(index) for index in range(outer)}
    for move in order.moves:
        names.setdefault(move.space, str(len(names) - outer + 1))

    with sheet.step(
        "Bow's notation: letter the spaces between the external forces, clockwise, and number the panels."
    ):
        _write_names(sheet, spaces, names)
    corners = lay_off_loads(sheet, spaces)
    if from_free_end:
        points = dict(enumerate(corners))
    else:
        points = dict(enumerate(with_reactions(sheet, spaces, corners, options.pole)))
        _read_reactions(sheet, spaces, points, names)
    drawn: set[Border] = set()
    for move in order.moves:
        _take_joint(sheet, move, points, names, drawn)
    rest = [bar for bar in spaces.bars if bar not in drawn]
    with sheet.step(
        f"The check: both points of bar{'s' * (len(rest) > 1)} {listing(bar.name for bar in rest)} "
        "are already "
        "there. The line that joins them must be parallel to the bar, or the diagram does not close."
    ):
        for bar in rest:
            _read_bar(sheet, bar, points)
    if from_free_end:
        _read_reactions(sheet, spaces, points, names)


def _check(truss: Structure) -> None:
    for name, member in truss.members.items():
        if not member.is_plain_bar:
            raise NotApplicable(f"it is for trusses of straight bars, and member {name} is not one.")
    for name, load in truss.loads.items():
        if not isinstance(load, PointLoad) or load.node is None:
            raise NotApplicable(f"it needs forces at the joints, and load {name} is not one.")
    if not truss.members or not truss.supports:
        raise NotApplicable("it needs bars and supports. Add them to see the diagram.")
    if not any(any(load.vector) for load in truss.loads.values() if isinstance(load, PointLoad)):
        raise NotApplicable("there is no load yet. Drag one on to a joint to see the diagram.")


def _write_names(sheet: Draft, spaces: Spaces, names: dict[int, str]) -> None:
    points = spaces.points
    for index, rim in enumerate(spaces.rims):
        if rim:
            edge = rim[(len(rim) - 1) // 2]
            at, toward = [edge.tail, edge.head], 1j * (points[edge.head] - points[edge.tail])
        else:
            before, after = spaces.externals[index - 1], spaces.externals[index]
            at, toward = [after.node], -1j * before.side + 1j * after.side or -1j * before.side
        sheet.text([f"node:{node}" for node in at], toward / abs(toward), label=names[index], style="bow")
    for index, panel in enumerate(spaces.panels, len(spaces.rims)):
        sheet.text(
            [f"node:{node}" for node in _inner_corners(panel, points)], label=names[index], style="bow"
        )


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


def _take_joint(
    sheet: Draft, move: Move, points: dict[int, str], names: dict[int, str], drawn: set[Border]
) -> None:
    first, second = (
        f"bar {one.name}" if one.is_bar else f"the reaction at {one.name}" for one in move.borders
    )
    one, two = (names[space] for space in move.through)
    where = (
        f"Joint {move.joint}: {first} and {second} are unknown."
        if move.joint
        else "Cut round the next space."
    )
    caption = (
        f"{where} Draw a parallel to {first} through {one}, and to {second} through {two}. They meet in "
        f"{names[move.space]}."
    )
    with sheet.step(caption):
        lines = [
            sheet.parallel(points[space], border.line)
            for space, border in zip(move.through, move.borders, strict=True)
        ]
        points[move.space] = sheet.meet(*lines, label=names[move.space], style="bow")
        for border in move.borders:
            if border.is_bar and border not in drawn and border.left in points and border.right in points:
                drawn.add(border)
                _read_bar(sheet, border, points, move.joint)


def _read_bar(sheet: Draft, bar: Border, points: dict[int, str], joint: str | None = None) -> None:
    """Going clockwise round a joint, a bar's force on it runs from the space left to the space entered."""
    spaces = (bar.right, bar.left) if joint == bar.nodes[1] else (bar.left, bar.right)
    sheet.segment(
        points[spaces[0]], points[spaces[1]], reads=f"N[{bar.name}]", on=f"node:{joint or bar.nodes[0]}"
    )


def _read_reactions(sheet: Draft, spaces: Spaces, points: dict[int, str], names: dict[int, str]) -> None:
    count = len(spaces.externals)
    sides = {
        force.node: (index, (index + 1) % count)
        for index, force in enumerate(spaces.externals)
        if not force.load
    }
    said = listing(f"{names[tail]}–{names[head]} at {node}" for node, (tail, head) in sides.items())
    with sheet.step(f"The reactions close the polygon of external forces: {said}."):
        for node, (tail, head) in sides.items():
            sheet.segment(points[tail], points[head], style="reaction", reads=f"R[{node}]")
