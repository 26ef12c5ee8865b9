"""Where joint by joint stalls: trial diagrams with some forces taken out, and their combination.

Henneberg's exchange and the force method are one sum. The forces taken out must make the diagram
close, and whatever freedom is left must make the bars fit: Σ S·S′·L/EA = 0.
"""

from collections.abc import Mapping

import numpy as np

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.cremona.inner import Diagram
from graphics.methods.cremona.order import Order
from graphics.methods.cremona.outer import Release, Supports, outer_points
from graphics.methods.funicular import Action
from solvers.problems.base import listing

Sizes = Mapping[str | Release, float | str]


def draw_case(
    sheet: Draft,
    order: Order,
    supports: Supports,
    is_loaded: bool,
    sizes: Sizes,
    pole: tuple[float, float] | None = None,
    is_final: bool = False,
) -> Diagram:
    extra = []
    for release in supports.released:
        if (size := sizes.get(release, 0.0)) != 0.0:
            line, tail = (
                sheet.parallel(f"node:{release.node}", release.line, hidden=True),
                sheet.point("force", 0j, hidden=True),
            )
            extra.append(
                (
                    release.node,
                    Action(
                        sheet.segment(tail, sheet.carry(tail, line, size, hidden=True), hidden=True),
                        line,
                        release.node,
                    ),
                )
            )
    points = outer_points(sheet, supports, is_loaded, extra, pole, is_final)
    return Diagram(sheet, order, points, {key: sizes.get(key, 0.0) for key in order.assumed}, is_final)


def _called(unknown: str | Release) -> str:
    if isinstance(unknown, str):
        return f"bar {unknown[7:]}"
    way = {"axis:x": "level ", "axis:y": "upright "}.get(unknown.line, "")
    return f"the {way}reaction at {unknown.node}"


def combine(sheet: Draft, order: Order, supports: Supports) -> Sizes:
    """The true size of each force that was taken out."""
    from scipy.linalg import qr

    sheet.marks.redraws = True
    unknowns: list[str | Release] = [*order.assumed, *supports.released]
    unit = float(
        f"{max((abs(sheet.vector(one.key)) for one in order.spaces.externals if one.load), default=1.0):.1g}"
    )
    captions = [
        "Statics alone stalls: every joint comes to have three unknowns. Take out "
        f"{listing(map(_called, unknowns))}, and draw a trial diagram for the loads."
    ]
    captions += [
        f"Draw another with no loads, and a force of {unit:g} in {_called(one)}." for one in unknowns
    ]
    cases, misses = [], []
    for caption, sizes in zip(captions, [{}, *({one: unit} for one in unknowns)], strict=True):
        with sheet.aside(caption):
            cases.append(draw_case(sheet, order, supports, not sizes, sizes))
            cases[-1].draw()
            misses.append(cases[-1].misses())
    table = (
        np.array([[sheet.number(miss) for miss in case] for case in misses[1:]]).reshape(len(unknowns), -1)
        / unit
    )
    triangle, ranked = (
        qr(table, mode="r", pivoting=True) if table.size else (np.zeros((0, 0)), np.zeros(0, int))
    )
    closing = [
        [case[index] for case in (*misses[1:], misses[0])]
        for index in ranked[: int((abs(np.diag(triangle)) > 1e-8).sum())].tolist()
    ]
    is_redundant = len(closing) < len(unknowns)
    words = [
        "Henneberg's exchange: a trial diagram misses closing by the force that a substitute bar "
        "would have to carry. Combine them so that it carries nothing." * bool(closing),
        "For what is redundant, measure S and S′ in every bar and make Σ S·S′·L/EA vanish, so that "
        "the bars fit." * is_redundant,
    ]
    with sheet.step(" ".join(filter(None, words))):
        rows: list[list[float | str]] = [list(row) for row in closing]
        if is_redundant:  # least work, with a multiplier for each closing condition
            rows = [
                [*row[:-1], *(one[index] for one in closing), row[-1]]
                for index, row in enumerate(_fitting(sheet, cases, unit))
            ]
            rows += [[*row[:-1], *[0.0] * len(closing), row[-1]] for row in closing]
        shares = sheet.unknowns(rows, len(unknowns))
        if any(sheet.values[share] is None for share in shares):
            raise NotApplicable(
                "the trial diagrams cannot be combined, as the truss is all but movable. Move a joint."
            )
        return {
            one: sheet.compute(f"{unit!r} * a", share) for one, share in zip(unknowns, shares, strict=True)
        }


def _fitting(sheet: Draft, cases: list[Diagram], unit: float) -> list[list[float | str]]:
    truss, externals = cases[0].spaces.truss, cases[0].spaces.externals
    stiffest = max((bar.EA or 0.0 for bar in truss.members.values()), default=0.0) or 1.0
    # In a unit that keeps the sums as large as the forces, so that the equations stay well scaled.
    measure = stiffest / truss.size() / unit
    weights = {
        key: sheet.compute(f"{measure!r} * a / b", key, f"EA:{name}")
        if bar.EA
        else sheet.compute(f"{measure / stiffest!r} * a", key)
        for name, bar in truss.members.items()
        for key in [f"member:{name}"]
    }
    forces = [
        {key: size for key in weights if abs(sheet.number(size := case.tension(key))) > 1e-13 * unit}
        for case in cases
    ]
    rows: list[list[float | str]] = []
    for case, own in zip(cases[1:], forces[1:], strict=True):
        terms = [
            [sheet.compute("a * b * c", own[key], other[key], weights[key]) for key in own if key in other]
            for other in (*forces[1:], forces[0])
        ]
        for force in externals:
            if force.load is None and any(sunk := truss.supports[force.node].settlement or (0, 0)):
                parts = (sheet.component(case.force(force.key)[0], axis) for axis in ("axis:x", "axis:y"))
                terms[-1].append(sheet.compute(f"-{measure!r} * (a * {sunk[0]!r} + b * {sunk[1]!r})", *parts))
        rows.append([sheet.total(some) if some else 0.0 for some in terms])
    return rows
