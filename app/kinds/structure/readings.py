"""Reading a bar's force off a segment."""

from msgspec.structs import replace

from app.document.edits.whole import unread, with_operation
from app.kinds.structure.closure import bars_along, known_at_joints
from app.kinds.structure.loading import StructureLoading
from app.panels.fields.field import Field, choice
from app.tools.offers import Offer, offer_of, unread_forces
from app.verify.analysis import Analysis
from graphics.construction.draft import Draft
from graphics.construction.operation import Operation
from graphics.construction.straights import Parallel, Segment
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.base import dot
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in, names_in
from solvers.problems.structure import Structure

_SENSES = {"tension": True, "compression": False}
# The sine of the angle within which a segment drawn by eye may be a roller's reaction.
_ALONG_THE_ROLLER = 0.05


def completed(analysis: Analysis, truss: Structure, draft: Draft) -> list[Operation]:
    """Two parallels to bars of one joint read both bars, in the sense that closes that joint's polygon."""
    sides = draft.operations[-2:]
    lines = [line.to for line in draft.operations[-5:-3] if isinstance(line, Parallel)]
    bars = [bar for line in lines if (bar := name_in(line, "member")) and truss.members[bar].kind == "bar"]
    ends = [{truss.members[bar].start, truss.members[bar].end} for bar in bars]
    if len(bars) != 2 or len(joints := ends[0] & ends[1]) != 1:
        return sides
    joint = joints.pop()
    at_joints = known_at_joints(analysis.hand, truss)
    known = sum(force for part, force in at_joints[joint].items() if part not in lines)
    if joint in truss.supports and not names_in(at_joints[joint], "reaction"):
        # The reaction is not read yet; the load line shows it, and it must oppose the loads.
        loads = (force for at in at_joints.values() for part, force in at.items() if part.kind == "load")
        known -= sum(loads) / 2
    is_backward = dot(sum(draft.vector(side.id) for side in sides), known) > 0
    read: list[Operation] = []
    for side, bar in zip(sides, bars, strict=True):
        assert isinstance(side, Segment)
        turned = replace(side, start=side.to, to=side.start) if is_backward else side
        read.append(replace(turned, reads=Quantity("N", bar), on=Reference("node", joint)))
    return read


def as_bar(segment: Operation, drawn: Straight, truss: Structure, bar: str, is_tension: bool) -> Operation:
    """Of the bar's two joints, take the one on which the segment, as drawn, acts in that sense."""
    member = truss.members[bar]
    pulls_start = dot(drawn.vector, truss.point(member.end) - truss.point(member.start)) >= 0
    joint = member.start if pulls_start == is_tension else member.end
    return replace(unread(segment), reads=Quantity("N", bar), on=Reference("node", joint))


def as_reading(analysis: Analysis, truss: Structure, reading: Operation) -> Operation:
    """A bar's force is taken for tension until the user says otherwise."""
    wanted, drawn = reading.reads, analysis.hand.values[reading.id]
    if wanted is not None and wanted.symbol == "N" and wanted.at is None and isinstance(drawn, Straight):
        return as_bar(reading, drawn, truss, wanted.of, is_tension=True)
    return reading


def reading_fields(analysis: Analysis, truss: Structure, reading: Operation) -> list[Field]:
    """The sense of a bar's force."""
    wanted, drawn = reading.reads, analysis.hand.values[reading.id]
    force = analysis.hand.drawn(reading.id)
    if wanted is None or not reading.on or force is None or not isinstance(drawn, Straight):
        return []
    document, bar = analysis.document, wanted.of
    return [
        choice(
            "Sense",
            force >= 0,
            _SENSES,
            lambda sense: with_operation(document, as_bar(reading, drawn, truss, bar, sense)),
        )
    ]


def offers(analysis: Analysis, truss: Structure, segment: Operation) -> Offer | None:
    """The bars that it is parallel to, and the reactions that could have its direction."""
    drawn = analysis.hand.values[segment.id]
    if not isinstance(drawn, Straight):
        return None

    loading = StructureLoading()
    are_upright = (
        loading.is_upright(truss) and sum(not support.slides for support in truss.supports.values()) == 1
    )

    def could_be(reaction: Quantity) -> bool:
        support = truss.supports[reaction.of]
        if support.slides:
            return sine(support.directions[0], drawn.vector) < _ALONG_THE_ROLLER
        return not are_upright or sine(1j, drawn.vector) < _ALONG_THE_ROLLER

    reactions = offer_of(analysis, segment, list(filter(could_be, unread_forces(analysis, truss))))
    bars = bars_along(truss, analysis.hand, segment)[:2]
    if not bars:
        return reactions
    choices = [
        (f"Bar {bar}, {word}", as_bar(segment, drawn, truss, bar, sense))
        for bar in bars
        for word, sense in _SENSES.items()
    ]
    return Offer(f"It is parallel to bar {bars[0]}. Read it?", choices + reactions.choices[:2])
