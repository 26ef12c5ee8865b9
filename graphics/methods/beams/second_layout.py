"""The scales and the place of Mohr's second polygon, and of its force figure."""

from collections.abc import Mapping

from graphics.geometry.scales import RULER, round_up
from graphics.methods.beams.moment_area import Strip
from graphics.methods.beams.polygon import BeamPolygon
from graphics.methods.beams.second_polygon import Layout, SecondPolygon, Sinking
from graphics.methods.beams.stack import OVERGROWTH
from solvers.problems.base import dot

# In millimetres of paper: the most that one force figure takes either way, the height of both, their gap.
_ONE_FAN, _BOTH_FANS, _BETWEEN_FANS = 70.0, 134.0, 7.0


def plan_layout(
    beam: BeamPolygon, strips: list[Strip], sinkings: Mapping[str, Sinking]
) -> tuple[Layout, float]:
    """From a trial polygon: a level closing line and round scales; and the foot of the slopes."""
    sheet, girder, stack = beam.sheet, beam.girder, beam.stack
    trial = SecondPolygon(sheet.scratch(), beam, strips, sinkings, Layout(per_radian=1.0))
    closings = [dot(trial.sheet.at(corner), girder.across) for corner in trial.closing_corners.values()]
    level = sum(closings) / len(closings)
    # Moving the pole to that level shears the polygon, and moving it nearer magnifies it.
    heights = [
        girder.level(trial.sheet.straight(line), x) + level * x * girder.length
        for member, x in trial.tangent_points()
        for line in (trial.link_at(x), trial.closing_line(member))
    ]
    top = beam.bottom - stack.gap
    depth = stack.depth(top, 1.0, 1.0)
    reach = max(heights) - min(heights)
    magnification = _round_down(OVERGROWTH * depth / reach) if reach else 1.0
    highest = min(stack.foot + magnification * reach, top - stack.gap - depth / OVERGROWTH)

    turns = [*closings, *(dot(trial.sheet.at(corner), girder.across) for corner in trial.fan.corners)]
    per_radian, origin = _place_second_fan(beam, turns, magnification)
    layout = Layout(
        per_radian,
        magnification,
        pole_level=per_radian * level,
        start_height=highest - magnification * max(heights),
        origin=origin,
    )
    return layout, highest + stack.gap


def _place_second_fan(beam: BeamPolygon, turns: list[float], magnification: float) -> tuple[float, complex]:
    """Its force for one radian and its start, so that it fills the paper that is left under the first."""
    sheet, girder = beam.sheet, beam.girder
    first = [beam.fan.pole, *beam.fan.corners, *(closing.corner for closing in beam.closings)]
    levels = [dot(sheet.at(point), girder.across) for point in first]
    height, pole_distance = max(levels) - min(levels), sheet.number(beam.pole_distance)
    millimetre = round_up(max(height, abs(pole_distance)) / _ONE_FAN, RULER)
    room = (_BOTH_FANS - _BETWEEN_FANS) * millimetre - height
    whole_turn = max(turns) - min(turns) or 1 / magnification
    per_radian = _round_down(min(room / whole_turn, _ONE_FAN * millimetre * magnification))
    drop = min(levels) - _BETWEEN_FANS * millimetre - per_radian * max(turns)
    return per_radian, girder.across * drop + girder.along * min(pole_distance, 0.0)


def _round_down(scale: float) -> float:
    """The reciprocal of a ruler's scale is one too."""
    return round_up(1 / round_up(1 / scale, RULER), RULER)
