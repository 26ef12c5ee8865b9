"""The load line, the pole with its rays, and the link polygon: the parts that most methods share."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Handle
from graphics.construction.operation import Style
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from graphics.methods.options import InStrips
from solvers.problems.axis import Points, Reals
from solvers.problems.base import Pair
from solvers.problems.reference import Reference

# A force this small against the load line is rounding error, and has no direction to cut.
_NO_FORCE = 1e-12
# With a smaller sine between a ray and its force, their lines meet too far off to be of use.
_IN_LINE = 1e-7
# These keep divisions finite where a trial pole falls on a corner, or in line with a force.
_LEAST_RAY = 1e-300
_LEAST_CUT = 1e-30

# Trial poles stand on rings round the load line, whose radii are in sizes of the load line.
_RINGS = (0.6, 1.0, 0.36)
_BEARINGS = np.exp(1j * np.radians(np.arange(0, 360, 7.5)))
# Lines that cut with this sine, and a link polygon that strays this little, are as good as need be.
_FAIR_CUT = 0.5
_FAIR_SPRAWL = 0.7


class LinkPolygon(InStrips, frozen=True, tag="link-polygon"):
    """Options of the link polygon. The pole is measured from the start of the load line."""

    pole: Pair | None = None


class KnownForce(NamedTuple):
    """A force or couple whose size is known: a load, or a reaction that has been found."""

    value: str
    """The force on the force sheet or in the problem; for a couple, its number."""
    line: str | None
    """The line of action; a couple has none."""
    name: str = ""
    sign: float = 1.0
    """-1 where it acts the other way than `value`."""


def load_action(name: str) -> KnownForce:
    """A single force of the problem, which is its own line of action."""
    load = Reference("load", name)
    return KnownForce(load, load, name)


def signed(sheet: Draft, number: str, sign: float) -> str:
    """A measured number, or its negative."""
    return number if sign > 0 else sheet.compute("-a", number)


def load_line(
    sheet: Draft, start: str, actions: Sequence[KnownForce], labels: Sequence[str] = (), style: Style = "load"
) -> list[str]:
    """The corners of the forces laid head to tail. A couple repeats the corner before it."""
    corners = [start]
    for index, action in enumerate(actions):
        corner = corners[-1]
        if action.line:
            label = labels[index] if labels else ""
            corner = sheet.lay_off(corner, action.value, action.sign, label=label, style=style)
        corners.append(corner)
    return corners


def good_pole(
    corners: Sequence[complex],
    lines: Sequence[Straight | None],
    ends: Sequence[Straight] = (),
    handicap: Callable[[Points], Reals] | None = None,
) -> complex:
    """A pole whose rays cut their forces, and `ends`, at a fair angle, and whose link polygon is compact.

    `handicap` gives, for a row of rays to each trial pole, what that pole's merit is divided by.
    """
    points = np.array(corners)
    centre = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
    size = 2 * float(abs(points - centre).max()) or 1.0
    poles = centre + size * np.outer(_RINGS, _BEARINGS).ravel()

    # One row for each trial pole, one column for each corner.
    rays = points[None, :] - poles[:, None]
    clearance = abs(rays).min(axis=1) / size
    rays /= np.maximum(abs(rays), _LEAST_RAY)

    forces = np.diff(points)
    is_force = abs(forces) > _NO_FORCE * size
    directions = forces[is_force] / abs(forces[is_force])
    to_tails, to_heads, outer_rays = rays[:, :-1], rays[:, 1:], rays[:, [0, -1]]
    sines = [abs((side[:, is_force] / directions).imag) for side in (to_tails, to_heads)]
    sines += [abs((outer_rays / end.tangent(0)).imag) for end in ends]
    # A pole close to a corner is as bad as a flat cut.
    worst_cut = np.concatenate([*sines, 3 * clearance[:, None]], axis=1).min(axis=1)

    # Among the good ones take the first ring, and the right-hand side, as textbooks do.
    custom = 0.02 * np.tile(_BEARINGS.real, len(_RINGS)) + np.repeat([0.03, 0, 0], len(_BEARINGS))
    sprawl = np.maximum(_sprawl(rays, lines, ends), _FAIR_SPRAWL)
    merit = np.sqrt(np.minimum(worst_cut, _FAIR_CUT)) * (1 + 4 * custom) / sprawl
    return complex(poles[np.argmax(merit / handicap(rays) if handicap else merit)])


def trial_corners(start: complex, rays: Points, lines: Sequence[Straight]) -> Points:
    """For planning: `start` and a link polygon's corners on the lines, for each row of rays."""
    corners = [np.full(len(rays), start)]
    for ray, line in zip(rays.T, lines, strict=True):
        gap = ((line.origin - corners[-1]) / line.vector).imag
        corners.append(corners[-1] + ray * gap / ((ray / line.vector).imag + _LEAST_CUT))
    return np.stack(corners, axis=1)


def _sprawl(rays: Points, lines: Sequence[Straight | None], ends: Sequence[Straight]) -> Reals:
    """For each pole, how far its link polygon strays, against the size of what is loaded."""
    crossed = {index: line for index, line in enumerate(lines) if line and line.vector}
    places = np.array([line.origin for line in (*crossed.values(), *ends)] or [0j])
    size = 2 * float(abs(places - places.mean()).max()) or 1.0
    corners = trial_corners(places[0], rays[:, list(crossed)], list(crossed.values()))
    return np.asarray(abs(corners[:, 1:] - places[: len(crossed)]).max(axis=1, initial=0.0) / size)


class Fan(NamedTuple):
    """A load line with its pole."""

    actions: Sequence[KnownForce]
    corners: list[str]
    pole: str
    rays: list[str]
    """From the pole to each corner."""

    def reversed(self) -> "Fan":
        """The same fan from its last corner to its first. A couple then shifts the link the other way."""
        backward = [
            action if action.line else action._replace(sign=-action.sign) for action in self.actions[::-1]
        ]
        return Fan(backward, self.corners[::-1], self.pole, self.rays[::-1])


def rays_from(
    sheet: Draft, pole: str, actions: Sequence[KnownForce], corners: list[str], hidden: bool = False
) -> Fan:
    """Draw a ray from the pole to each corner of the load line."""
    ray_to = {
        corner: sheet.segment(pole, corner, style="ray", hidden=hidden) for corner in dict.fromkeys(corners)
    }
    return Fan(actions, corners, pole, [ray_to[corner] for corner in corners])


def choose_pole(
    sheet: Draft,
    actions: Sequence[KnownForce],
    corners: list[str],
    given: Pair | None,
    ends: Sequence[str] = (),
    is_handle: bool = True,
) -> Fan:
    """Draw the pole, which the user may drag, and its rays. The outer links must cut the lines `ends`."""
    points = [sheet.at(corner) for corner in corners]
    lines = [sheet.straight(action.line) if action.line else None for action in actions]
    if given:
        offset = complex(*given)
    else:
        offset = good_pole(points, lines, [sheet.straight(end) for end in ends]) - points[0]
    pole = sheet.offset(corners[0], offset, label="O", style="ray")
    if is_handle:
        sheet.marks.handles[pole] = Handle("pole")
    for action, (tail, head) in zip(actions, pairwise(points), strict=True):
        if action.line and tail != head and sine(head - tail, sheet.at(pole) - tail) < _IN_LINE:
            force = action.name or "a force"
            raise NotApplicable(
                f"the pole is in line with {force} on the load line, so a link is parallel to that line "
                "of action and never meets it. Move the pole to one side."
            )
    return rays_from(sheet, pole, actions, corners)


class Links(NamedTuple):
    """A link polygon on the form sheet."""

    lines: list[str]
    """One for each ray."""
    corners: list[str]
    """Where they meet the lines of action."""


def link_polygon(sheet: Draft, fan: Fan, through: str, style: Style = "link", hidden: bool = False) -> Links:
    """From a point, a link parallel to each ray, from one line of action to the next.

    A couple M moves the link sideways by M / ray.
    """
    links = [sheet.parallel(through, fan.rays[0], style=style, hidden=hidden)]
    corners = []
    for action, ray in zip(fan.actions, fan.rays[1:], strict=True):
        link = links[-1]
        if action.line is None:
            couple = signed(sheet, action.value, action.sign)
            link = sheet.shift(link, ray, couple, style=style, hidden=hidden)
        elif sheet.vector(action.value):
            origin = sheet.point_on(action.line, 0.0, hidden=True)
            line_of_action = sheet.parallel(origin, action.line, style="dotted", hidden=hidden)
            corners.append(sheet.meet(link, line_of_action, style=style, hidden=hidden))
            link = sheet.parallel(corners[-1], ray, style=style, hidden=hidden)
        links.append(link)
    return Links(links, corners)
