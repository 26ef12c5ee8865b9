"""A cable's dimensions, and what is given of its shape."""

from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from app.contract.givens import UPRIGHT, Chain, Givens
from app.document.edits.stretching import Stretch
from app.document.model import Document
from app.kinds.cable.places import with_places_moved
from app.kinds.common.givens import by_value, origin_note, outer_chains, stated
from app.scene.amounts import given_amount
from app.verify.analysis import Analysis
from graphics.geometry.shapes import Straight
from solvers.problems import typeset
from solvers.problems.cable import Cable, CableGiven, Spread, Weight
from solvers.problems.units import Units

TOO_MANY_TO_LABEL = 40


def cable_givens(analysis: Analysis, cable: Cable) -> Givens:
    """The sag runs from the chord to its parallel, since where the cable touches that is to be found."""
    document, given = analysis.document, cable.given
    left, right = cable.ends
    heights = [float(wanted.of) for wanted in document.ask if wanted.symbol == "y"]
    places = [x for load in cable.loads.values() for x in (load.x if isinstance(load, Spread) else [load.x])]
    fixed = [left, right] if given.through is None else [left, right, complex(*given.through)]
    level = [*fixed, *(complex(x, cable.chord(x)) for x in (*places, *heights))]
    upright, datums = list(fixed), []
    if given.lowest is not None:
        datums.append(Straight(complex(left.real, given.lowest), complex((right - left).real)))
        upright += [datums[0].origin, datums[0].end]
    chains = outer_chains(analysis, level, upright, partial(_stretched, document, cable))
    if given.sag is not None:
        middle, depth = (left + right) / 2, (1j if cable.arch else -1j) * given.sag
        datums += [Straight(left, right - left), Straight(left + depth, right - left)]

        def sagging(stretch: Stretch) -> Document:
            return replace(document, problem=replace(cable, given=CableGiven(sag=stretch.length)))

        word = f"{'rise' if cable.arch else 'sag'} {typeset.symbol('f')}"
        chains.append(Chain("sag", UPRIGHT, [middle, middle + depth], sagging, side=0, symbol=word))
    notes = list(_notes(cable, document.units))
    if heights:
        notes += origin_note(upright, document.units)
    return Givens(chains, notes, datums)


def highest_given(cable: Cable) -> float:
    """The y of the highest point or line that is given of its shape."""
    given, top = cable.given, max(cable.start[1], cable.end[1])
    heights = [
        given.lowest,
        None if given.through is None else given.through[1],
        top + given.sag if cable.arch and given.sag else None,
    ]
    return max([top, *(height for height in heights if height is not None)])


def _notes(cable: Cable, units: Units) -> Iterator[str]:
    given = cable.given
    if given.H is not None:
        yield stated("H", given.H, "force", units)
    if given.tension is not None:
        yield f"largest force {given_amount(given.tension, 'force', units)}"
    if given.length is not None:
        noun = "arch" if cable.arch else "cable"
        yield f"length of the {noun} {given_amount(given.length, 'length', units)}"
    if given.lowest is not None:
        yield f"its {'highest' if cable.arch else 'lowest'} point is on the dashed level"
    if given.through is not None:
        yield "it passes through the ringed point"
    if cable.weight:
        yield f"the own weight is per {units.length} of its length"
    weights = {name: load.value for name, load in cable.loads.items() if isinstance(load, Weight)}
    if len(weights) >= TOO_MANY_TO_LABEL:
        yield from by_value(typeset.symbol("F"), weights, "force", units, "load")


def _stretched(document: Document, cable: Cable, stretch: Stretch) -> Document:
    """The heights that are asked for, and the verticals and strips of a hand drawing, go along."""

    def load_of(load: Weight | Spread) -> Weight | Spread:
        if isinstance(load, Weight):
            return replace(load, x=stretch.x(load.x))
        return replace(load, x=tuple(map(stretch.x, load.x)))

    given = cable.given
    if given.through is not None:
        given = CableGiven(through=stretch.pair(given.through))
    elif given.lowest is not None:
        given = CableGiven(lowest=stretch.pair((0, given.lowest))[1])
    loads = {name: load_of(load) for name, load in cable.loads.items()}
    cable = replace(
        cable, start=stretch.pair(cable.start), end=stretch.pair(cable.end), given=given, loads=loads
    )
    return with_places_moved(replace(document, problem=cable), stretch.x)
