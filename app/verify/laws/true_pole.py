"""The true pole is that of the one link polygon that passes through both supports and meets the given."""

from typing import NamedTuple

from app.contract.examiner import Hanging
from app.hand.parts import LoadLine
from app.verify.audit import EXACT, Audit, Chain
from app.verify.laws import ordinates
from app.verify.laws.load_line import absent_from, leading_forces
from graphics.construction.measures import Compute
from graphics.construction.operation import Operation
from graphics.construction.points import Dividers, Meet
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight, magnitude
from solvers.problems.base import cross
from solvers.problems.reference import is_reference

_LOCUS = (
    "The true pole lies on the parallel to the chord through the point where the closing ray "
    "cuts the load line"
)


class Truth(NamedTuple):
    """On the force sheet, for one load line."""

    cut: complex
    """Where every closing ray divides the load line."""
    pole: complex
    chord: Straight


def _truth(audit: Audit, line: LoadLine, hanging: Hanging) -> Truth | None:
    drawing, steps = audit.drawing, leading_forces(audit, line)
    chord = drawing.straight(drawing.loading.chord(audit.problem))
    forces = [force for step in steps if (force := drawing.straight(step.force))]
    if chord is None or len(forces) < 2 or absent_from(audit, [line]) or steps[0].scale != 1:
        return None
    way = 1.0 if forces[0].origin.real <= forces[-1].origin.real else -1.0
    near, far = (chord.origin.real, chord.end.real)[:: int(way)]
    cut = audit.at(line.corners[0]) + sum(
        one.vector * (far - one.origin.real) / (far - near) for one in forces
    )
    return Truth(cut, cut + chord.vector / chord.vector.real * hanging.pull * hanging.side * way, chord)


def check_true_pole(audit: Audit, reading: Operation) -> None:
    """Of a wrong reading of a cable or an arch. The pole is vouched for if it is the true one."""
    hanging, ancestry = audit.examiner.hanging(audit.analysis, audit.problem), audit.ancestry(reading.id)
    lines = [line for line in audit.drawing.load_lines if any(name in ancestry for name in line.corners)]
    if hanging is None or len(lines) != 1 or (truth := _truth(audit, lines[0], hanging)) is None:
        return
    for operation in ancestry.values():
        if isinstance(operation, Compute) and len(operation.of) == 3 and hanging.point is not None:
            _check_rule_of_three(audit, operation, hanging, hanging.point, truth)
    if audit.is_tainted(reading.id) or not isinstance(reading, Joining):
        return
    if audit.drawing.sheet_of(reading.id) == "force":
        pole = max((reading.start, reading.to), key=lambda end: abs((audit.at(end) - truth.cut).real))
    elif (chain := audit.chain_under(reading)) and not audit.examiner.section_of(
        audit.problem, audit.wrong[reading.id].quantity
    ):
        pole = chain.fan.pole
    else:
        return
    _check_pole(audit, reading, pole, truth)


def _check_rule_of_three(audit: Audit, rule: Compute, hanging: Hanging, point: complex, truth: Truth) -> None:
    """H = H₁·y / f, where H₁ and y are the trial polygon's and f is the true depth at the same place."""
    drawing, chains = audit.drawing, audit.chains_behind(rule.id)
    sizes = {name: abs(magnitude(drawing.value(name) or 0.0)) for name in (*rule.of, rule.id)}
    if abs(sizes[rule.id] - hanging.pull) <= audit.limit / 2 * hanging.pull:
        audit.sound.update(sizes)
        return
    of_polygon = [
        made
        for name in rule.of
        if isinstance(made := audit.by_id.get(name), Joining)
        and drawing.sheet_of(name) == "form"
        and audit.chains_behind(name)
    ]
    distances = [name for name in rule.of if drawing.sheet_of(name) == "force"]
    figure = ordinates.figure_at(audit, chains[-1], point.real) if chains else None
    if figure is None or len(of_polygon) != 1 or len(distances) != 1:
        return
    ordinate, distance = of_polygon[0], distances[0]
    depth = next((name for name in rule.of if name not in (ordinate.id, distance)), distance)
    true_depth = abs(cross(truth.chord.vector, point - truth.chord.origin) / truth.chord.vector.real)
    allowed = audit.limit / 2 * abs(figure.heights[0] - figure.heights[1])
    if ordinates.blame_misplaced(audit, ordinate, figure, hanging.called, allowed):
        return
    if abs(sizes[distance] - figure.distance) > audit.limit / 2 * figure.distance:
        used = ordinates.mistaken_distance(audit, figure.chain, sizes[distance])
        message = (
            f"H = H₁·y / f is worked with {used}. H₁ is the trial pole distance, square to the load line."
        )
        audit.blame(rule.id, "wrong-scale", message)
    elif abs(sizes[depth] - true_depth) > audit.limit / 2 * true_depth:
        audit.blame(
            depth if isinstance(audit.by_id.get(depth), Joining) else rule.id,
            "wrong-point",
            f"H = H₁·y / f is worked with the wrong f. It is the upright distance from the chord to "
            f"{hanging.called}.",
        )
    elif abs(sizes[distance] * sizes[ordinate.id] - hanging.pull * sizes[depth]) <= EXACT * figure.moment:
        message = "this formula does not give H. H·f is the same for every pole, so H = H₁·y / f."
        audit.blame(rule.id, "wrong-scale", message)
    elif uncut := ordinates.load_cut_at(audit, figure.chain, point.real):
        ordinates.blame_uncut(audit, ordinate.id, uncut)


def _check_pole(audit: Audit, reading: Joining, pole: str, truth: Truth) -> None:
    wanted, at, slack = reading.reads, audit.at(pole), audit.slack("force")
    distance, pull = (at - truth.cut).real, (truth.pole - truth.cut).real
    needs_place = wanted is not None and wanted.symbol != "H"
    is_off_locus = abs(cross(truth.chord.tangent(0), at - truth.cut)) > slack
    is_at_distance = abs(abs(distance) - abs(pull)) <= slack
    if abs(at - truth.pole) <= slack or (is_at_distance and not needs_place):
        audit.sound.add(pole)
        if not needs_place and sine(audit.vector(reading.id), 1) > EXACT and not reading.along:
            message = "H is measured along a ray. It is the pole's distance, square to the load line."
            audit.blame(reading.id, "wrong-direction", message)
    elif abs(distance) <= slack:
        if needs_place and audit.sound.issuperset(reading.inputs()):
            audit.blame(
                reading.id,
                "trial-pole",
                f"{wanted} is read off the load line alone, as for a beam, so it has no thrust. It is the "
                "ray from the true pole to the end of the load line.",
            )
    elif audit.is_free(pole):
        _blame_free_pole(audit, reading, pole, truth)
    else:
        _check_construction(audit, pole, truth, needs_place and is_off_locus, needs_place)


def _blame_free_pole(audit: Audit, reading: Joining, pole: str, truth: Truth) -> None:
    off_by = abs(audit.at(pole) - truth.pole) / audit.size_of("force")
    is_first = bool(audit.chains) and audit.chains[0].fan.pole == pole
    if is_first or (not audit.chains and any(fan.pole == pole for fan in audit.drawing.fans)):
        audit.blame(
            reading.id,
            "trial-pole",
            f"{reading.reads} is read from a trial pole, which was chosen freely: its polygon does not meet "
            f"what is given. {_LOCUS}, at the distance H that the given fixes.",
        )
    else:
        audit.blame_eye(pole, off_by, f"{_LOCUS}, at the distance H.")


def _check_construction(audit: Audit, pole: str, truth: Truth, is_off_locus: bool, needs_side: bool) -> None:
    """The pole is constructed, and yet not the true one."""
    made, slack, pull = audit.by_id.get(pole), audit.slack("force"), (truth.pole - truth.cut).real
    ancestry = audit.ancestry(pole)
    for carried in ancestry.values():
        if not isinstance(carried, Dividers) or sine(audit.vector(carried.to), 1) > EXACT:
            continue
        distance = (audit.at(carried.id) - truth.cut).real
        is_known = not isinstance(carried.length, str) or carried.length in audit.sound
        is_known |= is_reference(str(carried.length))
        if not is_known or abs((audit.at(carried.start) - truth.cut).real) > slack:
            continue
        if abs(abs(distance) - abs(pull)) > slack:
            audit.blame(
                carried.id, "wrong-scale", "the pole is set off from the load line by something other than H."
            )
        elif needs_side and distance * pull < 0:
            audit.blame(
                carried.id,
                "wrong-sense",
                "the pole is on the wrong side of the load line, which turns the polygon upside down. Set "
                "off H to the other side.",
            )
    if not is_off_locus:
        return
    for name in made.of if isinstance(made, Meet) else ():
        locus = audit.by_id.get(name)
        if not isinstance(locus, Parallel) or sine(audit.vector(name), 1j) <= EXACT:
            continue
        if sine(audit.vector(name), truth.chord.vector) > EXACT:
            if abs(audit.at(locus.through) - truth.cut) > slack:
                continue
            audit.blame(name, "wrong-direction", f"{audit.say(name)} does not follow the chord. {_LOCUS}.")
        elif not _comes_from_a_ray(audit, locus.through):
            audit.blame(name, "wrong-point", f"{audit.say(name)} goes through the wrong point. {_LOCUS}.")
    if isinstance(made, Dividers) and not _comes_from_a_ray(audit, made.start):
        audit.blame(pole, "wrong-point", f"this pole's polygon misses the far support. {_LOCUS}.")


def _comes_from_a_ray(audit: Audit, point: str) -> bool:
    """Whether it is a dividing point that could not be vouched for, so that the fault may lie before it."""
    return isinstance(audit.by_id.get(point), Meet) and point not in audit.sound


def is_true_polygon(audit: Audit, chain: Chain) -> bool:
    """Whether it has the true pole, and hangs from a support."""
    hanging = audit.examiner.hanging(audit.analysis, audit.problem)
    truth = hanging and _truth(audit, chain.fan.line, hanging)
    if not truth or abs(audit.at(chain.fan.pole) - truth.pole) > audit.slack("force"):
        return False
    outer = [*chain.links.get(0, ()), *chain.links.get(len(chain.forces), ())]
    return any(audit.is_on_any(bearing.point, outer) for bearing in audit.drawing.bearings)
