"""The fields for what is selected of a system of bodies; with nothing selected, those of the whole."""

from collections.abc import Collection, Sequence
from functools import partial

from msgspec.structs import replace

from app.document.model import Document
from app.kinds.bodies.carrying import listed, with_shapes
from app.kinds.bodies.edits import names_of, weighed
from app.kinds.bodies.fields.base import Editing, friction, not_negative
from app.kinds.bodies.fields.connections import (
    contact_fields,
    ending_field,
    joint_fields,
    least_friction,
    rope_fields,
)
from app.kinds.bodies.fields.shapes import ShapeFields
from app.kinds.bodies.tools.spots import bodies_at
from app.panels.fields.field import Field, choice, number
from app.panels.fields.vectors import force_fields, pair_fields
from solvers.problems.base import Pair
from solvers.problems.bodies.connections import Couple, Pull
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.quantities import rough_places
from solvers.problems.bodies.system import Bodies, weight_name
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference

_LIMITS = {"The load as given": None, "Its least value": "least", "Its greatest value": "greatest"}


def system_fields(document: Document, system: Bodies, parts: Sequence[Reference]) -> list[Field]:
    """Of one part; of several, the weight and the friction that they can share."""
    editing, names = Editing(document, listed(system)), names_of(parts)
    system = editing.system
    if not parts:
        return _of_the_whole(editing)
    if len(names) != 1:
        return [*_weights(editing, names), *_frictions(editing, names, "Friction μ")]
    name = names.pop()
    if body := weighed(system, name):
        # Its arrow lies across the body, and takes many a click that was meant for that.
        return [*ShapeFields(editing, body).all(), *(_limit(editing) if system.vary == name else [])]
    if name in system.shapes:
        fields = ShapeFields(editing, name).all()
    elif name in system.loads:
        fields = _of_a_load(editing, name)
    else:
        makers = (system.joints, joint_fields), (system.contacts, contact_fields), (system.ropes, rope_fields)
        fields = [field for group, make in makers if name in group for field in make(editing, name)]
    return [editing.name_field(next(part for part in parts if part.name == name)), *fields]


def _of_the_whole(editing: Editing) -> list[Field]:
    system = editing.system
    if not system.bodies and not system.loads:
        return []
    loads: dict[str, str | None] = {"Nothing": None, **{name: name for name in system.loads}}
    loads |= {f"The weight of {system.called(name)}": weight_name(name) for name in system.bodies}
    return [
        *_frictions(editing, layout_of(system).contacts, "μ at all contacts"),
        choice("Find the range of", system.vary, loads, editing.varying),
        *_limit(editing),
        *(least_friction(editing, "", "Find the least μ") if rough_places(system) else []),
    ]


def _limit(editing: Editing) -> list[Field]:
    system = editing.system
    field = choice(
        "Forces for", system.limit, _LIMITS, lambda limit: editing.put(replace(system, limit=limit))
    )
    return [field] if system.vary else []


def _range(editing: Editing, load: str) -> list[Field]:
    return [editing.range_flag(load), *(_limit(editing) if editing.system.vary == load else [])]


def _frictions(editing: Editing, names: Collection[str], label: str) -> list[Field]:
    system = editing.system
    chosen = {name: contact for name, contact in system.contacts.items() if name in names}
    values = {contact.mu for contact in chosen.values()}

    def roughen(mu: float) -> Document:
        rough = {name: replace(contact, mu=mu) for name, contact in chosen.items()}
        return editing.put(replace(system, contacts=system.contacts | rough))

    return [friction(label, min(values) if len(values) == 1 else None, roughen)] if chosen else []


def _weights(editing: Editing, names: Collection[str]) -> list[Field]:
    chosen = {name: shape for name, shape in editing.system.bodies.items() if name in names}
    values = {shape.weight for shape in chosen.values()}

    def weigh(weight: float) -> Document:
        shapes = {name: replace(shape, weight=weight) for name, shape in chosen.items()}
        return editing.put(with_shapes(editing.system, shapes))

    field = not_negative("Weight", max(values, default=0.0), weigh, "force")
    return [field if len(values) == 1 else field._replace(value=None)] if chosen else []


def _of_a_load(editing: Editing, name: str) -> list[Field]:
    system, load, change = editing.system, editing.system.loads[name], partial(editing.changed, "loads", name)
    if isinstance(load, Pull):
        return [
            not_negative("Size", load.value, lambda value: change(value=value), "force"),
            *_range(editing, name),
            ending_field(editing, load.rope, load.end, "The rope's end"),
        ]
    there = system.bodies if isinstance(load, Couple) else [load.on, *bodies_at(system, complex(*load.at))]
    on = choice(
        "Acts on", load.on, {system.called(body): body for body in there}, lambda body: change(on=body)
    )
    if isinstance(load, Couple):
        size = number("Anticlockwise", load.value, lambda value: change(value=value), "moment")
        return [size, *_range(editing, name), on]

    def move(to: Pair) -> Document:
        if not (bodies := bodies_at(system, complex(*to))):
            raise Invalid("there is no body at that point. Type a point of one, or drag the force along it.")
        return change(at=to, on=load.on if load.on in bodies else bodies[0])

    size, angle, *components = force_fields(load.vector, lambda vector: change(vector=vector))
    return [size, angle, *_range(editing, name), *components, on, *pair_fields(load.at, move, "length")]
