"""The methods that this release draws: one line each."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods import (
    cable,
    constant_chord,
    forces,
    friction,
    options,
    rope,
    section,
    section_cut,
    williot,
)
from graphics.methods.beams import deflection, determinate, fixed_points, moment_area
from graphics.methods.cremona import diagram as cremona
from graphics.methods.direction import circles
from graphics.methods.elastica import rod, sabathiel, sliding
from graphics.methods.elastica.arcs import ELEMENTS
from graphics.methods.frames import thrust_line
from graphics.methods.kinematics import figures
from graphics.methods.strips import STRIPS
from solvers.problems.cable import Cable
from solvers.problems.elastica import Rod, SlidingBeam
from solvers.problems.forces import Forces
from solvers.problems.rope import Rope
from solvers.problems.section import Section
from solvers.problems.structure import Structure


class Method(NamedTuple):
    title: str
    options: type[options.AnyOptions]
    problem: type
    draw: Callable[[Draft, Any, Any, Sequence[str]], None]
    topology: Callable[[Any], Hashable] | None = None
    """What must stay the same for a drawing to be used again; by default, the whole problem."""
    strips: int = 0
    """The number of strips or elements that it takes unless told otherwise."""


METHODS = (
    Method("Cremona diagram", options.Cremona, Structure, cremona.draw, cremona.topology),
    Method("Link polygon", options.LinkPolygon, Structure, determinate.draw, strips=STRIPS),
    Method("Thrust line", options.ThrustLine, Structure, thrust_line.draw, strips=STRIPS),
    Method("Section cut", options.SectionCut, Structure, section_cut.draw),
    Method("Williot's plan", options.Williot, Structure, williot.draw),
    Method(
        "Mohr's deflection", options.MohrDeflection, Structure, deflection.draw, strips=moment_area.STRIPS
    ),
    Method("Three moments", options.ThreeMoments, Structure, fixed_points.draw, strips=moment_area.STRIPS),
    Method("Direction circles", options.DirectionCircle, Structure, circles.draw, circles.topology),
    Method("Influence line", options.InfluenceLine, Structure, figures.influence_line),
    Method("Virtual work", options.VirtualWork, Structure, figures.virtual_work),
    Method("Constant chord", options.ConstantChord, Structure, constant_chord.draw),
    Method("Force polygon", options.ForcePolygon, Forces, forces.force_polygon),
    Method("Link polygon", options.LinkPolygon, Forces, forces.link_polygon_of),
    Method("Friction cones", options.FrictionCones, Forces, friction.draw),
    Method("Spiral of forces", options.RopeSpiral, Rope, rope.draw, strips=rope.STRIPS),
    Method("Link polygons", options.SectionPolygon, Section, section.draw, strips=section.STRIPS),
    Method("Cable polygon", options.CablePolygon, Cable, cable.draw, strips=cable.STRIPS),
    Method("Biezeno's arcs", options.Biezeno, SlidingBeam, sliding.draw, strips=ELEMENTS),
    Method("Sabathiel by chords", options.SabathielChords, Rod, sabathiel.draw, strips=sabathiel.STRIPS),
    Method("Sabathiel by areas", options.SabathielAreas, Rod, sabathiel.draw, strips=sabathiel.STRIPS),
    Method("Biezeno's arcs", options.Biezeno, Rod, rod.biezeno, strips=ELEMENTS),
)


def method_for(problem: object, chosen: options.Options) -> Method | None:
    return next((m for m in METHODS if m.options is type(chosen) and isinstance(problem, m.problem)), None)


def suited(problem: object) -> options.AnyOptions | None:
    """The construction that a problem gets unless the user chooses another."""
    if isinstance(problem, Structure):
        if all(member.is_plain_bar for member in problem.members.values()):
            return options.Cremona()
        try:
            girder = determinate.plain_girder(problem)
        except NotApplicable:
            return options.ThrustLine()
        holds = sum(1 + problem.supports[node].clamps for node in girder.props())
        return options.ThreeMoments() if holds > 2 and not girder.hinges() else options.LinkPolygon()
    if isinstance(problem, Forces) and problem.contacts:
        return options.FrictionCones()
    if isinstance(problem, Forces):
        points = {one.point for group in (problem.forces, problem.unknowns) for one in group.values()}
        return options.ForcePolygon() if len(points) < 2 and not problem.couples else options.LinkPolygon()
    return next((method.options() for method in METHODS if isinstance(problem, method.problem)), None)
