"""Readings that the program can see for itself, from the drawing alone."""

from functools import partial

from msgspec.structs import replace

from app.canvas.session import Session
from app.document.edits.whole import with_operation
from app.tools import instruments
from app.verify.analysis import Analysis
from app.verify.closure import bars_along, known_at_joints
from graphics.construction.draft import Draft
from graphics.construction.operation import Operation
from graphics.construction.straights import Arrow, Parallel, Ruler, Segment
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.base import dot
from solvers.problems.quantity import quantity
from solvers.problems.structure import Structure


def draws_arrow(instrument: instruments.Instrument) -> bool:
    return instrument is instruments.ARROW


def draws_joint(instrument: instruments.Instrument) -> bool:
    return instrument is instruments.TWO_PARALLELS


def completed(
    operations: list[Operation], draft: Draft, analysis: Analysis, instrument: instruments.Instrument
) -> list[Operation]:
    """Two parallels to bars of one joint read both bars, in the sense that closes that joint's polygon."""
    truss = analysis.document.problem
    if not draws_joint(instrument) or not isinstance(truss, Structure):
        return operations
    *rest, first, second = operations
    lines = [one.to for one in operations[-5:-3] if isinstance(one, Parallel)]
    bars = [
        line[7:] for line in lines if line.startswith("member:") and truss.members[line[7:]].kind == "bar"
    ]
    joints = (
        set.intersection(*({truss.members[bar].start, truss.members[bar].end} for bar in bars))
        if len(bars) == 2
        else set()
    )
    if len(joints) != 1:
        return operations
    joint = joints.pop()
    known = {
        name: force
        for name, force in known_at_joints(analysis.hand, truss)[joint].items()
        if name not in lines
    }
    closing = draft.vector(first.id) + draft.vector(second.id)
    if joint in truss.supports and not {"Rx", "Ry"} & known.keys():
        # The reaction is not read yet; the load line shows it, and it must oppose the loads.
        loads = [
            force
            for at in known_at_joints(analysis.hand, truss).values()
            for name, force in at.items()
            if name.startswith("load:")
        ]
        known["R"] = -sum(loads) * 0.5
    is_backward = dot(closing, sum(known.values())) > 0
    sides = []
    for side, bar in zip((first, second), bars, strict=True):
        assert isinstance(side, Segment)
        turned = replace(side, start=side.to, to=side.start) if is_backward else side
        sides.append(replace(turned, reads=f"N[{bar}]", on=f"node:{joint}"))
    return [*rest, *sides]


def as_bar(segment: Operation, drawn: Straight, truss: Structure, bar: str, is_tension: bool) -> Operation:
    """Of the bar's two joints, take the one on which the segment, as drawn, acts in that sense."""
    member = truss.members[bar]
    pulls_start = dot(drawn.vector, truss.point(member.end) - truss.point(member.start)) >= 0
    joint = member.start if pulls_start == is_tension else member.end
    return replace(segment, reads=f"N[{bar}]", on=f"node:{joint}", along=None, times=None, factor=1.0)


def _could_be(whole: str, drawn: Straight, problem: object) -> bool:
    """A roller's reaction has its direction."""
    support = problem.supports.get(quantity(whole).of) if isinstance(problem, Structure) else None
    return support is None or not support.slides or sine(support.directions[0], drawn.vector) < 0.05


def offer_reading(session: Session, name: str) -> None:
    hand, problem = session.analysis.hand, session.document.problem
    segment, drawn = hand.construction.by_id[name], hand.values[name]
    if not isinstance(segment, Segment | Arrow) or isinstance(segment, Ruler) or segment.reads:
        return
    if problem is None or hand.construction.sheets[name] != "force" or not isinstance(drawn, Straight):
        return

    def accept(reading: Operation) -> None:
        session.edit(f"Read {reading.reads}", lambda document: with_operation(document, reading))

    read = {reading.quantity for reading in hand.readings}
    wholes = [
        (f"It is {whole}", replace(segment, reads=whole))
        for whole in problem.whole_forces()
        if whole not in read and _could_be(whole, drawn, problem)
    ][:3]
    choices: list[tuple[str, Operation]] = [*wholes]
    bars = bars_along(hand, segment)[:2]
    if bars and isinstance(problem, Structure):
        senses = (("tension", True), ("compression", False))
        choices = [
            (f"Bar {bar}, {word}", as_bar(segment, drawn, problem, bar, sense))
            for bar in bars
            for word, sense in senses
        ] + choices[:2]
    if choices:
        text = f"It is parallel to bar {bars[0]}. Read it?" if bars else "What does the new line stand for?"
        session.tell(text, *((label, partial(accept, reading)) for label, reading in choices))
