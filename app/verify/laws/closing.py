"""The closing line joins the outer links on the supports' lines, and its ray leaves the pole."""

from app.contract.loading import Bearing
from app.verify.audit import Audit, Chain
from app.verify.laws.links import is_misdrawn
from app.verify.laws.load_line import absent_from, blame_left_out
from graphics.construction.points import Meet
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import meet_straights
from solvers.problems.reference import is_reference, name_in


def check_closing_lines(audit: Audit) -> None:
    """For a polygon of the given loads on two supports."""
    if not audit.chains or not audit.examiner.closes_between_supports(audit.problem):
        return
    chains = [chain for chain in audit.chains if all(name_in(force, "load") for force in chain.forces)]
    for line in audit.drawing.on("form"):
        if isinstance(line, Joining) and not line.reads:
            chain = next((chain for chain in reversed(chains) if _spans(audit, chain, line)), None)
            if chain is not None and not audit.is_tainted(line.id):
                _check_closing(audit, chain, line)
    for chain in chains:
        _check_ray(audit, chain)


def _rays_to(audit: Audit, line: str) -> list[Parallel]:
    users = (audit.by_id[user] for user in audit.users[line])
    return [ray for ray in users if isinstance(ray, Parallel) and audit.drawing.sheet_of(ray.id) == "force"]


def _is_meant_to_close(audit: Audit, chain: Chain, line: Joining) -> bool:
    poles = [ray.through for ray in _rays_to(audit, line.id)]
    is_for_another = any(fan.pole in poles for fan in audit.drawing.fans)
    return chain.fan.pole in poles or (line.style == "closing" and not is_for_another)


def _spans(audit: Audit, chain: Chain, line: Joining) -> bool:
    """Whether it runs from one part of the polygon to another, and is no line that the problem gives."""
    drawing, ends = audit.drawing, (line.start, line.to)
    if audit.order[line.id] < audit.order[chain.lines[0]] or drawing.are_parallel(line.id, chain.forces[0]):
        return False
    if any(_is_along_member(audit, path) for end in ends for path in audit.construction.inputs.get(end, ())):
        return False  # a cut is closed on the lines of its bars
    under = [{ray for ray, pieces in chain.links.items() if audit.is_on_any(end, pieces)} for end in ends]
    if drawing.loading.chord(audit.problem):
        # The chord is no closing line, and half an arch is closed on the line of its hinge.
        own = {bearing.line for bearing in drawing.bearings} | {drawing.loading.chord(audit.problem)}
        hinges = [guide for guide in drawing.loading.guides(audit.problem, ()) if guide not in own]
        is_chord = all(any(drawing.coincide(end, one.point) for one in drawing.bearings) for end in ends)
        if (is_chord and not all(under)) or any(audit.is_on_any(end, hinges) for end in ends):
            return False
    if all(under) and not under[0] & under[1]:
        return True
    return any(under) and _is_meant_to_close(audit, chain, line)


def _is_along_member(audit: Audit, line: str) -> bool:
    made = audit.by_id.get(line)
    return name_in(made.to if isinstance(made, Parallel) else line, "member") is not None


def _ends_on(audit: Audit, chain: Chain, ray: int, bearing: Bearing) -> list[complex]:
    """Where an outer link meets a support's line. A pin without a known line must lie on the link itself."""
    pieces, across = chain.links.get(ray, []), audit.drawing.straight(bearing.line)
    if across is None:
        return [audit.at(bearing.point)] if audit.is_on_any(bearing.point, pieces) else []
    lines = filter(None, map(audit.drawing.straight, pieces))
    return [end for line in lines if (end := meet_straights(line, across)) is not None]


def _check_closing(audit: Audit, chain: Chain, line: Joining) -> None:
    bearings, last = audit.drawing.bearings, len(chain.forces)
    pairs = [
        (first, second)
        for one, other in (bearings, bearings[::-1])
        for first in _ends_on(audit, chain, 0, one)
        for second in _ends_on(audit, chain, last, other)
    ]
    if any(all(audit.is_on(end, line.id) for end in pair) for pair in pairs):
        chain.closing.append(line.id)
        audit.sound.update(name for name in (line.id, line.start, line.to) if not audit.is_free(name))
        audit.sound.update(chain.lines[:1])
        _check_all_loads(audit, chain)
        return
    is_meant = _is_meant_to_close(audit, chain, line)
    if not is_meant and not audit.construction.points_on.get(line.id):
        return
    pin = next((bearing.point for bearing in bearings if bearing.line is None), None)
    if pin and not pairs and {0, last} <= chain.links.keys():
        audit.blame(
            chain.lines[0],
            "wrong-point",
            f"the link polygon must start at the pin, {audit.say(pin)}: that is the only known point of its "
            "reaction's line. Draw an outer link through it.",
            is_meant,
        )
        return
    start = audit.construction.inputs[chain.lines[0]][0]
    if is_reference(start) and any(
        is_reference(end) and not audit.is_on_any(end, chain.lines) for end in line.inputs()
    ):
        audit.set_aside(line.id)  # the polygon starts at one joint and this at another: either may be meant
        return
    numbers = f"links {audit.number(chain.fan, 0)} and {audit.number(chain.fan, last)}"
    for end, other in ((line.start, line.to), (line.to, line.start)):
        _check_end(audit, chain, end)
        for pair in (*pairs, *(pair[::-1] for pair in pairs)):
            is_its_own = audit.is_free(end) and not audit.is_on_any(end, chain.lines[:1])
            if is_its_own and abs(audit.at(other) - pair[1]) <= audit.slack("form"):
                off_by = abs(audit.at(end) - pair[0]) / audit.size_of("form")
                audit.blame_eye(end, off_by, "Construct it where the outer link meets the support's line.")
    audit.blame(
        line.id,
        "not-closed",
        f"the closing line joins the wrong points. It must join the two outer links, {numbers}, where they "
        "meet the lines of the two reactions.",
        is_meant,
    )


def _check_end(audit: Audit, chain: Chain, end: str) -> None:
    """An end of a closing line that was constructed for it, and is no corner of the polygon."""
    made, bearings = audit.by_id.get(end), audit.drawing.bearings
    if not isinstance(made, Meet) or end in audit.sound:
        return
    outer = [*chain.links.get(0, ()), *chain.links.get(len(chain.forces), ())]
    others = [line for line in made.of if line not in outer]
    if not audit.is_on_any(end, chain.lines):
        audit.set_aside(end)  # it comes from lines that the audit does not know
    elif len(others) < 2 and not any(audit.is_on(end, bearing.line) for bearing in bearings):
        across = others[0] if others else made.of[1]
        is_own = any(bearing.line and is_misdrawn(audit, across, bearing.line) for bearing in bearings)
        audit.blame(
            across if is_own else end,
            "wrong-point",
            f"the outer link ends on {audit.say(across)}, which is not the line of a reaction. Carry it to "
            "the line of the reaction, and close the polygon there.",
        )


def _check_all_loads(audit: Audit, chain: Chain) -> None:
    """In an unfinished drawing: a polygon is closed, and a load is on no load line at all."""
    if audit.wrong or audit.has_other_loads:
        return
    for load in absent_from(audit, audit.drawing.load_lines):
        if not any(audit.is_on(bearing.point, load) for bearing in audit.drawing.bearings):
            blame_left_out(audit, chain.fan.line, load, on_its_own=True)
            return


def _check_ray(audit: Audit, chain: Chain) -> None:
    fan = chain.fan
    for closing in chain.closing:
        rays = _rays_to(audit, closing)
        from_pole = [
            ray for ray in rays if abs(audit.at(ray.through) - audit.at(fan.pole)) <= audit.slack("force")
        ]
        for ray in rays:
            if ray in from_pole:
                audit.sound.add(ray.id)
                audit.sound.update(filter(lambda cut: _divides(audit, chain, cut), _cuts(audit, ray)))
            elif not from_pole and not _is_along_chord(audit, closing):
                audit.blame(
                    ray.id,
                    "wrong-point",
                    f"the closing ray goes through the wrong point. Like every ray it must leave "
                    f"{audit.say(fan.pole)}.",
                )
    if chain.closing:
        _check_direction(audit, chain)


def _check_direction(audit: Audit, chain: Chain) -> None:
    """What leaves the pole to divide the load line is parallel to a closing line."""
    drawing, fan = audit.drawing, chain.fan
    for user in audit.users[fan.pole]:
        ray = audit.by_id[user]
        if not isinstance(ray, Parallel) or ray.through != fan.pole:
            continue
        is_askew = not any(
            drawing.are_parallel(user, line) for other in audit.chains for line in other.closing
        )
        if is_askew and any(_is_used_to_divide(audit, chain, cut) for cut in _cuts(audit, ray)):
            audit.blame(
                user,
                "wrong-direction",
                f"the ray that divides the load line is parallel to {audit.say(ray.to)}. It must be parallel "
                "to the closing line.",
            )


def _is_along_chord(audit: Audit, line: str) -> bool:
    chord = audit.drawing.loading.chord(audit.problem)
    return chord is not None and audit.drawing.are_parallel(line, chord)


def _cuts(audit: Audit, ray: Parallel) -> list[str]:
    points = audit.construction.points_on.get(ray.id, ())
    return [point for point in points if isinstance(audit.by_id[point], Meet)]


def _divides(audit: Audit, chain: Chain, cut: str) -> bool:
    """Whether a point lies on the line of a reaction, from an end of the load line."""
    drawing, corners = audit.drawing, chain.fan.line.corners
    return any(
        drawing.are_parallel(line, bearing.line) and drawing.lies_on(end, line)
        for line in audit.construction.inputs[cut]
        for bearing in drawing.bearings
        for end in (corners[0], corners[len(chain.forces)])
        if bearing.line
    )


def _is_used_to_divide(audit: Audit, chain: Chain, cut: str) -> bool:
    """A reaction is read from it, or the true pole is found from it. The foot of H serves neither."""
    users = [audit.by_id[user] for user in audit.users[cut]]
    corners, chord = chain.fan.line.corners, audit.drawing.loading.chord(audit.problem)
    return _divides(audit, chain, cut) and any(
        (isinstance(user, Joining) and user.reads and (user.start in corners or user.to in corners))
        or (isinstance(user, Parallel) and user.to == chord)
        for user in users
    )
