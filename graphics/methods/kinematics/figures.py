"""The displaced figure of a released structure: virtual work, and the influence line."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from msgspec import Meta

from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.kinematics.chain import Body, Piece
from graphics.methods.kinematics.motion import VirtualMotion
from graphics.methods.options import Options, Question
from graphics.methods.strips import borders, member_actions, node_actions
from solvers.problems.base import Pair
from solvers.problems.quantity import Quantity
from solvers.problems.reference import X_AXIS, Y_AXIS, Reference
from solvers.problems.structure import Structure
from solvers.problems.units import POWERS
from solvers.problems.variation import path_members, spot_at, usual_path

# The influence line's height, and its distance below the structure, as shares of the structure's size.
_HEIGHT = 0.15
_CLEARANCE = 0.24
# An extreme ordinate below this is rounding, and gets no figure written at it.
_NO_ORDINATE = 1e-9


class InfluenceLine(Question, frozen=True, tag="influence-line"):
    """How `effect` varies as a unit weight travels along the joints of `path`.

    Each load of `train` is an offset and a weight; `at` is the x from which the offsets count.
    """

    path: tuple[str, ...] = ()
    train: Annotated[tuple[Pair, ...], Meta(max_length=200)] = ()
    at: float | None = None


class VirtualWork(Options, frozen=True, tag="virtual-work"):
    """`effect` is the reaction, or the force or moment at a section, that is found."""

    effect: Quantity | None = None


def _required(effect: Quantity | None, structure: Structure) -> Quantity:
    if effect is None or not structure.members:
        raise NotApplicable("it needs an effect. Take its tool, and click a support, a bar or a section.")
    return effect


def virtual_work(sheet: Draft, structure: Structure, options: VirtualWork, ask: Sequence[Quantity]) -> None:
    """One effect S of the loads, from S·gap + Σ F·δ = 0."""
    effect = _required(options.effect, structure)
    motion = VirtualMotion(sheet, structure, effect)
    motion.draw_displaced()
    chain = motion.chain
    loads = [
        (chain.carrier[node], load)
        for node, at_node in node_actions(structure).items()
        if node in chain.carrier
        for load in at_node
    ]
    for member in structure.members:
        cuts = borders(structure, member, 1, chain.cuts_in(member))
        for placed in member_actions(sheet, structure, member, cuts):
            loads.append((chain.piece(member, placed.at), placed.action))
    with sheet.step(
        f"The work of all forces on this figure is zero. So {effect} is the loads' work, divided by "
        "how far the restraint gives."
    ):
        works = [motion.work(body, load.line, load.value) for body, load in loads]
        total = sheet.total(works) if works else sheet.constant(0.0, "moment")
        sheet.compute("-a / b", total, motion.gap, reads=effect)
    sheet.marks.extra_rows = [effect]


def influence_line(
    sheet: Draft, structure: Structure, options: InfluenceLine, ask: Sequence[Quantity]
) -> None:
    """Müller-Breslau: the ordinate η is the upward displacement of the load's point for a gap of 1."""
    effect = _required(options.effect, structure)
    motion = VirtualMotion(sheet, structure, effect)
    path = options.path or usual_path(structure)
    if len(path) < 2 or not set(path) <= motion.chain.carrier.keys():
        raise NotApplicable("the load needs a path of two or more joints that have members.")
    with sheet.scaffold():
        motion.draw_displaced()
    plot = _InfluencePlot(motion, path, effect)
    with sheet.step("Measure the ordinates."):
        for wanted in ask:
            if wanted.symbol == "ordinate" and wanted.of == sheet.name:
                plot.read_ordinate(wanted)
    if options.train:
        start = structure.point(path[0]).real if options.at is None else options.at
        plot.read_train(options.train, start)


class _Corner(NamedTuple):
    """A point of the structure, and the influence line's ordinate there."""

    point: str
    ordinate: str


class _InfluencePlot:
    """The influence line, drawn on a level base under the structure."""

    def __init__(self, motion: VirtualMotion, path: Sequence[str], effect: Quantity) -> None:
        self.motion = motion
        self.path = path
        self.sheet = sheet = motion.sheet
        self.structure = structure = motion.structure
        with sheet.step(
            "Carry the upright displacements of the load's path to a level line. For a gap of 1 they are "
            f"the influence line of {effect}."
        ):
            corners = self._corners()
            ordinates = [sheet.number(corner.ordinate) for corner in corners]
            highest, lowest = max(0.0, *ordinates), min(0.0, *ordinates)
            self.scale = _HEIGHT * structure.size() / (highest - lowest or 1.0)
            """The length on the sheet for an ordinate of 1."""
            underside = min(y for _, y in structure.nodes.values())
            self.level = underside - _CLEARANCE * structure.size() - self.scale * highest
            tops, figure = self._draw_outline(corners)
            for extreme in (highest, lowest):
                if abs(extreme) > _NO_ORDINATE:
                    top = tops[ordinates.index(extreme)]
                    sheet.text([top], 1j * extreme, label=f"{extreme:.4g}".replace("-", "−"))
        self.ordinate_dimension = POWERS[effect.dimension].per(POWERS["force"])
        self.scale_number = sheet.constant(self.scale, POWERS["length"].per(self.ordinate_dimension))
        sheet.marks.named["influence"] = [figure, self.scale_number]

    def read_ordinate(self, wanted: Quantity) -> None:
        """Measure the ordinate at the x that the quantity names."""
        foot, top = self._upright(wanted.at or 0.0)
        self.sheet.segment(
            foot, top, style="bold", reads=wanted, along=Y_AXIS, factor=1 / self.scale, label=" "
        )

    def read_train(self, train: Sequence[Pair], start: float) -> None:
        """S = Σ F·η, with the train's offsets counted from x = `start`."""
        sheet = self.sheet
        effect = Quantity("train", sheet.name)
        with sheet.step(
            "Each load of the train times the ordinate under it adds to the effect. Drag the train."
        ):
            terms = []
            for offset, weight in train:
                foot, top = self._upright(start + offset)
                height = sheet.component(sheet.segment(foot, top, style="load", label=" "), Y_AXIS)
                force = sheet.constant(weight, "force")
                terms.append(sheet.compute("a * b / c", force, height, self.scale_number))
            sheet.total(terms, reads=effect)
        sheet.marks.extra_rows = [effect]

    def _draw_outline(self, corners: Sequence[_Corner]) -> tuple[list[str], str]:
        """The top of each corner's ordinate, and the polygon through them."""
        sheet = self.sheet
        start = sheet.point("form", complex(self.structure.point(self.path[0]).real, self.level), hidden=True)
        base = sheet.parallel(start, X_AXIS, hidden=True)
        feet = [
            sheet.meet(base, sheet.parallel(corner.point, Y_AXIS, style="dotted"), hidden=True)
            for corner in corners
        ]
        tops = [
            sheet.carry(foot, Y_AXIS, corner.ordinate, self.scale, hidden=True)
            for foot, corner in zip(feet, corners, strict=True)
        ]
        return tops, sheet.polygon([feet[0], *tops, feet[-1]], style="hatch", label="η")

    def _corner(self, body: Body, point: str) -> _Corner:
        return _Corner(point, self.motion.shift(body, point, Y_AXIS))

    def _at_node(self, node: str) -> _Corner:
        return self._corner(self.motion.chain.carrier[node], Reference("node", node))

    def _corners(self) -> list[_Corner]:
        """Along the path. Between them the line is straight."""
        corners = [self._at_node(self.path[0])]
        for node, member in zip(self.path[1:], path_members(self.structure, self.path), strict=True):
            if member is not None and self.structure.members[member].kind == "beam":
                stops = self._stops_on(member)
                if self.structure.members[member].end != node:
                    stops.reverse()
                corners += [self._corner(piece, Reference("member", member, at)) for at, piece in stops]
            corners.append(self._at_node(node))
        return corners

    def _stops_on(self, beam: str) -> list[tuple[float, Piece]]:
        """Both ends of each piece of a beam. A cut at an end lies between the beam and the joint."""
        chain = self.motion.chain
        before, after = Piece(beam), Piece(beam, is_after_cut=True)
        cuts = chain.cuts_in(beam)
        stops = [(0.0, chain.piece(beam, 0.0, is_after=True))]
        if cuts and 0 < cuts[0] < 1:
            stops += [(cuts[0], before), (cuts[0], after)]
        stops.append((1.0, before if cuts == [1] else chain.piece(beam, 1.0)))
        return stops

    def _upright(self, x: float) -> tuple[str, str]:
        """The foot and the top of the ordinate at x."""
        foot = self.sheet.point("form", complex(x, self.level), hidden=True)
        return foot, self.sheet.carry(foot, Y_AXIS, self._ordinate(x), self.scale, hidden=True)

    def _ordinate(self, x: float) -> str:
        """On a beam, that of the point; along a bar, its joints' by the lever rule; off the path, 0."""
        sheet = self.sheet
        spot = spot_at(self.structure, self.path, x)
        if spot is None:
            return sheet.constant(0.0, self.ordinate_dimension)
        if spot.member is not None:
            piece = self.motion.chain.piece(spot.member, spot.at)
            return self._corner(piece, Reference("member", spot.member, spot.at)).ordinate
        parts = [
            sheet.compute("a * b", sheet.constant(share, "number"), self._at_node(node).ordinate)
            for node, share in spot.shares.items()
        ]
        return sheet.total(parts)
