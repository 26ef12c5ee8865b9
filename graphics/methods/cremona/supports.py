"""The supports of a truss, cut down to what statics on the whole truss can find. Nothing is drawn here."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from graphics.construction.draft import Draft
from graphics.methods.cremona.pieces import pieces_of
from graphics.methods.cremona.spaces import Spaces
from graphics.methods.reactions import EQUATIONS, Restraint, restraints
from solvers.problems.axis import Reals
from solvers.problems.base import cross
from solvers.problems.reference import X_AXIS, Y_AXIS
from solvers.problems.structure import Structure

# The search for a crown may take out every joint in turn, which is too slow with more bars than this.
_MOST_BARS_FOR_CROWN = 400
# Three hinges lie in one line if twice their triangle's area is below this share of the size squared.
_FLAT_ARCH = 1e-6
# A component of a reaction that adds less than this to the hold of the others is redundant.
_NO_HOLD = 1e-9


class ReactionComponent(NamedTuple):
    """The part of a support's reaction that acts along a line."""

    node: str
    line: str


class Crown(NamedTuple):
    """The middle hinge of a three-hinged truss."""

    node: str
    first_half: set[str]
    """The joints on the side of the left support."""


class Supports:
    """The supports in their order round the truss.

    With more than three unknowns, either the truss has a crown or some components are released. One is
    released too where fewer repeat one another, as when a roller points at the pin.
    """

    def __init__(self, sheet: Draft, spaces: Spaces) -> None:
        self.spaces = spaces
        at_node = {restraint.name: restraint for restraint in restraints(spaces.truss, couples=False)}
        self.held = [at_node[force.node] for force in spaces.externals if force.load is None]
        self.released: list[ReactionComponent] = []
        self.crown: Crown | None = None
        if sum(restraint.unknowns for restraint in self.held) > EQUATIONS:
            self.crown = self._find_crown()
            if self.crown is None:
                self._release(sheet)
        elif len(self.held) > 1:
            components, holds = self._components(sheet)
            if np.linalg.matrix_rank(holds, _NO_HOLD) < len(components):
                self._release(sheet)

    def _find_crown(self) -> Crown | None:
        """A joint that alone joins the halves on two pins, and is not in line with them."""
        truss = self.spaces.truss
        is_on_two_pins = [restraint.unknowns for restraint in self.held] == [2, 2]
        if not is_on_two_pins or len(truss.members) > _MOST_BARS_FOR_CROWN:
            return None
        left, right = sorted((pin.name for pin in self.held), key=truss.nodes.__getitem__)
        bars = [(bar.start, bar.end) for bar in truss.members.values()]
        flat = _FLAT_ARCH * truss.size() ** 2
        # Where no bar joins the halves, any joint parts them.
        candidates = _between_rigid_parts(truss) if self.spaces.is_one_piece else list(truss.nodes)
        for node in candidates:
            point = truss.point(node)
            if abs(cross(truss.point(left) - point, truss.point(right) - point)) <= flat:
                continue
            (half,) = pieces_of([left], [ends for ends in bars if node not in ends])
            if right not in half:
                return Crown(node, set(half))
        return None

    def _components(self, sheet: Draft) -> tuple[list[ReactionComponent], Reals]:
        """Those of all reactions, and a column for each: its force and moment for a size of 1."""
        centre = sum(sheet.at(restraint.point) for restraint in self.held) / len(self.held)
        size = self.spaces.truss.size()
        components, columns = [], []
        for restraint in self.held:
            arm = sheet.at(restraint.point) - centre
            for line in _lines_of(restraint):
                way = sheet.vector(line)
                components.append(ReactionComponent(restraint.name, line))
                columns.append([way.real, way.imag, cross(arm, way) / size])
        return components, np.array(columns).T

    def _release(self, sheet: Draft) -> None:
        """Keep the components, three at most, that hold the truss best."""
        from scipy.linalg import qr

        components, holds = self._components(sheet)
        triangle, ranked = qr(holds, mode="r", pivoting=True)
        rank = np.count_nonzero(abs(np.diag(triangle)) > _NO_HOLD)
        kept = {components[index] for index in ranked[:rank]}
        self.released = [component for component in components if component not in kept]
        held = []
        for restraint in self.held:
            lines = [line for line in _lines_of(restraint) if ReactionComponent(restraint.name, line) in kept]
            if lines:
                held.append(restraint._replace(line=lines[0] if len(lines) == 1 else None))
        self.held = held


def _between_rigid_parts(truss: Structure) -> list[str]:
    """The joints that may be hinges: all but those whose bars are tied to one another by triangles."""
    bar_to: dict[str, dict[str, str]] = defaultdict(dict)
    for name, bar in truss.members.items():
        bar_to[bar.start][bar.end] = bar_to[bar.end][bar.start] = name
    in_one_triangle = [
        (name, bar_to[end][apex])
        for name, bar in truss.members.items()
        for apex in bar_to[bar.start].keys() & bar_to[bar.end].keys()
        for end in (bar.start, bar.end)
    ]
    parts = pieces_of(truss.members, in_one_triangle)
    part_of = {name: part for part, bars in enumerate(parts) for name in bars}
    return [node for node in truss.nodes if len({part_of[name] for name in bar_to[node].values()}) > 1]


def _lines_of(restraint: Restraint) -> list[str]:
    return [restraint.line] if restraint.line else [Y_AXIS, X_AXIS]
