"""A force that is drawn rightly needs only to be read."""

from app.verify.hints.work import Work, right_readings
from graphics.construction.operation import Operation
from graphics.construction.readings import read
from graphics.construction.straights import Arrow, Ruler, Segment

# A segment this close to a force, as a share of that force, was meant for it.
_MEANT = 0.01


def read_what_is_drawn(work: Work) -> None:
    """A plan for any quantity. A segment that fits two forces is left to the plan that knows which."""
    drawing, known = work.drawing, right_readings(work.analysis)
    for segment in drawing.on("force"):
        if not isinstance(segment, Segment | Arrow) or isinstance(segment, Ruler):
            continue
        if segment.reads or segment.hidden or drawing.fan_of(segment.id):
            continue
        readings = work.tutor.readings(work.analysis, work.problem, segment)
        fitting = [one for one in readings if one.reads not in known and _fits(work, one)]
        fitting = [one for one in fitting if one.factor > 0] or fitting
        if len({one.reads for one in fitting}) == 1:
            work.read(segment.id, fitting[0])
            raise work.lacking_reading()


def _fits(work: Work, operation: Operation) -> bool:
    assert work.problem is not None
    analysis, readings = work.analysis, read(operation, work.values, work.problem)
    last = readings[-1]
    if last.vector is not None:
        drawn, exact = last.vector, analysis.exact_vector(last)
    elif len(readings) > 1 and any(reading.quantity in work.wanted for reading in readings):
        level, upright = (analysis.exact(reading.quantity) for reading in readings[:2])
        drawn = complex(readings[0].drawn or 0.0, readings[1].drawn or 0.0)
        exact = None if level is None or upright is None else complex(level, upright)
    else:
        return False
    return exact is not None and abs(drawn - exact) < _MEANT * abs(exact)
