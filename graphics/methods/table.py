"""The methods that this release draws: one line each."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods import (
    cable,
    constant_chord,
    forces,
    friction,
    rope,
    section,
    section_cut,
    williot,
)
from graphics.methods.beams import deflection, determinate, fixed_points, moment_area
from graphics.methods.beams.deflection import MohrDeflection
from graphics.methods.beams.fixed_points import ThreeMoments
from graphics.methods.cable import CablePolygon
from graphics.methods.constant_chord import ConstantChord
from graphics.methods.cremona import diagram as cremona
from graphics.methods.cremona.diagram import Cremona
from graphics.methods.direction import circles
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.elastica import rod, sabathiel, sliding
from graphics.methods.elastica.arcs import ELEMENTS, Biezeno
from graphics.methods.elastica.sabathiel import SabathielAreas, SabathielChords
from graphics.methods.forces import ForcePolygon
from graphics.methods.frames import thrust_line
from graphics.methods.frames.thrust_line import ThrustLine
from graphics.methods.friction import FrictionCones
from graphics.methods.funicular import LinkPolygon
from graphics.methods.kinematics import figures
from graphics.methods.kinematics.figures import InfluenceLine, VirtualWork
from graphics.methods.options import Options
from graphics.methods.rope import RopeSpiral
from graphics.methods.section import SectionPolygon
from graphics.methods.section_cut import SectionCut
from graphics.methods.strips import STRIPS
from graphics.methods.williot import Williot
from solvers.problems.cable import Cable
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.forces import Forces
from solvers.problems.rope import Rope
from solvers.problems.section import Section
from solvers.problems.structure import Structure

AnyOptions = (
    ForcePolygon
    | Cremona
    | LinkPolygon
    | ThrustLine
    | ConstantChord
    | FrictionCones
    | RopeSpiral
    | CablePolygon
    | SectionCut
    | DirectionCircle
    | InfluenceLine
    | VirtualWork
    | MohrDeflection
    | ThreeMoments
    | Williot
    | Biezeno
    | SabathielChords
    | SabathielAreas
    | SectionPolygon
)


class Method(NamedTuple):
    title: str
    options: type[AnyOptions]
    problem: type
    draw: Callable[[Draft, Any, Any, Sequence[str]], None]
    topology: Callable[[Any], Hashable] | None = None
    """What must stay the same for a drawing to be used again; by default, the whole problem."""
    strips: int = 0
    """The number of strips or elements that it takes unless told otherwise."""


METHODS = (
    Method("Cremona diagram", Cremona, Structure, cremona.draw, cremona.topology),
    Method("Link polygon", LinkPolygon, Structure, determinate.draw, strips=STRIPS),
    Method("Thrust line", ThrustLine, Structure, thrust_line.draw, strips=STRIPS),
    Method("Section cut", SectionCut, Structure, section_cut.draw),
    Method("Williot's plan", Williot, Structure, williot.draw),
    Method("Mohr's deflection", MohrDeflection, Structure, deflection.draw, strips=moment_area.STRIPS),
    Method("Three moments", ThreeMoments, Structure, fixed_points.draw, strips=moment_area.STRIPS),
    Method("Direction circles", DirectionCircle, Structure, circles.draw, circles.topology),
    Method("Influence line", InfluenceLine, Structure, figures.influence_line),
    Method("Virtual work", VirtualWork, Structure, figures.virtual_work),
    Method("Constant chord", ConstantChord, Structure, constant_chord.draw),
    Method("Force polygon", ForcePolygon, Forces, forces.force_polygon),
    Method("Link polygon", LinkPolygon, Forces, forces.link_polygon_of),
    Method("Friction cones", FrictionCones, Forces, friction.draw),
    Method("Spiral of forces", RopeSpiral, Rope, rope.draw, strips=rope.STRIPS),
    Method("Link polygons", SectionPolygon, Section, section.draw, strips=section.STRIPS),
    Method("Cable polygon", CablePolygon, Cable, cable.draw, strips=cable.STRIPS),
    Method("Biezeno's arcs", Biezeno, SlidingBeam, sliding.draw, strips=ELEMENTS),
    Method("Sabathiel by chords", SabathielChords, Rod, sabathiel.draw, strips=sabathiel.STRIPS),
    Method("Sabathiel by areas", SabathielAreas, Rod, sabathiel.draw, strips=sabathiel.STRIPS),
    Method("Biezeno's arcs", Biezeno, Rod, rod.biezeno, strips=ELEMENTS),
)


def method_for(problem: object, chosen: Options) -> Method | None:
    return next((m for m in METHODS if m.options is type(chosen) and isinstance(problem, m.problem)), None)


def suited(problem: object) -> AnyOptions | None:
    """The construction that a problem gets unless the user chooses another."""
    if isinstance(problem, Structure):
        if all(member.is_plain_bar for member in problem.members.values()):
            return Cremona()
        try:
            girder = determinate.plain_girder(problem)
        except NotApplicable:
            return ThrustLine()
        holds = sum(1 + problem.supports[node].clamps for node in girder.props())
        return ThreeMoments() if holds > 2 and not girder.hinges() else LinkPolygon()
    if isinstance(problem, Forces) and problem.contacts:
        return FrictionCones()
    if isinstance(problem, Forces):
        points = {one.point for group in (problem.forces, problem.unknowns) for one in group.values()}
        return ForcePolygon() if len(points) < 2 and not problem.couples else LinkPolygon()
    return next((method.options() for method in METHODS if isinstance(problem, method.problem)), None)
