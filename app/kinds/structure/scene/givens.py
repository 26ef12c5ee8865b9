"""A structure's dimensions, and its other givens in words."""

import cmath
import math
from collections.abc import Iterator
from functools import partial

from app.contract.givens import LEVEL, UPRIGHT, Chain, Givens
from app.document.model import Document
from app.document.quantities import definer_of
from app.kinds.common.givens import MOST_POINTS, by_value, origin_note, outer_chains, stated
from app.kinds.structure.methods.ordinates import path_of_load, train_start
from app.kinds.structure.scene.bulk import node_points
from app.kinds.structure.scene.structure import MOST_LABELLED
from app.kinds.structure.stretching import crown, measured_along, raised, stretched
from app.scene.amounts import given_amount, given_number, suited_unit
from app.scene.loads import inclination_of
from app.verify.analysis import Analysis
from graphics.geometry.shapes import Straight
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine
from solvers.problems import typeset
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.structure import LineLoad, PointLoad, Structure
from solvers.problems.units import Units
from solvers.problems.variation import turned_load

# With more arcs than this, their rises would hide them.
_MOST_RISES = 12
_LAWS = {
    "lift-off": "the support can lift off",
    "contact": "the support can only press",
    "collinear": "the bars are in line until they stretch",
}


def structure_givens(analysis: Analysis, structure: Structure) -> Givens:
    """Chains through the joints and all places on the members, each arc's rise, and the notes."""
    document = analysis.document
    resized = partial(stretched, document, structure)
    notes = [*_of_members(structure, document.units), *_of_question(analysis, structure)]
    notes += _settlements(structure, document.units)
    if len(structure.nodes) > MOST_POINTS:
        spots = node_points(structure)
        corners = [complex(spots.real.min(), spots.imag.min()), complex(spots.real.max(), spots.imag.max())]
        return Givens(outer_chains(analysis, corners, corners, resized), notes)
    joints = [complex(*at) for at in structure.nodes.values()]
    points = {LEVEL: [*joints, *_ordinates(document, structure)], UPRIGHT: list(joints)}
    for member, at in _places(document, structure):
        axis = structure.axis(member)
        points[measured_along(axis)].append(axis.point(at))
    chains = outer_chains(analysis, points[LEVEL], points[UPRIGHT], resized)
    notes += _of_loads(structure, document.units)
    if isinstance(document.chosen, InfluenceLine):
        notes += origin_note([complex(joint.real) for joint in joints], document.units)

    axes = {name: structure.axis(name) for name, member in structure.members.items() if member.through}
    arcs = {name: axis for name, axis in axes.items() if axis.sweep}
    radii = {name: abs(axis.length / axis.sweep) for name, axis in arcs.items()}
    notes += by_value("radius of the arc", radii, "length", document.units)
    if len(arcs) > _MOST_RISES:
        return Givens(chains, notes)
    for name, axis in arcs.items():
        rise = crown(axis)
        heightened = partial(raised, document, structure, name)
        ends = [rise.origin, rise.end]
        chains.append(Chain(f"rise {name}", rise.tangent(0), ends, heightened, side=0, text_at=-1))
    return Givens(chains, notes, [Straight(axis.start, axis.end - axis.start) for axis in arcs.values()])


def _places(document: Document, structure: Structure) -> Iterator[tuple[str, float]]:
    """Where on the members a load acts, begins or ends, or a quantity is taken."""
    for load in structure.loads.values():
        if isinstance(load, LineLoad):
            yield from ((load.member, at) for at in load.span)
        elif load.member is not None and load.at is not None:
            yield load.member, load.at
    for wanted in (*document.ask, *_effects(document)):
        if wanted.at is not None and definer_of(document, wanted) is None:
            yield wanted.of, wanted.at


def _effects(document: Document) -> list[Quantity]:
    """What the chosen construction is about."""
    effect = getattr(document.chosen, "effect", None)
    return [] if effect is None else [effect, *getattr(document.chosen, "also", ())]


def _ordinates(document: Document, structure: Structure) -> list[complex]:
    """The places at which an influence line is asked for."""
    xs, ys = zip(*structure.nodes.values(), strict=True) if structure.nodes else ((0.0,), (0.0,))
    return [
        complex(wanted.at, min(ys))
        for wanted in document.ask
        if wanted.at is not None and definer_of(document, wanted) and min(xs) < wanted.at < max(xs)
    ]


def _of_members(structure: Structure, units: Units) -> list[str]:
    members = structure.members
    beams = {name: member for name, member in members.items() if member.kind == "beam" or member.through}
    return [
        *by_value(typeset.symbol("EI"), {name: beam.EI for name, beam in beams.items()}, "EI", units),
        *by_value(typeset.symbol("EA"), {name: one.EA for name, one in members.items()}, "force", units),
        *by_value("thickness", {name: beam.thickness for name, beam in beams.items()}, "length", units),
    ]


def _settlements(structure: Structure, units: Units) -> Iterator[str]:
    for node, support in structure.supports.items():
        x, y = support.settlement or (0, 0)
        unit = suited_unit(units, "length", math.hypot(x, y))
        ways = ((x, "to the right" if x > 0 else "to the left"), (y, "up" if y > 0 else "down"))
        moves = [f"{given_number(abs(by) * unit.factor)} {unit.symbol} {way}" for by, way in ways if by]
        if moves:
            yield f"{node} settles {listing(moves)}"


def _of_loads(structure: Structure, units: Units) -> Iterator[str]:
    """What the label of a line load cannot say, and the sizes of forces too many to have labels."""
    for name, load in structure.loads.items():
        if not isinstance(load, LineLoad):
            continue
        axis = structure.axis(load.member)
        vector = complex(*load.start) or complex(*load.end or load.start)
        if load.axes == "local":
            if vector.real and vector.imag:
                yield f"{name} is at {given_number(math.degrees(abs(cmath.phase(vector))))}° to the member"
            continue
        if (slope := inclination_of(vector)) is not None:
            yield f"{name} is at {given_number(slope)}° to the horizontal"
        if axis.sweep or inclination_of(axis.end - axis.start) is not None:
            length = "the projection" if load.axes == "projected" else "the member's length"
            yield f"{name} is per {units.length} of {length}"
    if len(structure.loads) > MOST_LABELLED:
        forces = {name: load for name, load in structure.loads.items() if isinstance(load, PointLoad)}
        sizes = {name: abs(complex(*force.vector)) for name, force in forces.items()}
        yield from by_value(typeset.symbol("F"), sizes, "force", units, "load")


def _of_question(analysis: Analysis, structure: Structure) -> Iterator[str]:
    """What an influence line or a direction circle is of."""
    options, units = analysis.document.chosen, analysis.document.units
    effects = listing(map(analysis.notation.name, _effects(analysis.document)))
    if isinstance(options, InfluenceLine) and effects:
        path = path_of_load(structure, options)
        yield f"influence line of {effects}"
        if path and any(member.is_plain_bar for member in structure.members.values()):
            yield f"the load travels by {listing(path, 12)}"
        if options.train:
            start = train_start(structure, options)
            axles = (
                f"{given_amount(weight, 'force', units)} at {stated('x', start + offset, 'length', units)}"
                for offset, weight in options.train
            )
            yield f"train: {listing(axles, 20)}"
    if isinstance(options, DirectionCircle) and (force := turned_load(structure, options.load)):
        yield f"direction circle of {effects}, as {force} turns" if effects else f"{force} turns"
        if len(structure.loads) > 1:
            yield "the other loads stay" if options.others else "the other loads are left out"
        if options.law:
            yield _LAWS[options.law]
