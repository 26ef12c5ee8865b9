"""A structure after one of its dimensions has been given another value."""

from msgspec.structs import replace

from app.contract.givens import LEVEL, UPRIGHT
from app.contract.lookup import method_for
from app.document.edits.stretching import Stretch
from app.document.edits.transform import tidy
from app.document.model import Document
from app.document.quantities import definer_of
from app.kinds.structure import edits
from graphics.construction.givens import path_of
from graphics.geometry.intersect import meetings
from graphics.geometry.shapes import LINE, Straight
from graphics.methods.kinematics.figures import InfluenceLine
from graphics.methods.options import Options
from solvers.problems.axis import Axis
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, reference
from solvers.problems.structure import LineLoad, Load, Structure

# A member whose direction has a smaller x than this is a column.
_UPRIGHT_WITHIN = 1e-9
# As many digits as a section marker has, and the change of a fraction that is only their rounding.
_DIGITS, _UNMOVED = 12, 1e-11
# A place that misses its arc by this share of the arc's length is on it.
_ON_THE_ARC = 1e-6
_PLACES_ON_A_MEMBER = ("member", "tangent", "section", "cut")


def measured_along(axis: Axis) -> complex:
    """The way of the chain that has the places on a member: level, but upright for a column."""
    chord = axis.end - axis.start
    return UPRIGHT if abs(chord.real) < _UPRIGHT_WITHIN * abs(chord) else LEVEL


def crown(axis: Axis) -> Straight:
    """From the middle of an arc's chord to the middle of the arc. Its length is the rise."""
    middle = (axis.start + axis.end) / 2
    return Straight(middle, axis.point(0.5) - middle)


def stretched(document: Document, structure: Structure, stretch: Stretch) -> Document:
    """The joints beyond the dimension shift. All other dimensions keep their values, an arc's rise too."""
    shifted = replace(structure, nodes={name: stretch.pair(at) for name, at in structure.nodes.items()})
    for name, member in structure.members.items():
        if member.through is not None and (old := structure.axis(name)).sweep:
            shifted = _with_rise(shifted, name, old, abs(crown(old).vector))
    return _Following(document, structure, shifted, stretch).document()


def raised(document: Document, structure: Structure, member: str, rise: Stretch) -> Document:
    """With another rise of an arc. What stands on it stays on its vertical."""
    after = _with_rise(structure, member, structure.axis(member), rise.length)
    return _Following(document, structure, after, None).document()


def _with_rise(structure: Structure, name: str, old: Axis, rise: float) -> Structure:
    member = structure.members[name]
    start, end = structure.point(member.start), structure.point(member.end)
    # An arc that turns anticlockwise lies to the right of its chord.
    outward = (-1j if old.sweep > 0 else 1j) * (end - start) / abs(end - start)
    through = tidy((start + end) / 2 + outward * rise)
    return edits.with_member(structure, name, replace(member, through=through))


class _Following:
    """Takes along all that is placed by a fraction of a member: loads, markers, effects and the drawing."""

    def __init__(
        self, document: Document, before: Structure, after: Structure, stretch: Stretch | None
    ) -> None:
        self._document, self._before, self._after, self._stretch = document, before, after, stretch

    def document(self) -> Document:
        old = self._document
        loads = {name: self._load(load) for name, load in self._before.loads.items()}
        return replace(
            old,
            problem=replace(self._after, loads=loads),
            constructions={name: self._options(options) for name, options in old.constructions.items()},
            drawing=tuple(
                replace(
                    operation.renamed(self._key), reads=operation.reads and self._quantity(operation.reads)
                )
                for operation in old.drawing
            ),
            ask=tuple(map(self._quantity, old.ask)),
        )

    def _fraction(self, member: str, at: float) -> float:
        if not 0 < at < 1:
            return at
        old, new = self._before.axis(member), self._after.axis(member)
        way, point = measured_along(old), old.point(at)
        station = Straight(self._stretch.point(point) if self._stretch else point, 1j * way, LINE)
        found = [
            fraction
            for crossing in meetings(station, path_of(new))
            if abs(new.point(fraction := new.fraction_nearest(crossing)) - crossing)
            < _ON_THE_ARC * new.length
        ]
        if not found:
            raise Invalid(f"a load or a section would be off member {member}. Move that first.")
        nearest = min(found, key=lambda fraction: abs(fraction - at))
        return at if abs(nearest - at) < _UNMOVED else float(f"{nearest:.{_DIGITS}g}")

    def _x(self, x: float) -> float:
        return self._stretch.x(x) if self._stretch else x

    def _load(self, load: Load) -> Load:
        if isinstance(load, LineLoad):
            return replace(load, span=tuple(self._fraction(load.member, at) for at in load.span))
        if load.member is None or load.at is None:
            return load
        return replace(load, at=self._fraction(load.member, load.at))

    def _quantity(self, wanted: Quantity) -> Quantity:
        if wanted.at is None:
            return wanted
        is_ordinate = definer_of(self._document, wanted) is not None
        at = self._x(wanted.at) if is_ordinate else self._fraction(wanted.of, wanted.at)
        return Quantity(wanted.symbol, wanted.of, at)

    def _key(self, key: str) -> str:
        part = reference(key)
        if part is None or not part.at:
            return key
        member = self._before.loads[part.name].member if part.kind == "load" else part.name
        if member is None or part.kind not in ("load", *_PLACES_ON_A_MEMBER):
            return key
        return Reference(part.kind, part.name, *(self._fraction(member, at) for at in part.at))

    def _options(self, options: Options) -> Options:
        if isinstance(options, InfluenceLine) and options.at is not None:
            options = replace(options, at=self._x(options.at))
        method = method_for(self._before, options)
        # A method knows which of its options are quantities, and passes them on when a part is renamed.
        unchanged = Reference("member", next(iter(self._before.members), ""))
        return (
            options if method is None else method.renamed(options, unchanged, unchanged.name, self._quantity)
        )
