"""Following Hint to the end, and what must hold on the way."""

import os
import re

from msgspec.structs import replace

from app.document.edits.whole import unread
from app.document.validate import validate
from app.verify.analysis import Analysis
from app.verify.hints import next_hint
from graphics.construction.points import LayOff
from graphics.construction.straights import Ruler, Weight
from graphics.geometry.shapes import SEGMENT, Straight
from solvers.problems.base import cross

IS_THOROUGH = "HINT_SEEDS" in os.environ
SEEDS = int(os.environ.get("HINT_SEEDS", "5"))
MOST_HINTS = 120
SENSE = re.compile(r"tension|compression", re.IGNORECASE)


def followed(document):
    """The analysis at the end, and the hints on the way."""
    analysis, hints = Analysis(document), []
    while hint := next_hint(analysis):
        hints.append(hint)
        assert len(hints) <= MOST_HINTS, hint.what
        analysis = Analysis(hint.drawn, analysis)
    validate(analysis.document)
    return analysis, hints


def cut_short(document, count):
    return replace(document, drawing=document.drawing[:count])


def changed(before, after):
    """The student's objects that are gone, or are made in another way. A look or a reading may be added."""

    def bare(operation):
        return replace(unread(operation), label="", style=None, hidden=False)

    now = after.hand.construction.by_id
    return [
        old.id
        for old in before.drawing
        if old.id not in now or bare(now[old.id]) != bare(old) or (old.reads and now[old.id] != old)
    ]


def in_use(analysis):
    construction = analysis.hand.construction
    return {one.id for one in construction.ancestry(reading.id for reading in construction.readings)}


def drawn_over(before, after):
    """New objects to be seen that lie on an earlier one.

    Two forces may well be one side of a diagram, and a load line may come back to one of its own points.
    """
    drawing, old = after.drawing, {one.id for one in before.drawing}
    shown = [one for one in after.document.drawing if not one.hidden and not isinstance(one, Weight)]

    def is_same(new, other):
        sheet = drawing.sheet_of(new.id)
        this, that, near = drawing.values[new.id], drawing.values[other.id], drawing.tolerance(sheet)
        if sheet != drawing.sheet_of(other.id) or type(this) is not type(that):
            return False
        if isinstance(this, complex):
            is_marker = new.style == "load" or isinstance(new, LayOff)
            return abs(this - that) <= near and not is_marker
        if not isinstance(this, Straight) or this.extent != that.extent or not this.vector:
            return False
        if this.extent != SEGMENT:
            return (
                drawing.are_parallel(new.id, other.id)
                and abs(cross(this.vector, that.origin - this.origin)) <= near
            )
        if (new.reads and other.reads) or isinstance(new, Ruler) != isinstance(other, Ruler):
            return False
        ends = [(that.origin, that.end), (that.end, that.origin)]
        return any(abs(this.origin - start) <= near and abs(this.end - end) <= near for start, end in ends)

    return [
        (new.id, other.id)
        for index, new in enumerate(shown)
        if new.id not in old
        for other in shown[:index]
        if is_same(new, other)
    ]


def given_away(analysis, hints):
    """The first two stages that hold a sense, the value of something asked, or an object's id."""
    sizes = [abs(analysis.exact(wanted) or 0.0) for wanted in analysis.document.ask]
    ids = {one.id for one in analysis.document.drawing}
    found = []
    for text in (text for hint in hints for text in (hint.where, hint.what)):
        # Names of rays, bars and points, and the places of sections, are numbers too.
        bare = re.sub(
            r"\[[^\]]*\]|at \S+; \S+|(ray|link|bar|beam|point|type|at|Element|x =) [\d.]+", "", text
        )
        numbers = [float(number) for number in re.findall(r"(?<![\w.])\d+(?:\.\d+)?", bare)]
        has_value = any(size and abs(number - size) <= 0.005 * size for number in numbers for size in sizes)
        has_sense = SENSE.search(text) and any(wanted.symbol in "NF" for wanted in analysis.document.ask)
        if has_value or has_sense or ids.intersection(re.findall(r"\w+", text)):
            found.append(text)
    return found
