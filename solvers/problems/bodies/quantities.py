"""The quantities of a system of bodies."""

from solvers.problems.bodies.connections import Clamp, Couple, Link, Mesh, Slider, Spring
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.symbols import RANGED


def tension(system: Bodies, rope: str, run: int) -> Quantity:
    """The runs of a rope with rough stops are counted from 1."""
    is_whole = not any(stop.mu for stop in system.ropes[rope].path[1:-1])
    return Quantity("S", rope) if is_whole else Quantity("S", rope, run + 1)


def forces_of(system: Bodies) -> list[Quantity]:
    """Those of every connection, in the order of the table."""
    found = []
    for name, contact in layout_of(system).contacts.items():
        found += [Quantity(symbol, name) for symbol in (("Fn", "Ft") if contact.mu else ("Fn",))]
    for name, joint in system.joints.items():
        if isinstance(joint, Link | Spring):
            symbols: tuple[str, ...] = ("S",)
        elif isinstance(joint, Slider):
            symbols = ("Fn",) if joint.turns else ("Fn", "Rm")
        else:
            symbols = (
                ("Ft",) if isinstance(joint, Mesh) else ("Rx", "Ry", "Rm")[: 2 + isinstance(joint, Clamp)]
            )
        found += [Quantity(symbol, name) for symbol in symbols]
    for name, rope in system.ropes.items():
        runs = 1 + sum(stop.mu > 0 for stop in rope.path[1:-1])
        found += [tension(system, name, run) for run in range(runs)]
    return found


def range_of(system: Bodies) -> tuple[Quantity, Quantity]:
    """The least and the greatest size of the varied load."""
    letter = "C" if isinstance(system.loads.get(system.vary or ""), Couple) else "F"
    return Quantity(f"{letter}min"), Quantity(f"{letter}max")


def bounds_of(force: Quantity) -> tuple[Quantity, Quantity]:
    """The least and the greatest that an indeterminate force can be."""
    return force.with_symbol(f"{force.symbol}_min"), force.with_symbol(f"{force.symbol}_max")


def rough_places(system: Bodies) -> list[str]:
    """The names of the rough contacts, and of the ropes that wrap a rough peg."""
    contacts = (name for name, contact in layout_of(system).contacts.items() if contact.mu)
    ropes = (name for name, rope in system.ropes.items() if any(stop.mu for stop in rope.path[1:-1]))
    return [*contacts, *ropes]


def all_quantities(system: Bodies) -> list[Quantity]:
    """With the whole forces, the limits, the least friction, and the bounds of each force."""
    forces = forces_of(system)
    whole = [Quantity("R", force.of) for force in forces if force.symbol in ("Rx", "Fn")]
    parts = [part for force in whole for part in force.components]
    rough = rough_places(system)
    least = [Quantity("mu_min", name) for name in (*[""] * bool(rough), *rough)]
    bounds = [bound for force in forces if force.symbol in RANGED for bound in bounds_of(force)]
    limits = range_of(system) if system.vary else ()
    return list(dict.fromkeys([*bounds, *forces, *parts, *whole, *limits, *least]))


def check_quantity(system: Bodies, wanted: Quantity, place: str) -> None:
    """A contact that is listed keeps its quantities while its shapes are apart."""
    is_apart = (
        wanted.of in system.contacts and wanted.at is None and wanted.symbol in ("Fn", "Ft", "R", "mu_min")
    )
    if not is_apart and wanted not in all_quantities(system):
        raise Invalid(
            f"{place}: this system has no such quantity. A contact has the likes of Fn[A] and Ft[A], a pin "
            "Rx[A] and Ry[A], and a rope or a link S[name]."
        )
