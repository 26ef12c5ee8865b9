"""Forces on a body as a kind of problem, with its methods."""

from functools import cache
from random import Random

from msgspec.structs import replace

from app.contract.kind import Controls, Edits, Kind, Naming, Scene, Statics
from app.contract.method import Method
from app.document.edits.varying import SHARES, share_of_vector
from app.kinds.common.pole import WithPole
from app.kinds.forces import edits
from app.kinds.forces.examiner import BodyExaminer
from app.kinds.forces.loading import BodyLoading
from app.kinds.forces.tutor import BodyTutor
from graphics.methods import forces, friction
from graphics.methods.funicular import LinkPolygon
from graphics.methods.options import Options
from solvers.problems.forces import Forces
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.typeset import load_name
from solvers.problems.units import Units
from solvers.solution import Solution


class ForcePolygonMethod(Method[Forces, forces.ForcePolygon]):
    """For forces through one point."""

    title = "Force polygon"
    options = forces.ForcePolygon
    draw = staticmethod(forces.force_polygon)


class LinkPolygonMethod(WithPole[Forces, LinkPolygon]):
    """For forces anywhere in the plane."""

    title = "Link polygon"
    options = LinkPolygon
    draw = staticmethod(forces.link_polygon_of)


class FrictionConesMethod(Method[Forces, friction.FrictionCones]):
    """For a body on rough contacts."""

    title = "Friction cones"
    options = friction.FrictionCones
    draw = staticmethod(friction.draw)


def _solve(body: Forces) -> Solution:
    if body.contacts:
        from solvers.friction import FrictionSolution

        return FrictionSolution(body)
    from solvers.forces import ForcesSolution

    return ForcesSolution(body)


def _suited(body: Forces) -> Options:
    if body.contacts:
        return friction.FrictionCones()
    points = {force.point for force in body.forces.values()}
    points |= {unknown.point for unknown in body.unknowns.values()}
    return forces.ForcePolygon() if len(points) < 2 and not body.couples else LinkPolygon()


def _varied(body: Forces, rng: Random) -> Forces:
    varied = {
        name: replace(force, vector=share_of_vector(force.vector, rng.choice(SHARES)))
        for name, force in body.forces.items()
    }
    return replace(body, forces=varied)


def _quantities(body: Forces) -> list[Quantity]:
    resultant = [Quantity(symbol) for symbol in ("R", "Rx", "Ry", "M0")]
    if body.contacts:
        return [Quantity("mu_min"), Quantity("Fmin"), Quantity("Fmax"), *resultant]
    return [*(Quantity("F", name) for name in body.unknowns), *resultant, Quantity("xR")]


def _spelt(body: Forces, wanted: Quantity, units: Units) -> str | None:
    """An unknown force goes by its own name, as it does on the sheet."""
    if wanted.symbol != "F" or not wanted.of[:1].isalpha():
        return None
    return load_name(wanted.of)


def _unknown_of(wanted: Quantity) -> Reference | None:
    return Reference("unknown", wanted.of) if wanted.symbol == "F" else None


def _topic_of(body: Forces, wanted: Quantity) -> Reference | None:
    return Reference("resultant", "R") if wanted.symbol in ("R", "Rx", "Ry") else _unknown_of(wanted)


@cache
def _scene() -> Scene[Forces]:
    from app.kinds.forces.scene import SCENE

    return SCENE


@cache
def _controls() -> Controls[Forces]:
    from app.kinds.forces.controls import CONTROLS

    return CONTROLS


FORCES = Kind(
    Forces,
    methods=(ForcePolygonMethod(), LinkPolygonMethod(), FrictionConesMethod()),
    statics=Statics(_solve, _suited),
    edits=Edits(edits.converted, edits.removed, edits.moved, edits.renamed, varied=_varied),
    naming=Naming(_quantities, spelt=_spelt, part_of=_unknown_of, topic_of=_topic_of),
    scene=_scene,
    controls=_controls,
    tutor=BodyTutor(),
    examiner=BodyExaminer(),
    loading=BodyLoading(),
)
