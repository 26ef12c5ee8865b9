"""From loose lines to a structure: ends merged, doubles dropped, and bars split at the joints that
they pass.
"""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.document.edits.transform import fresh_names, tidy
from app.document.text import LARGEST
from solvers.problems.errors import Invalid, TooLarge
from solvers.problems.structure import MAX_MEMBERS, Load, Member, PointLoad, Structure
from solvers.problems.units import Units


class Imported(NamedTuple):
    structure: Structure
    units: Units
    summary: list[str]


class _Bar(NamedTuple):
    start: int
    end: int
    through: complex | None


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


@dataclass
class Lines:
    ends: list[tuple[complex, complex]] = field(default_factory=list)
    through: dict[int, complex] = field(default_factory=dict)
    """A third point, for those that are arcs."""
    left_out: Counter[str] = field(default_factory=Counter)

    def add(self, start: complex, end: complex, through: complex | None = None) -> None:
        if not all(
            abs(part) <= LARGEST for point in (start, end, through or 0j) for part in (point.real, point.imag)
        ):
            raise Invalid(
                f"Line number {len(self.ends) + 1} has a coordinate that is no usable number. Correct it."
            )
        if len(self.ends) >= 2 * MAX_MEMBERS:
            raise TooLarge(f"The file holds more than the limit of {MAX_MEMBERS:,} members. Split it.")
        if through is not None:
            self.through[len(self.ends)] = through
        self.ends.append((start, end))


def _merge(ends: np.typing.NDArray[np.complex128]) -> tuple[list[complex], list[int], float]:
    """The joints, the joint of each end, and how near counts as the same."""
    from scipy.spatial import KDTree

    lengths = abs(np.diff(ends).ravel())
    near = min(
        1e-3 * abs(complex(np.ptp(ends.real), np.ptp(ends.imag))),
        0.02 * float(np.median(lengths[lengths > 0])),
    )
    points, first, inverse = np.unique(ends.ravel(), return_index=True, return_inverse=True)
    tree, joints, joint_of = (
        KDTree(points.view(float).reshape(-1, 2)),
        list[complex](),
        np.full(len(points), -1),
    )
    for index in np.argsort(first).tolist():
        if joint_of[index] < 0:
            close = np.array(tree.query_ball_point(tree.data[index], near))
            joint_of[close[joint_of[close] < 0]] = len(joints)
            joints.append(complex(points[index]))
    return joints, joint_of[inverse].tolist(), near


def structure_of(lines: Lines, units: Units, free_ends_are_forces: bool = False) -> Imported:
    import shapely

    if all(start == end for start, end in lines.ends):
        left = f" It holds only: {', '.join(lines.left_out)}." * bool(lines.left_out)
        raise Invalid(f"The file has no lines to make bars of.{left} Draw the bars as straight lines.")
    joints, joint_of, near = _merge(np.array(lines.ends))
    tree = shapely.STRtree(np.asarray(shapely.points([(at.real, at.imag) for at in joints])))
    bars: dict[object, _Bar] = {}
    done = Counter({"merged": len({point for ends in lines.ends for point in ends}) - len(joints)})
    for index, (first, last) in enumerate(zip(joint_of[::2], joint_of[1::2], strict=True)):
        if first == last:
            lines.left_out["line of no length"] += 1
            continue
        start, chord, through = joints[first], joints[last] - joints[first], lines.through.get(index)
        line = shapely.LineString([(at.real, at.imag) for at in (start, start + chord)])
        passed = (
            set()
            if through is not None
            else set(tree.query(line, predicate="dwithin", distance=near).tolist()) - {first, last}
        )
        done["split"] += bool(passed)
        for ends in pairwise(
            [first, *sorted(passed, key=lambda joint: ((joints[joint] - start) / chord).real), last]
        ):
            key = (
                frozenset(ends),
                None if through is None else complex(round(through.real / near), round(through.imag / near)),
            )
            done["doubled"] += key in bars
            bars.setdefault(key, _Bar(*ends, through))
        if len(bars) > 2 * MAX_MEMBERS:
            raise TooLarge(f"The lines make more than the limit of {MAX_MEMBERS:,} members. Split the file.")
    structure = _named(joints, list(bars.values()), free_ends_are_forces)
    summary = [
        f"Read {counted(len(structure.nodes), 'joint')} and {counted(len(structure.members), 'member')}.",
        f"Merged {counted(done['merged'], 'near end')}." * bool(done["merged"]),
        f"Dropped {counted(done['doubled'], 'doubled line')}." * bool(done["doubled"]),
        f"Split {counted(done['split'], 'line')} at joints on them." * bool(done["split"]),
        f"Made a unit load of each of {counted(len(structure.loads), 'line')} with a free end; click "
        "one with the Pin or Roller tool to make it a support." * bool(structure.loads),
        f"Left out: {', '.join(f'{what} ({count})' for what, count in lines.left_out.items())}."
        * bool(lines.left_out),
    ]
    return Imported(structure, units, list(filter(None, summary)))


def _named(joints: list[complex], bars: list[_Bar], free_ends_are_forces: bool) -> Structure:
    meeting = Counter(joint for bar in bars for joint in bar[:2])
    leaves = [
        bar for bar in bars if free_ends_are_forces and (meeting[bar.start] == 1) != (meeting[bar.end] == 1)
    ]
    kept = [
        bar
        for bar in bars
        if not free_ends_are_forces or (meeting[bar.start] == 1) == (meeting[bar.end] == 1)
    ]
    forces = [(bar.end, bar.start) if meeting[bar.start] == 1 else (bar.start, bar.end) for bar in leaves]
    used = {*(joint for bar in kept for joint in bar[:2]), *(joint for joint, _ in forces)}
    names = dict(
        zip(sorted(used, key=lambda joint: tidy(joints[joint])), fresh_names((), None), strict=False)
    )
    members = {
        str(number): Member(
            names[start],
            names[end],
            "bar" if through is None else "beam",
            None if through is None else tidy(through),
        )
        for number, (start, end, through) in enumerate(kept, 1)
    }
    loads: dict[str, Load] = {}
    for number, (joint, free) in enumerate(forces, 1):
        way = (joints[joint] - joints[free]) / abs(joints[joint] - joints[free])
        loads[f"F{number}"] = PointLoad(
            tidy(-way if way.imag > 1e-9 else way), names[joint]
        )  # a line has no sense: take it downward
    return Structure({name: tidy(joints[joint]) for joint, name in names.items()}, members, loads=loads)
