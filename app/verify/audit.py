"""The record of an audit: which objects break a law of statics, and which are known to be right."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from app.contract.examiner import Examiner
from app.contract.lookup import kind_of
from app.document.numbers import short
from app.hand import wording
from app.hand.drawing import HandDrawing
from app.hand.load_line import primes
from app.hand.parts import Fan, LoadLine
from app.verify.analysis import Analysis
from graphics.construction.operation import Operation
from graphics.construction.points import Offset, Point, PointOn
from graphics.construction.readings import Reading
from graphics.geometry.shapes import Straight
from graphics.methods.options import Question
from solvers.problems.base import cross
from solvers.problems.reference import reference

EXACT = 1e-6
"""A miss below this share is that of a construction, and not of the eye."""
# A point may lie off by this share of the tolerance before it is held against the drawing.
_SLACK = 0.25
SLIGHT = 0.1
"""A point that lies off by less than this share of its sheet was meant for the right place."""


class Mistake(NamedTuple):
    """`certain` if the object breaks a law; if not, it is only where to look first."""

    id: str
    kind: str
    message: str
    certain: bool = True


@dataclass(eq=False)
class Chain:
    """Links that follow each other as they should."""

    fan: Fan
    forces: list[str]
    """Force i lies between the rays i and i + 1."""
    links: dict[int, list[str]] = field(default_factory=dict)
    """By ray: the link, and its pieces that couples have moved."""
    closing: list[str] = field(default_factory=list)
    """Its closing lines that are right."""

    @property
    def lines(self) -> list[str]:
        """Every piece of every link."""
        return [piece for pieces in self.links.values() for piece in pieces]


class _IndexedDrawing(HandDrawing):
    """It finds a corner of a long load line without walking along it for each segment of the sheet."""

    @cached_property
    def _corners(self) -> dict[int, dict[tuple[int, int], int]]:
        return {
            id(line): {self._cell(corner): index for index, corner in reversed(list(enumerate(line.corners)))}
            for line in self.load_lines
        }

    @cached_property
    def _by_name(self) -> dict[int, dict[str, int]]:
        return {
            id(line): {name: index for index, name in enumerate(line.corners)} for line in self.load_lines
        }

    def _cell(self, point: str) -> tuple[int, int]:
        at = (self.point(point) or 0j) / self.tolerance("force")
        return round(at.real), round(at.imag)

    def corner_index(self, line: LoadLine, point: str) -> int | None:
        index = self._by_name[id(line)].get(point)
        return self._corners[id(line)].get(self._cell(point)) if index is None else index


class Audit:
    """The laws in `app.verify.laws` read the drawing through it, and write their findings into it."""

    def __init__(self, analysis: Analysis, limit: float, wrong: Sequence[Reading] = ()) -> None:
        """`wrong` are the readings to be explained; without any, the drawing is looked at as it stands."""
        problem = analysis.document.problem
        assert problem is not None
        self.analysis, self.limit, self.problem = analysis, limit, problem
        self.examiner: Examiner[Any] = kind_of(problem).examiner
        self.construction = analysis.hand.construction
        self.by_id = self.construction.by_id
        self.drawing: HandDrawing = _IndexedDrawing(
            analysis.document, self.construction, analysis.hand.values
        )
        self.wrong = {reading.source: reading for reading in wrong}
        self.behind_wrong = {operation.id for operation in self.construction.ancestry(self.wrong)}
        self.chains: list[Chain] = []
        self.flaws: list[Mistake] = []
        self.sound: set[str] = set()
        """The objects that are shown to be right."""
        self._tainted: set[str] = set()

    def blame(self, name: str, kind: str, message: str, on_its_own: bool = False) -> None:
        """Record that an object breaks a law, unless it is made from one that does.

        Unless it is wrong `on_its_own`, it may serve some other end, and counts only behind a wrong reading.
        """
        if name in self._tainted:
            return
        if name in self.behind_wrong or (on_its_own and not self.wrong):
            begins_with_id = message.partition(" ")[0] in {
                reading.reads for reading in self.construction.readings
            }
            self.flaws.append(
                Mistake(name, kind, message if begins_with_id else wording.capitalised(message))
            )
        self.set_aside(name)

    def set_aside(self, name: str) -> None:
        """Judge nothing more that is made from this object."""
        waiting = [name]
        self._tainted.add(name)
        for found in waiting:
            fresh = [user for user in self.users[found] if user not in self._tainted]
            self._tainted.update(fresh)
            waiting += fresh

    def blame_eye(self, point: str, off_by: float, cure: str) -> None:
        """A point that was set by eye, and lies off by this share of its sheet."""
        if off_by < SLIGHT:
            kind, fault = "imprecise", "is set by eye, and lies a little off"
        else:
            kind, fault = "wrong-point", "is set by eye, and lies in the wrong place"
        self.blame(point, kind, f"{self.say(point)} {fault}. {cure}", on_its_own=off_by > 2 * self.limit)

    @property
    def has_other_loads(self) -> bool:
        """Whether the question calls for polygons of other loads too: a turned force, or a unit load."""
        return any(isinstance(options, Question) for options in self.analysis.document.constructions.values())

    def is_tainted(self, name: str) -> bool:
        """Whether it, or anything that it is made from, breaks a law."""
        return name in self._tainted

    def is_free(self, name: str) -> bool:
        """Whether a point is placed, and not constructed."""
        return isinstance(self.by_id.get(name), Point | Offset | PointOn)

    @cached_property
    def users(self) -> dict[str, list[str]]:
        """For each object, those that are made from it."""
        users = defaultdict(list)
        for operation in self.construction.operations:
            for name in operation.needs():
                users[name].append(operation.id)
        return users

    @cached_property
    def order(self) -> dict[str, int]:
        """When each object was drawn."""
        return {name: index for index, name in enumerate(self.by_id)}

    def ancestry(self, name: str) -> dict[str, Operation]:
        """An object and all that it is made from, in order."""
        return {operation.id: operation for operation in self.construction.ancestry([name])}

    def chains_behind(self, name: str) -> list[Chain]:
        """The link polygons that an object is made from."""
        ancestry = self.ancestry(name)
        return [chain for chain in self.chains if any(line in ancestry for line in chain.lines)]

    def chain_under(self, segment: Operation) -> Chain | None:
        """The link polygon on which an end of a segment was made."""
        lines = {line for end in segment.inputs() for line in (end, *self.construction.inputs.get(end, ()))}
        for chain in reversed(self.chains):
            if not lines.isdisjoint([*chain.lines, *chain.closing]):
                return chain
        return None

    def at(self, point: str) -> complex:
        """Where a point is; nowhere, so that it is near nothing, if it is undefined."""
        at = self.drawing.point(point)
        return complex("nan") if at is None else at

    def vector(self, line: str) -> complex:
        """Zero if it is undefined."""
        straight = self.drawing.straight(line)
        return straight.vector if straight else 0j

    def size_of(self, sheet: str) -> float:
        """What a distance on a sheet is compared with."""
        return self.analysis.length_scale if sheet == "form" else self.analysis.scale("force")

    def slack(self, sheet: str) -> float:
        """The distance that a careful eye may miss by."""
        return max(_SLACK * self.limit, EXACT) * self.size_of(sheet)

    def is_on(self, point: str | complex, line: str | Straight | None) -> bool:
        """Whether a point of the form sheet is on a line, as near as the eye can put it."""
        at = point if isinstance(point, complex) else self.at(point)
        straight = line if isinstance(line, Straight) else self.drawing.straight(line)
        return straight is not None and abs(cross(straight.tangent(0), at - straight.origin)) <= self.slack(
            "form"
        )

    def is_on_any(self, point: str | complex, lines: Iterable[str]) -> bool:
        """As `is_on`."""
        return any(self.is_on(point, line) for line in lines)

    def say(self, key: str) -> str:
        """An object or a part of the problem, as a teacher would call it."""
        part, reads = reference(key), self.by_id[key].reads if key in self.by_id else None
        if reads is not None and reads.symbol == "R":
            return f"the reaction at {reads.of}" if reads.of else "the resultant"
        if part is None or part.kind != "load" or part.at or not (force := self.vector(key)):
            return wording.called(self.drawing, key)
        if self.drawing.loading.is_spread(self.problem, part):
            return f"the line load {part.name}"
        place = self.examiner.place_of(self.problem, part)
        size = f"{short(abs(force), 3)} {self.analysis.document.units.force}"
        return f"the {size} load {f'at {place}' if place else part.name}"

    def number(self, fan: Fan, ray: int) -> str:
        """That of a ray and of its link, such as 2′."""
        return f"{ray + 1}{primes(self.drawing, fan)}"
