"""Form from force: a truss whose lower chord carries the same force all along."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, NamedTuple

from msgspec import Meta

from graphics.construction.caption import quoted
from graphics.construction.curves import Circle
from graphics.construction.draft import Draft, NotApplicable
from graphics.construction.notes import Handle
from graphics.construction.points import Meet
from graphics.methods.funicular import choose_pole, load_action, load_line
from graphics.methods.options import Options
from graphics.methods.reactions import balance, restraints
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Reference
from solvers.problems.structure import PointLoad, Structure

# The chord's force must be this many times the larger reaction, or its end is upright and gives no joint.
_LEAST_FORCE = 1.001


class ConstantChord(Options, frozen=True, tag="constant-chord"):
    """`force` is the tension in the lower chord; by default, twice the larger reaction."""

    force: Annotated[float, Meta(gt=0)] | None = None


class _Layout(NamedTuple):
    """The joints and loads of such a truss, from left to right."""

    deck: list[str]
    lower: list[str]
    """The foot of the strut under each inner joint of the deck."""
    loads: list[str]
    bars: dict[frozenset[str], str]
    """The name of the bar between two joints."""

    @property
    def chord(self) -> list[str]:
        """The joints of the lower chord, from support to support."""
        return [*self.deck[:1], *self.lower, *self.deck[-1:]]

    def draw_force(self, sheet: Draft, tail: str, head: str, joint: str, far_joint: str) -> str:
        """A side of the force diagram: what the bar between two joints does to the first."""
        bar = self.bars[frozenset((joint, far_joint))]
        return sheet.segment(tail, head, reads=Quantity("N", bar), on=Reference("node", joint))


def _layout(truss: Structure) -> _Layout:
    """Recognise the truss, or refuse it."""
    weights = {
        load.node: name
        for name, load in truss.loads.items()
        if isinstance(load, PointLoad) and load.node and not load.vector[0]
    }
    deck = sorted({*weights, *truss.supports}, key=truss.nodes.__getitem__)
    inner = deck[1:-1]
    bars = {frozenset((bar.start, bar.end)): name for name, bar in truss.members.items() if bar.is_plain_bar}

    def foot_under(top: str) -> str:
        return next((node for node in truss.nodes if node not in deck and frozenset((node, top)) in bars), "")

    lower = [foot_under(top) for top in inner]
    layout = _Layout(deck, lower, [weights[node] for node in inner if node in weights], bars)
    expected_bars = [*pairwise(deck), *pairwise(layout.chord), *zip(inner, lower, strict=True)]
    supports = sorted((support.type, support.angle) for support in truss.supports.values())
    if (
        not lower
        or set(map(frozenset, expected_bars)) != bars.keys()
        or not len(lower) == len(truss.loads) == len(weights)
        or supports != [("pin", 90), ("roller", 90)]
        or len({truss.point(node).imag for node in deck}) > 1
        or not {deck[0], deck[-1]} <= truss.supports.keys()
    ):
        raise NotApplicable(
            "it is for a level deck on a pin and a roller, with a weight and a strut at each inner joint "
            "and one chord under the struts. Start from File > New > Constant chord."
        )
    return layout


def draw(sheet: Draft, truss: Structure, options: ConstantChord, ask: Sequence[Quantity]) -> None:
    """The force diagram first, with the panels' points on a circle; then its reciprocal, the truss."""
    layout = _layout(truss)
    with sheet.step() as step:
        loads = [load_action(name) for name in layout.loads]
        corners = load_line(sheet, sheet.point("force", 0j), loads)
        whole = sheet.segment(corners[0], corners[-1], hidden=True)
        step.say(f"Lay off the loads from left to right: {quoted(whole, 'force')} in all.")
    with sheet.scaffold():
        with sheet.step("Find the reactions by link polygon: choose a pole and draw its rays.") as step:
            fan = choose_pole(sheet, loads, corners, None, is_handle=False)
            step.say(f"The first is {quoted(fan.rays[0], 'force')}.")
        right_then_left = sorted(restraints(truss), key=lambda support: support.name != layout.deck[-1])
        reactions = balance(sheet, fan, right_then_left)
    centre = reactions[0].head
    larger = max(abs(sheet.at(corner) - sheet.at(centre)) for corner in corners)
    if options.force is not None and options.force <= _LEAST_FORCE * larger:
        raise NotApplicable(f"the chord's force must exceed the larger reaction, {larger:.4g}. Raise it.")
    with sheet.step() as step:
        right, left = (
            sheet.segment(reaction.tail, reaction.head, reads=Quantity("R", reaction.restraint.name))
            for reaction in reactions
        )
        rim = sheet.offset(centre, complex(options.force or 2 * larger), label="T")
        circle = sheet.add(Circle(centre, rim, id=sheet.id, style="thin"))
        sheet.marks.handles[rim] = Handle("chord force")
        step.say(
            f"Every part of the lower chord is a ray from the point between the reactions, "
            f"{quoted(left, 'force')} and {quoted(right, 'force')}. Equal forces of "
            f"{quoted(sheet.mark(centre, rim), 'force')} end on a circle: drag its rim."
        )
    with sheet.step(
        "The deck is level, so level lines from the load line cut the circle in the panels' points."
    ) as step:
        panels = []
        for number, corner in enumerate(corners, 1):
            level = sheet.parallel(corner, X_AXIS)
            panels.append(sheet.add(Meet((level, circle), id=sheet.id, label=str(number), style="bow")))
        deck_forces = [
            layout.draw_force(sheet, corner, panel, *joints)
            for corner, panel, joints in zip(corners, panels, pairwise(layout.deck), strict=True)
        ]
        step.say(f"They are the forces in the deck: {quoted(deck_forces[0], 'force')} in the first panel.")
    _draw_lower_chord(sheet, layout, panels, centre)


def _draw_lower_chord(sheet: Draft, layout: _Layout, panels: list[str], centre: str) -> None:
    """From the left support, each bar parallel to its force. The new joints are marked by their names."""
    point: str = Reference("node", layout.deck[0])
    *inner_bars, (last_joint, support) = pairwise(layout.chord)
    for number, (joint, foot) in enumerate(inner_bars, 1):
        panel, next_panel = panels[number - 1], panels[number]
        top = layout.deck[number]
        with sheet.step(
            f"Draw the chord from {joint} parallel to the radius of point {number}, and the strut "
            f"parallel to {number}–{number + 1},"
        ) as step:
            chord = sheet.parallel(point, layout.draw_force(sheet, panel, centre, joint, foot))
            strut_force = layout.draw_force(sheet, next_panel, panel, top, foot)
            point = sheet.meet(chord, sheet.parallel(Reference("node", top), strut_force), hidden=True)
            sheet.marks.named[foot] = [point]
            strut = sheet.mark(Reference("node", top), point)
            step.say(
                f"which is {quoted(strut_force, 'force')}. They meet in {foot}, "
                f"{quoted(strut, 'length')} from {top}."
            )
    with sheet.step(
        f"Draw the chord from {last_joint} parallel to the radius of point {len(panels)}. It must reach "
        "the support,"
    ) as step:
        sheet.parallel(point, layout.draw_force(sheet, panels[-1], centre, last_joint, support))
        step.say(f"{quoted(sheet.mark(point, Reference('node', support)), 'length')} away.")


def shape(truss: Structure, options: ConstantChord) -> dict[str, complex]:
    """Where the force diagram puts the lower joints."""
    sheet = Draft(truss)
    draw(sheet, truss, options, ())
    return {node: sheet.at(joint) for node, (joint,) in sheet.marks.named.items()}
