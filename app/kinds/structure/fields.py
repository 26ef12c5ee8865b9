"""The properties of joints, members, supports and loads."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.document.edits.whole import with_problem
from app.document.model import Document
from app.kinds.structure import edits
from app.panels.fields.field import Field, choice, name_field, number, positive
from app.panels.fields.vectors import force_fields, pair_fields
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference, names_in
from solvers.problems.structure import Couple, LineLoad, PointLoad, Release, Structure

_ACTIONS = ("M", "V", "N")
_RELEASES = {
    ", ".join(actions) or "none": actions for count in range(4) for actions in combinations(_ACTIONS, count)
}
# A distance may overshoot the member's end by this share, which is rounding error.
_OVERSHOOT = 1e-9


def structure_fields(document: Document, structure: Structure, parts: Sequence[Reference]) -> list[Field]:
    """All of one part's properties, or those that several members have in common."""
    if not parts:
        return []
    if len(parts) > 1:
        selected = names_in(parts, "member")
        members = [name for name in structure.members if name in selected]
        return _members(document, structure, members) if members else []
    (part,) = parts
    rename = name_field(document, part)
    if part.kind == "node":
        return [rename, *_node(document, structure, part.name)]
    if part.kind == "member":
        return [rename, *_members(document, structure, [part.name]), *_shape(document, structure, part.name)]
    if part.kind == "support":
        return _support(document, structure, part.name)
    return [rename, *_load(document, structure, part.name)]


def _node(document: Document, structure: Structure, name: str) -> list[Field]:
    joint, here = Reference("node", name), structure.point(name)
    fields = pair_fields(
        structure.nodes[name],
        lambda at: with_problem(document, edits.moved(structure, [joint], complex(*at) - here)),
        "length",
    )
    if any(
        member.kind == "beam" and name in (member.start, member.end) for member in structure.members.values()
    ):
        fields.append(
            Field(
                "Hinge",
                "flag",
                name in structure.hinges,
                lambda on: with_problem(document, edits.with_hinge(structure, name, on)),
            )
        )
    return fields


def _members(document: Document, structure: Structure, names: list[str]) -> list[Field]:
    def change(**changes: Any) -> Document:
        changed = {name: replace(structure.members[name], **changes) for name in names}
        return with_problem(document, replace(structure, members=structure.members | changed))

    def common(field: str) -> Any:
        values = {getattr(structure.members[name], field) for name in names}
        return values.pop() if len(values) == 1 else None

    fields = [
        choice("Kind", common("kind"), {"bar": "bar", "beam": "beam"}, lambda kind: change(kind=kind)),
        positive("EA", common("EA"), lambda value: change(EA=value), "force", optional=True),
    ]
    if not all(structure.members[name].is_plain_bar for name in names):
        fields.append(positive("EI", common("EI"), lambda value: change(EI=value), "EI", optional=True))
        fields.append(
            positive(
                "Thickness",
                common("thickness"),
                lambda value: change(thickness=value),
                "length",
                optional=True,
            )
        )
    return fields


def _shape(document: Document, structure: Structure, name: str) -> list[Field]:
    member, axis = structure.members[name], structure.axis(name)
    chord = axis.end - axis.start
    release = member.release or Release()

    def change(**changes: Any) -> Document:
        return with_problem(document, edits.with_member(structure, name, replace(member, **changes)))

    def released(**changes: Any) -> Document:
        changed = replace(release, **changes)
        return change(release=None if changed == Release() else changed)

    def stretched(length: float) -> Document:
        return with_problem(
            document,
            edits.moved(structure, [Reference("node", member.end)], chord * (length / axis.length - 1)),
        )

    fields = [positive("Length", axis.length, stretched, "length")]
    if member.kind == "beam":
        middle, left = (axis.start + axis.end) / 2, 1j * chord / abs(chord)
        present_rise = ((axis.point(0.5) - middle) / left).real if axis.sweep else 0.0
        fields += [
            number(
                "Rise",
                present_rise,
                lambda rise: change(through=tidy(middle + left * rise) if rise else None),
                "length",
            ),
            choice(
                f"Release at {member.start}",
                tuple(action for action in _ACTIONS if action in release.start),
                _RELEASES,
                lambda actions: released(start=actions),
            ),
            choice(
                f"Release at {member.end}",
                tuple(action for action in _ACTIONS if action in release.end),
                _RELEASES,
                lambda actions: released(end=actions),
            ),
        ]
    return fields


def _support(document: Document, structure: Structure, node: str) -> list[Field]:
    support = structure.supports[node]

    def change(**changes: Any) -> Document:
        return with_problem(document, edits.with_support(structure, node, replace(support, **changes)))

    types = {kind: kind for kind in ("pin", "roller", "fixed", "guided")}
    fields = [choice("Type", support.type, types, lambda kind: change(type=kind))]
    if support.slides:
        fields.append(number("Force at", support.angle, lambda angle: change(angle=angle), "angle"))
    return fields + pair_fields(
        support.settlement or (0, 0),
        lambda by: change(settlement=by if any(by) else None),
        "length",
        ("Settlement x", "Settlement y"),
    )


def _load(document: Document, structure: Structure, name: str) -> list[Field]:
    load = structure.loads[name]
    length = structure.axis(load.member).length if load.member else 1.0

    def change(**changes: Any) -> Document:
        return with_problem(document, edits.with_load(structure, name, replace(load, **changes)))

    def fraction(distance: float) -> float:
        if not 0 <= distance <= length * (1 + _OVERSHOOT):
            raise Invalid(f"it must lie on the member, from 0 to {length:.6g}.")
        return min(1.0, distance / length)

    if isinstance(load, LineLoad):
        axes = {"member's length": "global", "projection": "projected", "member's axes": "local"}
        low, high = load.span
        at_start = pair_fields(
            load.start, lambda q: change(start=q), "line load", ("qx at start", "qy at start")
        )
        at_end = pair_fields(
            load.end or load.start,
            lambda q: change(end=None if q == load.start else q),
            "line load",
            ("qx at end", "qy at end"),
        )
        return [
            *reversed(at_start),  # qy first, as most loads are weights
            *reversed(at_end),
            number("From", low * length, lambda at: change(span=(fraction(at), high)), "length"),
            number("To", high * length, lambda at: change(span=(low, fraction(at))), "length"),
            choice("Given per", load.axes, axes, lambda new: change(axes=new)),
        ]
    fields = []
    if isinstance(load, PointLoad):
        fields = force_fields(load.vector, lambda vector: change(vector=vector))
    elif isinstance(load, Couple):
        fields = [number("Anticlockwise", load.value, lambda value: change(value=value), "moment")]
    if load.at is not None:
        fields.append(number("Along member", load.at * length, lambda at: change(at=fraction(at)), "length"))
    return fields
