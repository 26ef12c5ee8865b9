"""Reading the connections' forces, and the friction that they need, off the polygons."""

from collections.abc import Collection, Sequence

from graphics.construction.caption import quoted
from graphics.construction.draft import Draft
from graphics.methods.bodies.setting_out import stretch_key
from graphics.methods.bodies.state import State
from solvers.problems.base import listing
from solvers.problems.bodies.connections import Clamp, Link, Mesh, Pin, Pull, Slider, Spring
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.quantities import forces_of, rough_places
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Reference


def force_of(state: State, key: str) -> str:
    """A bearing's force on its first body, as a segment of the force sheet."""
    sheet = state.sheet
    head = tail = sheet.point("force", 0j, hidden=True)
    for part in state.bearings[key].known:
        head = sheet.lay_off(head, part.value, part.sign, hidden=True) if part.line else head
    return sheet.segment(tail, head, hidden=True)


def _size_along(sheet: Draft, force: str, line: str, reads: Quantity | None = None) -> str:
    is_against = (sheet.vector(force) / sheet.vector(line)).real < 0
    return sheet.component(force, line, reads=reads, factor=-1.0 if is_against and reads else 1.0)


def _face(sheet: Draft, contact: str) -> str:
    return sheet.perpendicular(Reference("contact", contact), Reference("normal", contact), hidden=True)


class Reader:
    """For one state of the system. Where a load is sought, its size answers `limits`."""

    def __init__(
        self,
        sheet: Draft,
        system: Bodies,
        sought_load: str | None = None,
        limits: Sequence[Quantity] = (),
        reads_forces: bool = True,
    ) -> None:
        self._sheet, self._system, self._limits, self._reads_forces = sheet, system, limits, reads_forces
        self.sought_load = sought_load
        self._done: set[str] = set()
        self._sought_key = sought_load
        if isinstance(pull := system.loads.get(sought_load or ""), Pull):
            last = len(system.ropes[pull.rope].path) - 2
            self._sought_key = stretch_key(pull.rope, 0 if pull.end == "first" else last)

    def _is_new(self, what: str) -> bool:
        is_new = what not in self._done
        self._done.add(what)
        return is_new

    def read(self, state: State, key: str) -> None:
        """All that is known by now of one bearing."""
        sheet, bearing = self._sheet, state.bearings[key]
        couple = next((part.value for part in bearing.known if part.line is None), None)
        is_open = any(one.bearing == key for one in state.sought)
        if key == self._sought_key and not is_open and self._is_new("limits"):
            size = sheet.compute("abs(a)", couple or force_of(state, key))
            for wanted in self._limits:
                sheet.compute("a", size, reads=wanted)
        if not self._reads_forces or key in self._system.all_loads():
            return
        sheet.marks.named[f"line {key}"] = [part.line for part in bearing.known if part.line]
        if couple and key in self._system.joints and self._is_new(f"couple {key}"):
            sheet.compute("a", couple, reads=Quantity("Rm", key))
        if self._is_new(bearing.label):
            self._read_force(key, force_of(state, key), Quantity.parse(bearing.label))
            sheet.marks.named[f"force {key}"] = [force_of(state, key)]

    def read_nil(self, idle: Collection[str]) -> None:
        """The forces of the contacts and ropes that carry nothing."""
        for force in forces_of(self._system) if self._reads_forces and idle else ():
            if force.of in idle:
                self._sheet.constant(0.0, "force", reads=force)

    def _read_force(self, key: str, force: str, label: Quantity) -> None:
        sheet, joint = self._sheet, self._system.joints.get(key)
        contact = layout_of(self._system).contacts.get(key)
        if contact is not None or isinstance(joint, Pin | Clamp | Slider):
            tail, head = sheet.operations[int(force[1:])].inputs()
            sheet.segment(tail, head, hidden=True, reads=Quantity("R", key))
        if contact is not None:
            _size_along(sheet, force, Reference("normal", key), Quantity("Fn", key))
            if contact.mu:
                _size_along(sheet, force, _face(sheet, key), Quantity("Ft", key))
        elif isinstance(joint, Slider | Mesh):
            _size_along(sheet, force, Reference("line", key), label)
        elif isinstance(joint, Link | Spring):
            sheet.component(force, Reference("line", key), reads=label)
        elif joint is None:
            rope, _, index = key.partition("@")
            sheet.component(force, Reference("stretch", rope, int(index)), reads=label)


def _needs(state: State, system: Bodies, place: str) -> list[str] | None:
    """The μ that a contact needs, or each rough stop of a rope; None if the forces there are open."""
    sheet = state.sheet
    if place not in system.ropes:
        if not state.is_found(place):
            return None
        force, point = force_of(state, place), state.bearings[place].point
        if not sheet.number(force):
            return [sheet.constant(0.0, "number")]
        normal, reach = Reference("normal", place), 0.25 * state.size
        foot = sheet.carry(point, normal, reach, hidden=True)
        top = sheet.meet(
            sheet.perpendicular(foot, normal, hidden=True),
            sheet.parallel(point, force, hidden=True),
            hidden=True,
        )
        sheet.segment(point, top, style="link")
        return [
            sheet.compute(
                "a / b", sheet.segment(foot, top, style="thin"), sheet.segment(point, foot, style="thin")
            )
        ]
    found = []
    for index, stop in enumerate(system.ropes[place].path[1:-1], 1):
        keys = stretch_key(place, index - 1), stretch_key(place, index)
        if stop.mu and not all(map(state.is_found, keys)):
            return None
        if stop.mu:
            pulls = [force_of(state, key) for key in keys]
            found.append(
                sheet.compute("abs(ln(a / b)) * 180 / (pi * c)", *pulls, Reference("wrap", place, index))
            )
            with sheet.fleeting():
                sheet.offset(state.bearings[keys[1]].point, 0j, style="link")
    return found


def read_friction(state: State, system: Bodies, wanted: Quantity, places: Sequence[str] = ()) -> bool:
    """The least μ from the lean of forces that statics fixes. False if it does not fix them."""
    sheet, places = state.sheet, places or ([wanted.of] if wanted.of else rough_places(system))
    if any(_needs(state.copy(sheet.scratch()), system, place) is None for place in places):
        return False
    with sheet.step() as step:
        needs = {need: place for place in places for need in _needs(state, system, place) or ()}
        defined = [need for need in needs if sheet.values[need] is not None]
        if defined:
            sheet.compute("a", max(defined, key=sheet.number), reads=wanted)
            each = listing((f"{quoted(need, 'number')} at {needs[need]}" for need in defined), 4)
            step.say(
                f"For {wanted}, set each force off against its normal. The tangent of its "
                "lean is the μ that it "
                f"needs: {each}."
            )
    return True
