"""The forces on the bodies as the problem gives them: the loads, and the line or point of each connection."""

from collections.abc import Mapping

from graphics.construction.draft import Draft
from graphics.methods.bodies.plan import Slips
from graphics.methods.bodies.roles import CONES
from graphics.methods.bodies.state import MEETS, Along, Bearing, Sought, State
from graphics.methods.funicular import KnownForce
from solvers.problems.bodies.connections import Clamp, Couple, Link, Mesh, Pin, Pull, Slider, Spring
from solvers.problems.bodies.equations import equations_of
from solvers.problems.bodies.layout import layout_of
from solvers.problems.bodies.quantities import tension
from solvers.problems.bodies.system import Bodies
from solvers.problems.quantity import Quantity
from solvers.problems.reference import Y_AXIS, Reference
from solvers.problems.typeset import load_name

# The edges of a cone are drawn so long, in sizes of the system.
_CONE = 0.3


def stretch_key(rope: str, index: int) -> str:
    """Of the bearing that a stretch of rope is."""
    return f"{rope}@{index}"


class SettingOut:
    """Makes the state from which a system is drawn."""

    def __init__(
        self,
        sheet: Draft,
        system: Bodies,
        slips: Slips = Slips(),  # noqa: B008 (it is a tuple)
        sought_load: str | None = None,
        angles: Mapping[str, str] | None = None,
    ) -> None:
        """`angles` are numbers of the drawing: angles of friction in place of the given ones."""
        self._sheet, self._system, self._slips = sheet, system, slips
        self._sought_load, self._angles = sought_load, angles or {}
        self._layout = layout_of(system)
        centres = {name: shape.centroid() for name, shape in system.bodies.items()}
        self.state = State(
            sheet, centres, self._layout.size, tolerance=max(MEETS, equations_of(system).dependence)
        )
        self._loads()
        for name in self._layout.contacts:
            if name not in slips.idle:
                self._contact(name)
        for name in system.joints:
            self._joint(name)
        for name in system.ropes:
            if name not in slips.idle:
                self._rope(name)

    def _body(self, name: str | None) -> str | None:
        return name if name in self._system.bodies else None

    def _seek(self, key: str, line: str = "", with_couple: bool = False) -> None:
        self.state.sought.append(Sought("size" if line else "force", (Along(key, line),)))
        if with_couple:
            self.state.sought.append(Sought("couple", (Along(key, ""),)))

    def _loads(self) -> None:
        sheet = self._sheet
        for name, load in self._system.all_loads().items():
            if isinstance(load, Pull) or name == self._slips.without:
                continue
            is_couple = isinstance(load, Couple)
            value = Reference("couple" if is_couple else "load", name)
            point = Reference("centre", load.on) if is_couple else Reference("point", name)
            bearing = self.state.bearings[name] = Bearing(load_name(name), load.on, point=point)
            if name != self._sought_load:
                bearing.known += [KnownForce(value, None if is_couple else value, name)] * bool(
                    sheet.number(value)
                )
            elif is_couple:
                self.state.sought.append(Sought("couple", (Along(name, ""),)))
            elif sheet.number(value):
                self._seek(name, sheet.parallel(point, value, hidden=True))
            else:
                self._seek(name, sheet.parallel(point, Y_AXIS, hidden=True))

    def _contact(self, name: str) -> None:
        first, second, patch, mu = self._layout.contacts[name]
        end = (self._slips.edges[name],) if name in self._slips.edges else ()
        point, normal = Reference("contact", name, *end), Reference("normal", name, *end)
        label = Quantity("R" if mu else "Fn", name)
        self.state.bearings[name] = Bearing(label, first, self._body(second), point)
        lean = self._slips.leans.get(name)
        line = self._cone(name, point, normal, lean) if lean else "" if mu else normal
        self._seek(name, line, with_couple=patch.is_flat and not end)

    def _cone(self, name: str, point: str, normal: str, lean: int) -> str:
        """Draw it, and give the edge along which the contact pushes."""
        sheet, reach = self._sheet, _CONE * self._layout.size
        on_normal = sheet.carry(point, normal, reach, hidden=True)
        face = sheet.perpendicular(on_normal, normal, hidden=True)
        height = sheet.segment(point, on_normal, style="dotted")
        if name in self._angles:
            width = sheet.compute("a * tan(b)", height, self._angles[name])
        else:
            width = sheet.compute("a * b", height, Reference("mu", name))
        ends = [sheet.carry(on_normal, face, width, sense, hidden=True) for sense in (lean, -lean)]
        edges = sheet.segment(point, ends[0], style="link"), sheet.segment(point, ends[1], style="thin")
        sheet.marks.named.setdefault(CONES, []).extend(edges)
        return sheet.line(point, ends[0], hidden=True)

    def _joint(self, name: str) -> None:
        joint, line = self._system.joints[name], Reference("line", name)
        if isinstance(joint, Link | Spring):
            first, second = (self._body(end.on) for end in joint.ends)
            point = self._sheet.point_on(line, 0.0, hidden=True)
            bearing = self.state.bearings[name] = Bearing(Quantity("S", name), first, second, point)
            if isinstance(joint, Link):
                self._seek(name, line)
            else:
                bearing.known.append(KnownForce(Reference("spring", name), line, name))
            return
        first, second = (self._body(one) for one in (*joint.between, None)[:2])
        symbol = "R" if isinstance(joint, Pin | Clamp) else "Ft" if isinstance(joint, Mesh) else "Fn"
        self.state.bearings[name] = Bearing(Quantity(symbol, name), first, second, Reference("joint", name))
        holds_a_moment = isinstance(joint, Clamp) or (isinstance(joint, Slider) and not joint.turns)
        self._seek(name, "" if symbol == "R" else line, holds_a_moment)

    def _grip(self, rope: str, stop: int, sense: int, times: str | None) -> str:
        """`times`, grown or shrunk by e^(μφ)."""
        sheet, sign = self._sheet, "" if sense > 0 else "-"
        wrap = Reference("wrap", rope, stop)
        if rope in self._angles:
            grip = sheet.compute(f"exp({sign}tan(a) * b * pi / 180)", self._angles[rope], wrap)
        else:
            grip = sheet.compute(f"exp({sign}a * b * pi / 180)", Reference("mu", rope, stop), wrap)
        return grip if times is None else sheet.compute("a * b", times, grip)

    def _rope(self, name: str) -> None:
        """Its stretches share one sought size, as far as each stop is smooth or about to slip."""
        sheet, system = self._sheet, self._system
        path, course = system.ropes[name].path, self._layout.courses[name]
        groups: list[list[Along]] = [[]]
        times = None
        for index, stretch in enumerate(course.stretches):
            if (name, index) in self._slips.grips:
                times = self._grip(name, index, self._slips.grips[name, index], times)
            elif index and path[index].mu:
                groups.append([])
                times = None
            key, line = stretch_key(name, index), Reference("stretch", name, index)
            first, second = self._body(path[index].on), self._body(path[index + 1].on)
            point = sheet.point_on(line, 0.0, hidden=True)
            self.state.bearings[key] = Bearing(tension(system, name, stretch.run), first, second, point)
            groups[-1].append(Along(key, line, times))
        sought = [Sought("size", tuple(lines)) for lines in groups]
        self.state.sought += sought
        for end, own, place in (("first", sought[0], 0), ("last", sought[-1], -1)):
            pull = system.pull_on(name, end)
            if pull and pull not in (self._sought_load, self._slips.without) and own in self.state.sought:
                size, times = Reference("load", pull), own.lines[place].times
                give_size(self.state, own, sheet.compute("a / b", size, times) if times else size)


def give_size(state: State, sought: Sought, size: str) -> None:
    """Make a sought size known along all its lines."""
    sheet = state.sheet
    tail = sheet.point("force", 0j, hidden=True)
    for key, line, times in sought.lines:
        head = sheet.carry(tail, line, sheet.compute("a * b", size, times) if times else size, hidden=True)
        state.bearings[key].known.append(KnownForce(sheet.segment(tail, head, hidden=True), line, key))
    state.sought.remove(sought)
