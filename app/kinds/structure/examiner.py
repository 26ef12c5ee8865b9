"""What is true of a structure's joints, sections and supports."""

from app.contract.examiner import Examiner, Hanging, Joint
from app.document.quantities import definer_of
from app.kinds.structure.circle_laws import check_circle, check_senses
from app.kinds.structure.loading import StructureLoading, cut_at
from app.verify.analysis import Analysis
from app.verify.audit import EXACT, Audit
from graphics.construction.operation import Operation
from graphics.construction.straights import Joining, Parallel
from graphics.geometry.intersect import sine
from graphics.geometry.shapes import Straight
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference, name_in
from solvers.problems.structure import LineLoad, PointLoad, Structure


class StructureExaminer(Examiner[Structure]):
    def __init__(self) -> None:
        self._indexed: tuple[Structure | None, dict[str, list[Reference]]] = None, {}

    def size(self, problem: Structure) -> float | None:
        return problem.size()

    def place_of(self, problem: Structure, load: Reference) -> str | None:
        return getattr(problem.loads[load.name], "node", None)

    def closes_between_supports(self, problem: Structure) -> bool:
        supports = problem.supports.values()
        if len(supports) != 2 or any(support.clamps for support in supports):
            return False
        return any(support.slides for support in supports) or StructureLoading().is_upright(problem)

    def section_of(self, problem: Structure, wanted: Quantity) -> Reference | None:
        return cut_at(wanted) if wanted.symbol in ("M", "uy") and wanted.at is not None else None

    def extent_of(self, problem: Structure, force: Reference) -> tuple[float, float] | None:
        load = problem.loads.get(force.name)
        if not isinstance(load, LineLoad):
            return None
        ends = [problem.axis(load.member).point(at).real for at in force.at or load.span]
        return min(ends), max(ends)

    def hanging(self, analysis: Analysis, problem: Structure) -> Hanging | None:
        """An arch on two pins, with one hinge."""
        loading = StructureLoading()
        if not loading.chord(problem) or len(problem.hinges) != 1 or not loading.is_upright(problem):
            return None
        thrust = analysis.exact(Quantity("Rx", min(problem.supports, key=problem.nodes.__getitem__)))
        if not thrust or loading.couples(problem):
            return None
        (hinge,) = problem.hinges
        return Hanging(abs(thrust), -1.0 if thrust > 0 else 1.0, problem.point(hinge), f"the hinge {hinge}")

    def carrier_of(self, problem: Structure, wanted: Quantity) -> Reference | None:
        is_of_bar = wanted.symbol == "N" and problem.members[wanted.of].is_plain_bar
        return Reference("member", wanted.of) if is_of_bar else None

    def _parts_at(self, truss: Structure) -> dict[str, list[Reference]]:
        """The members and the loads at each joint. Kept for the last truss, which is asked joint by joint."""
        known, parts = self._indexed
        if known is not truss:
            parts = {node: [] for node in truss.nodes}
            for name, member in truss.members.items():
                for node in (member.start, member.end):
                    parts[node].append(Reference("member", name))
            for name, load in truss.loads.items():
                ends = truss.members[load.member] if load.member else None
                for node in (ends.start, ends.end) if ends else [getattr(load, "node", "")]:
                    parts[node].append(Reference("load", name))
            self._indexed = truss, parts
        return parts

    def joint_of(
        self, analysis: Analysis, problem: Structure, carriers: list[Reference], on: str | None
    ) -> Joint | None:
        """None in an indeterminate truss, whose polygons are drawn for the redundants too."""
        if getattr(analysis.solution, "redundants", 0) or len(set(carriers)) != len(carriers):
            return None
        bars = [problem.members[carrier.name] for carrier in carriers]
        shared = set.intersection(*({bar.start, bar.end} for bar in bars))
        node = shared.pop() if len(shared) == 1 else name_in(on, "node")
        if node is None:
            return None
        forces = {}
        for part in self._parts_at(problem)[node]:
            if part.kind == "member" and problem.members[part.name].is_plain_bar:
                wanted = Quantity("N", part.name)
                away = problem.positive_direction(wanted, Reference("node", node)) or 0j
                forces[part] = away * (analysis.exact(wanted) or 0.0)
            elif (
                part.kind == "load" and isinstance(load := problem.loads[part.name], PointLoad) and load.node
            ):
                forces[part] = complex(*load.vector)
            else:
                return None
        if node in problem.supports:
            forces[Reference("support", node)] = _reaction(analysis, node)
        return Joint(f"joint {node}", forces) if forces.keys() >= set(carriers) else None

    def examine(self, audit: Audit, problem: Structure, reading: Operation) -> None:
        wanted = audit.wrong[reading.id].quantity
        if wanted.symbol in ("peak", "peak_angle") and (
            definer := definer_of(audit.analysis.document, wanted)
        ):
            check_circle(audit, problem, definer.options, reading)
        elif wanted.symbol in ("R", "Rx", "Ry") and len(problem.loads) == 1 and len(problem.supports) == 2:
            _check_three_forces(audit, problem, reading)

    def examine_right(self, audit: Audit, problem: Structure, reading: Operation) -> None:
        wanted = audit.wrong[reading.id].quantity
        if wanted.symbol == "peak" and (definer := definer_of(audit.analysis.document, wanted)):
            check_senses(audit, problem, definer.options, reading)


def _reaction(analysis: Analysis, node: str) -> complex:
    return complex(*(analysis.exact(part) or 0.0 for part in Quantity("R", node).components))


def _check_three_forces(audit: Audit, structure: Structure, reading: Operation) -> None:
    """A line from a support that the force triangle takes its direction from is that reaction's line."""
    ancestry = audit.ancestry(reading.id)
    followed = {one.to for one in ancestry.values() if isinstance(one, Parallel)}
    for line in ancestry.values() if not audit.chains_behind(reading.id) else ():
        if not isinstance(line, Joining) or line.id not in followed:
            continue
        nodes = [
            node for end in (line.start, line.to) if (node := name_in(end, "node")) in structure.supports
        ]
        if len(nodes) != 1 or not (reaction := _reaction(audit.analysis, nodes[0] or "")):
            continue
        if sine(audit.vector(line.id), reaction) <= max(EXACT, audit.limit / 4):
            audit.sound.add(line.id)
            continue
        true_line = Straight(structure.point(nodes[0] or ""), reaction)
        if any(audit.is_on(structure.point(hinge), true_line) for hinge in structure.hinges):
            rule = "The unloaded half is a strut, so its reaction passes through the hinge."
        else:
            rule = "Three forces in equilibrium meet in one point: the load and the two reactions."
        audit.blame(line.id, "wrong-direction", f"this is not the line of the reaction at {nodes[0]}. {rule}")
    for corner in ancestry.values():
        sides = [side for name in corner.inputs() if isinstance(side := ancestry.get(name), Parallel)]
        made_from = {name for side in sides for name in side.inputs()}
        if len(made_from) == 4 and audit.sound >= made_from:
            audit.sound.add(corner.id)
