"""Mistakes in points that were placed by eye, found by moving them to where the readings fit."""

import numpy as np
from msgspec.structs import replace

from app.verify.how import ends_arc
from app.verify.repairs import Repairs
from app.verify.trial import BUDGET, Score, Suspicion, Trial
from graphics.construction.graph import evaluate
from graphics.construction.operation import Operation
from graphics.construction.points import Offset, Point, PointOn
from solvers.problems.base import pair

Free = Point | Offset | PointOn


class ByEye(Trial):
    def _fit(self, points: list[Free]) -> dict[str, Operation]:
        """These freely placed points, moved to where the readings come out best (Gauss and Newton)."""
        following = self.following(point.id for point in points)
        steps = np.array([self._reach(point) for point in points]).repeat(2)

        def moved(shift: np.typing.NDArray[np.float64]) -> dict[str, Operation]:
            return {
                p.id: _nudged(p, complex(*by))
                for p, by in zip(points, (shift * steps).reshape(-1, 2), strict=True)
            }

        def misses(shift: np.typing.NDArray[np.float64]) -> np.typing.NDArray[np.float64]:
            return np.array(self.misses(following, moved(shift), {}), complex).view(float)

        shift = np.zeros(2 * len(points))
        for _ in range(4):
            now = misses(shift)
            slopes = np.array([(misses(shift + 1e-6 * unit) - now) / 1e-6 for unit in np.eye(len(shift))]).T
            shift -= np.linalg.lstsq(slopes, now, rcond=1e-5)[0]
        return moved(shift)

    def _reach(self, point: Operation) -> float:
        if self.construction.sheets[point.id] == "force":
            return self.analysis.scale("force")
        return (
            max(
                (
                    abs(v)
                    for name, v in self.values.items()
                    if isinstance(v, complex) and self.construction.sheets[name] == "form"
                ),
                default=1.0,
            )
            or 1.0
        )

    def placed_by_eye(self, ancestry: list[Operation], start: Score) -> tuple[Score, Suspicion] | None:
        free = [one for one in self.construction.operations if isinstance(one, Free)]
        free = [
            one for one in free if one.id not in self.audit.sound and not ends_arc(self.construction, one)
        ]
        own = [one for one in free if one in ancestry]
        sheet = self.construction.sheets[ancestry[-1].id]
        anchor = next((one for one in free if isinstance(one, Point) and one.sheet == sheet), None)
        if any(self.construction.sheets.get(name) == sheet for name in self.audit.sound):
            anchor = None  # what is right already says where the figure lies
        movable = [one for one in own if one is not anchor]
        # One point, else all but the first (which only says where the figure lies), else the first too.
        trials: list[list[Free]] = [[one] for one in movable[-12:]] + [
            [one for one in free if one is not anchor][:60]
        ]
        best: tuple[Score, Suspicion] | None = None
        trials.append([anchor] if anchor else [])
        for points in trials:
            if not points or self.spent > 2 * BUDGET:
                continue
            fitted = self._fit(points)
            score = self.score(fitted, {})
            if score.wrong < (start.wrong if best is None else best[0].wrong) and (
                blamed := self._displaced(points, fitted, own)
            ):
                best = score, blamed
        return best

    def _displaced(
        self, points: list[Free], fitted: dict[str, Operation], own: list[Free]
    ) -> Suspicion | None:
        gaps = {}
        for point in points:
            drawn, right = self.values[point.id], evaluate(fitted[point.id], point.inputs(), self.values)
            if point in own and isinstance(drawn, complex) and isinstance(right, complex):
                gaps[point.id] = (right - drawn) / self._reach(point)
        if not gaps:
            return None
        name = next(
            (name for name, gap in gaps.items() if abs(gap) > self.limit),
            max(gaps, key=lambda n: abs(gaps[n])),
        )
        gap, reach = gaps[name], self._reach(self.construction.by_id[name])
        ratios = [
            r.drawn / e
            for r in self.analysis.hand.readings
            if r.drawn is not None
            and abs(e := self.analysis.exact(r.quantity) or 0)
            > 0.05 * self.analysis.scale(r.quantity.dimension)
        ]
        if (
            len(ratios) > 1
            and min(ratios) > 0
            and max(ratios) < 1.05 * min(ratios)
            and abs(ratios[0] - 1) > 0.08
        ):
            return self.suspicion(
                name,
                "wrong-scale",
                "is set off to the wrong scale, since every force is out by the same share.",
            )
        if self.is_slight(abs(gap)):
            return self.suspicion(
                name,
                "imprecise",
                "lies a little off. It is set by eye, so construct it instead.",
            )
        for load, force in Repairs(self.audit).loads.items():
            if min(abs(gap * reach - force.vector), abs(gap * reach + force.vector)) < self.limit * reach:
                return self.suspicion(
                    name,
                    "force-left-out",
                    f"leaves out {self.audit.say(load)}.",
                )
        return self.suspicion(
            name,
            "not-closed",
            "lies in the wrong place. It is set by eye, so construct it instead.",
        )


def _nudged(point: Free, by: complex) -> Operation:
    if isinstance(point, PointOn):
        return replace(point, at=point.at + by.real)
    if isinstance(point, Offset):
        return replace(point, by=pair(complex(*point.by) + by))
    return replace(point, at=pair(complex(*point.at) + by))
