"""The mode that lays a rope from stop to stop."""

from dataclasses import dataclass
from functools import partial

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.picking import REACH
from app.canvas.pointer import Pointer
from app.document.edits.transform import fresh_names
from app.document.numbers import parse_number
from app.kinds.bodies.aligning import Aim, aims_of, aligned, is_met, plumb_lines
from app.kinds.bodies.carrying import with_system
from app.kinds.bodies.rope_ends import End, Ending, ending_of, with_ending
from app.kinds.bodies.tools.base import OnBodies, as_spot, is_a_number, named
from app.kinds.bodies.tools.joints import stop_at
from app.kinds.bodies.tools.spots import Spot, shapes_at
from app.tools.placing import Place
from app.tools.snapping import mark
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate
from solvers.problems.base import cross
from solvers.problems.bodies.connections import Pin, Rope, Stop
from solvers.problems.bodies.ropes import course_of
from solvers.problems.bodies.shapes import Disc
from solvers.problems.bodies.system import Bodies
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference

# A stretch whose direction is this near to straight down is plumb.
_PLUMB = 1e-6
_OFFERS: dict[Ending, str] = {"weight": "Hang a weight", "pull": "Pull on it", "fixed": "Fix it there"}
_STATES: dict[Ending, str] = {"weight": "carries a weight", "pull": "is pulled", "fixed": "is fixed in place"}


@dataclass(frozen=True)
class Round(Spot):
    """A click on a disc that the rope is to run round."""

    disc: str = ""


def _stops(system: Bodies, spots: list[Spot]) -> tuple[Stop, ...]:
    """A rope turns round a disc the way that the clicks bend; at an end, it meets the side that was
    clicked.
    """
    stops: list[Stop] = []
    for index, spot in enumerate(spots):
        if not isinstance(spot, Round):
            stops.append(stop_at(system, spot.at, stops[-1].on if stops else None))
            continue
        arriving = spot.at - spots[index - 1].at if index else 0j
        leaving = spots[index + 1].at - spot.at if index + 1 < len(spots) else 0j
        inward = system.shapes[spot.disc].centroid() - spot.at
        bend = cross(arriving, leaving) or cross(arriving or leaving, inward)
        stops.append(Stop(spot.disc, turn="anticlockwise" if bend > 0 else "clockwise"))
    return tuple(stops)


def _free_ends(system: Bodies, rope: str) -> list[End]:
    path = system.ropes[rope].path
    ends: list[tuple[End, Stop]] = [("last", path[-1]), ("first", path[0])]
    return [end for end, stop in ends if stop.on is None]


class Ropes(OnBodies):
    """Adds ropes. One that is nearly level, plumb or parallel to a slope is made so."""

    def prompt(self) -> str:
        if self.places and isinstance(self.places[-1], Round) and len(self.places) > 1:
            return "click the next pulley, or where it ends. Click this disc again to wind the rope on it"
        if self.places:
            return "click a pulley or peg to run round, or where it ends: on a body, the ground or in the air"
        start = "click where a rope starts: a point of a body or the ground, or a rim to wind it on"
        if self.last in self.problem.ropes and self._loaded_end():
            return "type the size of the load on its end, or click where another rope starts"
        return start

    def _loaded_end(self) -> End | None:
        ends = _free_ends(self.problem, self.last)
        return next((end for end in ends if self.problem.pull_on(self.last, end)), None)

    def _has_a_fixed_axle(self, name: str) -> bool:
        system = self.problem
        pins = (joint.between for joint in system.joints.values() if isinstance(joint, Pin))
        return name in system.ground or any(set(two) - system.ground.keys() == {name} for two in pins)

    def place(self, pointer: Pointer) -> Spot:
        system, spot = self.problem, super().place(pointer)
        rims = {
            name: abs(pointer.at - complex(*shape.centre)) - shape.radius
            for name, shape in system.shapes.items()
            if isinstance(shape, Disc)
            and (shape.angles is None or shape.rim.covers(pointer.at - shape.rim.centre))
        }
        discs = sorted(
            (name for name in rims if rims[name] <= REACH * pointer.pixel), key=lambda n: abs(rims[n])
        )
        if discs and not pointer.is_free:
            disc, under = discs[0], shapes_at(system, spot.at)
            is_axle = spot.is_point and abs(spot.at - system.shapes[disc].centroid()) < pointer.pixel
            # Nobody ties a rope to the axle of a fixed pulley, but many click there to go round it.
            is_passed = is_axle and bool(self.places) and self._has_a_fixed_axle(disc)
            if is_passed or not spot.is_point or not under:
                is_again = bool(self.places) and getattr(self.places[-1], "disc", "") == disc
                words = "round" if self.places and not is_again else "wound on"
                return Round(pointer.at, f"{words} {system.called(disc)}", disc=disc)
        return spot if spot.name or not self.places else named(spot, "ends in the air")

    def _laid(self, spots: list[Spot]) -> tuple[Bodies, str, list[Aim]]:
        """The system with the rope, its name, and the directions that it has snapped to."""
        name = next(fresh_names(self.problem.names(), "S"))
        system = replace(self.problem, ropes=self.problem.ropes | {name: Rope(_stops(self.problem, spots))})
        aims = [*aims_of(system, [name]), *plumb_lines(system, name)] if self.pixel else []
        aims = list({aim.stretch: aim for aim in aims}.values())
        if spots[-1].is_typed:
            way = spots[-1].at - spots[-2].at
            aims = [aim for aim in aims if aim.stretch < len(spots) - 2]
            aims += [Aim(name, len(spots) - 2, way / abs(way))] * isinstance(spots[-2], Round)
        older = aims_of(self.problem, self.problem.ropes, _PLUMB)
        system = aligned(system, [*older, *aims])
        return system, name, [aim for aim in aims if is_met(system, aim)]

    def take(self, spot: Place) -> None:
        spots, new = self.spots, as_spot(spot)
        is_again = bool(spots) and (
            getattr(spots[-1], "disc", "") == new.disc if isinstance(new, Round) else spots[-1].at == new.at
        )
        if is_again and len(spots) > 1:
            self._finish(spots)
        elif is_again:
            return
        elif not spots or isinstance(new, Round) or (self.is_shifted and not new.is_typed):
            self.places.append(new)
        else:
            self._finish([*spots, new])

    def _finish(self, spots: list[Spot]) -> None:
        system, name, _ = self._laid(spots)
        stretches = course_of(system, name).stretches
        self.places, self.last = [], ""
        ends = _free_ends(system, name)
        for end in ends:
            if abs((stretches[-1].way if end == "last" else -stretches[0].way) + 1j) < _PLUMB:
                system = with_ending(system, name, end, "weight")
        self.commit("Add a rope", system, Reference("rope", name))
        if ends and self.last:
            self._offer(name, ends[0], stretches[-1].way if ends[0] == "last" else -stretches[0].way)

    def _offer(self, rope: str, end: End, way: complex) -> None:
        now = ending_of(self.problem, rope, end)
        others = [other for other in _OFFERS if other != now and (other != "weight" or way.imag < 0)]
        self.session.tell(
            f"The free end of rope {rope} {_STATES[now]}.",
            *((_OFFERS[other], partial(self._end_with, rope, end, other)) for other in others),
        )

    def _end_with(self, rope: str, end: End, ending: Ending) -> None:
        with self.acting():
            self.session.edit(
                _OFFERS[ending],
                lambda document: with_system(document, with_ending(self.problem, rope, end, ending)),
            )
        self.session.select([Reference("rope", rope)])

    def amend(self, text: str) -> bool:
        system = self.problem
        if not is_a_number(text) or self.last not in system.ropes:
            return False
        if (end := self._loaded_end()) is None:
            raise Invalid("This rope has no load on an end. Its properties are on the right.")
        if (size := parse_number(text, "force", self.session.document.units)) < 0:
            raise Invalid("A rope can only be pulled. Type a positive size.")
        self.commit(
            "Change the load", with_ending(system, self.last, end, ending_of(system, self.last, end), size)
        )
        return True

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet != "form" or self.hovered is None:
            return
        spots, words = [*self.spots, as_spot(self.hovered)], [self.hovered.name]
        if len(spots) > 1 and getattr(spots[-2], "disc", spots[-2].at) == getattr(
            spots[-1], "disc", spots[-1].at
        ):
            spots.pop()
        if len(spots) > 1:
            try:
                system, name, aims = self._laid(spots)
                for stretch in course_of(system, name).stretches:
                    plate.stroke(PREVIEW, stretch.start, stretch.end)
                for other, shape in system.shapes.items():
                    if shape != self.problem.shapes[other]:
                        plate.path(PREVIEW._replace(dash="dashed"), [*shape.outline(), shape.outline()[0]])
                words += [aim.words for aim in aims if aim.stretch == len(spots) - 2]
            except Invalid:
                plate.path(PREVIEW, [spot.at for spot in spots])
        mark(plate, self.hovered.at, " · ".join(filter(None, words)))
