"""The load line, the pole with its rays, and the link polygon: the parts that most methods share."""

from collections.abc import Sequence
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


class LinkPolygon(InStrips, frozen=True, tag="link-polygon"):
    pole: Pair | None = None


class Action(NamedTuple):
    """A known force or couple."""

    value: str
    """The force on the force sheet or in the problem; for a couple, its number."""
    line: str | None
    """The line of action; a couple has none."""
    name: str = ""
    sign: float = 1.0


def load_action(name: str) -> Action:
    return Action(f"load:{name}", f"load:{name}", name)


def load_line(
    sheet: Draft, start: str, actions: Sequence[Action], labels: Sequence[str] = (), style: Style = "load"
) -> list[str]:
    """The corners of the forces laid head to tail. A couple repeats the corner before it."""
    corners = [start]
    for index, action in enumerate(actions):
        label = labels[index] if labels else ""
        last = corners[-1]
        corners.append(
            sheet.lay_off(last, action.value, action.sign, label=label, style=style) if action.line else last
        )
    return corners


def good_pole(
    corners: Sequence[complex], lines: Sequence[Straight | None], ends: Sequence[Straight] = ()
) -> complex:
    """A pole whose rays cut their forces, and `ends`, at a fair angle, and whose link polygon is compact."""
    points = np.array(corners)
    centre = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
    size = 2 * float(abs(points - centre).max()) or 1.0
    turns = np.exp(1j * np.radians(np.arange(0, 360, 7.5)))
    poles = centre + size * np.outer([0.6, 1.0, 0.36], turns).ravel()
    rays = points[None, :] - poles[:, None]
    near = abs(rays).min(axis=1) / size
    rays /= np.maximum(abs(rays), 1e-300)
    forces = np.diff(points)
    real = abs(forces) > 1e-12 * size
    along = forces[real] / abs(forces[real])
    cuts = [abs((part[:, real] / along).imag) for part in (rays[:, :-1], rays[:, 1:])]
    cuts += [abs((rays[:, [0, -1]] / end.tangent(0)).imag) for end in ends]
    worst = np.concatenate([*cuts, 3 * near[:, None]], axis=1).min(axis=1)
    # Among the good ones take the first ring, and the right-hand side, as textbooks do.
    custom = 0.02 * np.tile(turns.real, 3) + np.repeat([0.03, 0, 0], len(turns))
    sprawl = np.maximum(_sprawl(rays, lines, ends), 0.7)
    return complex(poles[np.argmax(np.sqrt(np.minimum(worst, 0.5)) * (1 + 4 * custom) / sprawl)])


def _sprawl(rays: Points, lines: Sequence[Straight | None], ends: Sequence[Straight]) -> Reals:
    """For each pole, how far its link polygon strays, against the size of what is loaded."""
    crossed = [(index, line) for index, line in enumerate(lines) if line and line.vector]
    places = np.array([line.origin for line in (*(line for _, line in crossed), *ends)] or [0j])
    size = 2 * float(abs(places - places.mean()).max()) or 1.0
    at, strayed = np.full(len(rays), places[0]), np.zeros(len(rays))
    for index, line in crossed:
        ray = rays[:, index]
        at = at + ray * ((line.origin - at) / line.vector).imag / ((ray / line.vector).imag + 1e-30)
        strayed = np.maximum(strayed, abs(at - line.origin))
    return strayed / size


class Fan(NamedTuple):
    """A load line with its pole."""

    actions: Sequence[Action]
    corners: list[str]
    pole: str
    rays: list[str]
    """From the pole to each corner."""

    def reversed(self) -> "Fan":
        backward = [one if one.line else one._replace(sign=-one.sign) for one in self.actions[::-1]]
        return Fan(backward, self.corners[::-1], self.pole, self.rays[::-1])


def rays_from(
    sheet: Draft, pole: str, actions: Sequence[Action], corners: list[str], hidden: bool = False
) -> Fan:
    drawn = {
        corner: sheet.segment(pole, corner, style="ray", hidden=hidden) for corner in dict.fromkeys(corners)
    }
    return Fan(actions, corners, pole, [drawn[corner] for corner in corners])


def choose_pole(
    sheet: Draft,
    actions: Sequence[Action],
    corners: list[str],
    given: Pair | None,
    ends: Sequence[str] = (),
    is_handle: bool = True,
) -> Fan:
    """Draw the pole, which the user may drag, and its rays. `ends` are lines that the outer links
    must cut.
    """
    points = [sheet.at(corner) for corner in corners]
    lines = [sheet.straight(action.line) if action.line else None for action in actions]
    offset = (
        complex(*given)
        if given
        else good_pole(points, lines, [sheet.straight(end) for end in ends]) - points[0]
    )
    pole = sheet.offset(corners[0], offset, label="O", style="ray")
    if is_handle:
        sheet.marks.handles[pole] = Handle("pole")
    for action, (tail, head) in zip(actions, pairwise(points), strict=True):
        if action.line and tail != head and sine(head - tail, sheet.at(pole) - tail) < 1e-7:
            raise NotApplicable(
                f"the pole is in line with {action.name or 'a force'} on the load line, so a link is "
                "parallel to "
                "that line of action and never meets it. Move the pole to one side."
            )
    return rays_from(sheet, pole, actions, corners)


class Links(NamedTuple):
    lines: list[str]
    """One for each ray."""
    corners: list[str]
    """Where they meet the lines of action."""


def link_polygon(sheet: Draft, fan: Fan, through: str, style: Style = "link", hidden: bool = False) -> Links:
    """From a point, a link parallel to each ray, from one line of action to the next."""
    lines, corners = [sheet.parallel(through, fan.rays[0], style=style, hidden=hidden)], []
    for action, ray in zip(fan.actions, fan.rays[1:], strict=True):
        if action.line is None:
            couple = action.value if action.sign > 0 else sheet.compute("-a", action.value)
            lines.append(sheet.shift(lines[-1], ray, couple, style=style, hidden=hidden))
            continue
        if not sheet.vector(action.value):
            lines.append(lines[-1])
            continue
        origin = sheet.point_on(action.line, 0.0, hidden=True)
        carried = sheet.parallel(origin, action.line, style="dotted", hidden=hidden)
        corners.append(sheet.meet(lines[-1], carried, style=style, hidden=hidden))
        lines.append(sheet.parallel(corners[-1], ray, style=style, hidden=hidden))
    return Links(lines, corners)
