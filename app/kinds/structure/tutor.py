"""Which of Hint's plans lead to a quantity of a structure."""

from collections.abc import Callable, Sequence
from functools import partial

from msgspec.structs import replace

from app.contract.tutor import Plan
from app.kinds.common.tutor import PolygonTutor
from app.kinds.structure.closure import bars_along
from app.kinds.structure.tutoring import circle, deflection, joints, layout, reactions, sections, three_hinges
from app.kinds.structure.tutoring.spaces import Spaces
from app.verify.analysis import Analysis
from app.verify.hints.work import Work
from graphics.construction.operation import Operation
from graphics.methods.kinematics.figures import VirtualWork
from graphics.methods.section_cut import SectionCut
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure

_Way = Callable[[Structure, Work], None]
_REACTIONS = ("R", "Rx", "Ry")


class StructureTutor(PolygonTutor[Structure]):
    def plans(self, analysis: Analysis, problem: Structure, wanted: Quantity) -> Sequence[Plan]:
        if wanted.symbol == "peak":
            bracket = circle.bracket_of(problem, analysis.document.constructions.get(wanted.of))
            return [partial(circle.peak, problem, bracket)] if bracket else ()
        return [partial(way, problem) for way in _ways(problem, wanted)] if analysis.drawing.loads else ()

    def prefers_steps(self, analysis: Analysis, problem: Structure, sought: Sequence[Quantity]) -> bool:
        """Where the exercise is set for another method, or the joints of a truss do not lead to the end."""
        if isinstance(analysis.document.chosen, SectionCut | VirtualWork):
            return True
        if any(wanted.symbol == "peak" for wanted in sought):
            return True
        if not layout.is_truss(problem):
            return False
        held = [Reference("support", node) for node in problem.supports if layout.holding_of(problem)]
        found = joints.reachable(Spaces(problem), held)
        return any(wanted.symbol == "N" and Reference("member", wanted.of) not in found for wanted in sought)

    def readings(self, analysis: Analysis, problem: Structure, segment: Operation) -> list[Operation]:
        """A reaction, or a bar that it is parallel to, on either of that bar's joints."""
        return super().readings(analysis, problem, segment) + [
            replace(segment, reads=Quantity("N", bar), on=Reference("node", joint))
            for bar in bars_along(problem, analysis.hand, segment)
            for joint in (problem.members[bar].start, problem.members[bar].end)
        ]


def _ways(structure: Structure, wanted: Quantity) -> list[_Way]:
    symbol = wanted.symbol
    if (symbol in _REACTIONS or (symbol == "N" and wanted.at is None)) and layout.is_truss(structure):
        return [joints.solve]
    holding = layout.holding_of(structure)
    if holding is None:
        return []
    if symbol in _REACTIONS:
        return [*([three_hinges.three_forces] if holding == "three-hinged" else []), reactions.read_reactions]
    is_upright = layout.is_upright(structure)
    is_beam = is_upright and layout.is_level_beam(structure)
    if symbol in ("uy", "rot"):
        is_stiff = all(member.EI and member.release is None for member in structure.members.values())
        stays = all(support.settlement is None for support in structure.supports.values())
        return (
            [deflection.displacement]
            if is_beam and is_stiff and stays and holding in ("simple", "clamped")
            else []
        )
    if symbol in ("Mmax", "Mmin"):
        return [sections.extreme, partial(sections.extreme, on_borders=True)] if is_beam else []
    has_moments = is_upright or not layout.has_couples(structure)
    if symbol == "Rm":
        return [sections.clamping_moment] if has_moments else []
    if symbol not in ("N", "V", "M") or wanted.at is None or _is_in_a_loop(structure, wanted.of):
        return []
    if symbol == "M":
        return [*([sections.ordinate] if is_upright else []), sections.moment] if has_moments else []
    return [*([sections.shear_step] if is_beam and symbol == "V" else []), sections.resolved]


def _is_in_a_loop(structure: Structure, name: str) -> bool:
    """One cut through such a member does not part the structure."""
    member = structure.members[name]
    return member.end in layout.reached(structure, member.start, [name])
