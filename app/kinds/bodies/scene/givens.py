"""The dimensions of a system of bodies, and its notes."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from app.contract.givens import Chain, Givens
from app.document.edits.stretching import Stretch
from app.document.edits.whole import with_problem
from app.document.model import Document
from app.kinds.bodies.scene.joints import friction_text, has_friction_in_notes
from app.kinds.bodies.scene.measures import measures_of
from app.kinds.bodies.settling import reshaped
from app.kinds.bodies.stretching import stretched
from app.kinds.common.givens import outer_chains, stated
from app.scene.amounts import given_amount
from app.verify.analysis import Analysis
from solvers.problems import typeset
from solvers.problems.base import heading, listing
from solvers.problems.bodies.connections import Spring
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.shapes import Bowl, Disc
from solvers.problems.bodies.system import Bodies
from solvers.problems.typeset import load_name
from solvers.problems.units import Units

_RADIUS = typeset.symbol("r")
# The direction of a radius, in degrees: clear of the weight, of the name, and of level ropes.
_RADIUS_AT = 35
# A smaller radius than this share of the system's size has no room for a dimension.
_SMALLEST_DIMENSIONED = 0.12
_MOST_NAMED = 8


def system_givens(analysis: Analysis, system: Bodies) -> Givens:
    """Chains, radii, the springs' constants, and what is varied."""
    document, measures = analysis.document, measures_of(system)
    resized = partial(stretched, document)
    chains = [Chain(name, way, points, resized) for name, (way, points) in measures.aligned.items()]
    level, upright = measures.points + measures.level, measures.points + measures.upright
    chains += outer_chains(analysis, level, upright, resized)
    notes = []
    for radius, names in _by_radius(system).items():
        if len(names) == 1 and radius > _SMALLEST_DIMENSIONED * layout_of(system).size:
            chains.append(_radius(document, system, names[0]))
        else:
            whose = listing(map(system.called, names), _MOST_NAMED)
            notes.append(f"{stated('r', radius, 'length', document.units)} ({whose})")
    return Givens(chains, [*notes, *_notes(system, document.units)])


def _by_radius(system: Bodies) -> dict[float, list[str]]:
    found = defaultdict(list)
    for name, shape in system.shapes.items():
        if isinstance(shape, Disc | Bowl):
            found[float(f"{shape.radius:.9g}")].append(name)
    return found


def _radius(document: Document, system: Bodies, name: str) -> Chain:
    shape = system.shapes[name]
    assert isinstance(shape, Disc | Bowl)

    def resized(stretch: Stretch) -> Document:
        centre, growth = shape.rim.centre, stretch.length / shape.radius
        grown = replace(shape, radius=stretch.length)
        return with_problem(
            document, reshaped(system, name, grown, lambda at: centre + (at - centre) * growth)
        )

    rim = shape.rim
    way = heading(_RADIUS_AT) if shape.angles is None else (rim.point(0.75) - rim.centre) / rim.radius
    ends = [rim.centre, rim.centre + way * rim.radius]
    return Chain(f"radius {name}", way, ends, resized, side=0, symbol=_RADIUS, text_at=1)


def _notes(system: Bodies, units: Units) -> Iterator[str]:
    contacts = layout_of(system).contacts if has_friction_in_notes(system) else {}
    for mu in dict.fromkeys(contact.mu for contact in contacts.values() if contact.mu):
        names = [name for name, contact in contacts.items() if contact.mu == mu]
        yield f"{friction_text(mu)} at {listing(names, len(names))}"
    stops = (stop for rope in system.ropes.values() for stop in rope.path)
    for name, radius in dict.fromkeys((stop.on, stop.radius) for stop in stops if stop.turn):
        if name and radius:
            yield f"{stated('r', radius, 'length', units)} (the drum on {system.called(name)})"
    for name, shape in system.bodies.items():
        if isinstance(shape, Disc | Bowl) and shape.angles:
            first, last = (given_amount(angle, "angle", units) for angle in shape.angles)
            yield f"{system.called(name)} runs from {first} to {last}"
    for name, spring in system.joints.items():
        if isinstance(spring, Spring):
            start, end = (complex(*stop.at or (0, 0)) for stop in spring.ends)
            stiffness = f"{given_amount(spring.stiffness, 'force', units)}/{units.symbol('length')}"
            yield (
                f"spring {load_name(name)}: {typeset.symbol('k')} = {stiffness}, "
                f"{stated('l', abs(end - start), 'length', units)}, "
                f"unstretched {given_amount(spring.free_length, 'length', units)}"
            )
    if system.vary is not None:
        yield f"the size of {load_name(system.vary)} varies"
