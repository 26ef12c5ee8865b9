"""Which structures are trusses, and what a bar's force is called."""

from graphics.construction.draft import NotApplicable
from solvers.problems.quantity import Quantity
from solvers.problems.structure import PointLoad, Structure


def is_truss_bar(structure: Structure, name: str) -> bool:
    """Whether a member is straight and hinged at both ends, be it called a bar or a beam."""
    member = structure.members[name]
    return member.is_plain_bar or (member.through is None and structure.released(name) == ({"M"}, {"M"}))


def is_truss(structure: Structure) -> bool:
    """Whether it has such members only, and forces at the joints only."""
    try:
        check_truss(structure)
    except NotApplicable:
        return False
    return True


def check_truss(structure: Structure) -> None:
    """Refuse all but a truss, and say why."""
    for name in structure.members:
        if not is_truss_bar(structure, name):
            raise NotApplicable(
                f"it is for trusses of straight bars, hinged at both ends, and member {name} is not one."
            )
    for name, load in structure.loads.items():
        if not isinstance(load, PointLoad) or load.node is None:
            raise NotApplicable(f"it needs forces at the joints, and load {name} is not one.")


def bar_force(truss: Structure, name: str) -> Quantity:
    """A beam's normal force needs a section, so it is taken at the middle."""
    return Quantity("N", name) if truss.members[name].kind == "bar" else Quantity("N", name, 0.5)
