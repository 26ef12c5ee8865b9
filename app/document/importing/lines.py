"""From loose lines to a structure: ends merged, doubles dropped, bars split at the joints on them."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.document.edits.transform import fresh_names, tidy
from app.document.text import LARGEST
from solvers.problems.base import pair
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.structure import MAX_MEMBERS, Load, Member, PointLoad, Structure
from solvers.problems.units import Units

FLAT = 1e-6
"""A drawing is flat if its depth is within this share of its size."""
_MOST_LINES = 2 * MAX_MEMBERS  # doubled lines may yet be dropped
# Two ends are one joint if they are within both these shares: of the drawing's size, and of a middling line.
_NEAR_BY_SIZE, _NEAR_BY_LINE = 1e-3, 0.02
_LEVEL = 1e-9  # a unit vector that rises less is level but for rounding


class Imported(NamedTuple):
    """What a file held, with sentences that say what was done to it."""

    structure: Structure
    units: Units
    summary: list[str]


class _Bar(NamedTuple):
    """Between two joints, by their index; an arc has a third point."""

    start: int
    end: int
    through: complex | None


class _Joints(NamedTuple):
    points: list[complex]
    of_lines: list[tuple[int, int]]
    """The joints at the two ends of each line."""
    near: float
    """How near counts as the same place."""


@dataclass
class _Repairs:
    """How many ends were merged, and how many lines dropped or split."""

    merged: int = 0
    doubled: int = 0
    split: int = 0


def counted(count: int, noun: str) -> str:
    """Such as "1 joint" or "1,200 joints"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


@dataclass
class Lines:
    """The lines and arcs of a file as they were drawn, and a count of what else it held."""

    ends: list[tuple[complex, complex]] = field(default_factory=list)
    through: dict[int, complex] = field(default_factory=dict)
    """A third point, for those that are arcs."""
    left_out: Counter[str] = field(default_factory=Counter)

    def add(self, start: complex, end: complex, through: complex | None = None) -> None:
        """Add a line, or an arc through a third point."""
        points = (start, end) if through is None else (start, end, through)
        if not all(abs(point.real) <= LARGEST and abs(point.imag) <= LARGEST for point in points):
            raise Invalid(
                f"Line number {len(self.ends) + 1} has a coordinate that is no usable number. Correct it."
            )
        if len(self.ends) >= _MOST_LINES:
            raise TooLarge(f"The file holds more than the limit of {MAX_MEMBERS:,} members. Split it.")
        if through is not None:
            self.through[len(self.ends)] = through
        self.ends.append((start, end))


def structure_of(lines: Lines, units: Units, free_ends_are_forces: bool = False) -> Imported:
    """The structure that the lines draw. If asked, a line with one free end becomes a unit load."""
    if all(start == end for start, end in lines.ends):
        if lines.left_out:
            raise Invalid(
                f"The file has no lines to make bars of. It holds only: {', '.join(lines.left_out)}. "
                "Draw the bars as straight lines."
            )
        raise Invalid("The file has no lines to make bars of. Draw the bars as straight lines.")
    joints = _merge(np.array(lines.ends))
    distinct_ends = {point for ends in lines.ends for point in ends}
    repairs = _Repairs(merged=len(distinct_ends) - len(joints.points))
    bars = _bars(lines, joints, repairs)
    forces: list[tuple[int, int]] = []
    if free_ends_are_forces:
        bars, forces = _bars_and_forces(bars)
    structure = _named(joints.points, bars, forces)
    return Imported(structure, units, _summary(structure, repairs, lines.left_out))


def _merge(ends: np.typing.NDArray[np.complex128]) -> _Joints:
    """In the order of the file, an end that is not yet in a joint makes one with those near it."""
    from scipy.spatial import KDTree

    lengths = abs(np.diff(ends).ravel())
    size = abs(complex(np.ptp(ends.real), np.ptp(ends.imag)))
    near = min(_NEAR_BY_SIZE * size, _NEAR_BY_LINE * float(np.median(lengths[lengths > 0])))
    points, first_seen, point_of_end = np.unique(ends.ravel(), return_index=True, return_inverse=True)
    tree = KDTree(points.view(float).reshape(-1, 2))
    joints: list[complex] = []
    joint_of = np.full(len(points), -1)
    for index in np.argsort(first_seen).tolist():
        if joint_of[index] < 0:
            close = np.array(tree.query_ball_point(tree.data[index], near))
            unjoined = close[joint_of[close] < 0]
            joint_of[unjoined] = len(joints)
            joints.append(complex(points[index]))
    of_lines = [(first, last) for first, last in joint_of[point_of_end].reshape(-1, 2).tolist()]
    return _Joints(joints, of_lines, near)


def _bars(lines: Lines, joints: _Joints, repairs: _Repairs) -> list[_Bar]:
    """Each line once, cut at the joints that it passes. An arc is not cut."""
    import shapely

    points, near = joints.points, joints.near
    tree = shapely.STRtree(np.asarray(shapely.points([pair(point) for point in points])))

    def joints_between(first: int, last: int) -> list[int]:
        start, chord = points[first], points[last] - points[first]
        line = shapely.LineString([pair(start), pair(start + chord)])
        passed = set(tree.query(line, predicate="dwithin", distance=near).tolist()) - {first, last}
        return sorted(passed, key=lambda joint: ((points[joint] - start) / chord).real)

    bars: dict[tuple[frozenset[int], complex | None], _Bar] = {}
    for index, (first, last) in enumerate(joints.of_lines):
        if first == last:
            lines.left_out["line of no length"] += 1
            continue
        through = lines.through.get(index)
        if through is None:
            passed = joints_between(first, last)
            bulge = None
        else:
            passed = []
            bulge = complex(round(through.real / near), round(through.imag / near))  # tells arcs apart
        if passed:
            repairs.split += 1
        for start, end in pairwise([first, *passed, last]):
            key = (frozenset((start, end)), bulge)
            if key in bars:
                repairs.doubled += 1
            else:
                bars[key] = _Bar(start, end, through)
        if len(bars) > _MOST_LINES:
            raise TooLarge(f"The lines make more than the limit of {MAX_MEMBERS:,} members. Split the file.")
    return list(bars.values())


def _bars_and_forces(bars: list[_Bar]) -> tuple[list[_Bar], list[tuple[int, int]]]:
    """The bars that stay; and of each with one free end, its joint and that end."""
    meeting = Counter(joint for bar in bars for joint in (bar.start, bar.end))
    kept, forces = [], []
    for bar in bars:
        is_start_free, is_end_free = meeting[bar.start] == 1, meeting[bar.end] == 1
        if is_start_free == is_end_free:
            kept.append(bar)
        elif is_start_free:
            forces.append((bar.end, bar.start))
        else:
            forces.append((bar.start, bar.end))
    return kept, forces


def _named(points: list[complex], bars: list[_Bar], forces: list[tuple[int, int]]) -> Structure:
    """Joints are lettered from left to right; members and loads are numbered as they come."""
    used = {joint for bar in bars for joint in (bar.start, bar.end)} | {joint for joint, _ in forces}
    left_to_right = sorted(used, key=lambda joint: tidy(points[joint]))
    names = dict(zip(left_to_right, fresh_names((), None), strict=False))
    members = {}
    for number, (start, end, through) in enumerate(bars, 1):
        if through is None:
            members[str(number)] = Member(names[start], names[end], "bar")
        else:
            members[str(number)] = Member(names[start], names[end], "beam", tidy(through))
    loads: dict[str, Load] = {}
    for number, (joint, free_end) in enumerate(forces, 1):
        way = (points[joint] - points[free_end]) / abs(points[joint] - points[free_end])
        if way.imag > _LEVEL:  # a line has no sense: take it downward
            way = -way
        loads[f"F{number}"] = PointLoad(tidy(way), names[joint])
    return Structure({name: tidy(points[joint]) for joint, name in names.items()}, members, loads=loads)


def _summary(structure: Structure, repairs: _Repairs, left_out: Counter[str]) -> list[str]:
    joints, members = counted(len(structure.nodes), "joint"), counted(len(structure.members), "member")
    summary = [f"Read {joints} and {members}."]
    if repairs.merged:
        summary.append(f"Merged {counted(repairs.merged, 'near end')}.")
    if repairs.doubled:
        summary.append(f"Dropped {counted(repairs.doubled, 'doubled line')}.")
    if repairs.split:
        summary.append(f"Split {counted(repairs.split, 'line')} at joints on them.")
    if structure.loads:
        summary.append(
            f"Made a unit load of each of {counted(len(structure.loads), 'line')} with a free end; click "
            "one with the Pin or Roller tool to make it a support."
        )
    if left_out:
        others = ", ".join(f"{what} ({count})" for what, count in left_out.items())
        summary.append(f"Left out: {others}.")
    return summary
