"""Building and solving the 1,000-bar Pratt truss exactly, against anaStruct and Pynite."""

from collections.abc import Callable
from typing import Any

import rig

from app.kinds.structure.methods.base import solve
from solvers.problems.quantity import Quantity
from solvers.problems.structure import PointLoad, Structure

Forces = dict[str, float]


def _loads(truss: Structure) -> list[tuple[str, float]]:
    return [(one.node or "", one.vector[1]) for one in truss.loads.values() if isinstance(one, PointLoad)]


def culmann(_: Structure) -> Forces:
    truss = rig.pratt(1000)
    truss.check()
    solution = solve(truss)
    return {name: solution.value(Quantity("N", name)) or 0.0 for name in truss.members}


def anastruct(truss: Structure) -> Forces:
    from anastruct import SystemElements

    system = SystemElements(EA=1e6)
    ids = {
        name: system.add_truss_element([truss.nodes[one.start], truss.nodes[one.end]])
        for name, one in truss.members.items()
    }
    for node, support in truss.supports.items():
        add = system.add_support_roll if support.slides else system.add_support_hinged
        add(system.find_node_id(truss.nodes[node]))
    for node, size in _loads(truss):
        system.point_load(system.find_node_id(truss.nodes[node]), Fy=size)
    system.solve()
    return {name: system.get_element_results(number)["Nmax"] for name, number in ids.items()}


def pynite(truss: Structure) -> Forces:
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("m", 1e6, 4e5, 0.25, 0)
    model.add_section("s", 1, 1, 1, 1)
    for node, (x, y) in truss.nodes.items():
        model.add_node(node, x, y, 0)
        support = truss.supports.get(node)
        model.def_support(node, bool(support and not support.slides), bool(support), True, True, True, True)
    for name, one in truss.members.items():
        model.add_member(name, one.start, one.end, "m", "s")
        model.def_releases(name, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    for node, size in _loads(truss):
        model.add_node_load(node, "FY", size)
    model.analyze_linear(check_stability=False)
    return {name: model.members[name].axial(0) for name in truss.members}


def measure(solver: Callable[[Structure], Forces], truss: Structure, runs: int) -> dict[str, Any]:
    """The error is that of the largest chord force, which statics gives as M/h."""
    largest = max(map(abs, solver(truss).values()))
    span, height = (max(at[axis] for at in truss.nodes.values()) for axis in (0, 1))
    loads = [(truss.nodes[node][0], -size) for node, size in _loads(truss)]
    moment = max(sum(size * min(x, at) * (span - max(x, at)) / span for x, size in loads) for at, _ in loads)
    return {
        f"{solver.__name__}_ms": rig.median_ms(lambda _: solver(truss), runs),
        f"{solver.__name__}_error": f"{abs(largest * height / moment - 1):.0e}",
    }


if __name__ == "__main__":
    pratt = rig.pratt(1000)
    rig.report(measure(culmann, pratt, 21) | measure(anastruct, pratt, 3) | measure(pynite, pratt, 3))
