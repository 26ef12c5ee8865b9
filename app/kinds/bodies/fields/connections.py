"""The properties of joints, contacts and ropes."""

from functools import partial

from msgspec.structs import replace

from app.document.edits.transform import tidy
from app.document.model import Document
from app.kinds.bodies.carrying import stops_of, with_stop
from app.kinds.bodies.fields.base import Editing, degrees, friction, not_negative
from app.kinds.bodies.rope_ends import End, Ending, ending_of, with_ending
from app.kinds.bodies.tools.spots import bodies_at, shapes_at
from app.panels.fields.field import Field, button, choice, info, number, positive
from app.panels.fields.vectors import pair_fields
from solvers.problems.base import Pair, heading
from solvers.problems.bodies.connections import AtAPoint, Clamp, Pin, Pull, Slider, Spring, Stop
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity

_KINDS = {"Pin": Pin, "Clamp": Clamp, "Slider": Slider}
_ENDINGS: dict[str, Ending] = {"Fixed in place": "fixed", "Pulled": "pull", "Hanging weight": "weight"}
_TURNS = {"Clockwise": "clockwise", "Anticlockwise": "anticlockwise"}
_MOST_LAPS = 10


def _words(system: Bodies, name: str | None) -> str:
    return "the ground" if name is None else system.called(name)


def least_friction(editing: Editing, place: str, label: str) -> list[Field]:
    """A button that adds the least μ to the results, until it is there."""
    document, wanted = editing.document, Quantity("mu_min", place)
    if wanted in document.ask:
        return []
    return [button(label, lambda: replace(editing.put(editing.system), ask=(*document.ask, wanted)))]


def contact_fields(editing: Editing, name: str) -> list[Field]:
    """A contact's place and normal follow from its shapes."""
    system, contact = editing.system, editing.system.contacts[name]
    is_there = name in layout_of(system).contacts
    return [
        info("Between", " and ".join(map(system.called, contact.between))),
        friction("Friction μ", contact.mu, lambda mu: editing.changed("contacts", name, mu=mu)),
        *(least_friction(editing, name, "Find the least μ here") if contact.mu and is_there else []),
        button(
            "Let them pass each other",
            lambda: editing.put(replace(system, passing=(*system.passing, contact.between))),
        ),
    ]


def joint_fields(editing: Editing, name: str) -> list[Field]:
    """Of a pin, a clamp, a slider, a mesh, a link or a spring."""
    joint, change = editing.system.joints[name], partial(editing.changed, "joints", name)
    if isinstance(joint, AtAPoint):
        return _at_a_point(editing, name, joint)
    if not stops_of(editing.system, name):
        return []
    fields = []
    if isinstance(joint, Spring):
        fields = [
            positive("Stiffness", joint.stiffness, lambda new: change(stiffness=new), "line load"),
            not_negative("Free length", joint.free_length, lambda new: change(free_length=new), "length"),
        ]
    return [*fields, *_span(editing, name), *_tie(editing, name, 0, "Start"), *_tie(editing, name, 1, "End")]


def _at_a_point(editing: Editing, name: str, joint: AtAPoint) -> list[Field]:
    system, change = editing.system, partial(editing.changed, "joints", name)
    first, second = joint.between[0], (*joint.between, None)[1]
    there = dict.fromkeys([*joint.between, *shapes_at(system, complex(*joint.at))])
    firsts = {system.called(one): one for one in there if one in system.bodies}
    seconds = {_words(system, one): one for one in (None, *there) if one != first}

    def as_kind(kind: type[Pin | Clamp | Slider]) -> Document:
        new = joint if isinstance(joint, kind) else kind(joint.between, joint.at)
        return editing.put(replace(system, joints=system.joints | {name: new}))

    def move(to: Pair) -> Document:
        if not set(joint.between) & system.bodies.keys() <= set(bodies_at(system, complex(*to))):
            raise Invalid(
                f"that point is not on all that {system.called(name)} joins. Move the body instead."
            )
        return change(at=to)

    fields = [
        choice("Kind", type(joint), _KINDS, as_kind),
        choice(
            "Joins",
            first,
            firsts,
            lambda new: change(between=(new, first) if new == second else (new, *joint.between[1:])),
        ),
        choice("To", second, seconds, lambda new: change(between=(first, new) if new else (first,))),
    ]
    if isinstance(joint, Slider):
        fields += [
            number("Track", joint.angle, lambda angle: change(angle=angle), "angle"),
            Field("Free to turn", "flag", joint.turns, lambda turns: change(turns=turns)),
        ]
    return [*fields, *pair_fields(joint.at, move, "length")]


def _span(editing: Editing, name: str) -> list[Field]:
    """The length and the angle of a straight rope, link or spring with an end on the bare ground."""
    system, stops = editing.system, stops_of(editing.system, name)
    points = [complex(*stop.at) for stop in stops if stop.at]
    if len(stops) != 2 or len(points) != 2 or all(stop.on for stop in stops):
        return []
    free = 0 if stops[1].on else 1
    start, span = points[1 - free], points[free] - points[1 - free]

    def reach(to: complex) -> Document:
        return editing.put(with_stop(system, name, free, replace(stops[free], at=tidy(start + to))))

    return [
        positive("Length", abs(span), lambda length: reach(length * heading(degrees(span))), "length"),
        number("Angle", degrees(span), lambda angle: reach(abs(span) * heading(angle)), "angle"),
    ]


def _tie(editing: Editing, name: str, index: int, title: str) -> list[Field]:
    """Of a stop that is a point."""
    system, stop = editing.system, stops_of(editing.system, name)[index]
    assert stop.at is not None
    holders = {_words(system, one): one for one in (stop.on, *shapes_at(system, complex(*stop.at)), None)}

    def put(**changes: object) -> Document:
        return editing.put(with_stop(system, name, index, replace(stop, **changes)))

    def move(to: Pair) -> Document:
        if stop.on in system.bodies and stop.on not in bodies_at(system, complex(*to)):
            raise Invalid(
                f"that point is not on {_words(system, stop.on)}. Drag the end to tie it elsewhere."
            )
        return put(at=to)

    return [
        *([choice(f"{title} on", stop.on, holders, lambda on: put(on=on))] if len(holders) > 1 else []),
        *pair_fields(stop.at, move, "length", (f"{title} x", f"{title} y")),
    ]


def _wrap(editing: Editing, name: str, index: int, stop: Stop, title: str) -> list[Field]:
    """Of a stop that the rope passes, or is wound on."""

    def put(**changes: object) -> Document:
        return editing.put(with_stop(editing.system, name, index, replace(stop, **changes)))

    def lap(laps: float) -> Document:
        if laps not in range(_MOST_LAPS + 1):
            raise Invalid(f"it must be a whole number from 0 to {_MOST_LAPS}.")
        return put(laps=int(laps))

    fields = []
    if 0 < index < len(stops_of(editing.system, name)) - 1:
        fields.append(friction(f"μ on {title}", stop.mu, lambda mu: put(mu=mu)))
        fields += [number(f"More laps, {title}", stop.laps, lap)] if stop.turn else []
    if stop.turn:
        fields += [
            choice(f"Round {title}", stop.turn, _TURNS, lambda turn: put(turn=turn)),
            positive(f"Drum radius, {title}", stop.radius, lambda radius: put(radius=radius), "length", True),
        ]
    return fields


def ending_field(editing: Editing, rope: str, end: End, label: str) -> Field:
    """What is at a free end."""
    system = editing.system
    return choice(
        label,
        ending_of(system, rope, end),
        _ENDINGS,
        lambda new: editing.put(with_ending(system, rope, end, new)),
    )


def _free_end(editing: Editing, rope: str, end: End, title: str) -> list[Field]:
    name = editing.system.pull_on(rope, end) or ""
    fields = [ending_field(editing, rope, end, title)]
    if isinstance(pull := editing.system.loads.get(name), Pull):
        fields.append(
            not_negative(
                f"Load {name}", pull.value, lambda new: editing.changed("loads", name, value=new), "force"
            )
        )
    return fields


def rope_fields(editing: Editing, name: str) -> list[Field]:
    """Its loads and its friction first, and then its points."""
    system, path = editing.system, editing.system.ropes[name].path
    fields = [
        *(_free_end(editing, name, "first", "Start") if path[0].on is None else []),
        *(_free_end(editing, name, "last", "End") if path[-1].on is None else []),
        *_span(editing, name),
    ]
    ties = []
    for index, stop in enumerate(path):
        is_only = stop.turn and [other.on for other in path].count(stop.on) == 1
        title = _words(system, stop.on).removeprefix("the ") if is_only else f"stop {index + 1}"
        fields += _wrap(editing, name, index, stop, title)
        if stop.at:
            ties += _tie(
                editing, name, index, {0: "Start", len(path) - 1: "End"}.get(index, title.capitalize())
            )
    if any(stop.mu for stop in path[1:-1]):
        fields += least_friction(editing, name, "Find the least μ here")
    return [*fields, *ties]
