"""Modes for joints, members, supports, hinges and releases."""

import cmath
import math
from typing import ClassVar, Literal

from msgspec.structs import replace

from app.canvas.mode import PREVIEW
from app.canvas.pointer import Pointer
from app.canvas.session import Session
from app.document.edits.transform import tidy
from app.document.numbers import parse_number
from app.kinds.structure import edits
from app.kinds.structure.tools.placing import OnStructure, members_under, spot_under
from app.tools.placing import Place, Placing
from graphics.construction.givens import path_of
from graphics.construction.operation import SheetName
from graphics.display import symbols
from graphics.display.plate import Plate
from solvers.problems.axis import Axis
from solvers.problems.base import heading
from solvers.problems.errors import Invalid
from solvers.problems.reference import Reference, name_in
from solvers.problems.structure import (
    InternalForce,
    Member,
    PointLoad,
    Release,
    Structure,
    Support,
    SupportType,
)


class Joints(OnStructure, Placing[Structure]):
    """Sets joints; one on a member splits it."""

    def prompt(self) -> str:
        return "click to set a joint, or type x; y"

    def take(self, spot: Place) -> None:
        structure, node = edits.add_node(self.problem, spot.at)
        self.commit("Add a joint", structure, Reference("node", node))


class Members(OnStructure, Placing[Structure]):
    """Draws a run of bars or beams from joint to joint."""

    def __init__(self, kind: Literal["bar", "beam"], session: Session) -> None:
        super().__init__(session)
        self._kind = kind
        self._began_here = False

    def prompt(self) -> str:
        if self.places:
            return (
                "click the next joint, or type a length, length<angle or x; y. Esc or a right click "
                "ends the run"
            )
        return "click the first joint, or type x; y"

    def _like(self) -> Member:
        """A new member takes the stiffness of the last one of its kind."""
        alike = (member for member in reversed(self.problem.members.values()) if member.kind == self._kind)
        last = next(alike, None)
        return Member("", "", self._kind, EA=last.EA if last else None, EI=last.EI if last else None)

    def press(self, pointer: Pointer) -> None:
        self._began_here = not self.places
        super().press(pointer)

    def release(self, pointer: Pointer) -> None:
        """One member can also be dragged out."""
        if self._began_here and len(self.places) == 1 and pointer.is_dragged:
            self.press(pointer)
            self.cancel()

    def take(self, spot: Place) -> None:
        if self.places and self.places[0].at == spot.at:
            self.cancel()
            return
        if self.places:
            self.commit(
                f"Add a {self._kind}",
                edits.add_member(self.problem, self.places[0].at, spot.at, self._like()),
            )
        self.places = [spot]


class Arcs(Members):
    """Draws a circular beam through three points."""

    def __init__(self, session: Session) -> None:
        super().__init__("beam", session)

    def prompt(self) -> str:
        prompts = ("click where it starts", "click where it ends", "click a point that it passes through")
        return prompts[len(self.places)]

    def release(self, pointer: Pointer) -> None:
        """An arc cannot be dragged out."""

    def take(self, spot: Place) -> None:
        if any(spot.at == earlier.at for earlier in self.places):
            return
        if len(self.places) < 2:
            self.places.append(spot)
            return
        start, end = self.places
        self.places = []
        self.commit(
            "Add an arc",
            edits.add_member(self.problem, start.at, end.at, replace(self._like(), through=tidy(spot.at))),
        )

    def sketch_so_far(self, plate: Plate, points: list[complex]) -> None:
        if len(points) == 3:
            plate.shape(PREVIEW, path_of(Axis.through(points[0], points[2], points[1])))
        else:
            plate.path(PREVIEW, points)


class AtJoints(OnStructure):
    """A mode whose clicks need a joint."""

    def joint(self, pointer: Pointer) -> tuple[Structure, str]:
        """The joint under the pointer; on a member, a new one there."""
        self.check(pointer)
        spot = spot_under(pointer, self.problem)
        if spot.node is None and spot.member is None:
            raise Invalid("There is no joint here. Click a joint or a member.")
        return edits.add_node(self.problem, spot.at)


class Supports(AtJoints):
    """Puts a support under a joint, or turns a force on a joint into one."""

    def __init__(self, kind: SupportType, session: Session) -> None:
        super().__init__(session)
        self._support = Support(kind)
        self._held: tuple[Structure, str] | None = None
        self._last: str | None = None

    def prompt(self) -> str:
        if self._support.slides:
            return "click a joint. Drag toward the ground to tilt it, or type the reaction's angle"
        return "click a joint"

    def cancel(self) -> bool:
        was_busy = self._held is not None
        self._held = None
        return was_busy

    def _tilted(self, pointer: Pointer) -> Support:
        if not self._support.slides or not pointer.is_dragged:
            return self._support
        angle = math.degrees(cmath.phase(-pointer.travel)) % 360
        return replace(self._support, angle=round(angle, 1) if pointer.is_free else 15.0 * round(angle / 15))

    def press(self, pointer: Pointer) -> None:
        structure = self.problem
        name = name_in(pointer.picker.pick(pointer.at), "load") or ""
        load = structure.loads.get(name)
        if not isinstance(load, PointLoad) or load.node is None or not any(load.vector):
            self._held = self.joint(pointer)
            return
        self.check(pointer)
        self.commit(
            "Make the load a support",
            edits.as_support(structure, name, self._support.type),
            Reference("support", load.node),
        )

    def release(self, pointer: Pointer) -> None:
        if self._held is not None:
            structure, node = self._held
            self._held = None
            self._last = node
            support = self._tilted(pointer)
            self.commit(
                f"Add a {support.type} support",
                edits.with_support(structure, node, support),
                Reference("support", node),
            )

    def typed(self, text: str) -> None:
        if not self._support.slides or self._last not in self.problem.supports:
            super().typed(text)
            return
        support = replace(self._support, angle=parse_number(text.lstrip("<"), "angle"))
        self.commit("Tilt the support", edits.with_support(self.problem, self._last, support))

    def sketch(self, plate: Plate, sheet: SheetName) -> None:
        if sheet == "form" and self._held is not None and self.pointer is not None:
            structure, node = self._held
            at = structure.point(node)
            symbols.support(plate, self._support.type, at, -heading(self._tilted(self.pointer).angle))


class Hinges(AtJoints):
    """Switches a joint between hinged and rigid."""

    def prompt(self) -> str:
        return "click a joint or a beam to put a hinge there; click a hinge to make it rigid again"

    def press(self, pointer: Pointer) -> None:
        structure, node = self.joint(pointer)
        self.commit("Hinge", edits.with_hinge(structure, node, node not in structure.hinges))


class Releases(OnStructure):
    """Steps the end of a beam through its releases."""

    _NEXT: ClassVar[dict[tuple[InternalForce, ...], tuple[InternalForce, ...]]] = {
        (): ("M",),
        ("M",): ("V",),
        ("V",): ("N",),
    }

    def prompt(self) -> str:
        return "click near one end of a beam to release M there; click again for V, then N, then none"

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        structure = self.problem
        name = next(iter(members_under(pointer)), None)
        if name is None or structure.members[name].kind != "beam":
            raise Invalid("There is no beam here. Click a beam, near the end to release.")
        member = structure.members[name]
        release = member.release or Release()
        if structure.axis(name).fraction_nearest(pointer.at) < 0.5:
            release = replace(release, start=self._NEXT.get(release.start, ()))
        else:
            release = replace(release, end=self._NEXT.get(release.end, ()))
        member = replace(member, release=release if release != Release() else None)
        self.commit("Release", edits.with_member(structure, name, member), Reference("member", name))
