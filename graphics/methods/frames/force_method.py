"""Indeterminate frames by the force method, with the flexibility integrals taken from lines of thrust."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft, NotApplicable
from graphics.methods.embedding import Embedded
from graphics.methods.frames.redundants import Component, Redundant, determinate_case, places, redundants
from graphics.methods.frames.telling import MOST_QUOTED, numbered
from graphics.methods.strips import borders
from solvers.problems.base import listing
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference
from solvers.problems.structure import LineLoad, Structure
from solvers.problems.units import Dimension

# Each redundant is a drawing of the whole frame, and each pair of them an integral.
_MOST_REDUNDANTS = 24
# Where bending leaves an axial force open, a beam with no EA gets a very large one.
# The error of that falls as 1/_RIGID and rounding grows with it; they meet here.
_RIGID = 1e8
# Load cases whose strains differ by less than this share are not independent.
_DEPENDENT = 1e-6
# A strain this small against the greatest is rounding error.
_NO_STRAIN = 1e-9


class Measured(Protocol):
    """A drawn load case."""

    def number(self, name: Quantity, /) -> str:
        """The measured value of one of its quantities."""


class Sample(NamedTuple):
    """One term of ∫ S·S′/stiffness ds, where S is the M or the N at a section."""

    name: Quantity
    share: float
    """Of its member's length, that it stands for."""
    weight: float
    """ds / stiffness."""
    assumed: float | None
    """The stiffness, where the member has none of its own."""
    is_rigid: bool = False
    """It is the stretching of a beam that is taken not to stretch."""

    def draw_weight(self, sheet: Draft) -> str:
        """The weight as a number of the drawing, from the member's own length and stiffness."""
        member, is_bending = self.name.of, self.name.symbol == "M"
        stiffness: str
        if self.assumed is None:
            stiffness = Reference("EI" if is_bending else "EA", member)
        else:
            stiffness = sheet.constant(self.assumed, "EI" if is_bending else "force")
        share = sheet.constant(self.share, "number")
        return sheet.compute("a * b / c", share, Reference("member", member), stiffness)


def samples(structure: Structure, *others: Structure) -> list[Sample]:
    """The terms of the work integral for all these load cases. With no stiffness given, it is taken equal."""
    size = structure.size()
    given = [member.EI or (member.EA or 0.0) * size**2 for member in structure.members.values()]
    usual_ei = max(given, default=0.0) or 1.0
    usual_ea = usual_ei / size**2
    cases = (structure, *others)
    found = []
    for name, member in structure.members.items():
        length = structure.axis(name).length
        is_loaded = any(load.member == name for case in cases for load in case.loads.values())
        if member.is_plain_bar and not is_loaded:
            found.append(_sample(Quantity("N", name), 1.0, length, member.EA, usual_ea))
            continue
        is_beam = member.kind == "beam"
        assumed_ea = _RIGID * usual_ea if is_beam else usual_ea
        for at, share in _gauss_points(cases, name):
            found.append(_sample(Quantity("M", name, at), share, length, member.EI, usual_ei))
            stretching = _sample(Quantity("N", name, at), share, length, member.EA, assumed_ea)
            found.append(stretching._replace(is_rigid=is_beam and member.EA is None))
    return found


def _sample(name: Quantity, share: float, length: float, stiffness: float | None, assumed: float) -> Sample:
    if stiffness is None:
        return Sample(name, share, share * length / assumed, assumed)
    return Sample(name, share, share * length / stiffness, None)


def _gauss_points(cases: Sequence[Structure], member: str) -> list[tuple[float, float]]:
    """Gauss's points between the loads of a member: each a fraction, and the share that it stands for."""
    axis = cases[0].axis(member)
    loads = [load for case in cases for load in case.loads.values() if load.member == member]
    if axis.sweep:
        count = 9
    elif any(isinstance(load, LineLoad) for load in loads):
        count = 3  # exact for a cubic moment times a straight one
    else:
        count = 2
    nodes, weights = np.polynomial.legendre.leggauss(count)
    cuts = sorted({at for case in cases for at in borders(case, member, 1, axis.quarter_points())})
    return [
        (low + (high - low) * (node + 1) / 2, (high - low) * weight / 2)
        for low, high in pairwise(cuts)
        for node, weight in zip(nodes.tolist(), weights.tolist(), strict=True)
    ]


def effects(
    sheet: Draft,
    structure: Structure,
    names: Sequence[Quantity],
    stand_ins: Mapping[str, str],
    caption: str,
    marks_outcome: bool = False,
) -> dict[Quantity, str]:
    """Forces and moments of any frame, as measured numbers: S = S₀ + Σ X·S′.

    `caption` says what the frame is drawn for, and has no full stop. The last step is mere arithmetic,
    which the caller can join to a step of its own; with `marks_outcome` it names the redundants on the frame.
    """
    released = redundants(structure)
    if len(released) > _MOST_REDUNDANTS:
        raise NotApplicable(
            f"the frame has more than {_MOST_REDUNDANTS} redundants, too many to draw. The exact results "
            "are shown."
        )
    terms = samples(structure) if released else []
    ask = [wanted for wanted in (*names, *(term.name for term in terms)) if wanted.at is not None]
    under_loads = determinate_case(structure, released, None, ask)
    if not released:
        loaded = Embedded(sheet, under_loads, f"{caption}.", stand_ins)
        return {wanted: loaded.number(wanted) for wanted in names}
    unknowns = _unknowns(sheet, structure, released)
    taken_away = listing((f"{unknown.name} ({unknown.place})" for unknown in unknowns), MOST_QUOTED)
    with sheet.aside(f"{caption}: first take away {taken_away}.") as step:
        loaded = Embedded(sheet, under_loads, "", stand_ins)
        _name_on_frame(sheet, unknowns)
        step.say(_greatest_in_words(sheet, terms, loaded))
    unit_cases = []
    for redundant, unknown in zip(released, unknowns, strict=True):
        unit = quoted(unknown.unit, unknown.dimension)
        with sheet.aside(f"Draw the same frame under {unknown.name} = {unit} alone.") as step:
            unit_cases.append(Embedded(sheet, determinate_case(structure, released, redundant, ask), ""))
            step.say(_greatest_in_words(sheet, terms, unit_cases[-1]))
    with sheet.step() as step:
        equations = _gap_equations(sheet, structure, terms, loaded, unit_cases)
        shares = sheet.unknowns(equations)
        step.say(_shares_in_words(sheet, unknowns, equations, shares))
        if marks_outcome:
            _name_on_frame(sheet, unknowns)
        if any(term.assumed is not None and not term.is_rigid for term in terms):
            step.say("A stiffness is assumed.")
        found = {}
        for wanted in names:
            of_redundants = [
                sheet.compute("a * b", share, case.number(wanted))
                for share, case in zip(shares, unit_cases, strict=True)
            ]
            found[wanted] = sheet.total([loaded.number(wanted), *of_redundants])
        return found


class _Unknown(NamedTuple):
    """A redundant, as the captions speak of it."""

    name: str
    place: str
    """Such as 'the couple at A'."""
    point: str
    dimension: Dimension
    unit: str
    """Its size in its own load case, as a number of the drawing."""


def _unknowns(sheet: Draft, structure: Structure, released: Sequence[Redundant]) -> list[_Unknown]:
    found = []
    for number, (redundant, place) in enumerate(zip(released, places(structure, released), strict=True), 1):
        dimension: Dimension = "moment" if redundant.component is Component.COUPLE else "force"
        unit = sheet.constant(1.0, dimension)
        if redundant.component is Component.COUPLE:
            what = "couple"
        elif place.line:
            what = "force"
        else:
            what = "level force" if redundant.component is Component.FIRST_FORCE else "upright force"
        found.append(
            _Unknown(numbered("X", number), f"the {what} at {place.name}", place.point, dimension, unit)
        )
    return found


def _name_on_frame(sheet: Draft, unknowns: Sequence[_Unknown]) -> None:
    """Write each redundant's name where it acts, for the present step."""
    names_at: dict[str, list[str]] = {}
    for unknown in unknowns:
        names_at.setdefault(unknown.point, []).append(unknown.name)
    with sheet.fleeting():
        for point, names in names_at.items():
            sheet.text([point], 1 + 1j, label=", ".join(names))


def _greatest_in_words(sheet: Draft, terms: Sequence[Sample], case: Measured) -> str:
    """The measured M or N that strains the frame most."""
    strains = [abs(strain) for strain in _strains(sheet, terms, case)]
    if not any(strains):
        return "Nothing is strained."
    name = terms[strains.index(max(strains))].name
    value = quoted(case.number(name), name.dimension, signed=True)
    return f"Measure M and N at Gauss's points, such as {name.symbol} = {value} in member {name.of}."


def _shares_in_words(
    sheet: Draft, unknowns: Sequence[_Unknown], equations: Sequence[Sequence[str]], shares: Sequence[str]
) -> str:
    """The caption of the last step."""
    sizes = []
    for unknown, share in zip(unknowns, shares, strict=True):
        size = sheet.compute("a * b", share, unknown.unit)
        sizes.append(f"{unknown.name} = {quoted(size, unknown.dimension, signed=True)}")
    first, row = unknowns[0], equations[0]
    movement: Dimension = "rotation" if first.dimension == "moment" else "length"
    by_loads, by_unit = (
        quoted(sheet.compute("a / b", term, first.unit), movement, signed=True) for term in (row[-1], row[0])
    )
    return (
        f"By ∫M·M′/EI + ∫N·N′/EA the gap at {first.name} is {by_loads} under the loads, and {by_unit} "
        f"under its own unit. Every gap closes for {listing(sizes, MOST_QUOTED)}. "
        "Add the diagrams in those shares."
    )


def _gap_equations(
    sheet: Draft,
    structure: Structure,
    terms: Sequence[Sample],
    loaded: Measured,
    unit_cases: Sequence[Measured],
) -> list[list[str]]:
    """The rows of Σ δik·Xk + δi0 = 0, which say how many times each unit case is to be taken."""
    with_rigid = _bending_leaves_open(sheet, terms, unit_cases)
    equations = []
    for virtual in unit_cases:
        flexibilities = [work(sheet, terms, virtual, real, None, with_rigid) for real in unit_cases]
        gap = work(sheet, terms, virtual, loaded, structure, with_rigid)
        equations.append([*flexibilities, gap])
    return equations


def _strains(sheet: Draft, terms: Sequence[Sample], case: Measured) -> list[float]:
    """S·√weight for each term, so that moments and axial forces can be compared."""
    return [sheet.number(case.number(term.name)) * term.weight**0.5 for term in terms]


def _bending_leaves_open(sheet: Draft, terms: Sequence[Sample], unit_cases: Sequence[Measured]) -> bool:
    """Whether some mix of the redundants strains nothing but beams that do not stretch."""
    strains = np.array([_strains(sheet, terms, case) for case in unit_cases])
    strains /= np.linalg.norm(strains, axis=1, keepdims=True)
    elastic = strains[:, [not term.is_rigid for term in terms]]
    return bool(np.linalg.matrix_rank(elastic, _DEPENDENT) < len(unit_cases))


def work(
    sheet: Draft,
    terms: Sequence[Sample],
    virtual: Measured,
    real: Measured,
    settling: Structure | None = None,
    with_rigid: bool = False,
) -> str:
    """The virtual work ∫ M·M′/EI ds + ∫ N·N′/EA ds - Σ R′·s, where s are the settlements of `settling`."""
    terms = [term for term in terms if with_rigid or not term.is_rigid]
    strains = [abs(strain) for strain in _strains(sheet, terms, virtual)]
    # A moment that is mere rounding error would drown the tiny work of an axial force.
    noise = _NO_STRAIN * max(strains, default=0.0)
    works = []
    for term, strain in zip(terms, strains, strict=True):
        if strain > noise:
            weight = sheet.once(term.draw_weight)
            works.append(
                sheet.compute("a * b * c", weight, virtual.number(term.name), real.number(term.name))
            )
    if settling is not None:
        works += _work_of_settlements(sheet, settling, virtual)
    return sheet.total(works or [sheet.constant(0.0, "moment")])


def _work_of_settlements(sheet: Draft, structure: Structure, virtual: Measured) -> list[str]:
    """-R′·s for each support that settles."""
    works = []
    for node, support in structure.supports.items():
        if support.settlement:
            reaction = [virtual.number(component) for component in Quantity("R", node).components]
            settlement = [sheet.constant(movement, "length") for movement in support.settlement]
            works.append(sheet.compute("-(a * c + b * d)", *reaction, *settlement))
    return works
