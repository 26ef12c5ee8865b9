"""Form from force: a truss whose lower chord carries the same force all along."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, NamedTuple

from msgspec import Meta

from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Handle
from graphics.construction.points import Meet
from graphics.methods.funicular import choose_pole, load_action, load_line
from graphics.methods.options import Options
from graphics.methods.reactions import balance, restraints
from solvers.problems.structure import PointLoad, Structure

_REFUSAL = (
    "it is for a level deck on a pin and a roller, with a weight and a strut at each inner joint and one "
    "chord under the struts. Start from File > New > Constant chord."
)


class ConstantChord(Options, frozen=True, tag="constant-chord"):
    force: Annotated[float, Meta(gt=0)] | None = None


class _Pattern(NamedTuple):
    deck: list[str]
    lower: list[str]
    loads: list[str]
    bars: dict[frozenset[str], str]


def _pattern(truss: Structure) -> _Pattern:
    loads = {
        load.node: name
        for name, load in truss.loads.items()
        if isinstance(load, PointLoad) and load.node and not load.vector[0]
    }
    deck = sorted({*loads, *truss.supports}, key=truss.nodes.__getitem__)
    bars = {frozenset((bar.start, bar.end)): name for name, bar in truss.members.items() if bar.is_plain_bar}
    lower = [
        next((n for n in truss.nodes if n not in deck and frozenset((n, top)) in bars), "")
        for top in deck[1:-1]
    ]
    wanted = {
        frozenset(ends)
        for ends in (
            *pairwise(deck),
            *pairwise([*deck[:1], *lower, *deck[-1:]]),
            *zip(deck[1:-1], lower, strict=True),
        )
    }
    kinds = sorted((support.type, support.angle) for support in truss.supports.values())
    if (
        not lower
        or wanted != bars.keys()
        or not len(lower) == len(truss.loads) == len(loads)
        or kinds != [("pin", 90), ("roller", 90)]
        or len({truss.nodes[n][1] for n in deck}) > 1
        or not {deck[0], deck[-1]} <= truss.supports.keys()
    ):
        raise NotApplicable(_REFUSAL)
    return _Pattern(deck, lower, [loads[node] for node in deck[1:-1]], bars)


def draw(sheet: Draft, truss: Structure, options: ConstantChord, ask: Sequence[str]) -> None:
    deck, lower, loads, bars = _pattern(truss)
    with sheet.step("Lay off the loads from left to right."):
        actions = [load_action(name) for name in loads]
        corners = load_line(sheet, sheet.point("force", 0j), actions)
    with sheet.scaffold():
        with sheet.step("Find the reactions by link polygon: choose a pole and draw its rays."):
            fan = choose_pole(sheet, actions, corners, None, is_handle=False)
        reactions = balance(sheet, fan, sorted(restraints(truss), key=lambda held: held.name != deck[-1]))
    centre = reactions[0].head
    least = max(abs(sheet.at(corner) - sheet.at(centre)) for corner in corners)
    if options.force is not None and options.force <= 1.001 * least:
        raise NotApplicable(f"the chord's force must exceed the larger reaction, {least:.4g}. Raise it.")
    with sheet.step(
        "Every part of the lower chord is a ray from the point between the reactions. Equal forces "
        "end on a circle: drag its rim."
    ):
        for one in reactions:
            sheet.segment(one.tail, one.head, reads=f"R[{one.restraint.name}]")
        rim = sheet.offset(centre, complex(options.force or 2 * least), label="T")
        circle = sheet.add(Circle(centre, rim, id=sheet.id, style="thin"))
        sheet.marks.handles[rim] = Handle("chord force")
    with sheet.step(
        "The deck is level, so level lines from the load line cut the circle in the panels' points."
    ):
        panels = [
            sheet.add(
                Meet((sheet.parallel(corner, "axis:x"), circle), id=sheet.id, label=str(index), style="bow")
            )
            for index, corner in enumerate(corners, 1)
        ]
        for corner, panel, ends in zip(corners, panels, pairwise(deck), strict=True):
            sheet.segment(corner, panel, reads=f"N[{bars[frozenset(ends)]}]", on=f"node:{ends[0]}")
    joint, chain = f"node:{deck[0]}", [deck[0], *lower, deck[-1]]
    for index, panel in enumerate(panels):
        with sheet.step(
            f"Draw the chord from {chain[index]} parallel to the radius of point {index + 1}"
            + (
                f", and the strut parallel to {index + 1}–{index + 2}. They meet in the joint."
                if index < len(lower)
                else ". It must reach the support."
            )
        ):
            chord = sheet.parallel(
                joint,
                sheet.segment(
                    panel,
                    centre,
                    reads=f"N[{bars[frozenset(chain[index : index + 2])]}]",
                    on=f"node:{chain[index]}",
                ),
            )
            if index < len(lower):
                top = deck[index + 1]
                strut = sheet.segment(
                    panels[index + 1],
                    panel,
                    reads=f"N[{bars[frozenset((top, lower[index]))]}]",
                    on=f"node:{top}",
                )
                joint = sheet.meet(chord, sheet.parallel(f"node:{top}", strut), hidden=True)
                sheet.marks.named[lower[index]] = [joint]


def shape(truss: Structure, options: ConstantChord) -> dict[str, complex]:
    """Where the force diagram puts the lower joints."""
    sheet = Draft(truss)
    draw(sheet, truss, options, ())
    return {node: sheet.at(joint) for node, (joint,) in sheet.marks.named.items()}
