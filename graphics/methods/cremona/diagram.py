"""Cremona's diagram, joint by joint."""

from collections.abc import Hashable, Sequence

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.cremona.bars import bar_force, check_truss
from graphics.methods.cremona.clearing import is_upright
from graphics.methods.cremona.exchange import combine, start_diagram
from graphics.methods.cremona.inner import Diagram, space_names
from graphics.methods.cremona.lettering import write_names
from graphics.methods.cremona.order import Order
from graphics.methods.cremona.outer import lay_off_loads, leading_loads
from graphics.methods.cremona.spaces import Spaces
from graphics.methods.cremona.supports import Supports
from graphics.methods.options import Options
from graphics.methods.reactions import EQUATIONS
from solvers.problems.base import Pair, listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import PointLoad, Structure

# Each force that is taken out costs a whole trial diagram. These bound their number, and all their sides.
_MOST_TRIALS = 60
_MOST_SIDES = 12_000
# A caption has room for so many reactions.
_MOST_QUOTED = 5


class Cremona(Options, frozen=True, tag="cremona"):
    """`pole` is that of the link polygon for the reactions, from the start of the load line."""

    pole: Pair | None = None


def topology(truss: Structure) -> Hashable:
    """While this stays the same, the same operations give the diagram."""
    loads = tuple(
        (name, load.node, any(load.vector), is_upright(complex(*load.vector)))
        for name, load in truss.loads.items()
        if isinstance(load, PointLoad)
    )
    return tuple(truss.members.values()), truss.hinges, tuple(truss.supports.items()), loads


def draw(
    sheet: Draft, truss: Structure, options: Cremona, ask: Sequence[Quantity], stands_clear: bool = False
) -> None:
    """The reactions and every bar's force: a point for each space, and a side for each force.

    A link polygon that `stands_clear` of the truss may rely on the loads' being vertical. So that is not for
    a diagram inside another construction, which may turn them.
    """
    check(truss, may_be_free=True)
    spaces = Spaces(truss)
    if order := _from_a_free_end(spaces):
        write_names(sheet, spaces, space_names(spaces, order))
        diagram = Diagram(sheet, order, lay_off_loads(sheet, spaces), {}, is_final=True)
        diagram.draw()
        _read_reactions(diagram)
        _read_beams(diagram, ask)
        return
    supports = Supports(sheet, spaces)
    most_assumed = min(_MOST_TRIALS, _MOST_SIDES // len(spaces.borders)) - len(supports.released)
    order = Order(spaces, range(len(spaces.rims)), spaces.borders, most_assumed)
    if not order.is_complete or most_assumed < 0:
        raise NotApplicable(
            "it would take too many trial diagrams. Remove redundant bars, or use the exact values."
        )
    write_names(sheet, spaces, space_names(spaces, order))
    sizes = combine(sheet, order, supports) if order.assumed or supports.released else {}
    diagram = start_diagram(
        sheet, order, supports, sizes, options.pole, is_final=True, stands_clear=stands_clear
    )
    _read_reactions(diagram)
    diagram.draw()
    _read_beams(diagram, ask)


def reactions(sheet: Draft, truss: Structure, options: Cremona, ask: Sequence[Quantity]) -> None:
    """The reactions alone, unless they take the whole diagram."""
    spaces = Spaces(truss)
    supports = Supports(sheet, spaces)
    if supports.released:
        draw(sheet, truss, options, ask)
    else:
        no_moves = Order(spaces, range(spaces.count), [])
        _read_reactions(start_diagram(sheet, no_moves, supports, {}))


def check(truss: Structure, may_be_free: bool = False) -> None:
    """Refuse all but a truss that is loaded at its joints, or settles.

    It `may_be_free` of supports where the caller knows that its loads balance.
    """
    check_truss(truss)
    if not truss.members or not (truss.supports or may_be_free):
        raise NotApplicable("it needs bars and supports. Add them to see the diagram.")
    settles = any(any(support.settlement or ()) for support in truss.supports.values())
    is_loaded = any(any(load.vector) for load in truss.loads.values() if isinstance(load, PointLoad))
    if not settles and not is_loaded:
        raise NotApplicable("there is no load yet. Drag one on to a joint to see the diagram.")


def _from_a_free_end(spaces: Spaces) -> Order | None:
    """With more than three reactions a truss may still go joint by joint, and give them last."""
    supports = spaces.truss.supports
    unknowns = sum(len(support.directions) for support in supports.values())
    leading = leading_loads(spaces)
    loads_come_first = leading + len(supports) == len(spaces.rims)
    if unknowns <= EQUATIONS or spaces.carried or not loads_come_first:
        return None
    order = Order(spaces, range(leading + 1), spaces.borders + spaces.rollers())
    return order if order.is_complete else None


def _read_reactions(diagram: Diagram) -> None:
    sheet, spaces = diagram.sheet, diagram.spaces
    names, points = diagram.names, diagram.points
    beside = {
        force.node: spaces.spaces_beside(index)
        for index, force in enumerate(spaces.externals)
        if force.load is None
    }
    with sheet.step("The reactions close the polygon of external forces:") as step:
        sides = []
        for node, (tail, head) in beside.items():
            side = sheet.segment(points[tail], points[head], style="reaction", reads=Quantity("R", node))
            sides.append(f"{names[tail]}–{names[head]} = {quoted(side, 'force')} at {node}")
        step.say(f"{listing(sides, _MOST_QUOTED)}.")


def _read_beams(diagram: Diagram, ask: Sequence[Quantity]) -> None:
    """A beam that serves as a bar has the same N all along, and no V or M."""
    sheet, truss = diagram.sheet, diagram.spaces.truss
    beams = [name for name, member in truss.members.items() if member.kind == "beam"]
    sheet.marks.extra_rows += [bar_force(truss, name) for name in beams]
    for wanted in ask:
        if wanted.of not in beams or wanted in sheet.marks.extra_rows:
            continue
        if wanted.symbol == "N":
            bar = Reference("member", wanted.of)
            side = diagram.side(bar)
            sheet.component(side.segment, bar, reads=wanted, factor=side.sign)
        elif wanted.symbol in ("V", "M", "Mmax", "Mmin"):
            sheet.constant(0.0, wanted.dimension, reads=wanted)
