"""The force polygons of a system: as it is loaded, at its limits of rest, and with the least friction."""

import math
from collections.abc import Sequence
from contextlib import suppress

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.bodies import plan
from graphics.methods.bodies.plan import Slips
from graphics.methods.bodies.reading import Reader, read_friction
from graphics.methods.bodies.roles import AS_GIVEN, STATE
from graphics.methods.bodies.setting_out import SettingOut
from graphics.methods.bodies.state import State
from graphics.methods.bodies.taking_apart import TakingApart
from graphics.methods.bodies.trials import by_trials, draw_through
from graphics.methods.options import Options
from solvers.problems.base import listing
from solvers.problems.bodies.equations import Equations, equations_of
from solvers.problems.bodies.quantities import range_of, rough_places
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.typeset import load_name

_MOST_BODIES = 24
# Between two trial angles of friction, in degrees.
_ANGLE_STEP = 0.5
_ONE_SIZE = 1e-6


class FreeBodies(Options, frozen=True, tag="free-bodies"):
    """Taking a system apart has no options."""


def draw(sheet: Draft, system: Bodies, options: FreeBodies, ask: Sequence[Quantity]) -> None:
    """Each body's forces close a polygon, and each force is carried, reversed, to its neighbour."""
    if len(system.bodies) > _MOST_BODIES:
        raise NotApplicable(f"it is drawn for up to {_MOST_BODIES} bodies. The exact results are shown.")
    equations, rough = equations_of(system), rough_places(system)
    if not equations.loads().any() and system.vary is None:
        raise NotApplicable("nothing is loaded. Give a body a weight, or add a force.")
    sheet.marks.redraws = sheet.marks.has_several_polygons = True
    is_at_a_limit = system.vary is not None and _draw_limits(sheet, equations, system.vary)
    given = None
    if not is_at_a_limit and plan.rests(equations, rough):
        given = _draw_state(sheet, system, Slips(), "", Reader(sheet, system))
    asked = [wanted for wanted in ask if wanted.symbol == "mu_min" and (wanted.of in rough or not wanted.of)]
    usual = [Quantity("mu_min")] if system.vary is None else []
    for wanted in dict.fromkeys([*asked, *usual]) if rough else ():
        if given is None or not read_friction(given, system, wanted):
            _draw_least_friction(sheet, equations, wanted)
    if not sheet.steps and not plan.rests(equations, rough):
        raise NotApplicable("the system does not rest, so its force polygons cannot close.")
    if not sheet.steps:
        reason = "statics fixes none of its forces. The table gives their ranges."
        raise NotApplicable(" ".join([reason, *sheet.marks.notes]))


def _slipping(system: Bodies, slips: Slips) -> str:
    """What the plan has guessed, which the closed polygons then bear out."""
    said = [
        (list(slips.leans), "the force lies on the edge of the cone of friction at {}"),
        (list(slips.edges), "the body is about to tip at {}"),
        (
            list(dict.fromkeys(rope for rope, _ in slips.grips)),
            "rope {} is about to slide, so its tensions differ by e^(μφ)",
        ),
        (list(slips.idle), "nothing is carried by {}"),
    ]
    return "; ".join(words.format(listing(names)) for names, words in said if names)


def _places(system: Bodies, slips: Slips) -> list[Reference]:
    """The contacts and the stretches of rope that those words are about."""
    found = [Reference("contact", name, end) for name, end in slips.edges.items()]
    found += [Reference("stretch", name, stop) for name, stop in slips.grips]
    return found + [
        Reference("stretch", name, 0) if name in system.ropes else Reference("contact", name)
        for name in slips.idle
    ]


def _draw_state(
    sheet: Draft,
    system: Bodies,
    slips: Slips,
    prefix: str,
    reader: Reader,
    angles: dict[str, str] | None = None,
) -> State:
    first = len(sheet.operations)
    with sheet.step() as step:
        state = SettingOut(sheet, system, slips, reader.sought_load, angles).state
        for key in filter(state.is_found, state.bearings):
            reader.read(state, key)
        reader.read_nil(slips.idle)
        if words := _slipping(system, slips):
            step.say(f"{prefix}Here {words}.")
            with sheet.fleeting():
                for place in _places(system, slips):
                    if place.kind == "contact":
                        sheet.offset(place, 0j, style="link")
                    else:
                        sheet.point_on(place, 0.0, style="link")
    draw_through(TakingApart(state, system, prefix, lambda key: reader.read(state, key)), system, prefix)
    sides = (one for one in sheet.operations[first:] if one.style in ("reaction", "thin") and not one.hidden)
    sheets, title = sheet.finish().sheets, prefix.removeprefix("At the ").removesuffix(". ") or AS_GIVEN
    sheet.marks.named[STATE + title] = [
        side.id for side in sides if sheets[side.id] == "force" and side.id not in sheet.marks.scaffold
    ]
    return state


def _draw_limits(sheet: Draft, equations: Equations, load: str) -> bool:
    """Says whether the connections' forces are read at one of them, and not for the load as given."""
    system = equations.system
    least, greatest = (plan.limit(equations, load, sense) for sense in (1, -1))
    if least is None:
        return False
    low, high = range_of(system)
    reported = system.limit
    if reported is None and not plan.rests(equations):
        reported = "least" if equations.sizes[load] < least.size else "greatest"
    if (
        greatest is not None
        and greatest.size - least.size <= max(_ONE_SIZE, equations.dependence) * greatest.size
    ):
        _draw_state(sheet, system, least.slips, "", Reader(sheet, system, load, (low, high)))
        return True
    for name, limit, wanted in (("least", least, low), ("greatest", greatest, high)):
        if limit is not None and limit.size:
            reader = Reader(sheet, system, load, (wanted,), reads_forces=name == reported)
            _draw_state(sheet, system, limit.slips, f"At the {name} {load_name(load)}. ", reader)
        elif limit is not None:
            sheet.constant(0.0, wanted.dimension, reads=wanted)
            if name == reported and equations.loads(but=load).any():
                _draw_state(
                    sheet, system, Slips(without=load), f"Without {load_name(load)}. ", Reader(sheet, system)
                )
    return reported == "least" or (reported == "greatest" and greatest is not None)


def _draw_least_friction(sheet: Draft, equations: Equations, wanted: Quantity) -> None:
    """For an indeterminate system: the cones are narrowed until the polygons only just close."""
    system = equations.system
    places = [wanted.of] if wanted.of else rough_places(system)
    found = plan.narrowest_cones(equations, places)
    if found is None:
        return
    angle, slips = found
    if not angle:
        sheet.constant(0.0, "number", reads=wanted)
        return
    step = min(_ANGLE_STEP, 10 ** math.floor(math.log10(angle / 4)))
    values = [(math.floor(angle / step) + shift) * step for shift in (-1.25, -0.25, 1.25, 2.25)]
    prefix = f"For {wanted}. "

    def drawn_with(on: Draft, tried: str) -> State:
        state = SettingOut(on, system, slips, angles=dict.fromkeys(places, tried)).state
        draw_through(TakingApart(state, system, is_brief=True), system)
        return state

    def draw_on(on: Draft) -> None:
        start = State(on, {}, equations.layout.size)
        rho = by_trials(start, system, values, "angle", lambda tried: drawn_with(on, tried), (prefix, "ρ"))
        least = on.compute("tan(a)", rho, reads=wanted)
        said = f"With μ = tan ρ = {quoted(least, 'number')}. "
        _draw_state(
            on, system, slips, said, Reader(on, system, reads_forces=False), dict.fromkeys(places, rho)
        )

    def by_its_lean(on: Draft) -> None:
        """A jaw that locks itself leaves no miss to plot, but statics fixes the line of its force."""
        slipping = [name for name in places if name in slips.leans]
        leans = {name: lean for name, lean in slips.leans.items() if name not in places}
        reader = Reader(on, system, reads_forces=False)
        state = _draw_state(on, system, slips._replace(leans=leans), prefix, reader)
        if slips.wedges or not (slipping and read_friction(state, system, wanted, slipping)):
            raise NotApplicable("statics does not fix the force that slips.")

    for way in (draw_on, by_its_lean):
        with suppress(NotApplicable):
            way(sheet.scratch())
            way(sheet)
            return
    reason = (
        "near it the bodies wedge one another, and the force polygons grow without end"
        if slips.wedges
        else "the misses of its trials do not cross zero"
    )
    sheet.marks.notes.append(f"{wanted} is not drawn: {reason}.")
