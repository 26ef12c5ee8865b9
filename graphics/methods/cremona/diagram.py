"""Cremona's diagram, joint by joint."""

from collections.abc import Hashable, Sequence

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.cremona.exchange import combine, draw_case
from graphics.methods.cremona.inner import Diagram, space_names
from graphics.methods.cremona.lettering import write_names
from graphics.methods.cremona.order import Order
from graphics.methods.cremona.outer import Supports, lay_off_loads, leading_loads
from graphics.methods.cremona.spaces import Spaces
from graphics.methods.options import Options
from solvers.problems.base import Pair, listing
from solvers.problems.structure import PointLoad, Structure

_MOST_SIDES = 12_000


class Cremona(Options, frozen=True, tag="cremona"):
    pole: Pair | None = None


def topology(truss: Structure) -> Hashable:
    """While this stays the same, the same operations give the diagram."""
    loads = tuple(
        (name, load.node, any(load.vector))
        for name, load in truss.loads.items()
        if isinstance(load, PointLoad)
    )
    return tuple(truss.members.values()), tuple(truss.supports.items()), loads


def draw(sheet: Draft, truss: Structure, options: Cremona, ask: Sequence[str]) -> None:
    check(truss)
    spaces = Spaces(truss)
    if order := _from_a_free_end(spaces):
        write_names(sheet, spaces, space_names(spaces, order))
        diagram = Diagram(sheet, order, lay_off_loads(sheet, spaces), {}, True)
        diagram.draw()
        _read_reactions(diagram)
        return
    supports = Supports(sheet, spaces)
    # Each force that is taken out costs a whole trial diagram.
    most = min(60, _MOST_SIDES // len(spaces.borders)) - len(supports.released)
    order = Order(spaces, range(len(spaces.rims)), spaces.borders, most)
    if not order.is_complete or most < 0:
        raise NotApplicable(
            "it would take too many trial diagrams. Remove redundant bars, or use the exact values."
        )
    write_names(sheet, spaces, space_names(spaces, order))
    sizes = combine(sheet, order, supports) if order.assumed or supports.released else {}
    diagram = draw_case(sheet, order, supports, True, sizes, options.pole, is_final=True)
    _read_reactions(diagram)
    diagram.draw()


def reactions(sheet: Draft, truss: Structure, options: Cremona, ask: Sequence[str]) -> None:
    """The reactions alone, unless they take the whole diagram."""
    spaces = Spaces(truss)
    supports = Supports(sheet, spaces)
    if supports.released:
        draw(sheet, truss, options, ask)
    else:
        _read_reactions(draw_case(sheet, Order(spaces, range(spaces.count), []), supports, True, {}))


def _from_a_free_end(spaces: Spaces) -> Order | None:
    """With more than three reactions a truss may still go joint by joint, and give them last."""
    supports, run = spaces.truss.supports, leading_loads(spaces)
    if (
        sum(len(one.directions) for one in supports.values()) <= 3
        or spaces.carried
        or run + len(supports) != len(spaces.rims)
    ):
        return None
    order = Order(spaces, range(run + 1), spaces.borders + spaces.rollers())
    return order if order.is_complete else None


def check(truss: Structure) -> None:
    for name, member in truss.members.items():
        if not member.is_plain_bar:
            raise NotApplicable(f"it is for trusses of straight bars, and member {name} is not one.")
    for name, load in truss.loads.items():
        if not isinstance(load, PointLoad) or load.node is None:
            raise NotApplicable(f"it needs forces at the joints, and load {name} is not one.")
    if not truss.members or not truss.supports:
        raise NotApplicable("it needs bars and supports. Add them to see the diagram.")
    settles = any(any(support.settlement or ()) for support in truss.supports.values())
    if not settles and not any(
        any(load.vector) for load in truss.loads.values() if isinstance(load, PointLoad)
    ):
        raise NotApplicable("there is no load yet. Drag one on to a joint to see the diagram.")


def _read_reactions(diagram: Diagram) -> None:
    sheet, externals, names = diagram.sheet, diagram.spaces.externals, diagram.names
    sides = {
        one.node: (index, (index + 1) % len(externals)) for index, one in enumerate(externals) if not one.load
    }
    said = listing(f"{names[tail]}–{names[head]} at {node}" for node, (tail, head) in sides.items())
    with sheet.step(f"The reactions close the polygon of external forces: {said}."):
        for node, (tail, head) in sides.items():
            sheet.segment(diagram.points[tail], diagram.points[head], style="reaction", reads=f"R[{node}]")
