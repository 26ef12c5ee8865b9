"""The dimensions of a section."""

import cmath
from functools import partial

from msgspec.structs import replace

from app.contract.givens import Chain, Givens
from app.document.edits.stretching import Stretch
from app.document.model import Document
from app.kinds.common.givens import by_value, origin_note, outer_chains
from app.scene.amounts import given_number
from app.verify.analysis import Analysis
from solvers.problems import typeset
from solvers.problems.section import CirclePart, Part, PolygonPart, RoundPart, Section, WirePart, turn_of

_RADIUS = typeset.symbol("r")
# With more round parts than this, their radii are given in words.
_MOST_RADII = 8
# The shares of its sweep at which a radius is drawn. They take turns, for parts with one centre.
_SPOKES = (0.125, 0.875, 0.625, 0.375)


def section_givens(analysis: Analysis, section: Section) -> Givens:
    """Chains through the corners and centres, and the radius of each round part."""
    document = analysis.document
    points: list[complex] = []
    rounds: dict[str, RoundPart] = {}
    for name, part in section.parts.items():
        if isinstance(part, PolygonPart | WirePart):
            points += [complex(*at) for at in part.points]
        else:
            points.append(complex(*part.centre))
            rounds[name] = part
    chains = outer_chains(analysis, points, points, partial(_stretched, document, section))
    notes = origin_note(points, document.units)
    if not section.is_wire and section.parts:
        notes.append(f"{typeset.symbol('I')} is about axes through the centroid G")
    for name, part in rounds.items():
        if not isinstance(part, CirclePart):
            first, last = map(given_number, part.angles)
            notes.append(f"part {name} turns from {first}° to {last}°")
    if len(rounds) > _MOST_RADII:
        radii = {name: part.radius for name, part in rounds.items()}
        return Givens(chains, notes + by_value(_RADIUS, radii, "length", document.units, "part"))
    for index, (name, part) in enumerate(rounds.items()):
        start, sweep = turn_of(part)
        centre, way = complex(*part.centre), cmath.rect(1, start + sweep * _SPOKES[index % len(_SPOKES)])
        ends, resized = [centre, centre + way * part.radius], partial(_with_radius, document, section, name)
        chains.append(Chain(f"radius {name}", way, ends, resized, side=0, symbol=_RADIUS, text_at=1))
    return Givens(chains, notes)


def _with_radius(document: Document, section: Section, name: str, radius: Stretch) -> Document:
    part = replace(section.parts[name], radius=radius.length)
    return replace(document, problem=Section(section.parts | {name: part}))


def _stretched(document: Document, section: Section, stretch: Stretch) -> Document:
    """A round part goes with its centre."""

    def shifted(part: Part) -> Part:
        if isinstance(part, PolygonPart | WirePart):
            return replace(part, points=tuple(map(stretch.pair, part.points)))
        return replace(part, centre=stretch.pair(part.centre))

    return replace(document, problem=Section({name: shifted(part) for name, part in section.parts.items()}))
