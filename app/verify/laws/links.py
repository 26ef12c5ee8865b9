"""Two links meet on the line of action of the force that lies between their rays."""

from app.hand.parts import Fan
from app.verify.audit import SLIGHT, Audit, Chain
from app.verify.laws.load_line import absent_from, blame_left_out, leading_forces
from graphics.construction.points import Meet, PointOn
from graphics.construction.straights import Parallel, Shift
from graphics.geometry.intersect import meet_straights
from solvers.problems.base import cross


def check_links(audit: Audit) -> None:
    """Sort the links into `audit.chains`, in the order of drawing. One that fits none may be blamed."""
    fans = {ray: fan for fan in audit.drawing.fans for ray in fan.rays}
    forces = {fan: [step.force for step in leading_forces(audit, fan.line)] for fan in audit.drawing.fans}
    pieces_of: dict[str, list[str]] = {}
    for line in audit.drawing.on("form"):
        if audit.is_tainted(line.id):
            continue
        if isinstance(line, Shift) and line.of in pieces_of:
            pieces_of[line.id] = pieces_of[line.of]
            pieces_of[line.id].append(line.id)
        elif isinstance(line, Parallel) and (fan := fans.get(line.to)) and forces[fan]:
            ray = fan.rays[line.to]
            if ray <= len(forces[fan]) and (chain := _chain_for(audit, fan, forces[fan], line)):
                pieces_of[line.id] = chain.links.setdefault(ray, [])
                pieces_of[line.id].append(line.id)
        elif isinstance(line, Parallel) and audit.chains:
            _check_stray(audit, audit.chains[-1], line)


def _check_stray(audit: Audit, chain: Chain, line: Parallel) -> None:
    """A parallel to something that is no ray, which runs from the last corner to the next line of action."""
    drawing, made_on = audit.drawing, audit.construction.inputs.get(line.through, ())
    for last, following in _open_ends(chain):
        force, ray = chain.forces[min(last, following)], chain.fan.ray_to(following)
        is_at_corner = any(link in made_on for link in chain.links[last]) and audit.is_on(line.through, force)
        if not is_at_corner or ray is None or any(drawing.are_parallel(line.id, one) for one in (force, ray)):
            continue
        stops = [*chain.forces, *(bearing.line for bearing in drawing.bearings if bearing.line)]
        ends = [end for end in audit.construction.points_on.get(line.id, ()) if audit.is_on_any(end, stops)]
        if ends:
            audit.blame(
                line.id,
                "wrong-direction",
                f"the link from {audit.say(force)} is parallel to {audit.say(line.to)}, which is no ray of "
                f"its pole. Draw it parallel to ray {audit.number(chain.fan, following)}.",
            )


def _chain_for(audit: Audit, fan: Fan, forces: list[str], link: Parallel) -> Chain | None:
    """The polygon that a link carries on, or begins; None if it is at fault."""
    ray = fan.rays[link.to]
    chains = [chain for chain in reversed(audit.chains) if chain.fan is fan]
    for chain in chains:
        if any(_meets_rightly(audit, chain, earlier, ray, link.through) for earlier in reversed(chain.links)):
            _vouch(audit, link)
            return chain
    for chain in chains[:1]:
        _find_fault(audit, chain, link)
        if audit.is_tainted(link.id):
            return None
    audit.chains.append(Chain(fan, forces))
    audit.sound.update(fan.rays)
    # Where the pole lies, and where the polygon starts, is the student's choice.
    audit.sound.update(filter(audit.is_free, (fan.pole, link.through)))
    return audit.chains[-1]


def _vouch(audit: Audit, link: Parallel) -> None:
    audit.sound.add(link.id)
    if not audit.is_free(link.through):
        audit.sound.add(link.through)


def _meets_rightly(audit: Audit, chain: Chain, earlier: int, ray: int, corner: str) -> bool:
    """The forces between the two rays have no moment about the corner."""
    if earlier == ray or not audit.is_on_any(corner, chain.links[earlier]):
        return False
    low, high = sorted((earlier, ray))
    between = [line for force in chain.forces[low:high] if (line := audit.drawing.straight(force))]
    moment = sum(cross(force.origin - audit.at(corner), force.vector) for force in between)
    return abs(moment) <= audit.slack("form") * abs(sum(force.vector for force in between))


def _open_ends(chain: Chain) -> list[tuple[int, int]]:
    """Each last link with the one that should follow it."""
    low, high = min(chain.links), max(chain.links)
    return [ends for ends in ((high, high + 1), (low, low - 1)) if 0 <= ends[1] <= len(chain.forces)]


def _find_fault(audit: Audit, chain: Chain, link: Parallel) -> None:
    ray, corner = chain.fan.rays[link.to], link.through
    if len(chain.links) == 1 and _began_with_wrong_ray(audit, chain, link):
        return
    if len(chain.forces) == 1 and ray in chain.links and audit.wrong and audit.is_on(corner, chain.forces[0]):
        audit.set_aside(link.id)  # both links follow one ray, and either may be the wrong one
        return
    ends, made_on = _open_ends(chain), audit.construction.inputs.get(corner, ())
    meant = [end for end in ends if end[1] == ray and any(line in made_on for line in chain.links[end[0]])]
    for last, following in meant or ends:
        force = chain.forces[min(last, following)]
        if audit.is_on_any(corner, chain.links[last]) and audit.is_on(corner, force):
            if ray != last or audit.construction.points_on.get(link.id):
                _blame_ray(audit, chain, link.id, ray, following, last)
            return
    for last, following in sorted(ends, key=lambda ends: ends[1] != ray):
        if audit.is_tainted(link.id):
            return
        _check_corner(audit, chain, link, last, following)


def _between(audit: Audit, chain: Chain, first: int, second: int) -> str:
    low, high = (audit.number(chain.fan, ray) for ray in sorted((first, second)))
    return f"rays {low} and {high}"


def _blame_ray(audit: Audit, chain: Chain, link: str, drawn: int, right: int, beyond: int) -> None:
    """`beyond` is the ray on the other side of the force at which the link begins or ends."""
    force, fan = audit.say(chain.forces[min(right, beyond)]), chain.fan
    audit.blame(
        link,
        "wrong-direction",
        f"the link from {force} is parallel to the wrong ray, ray {audit.number(fan, drawn)}. That force "
        f"lies between {_between(audit, chain, right, beyond)}, so draw this link parallel to ray "
        f"{audit.number(fan, right)}.",
        on_its_own=True,
    )


def _began_with_wrong_ray(audit: Audit, chain: Chain, second: Parallel) -> bool:
    """The first link has the place of an outer link, as the second shows by running on from it."""
    (first_ray, pieces), count = next(iter(chain.links.items())), len(chain.forces)
    ray, made = chain.fan.rays[second.to], audit.construction.points_on.get(second.id, ())
    ends = [end for end in made if any(isinstance(audit.by_id[user], Parallel) for user in audit.users[end])]
    for outer, inner, force, onward in ((0, 1, 0, 1), (count, count - 1, count - 1, count - 2)):
        if count < 2 or first_ray == outer or ray != inner:
            continue
        is_on_force = audit.is_on_any(second.through, pieces) and audit.is_on(
            second.through, chain.forces[force]
        )
        if is_on_force and any(audit.is_on(end, chain.forces[onward]) for end in ends):
            _blame_ray(audit, chain, pieces[0], first_ray, outer, inner)
            return audit.is_tainted(second.id)
    return False


def _check_corner(audit: Audit, chain: Chain, link: Parallel, last: int, following: int) -> None:
    """The link does not begin where the last one meets the next force."""
    drawing, fan, pieces = audit.drawing, chain.fan, chain.links[last]
    force, start = chain.forces[min(last, following)], audit.by_id.get(link.through)
    is_next = fan.rays[link.to] == following
    name, own = audit.number(fan, last), audit.number(fan, following)
    place = f"where link {name} meets the line of action of {audit.say(force)}"
    if isinstance(start, Meet) and not set(start.of).isdisjoint(pieces) and start.id not in audit.sound:
        other = next((line for line in start.of if line not in pieces), "")
        for load in absent_from(audit, [fan.line]):
            if audit.is_on(start.id, load):
                blame_left_out(audit, fan.line, load, on_its_own=True)
                return
        if is_misdrawn(audit, other, force):
            message = (
                f"this line is not the line of action of {audit.say(force)}, on which link {name} must end."
            )
            audit.blame(other, "wrong-point", message, on_its_own=True)
        elif is_next or audit.is_on_any(start.id, chain.forces):
            audit.blame(
                start.id,
                "wrong-point",
                f"link {name} ends on the wrong line, that of {audit.say(other)}. It must end on the line of "
                f"action of {audit.say(force)}, the force between {_between(audit, chain, last, following)}.",
                on_its_own=True,
            )
        return
    before, across = drawing.straight(pieces[-1]), drawing.straight(force)
    corner = meet_straights(before, across) if before and across else None
    if not is_next or corner is None or _begins_anew(audit, chain, link, last):
        return
    off_by = abs(audit.at(link.through) - corner) / audit.size_of("form")
    is_its_own = audit.is_free(link.through) and len(audit.users[link.through]) == 1
    is_inner = 0 < following < len(chain.forces)
    if is_its_own and (is_inner or off_by < SLIGHT or (isinstance(start, PointOn) and start.of in pieces)):
        audit.blame_eye(link.through, off_by, f"Construct it {place}.")
    else:
        audit.blame(
            link.id,
            "wrong-point",
            f"link {own} goes through the wrong point, so the polygon is broken. It must start {place}.",
            on_its_own=is_inner,
        )


def is_misdrawn(audit: Audit, line: str, meant_for: str) -> bool:
    """Whether the user drew a line for a line of action, with its direction or its point but not both."""
    made = audit.by_id.get(line)
    if not isinstance(made, Parallel) or not audit.sound.isdisjoint(audit.users[line]):
        return False
    is_through = audit.is_on(made.through, meant_for)
    return not audit.drawing.are_parallel(line, meant_for) if is_through else made.to == meant_for


def _begins_anew(audit: Audit, chain: Chain, link: Parallel, last: int) -> bool:
    """Whether the link before it is drawn again from it, in a polygon that runs the other way."""
    starts = [link.through, *audit.construction.points_on.get(link.id, ())]
    return any(
        isinstance(other := audit.by_id[user], Parallel)
        and chain.fan.rays.get(other.to) == last
        and audit.order[user] > audit.order[link.id]
        for start in starts
        for user in audit.users[start]
    )
