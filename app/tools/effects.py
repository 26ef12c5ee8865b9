"""Picking an effect by clicking it: a support, a bar, a section or a joint."""

from msgspec.structs import replace

from app.canvas.mode import Pointer
from app.canvas.session import Session
from app.document.edits.whole import with_method
from app.tools.placing import Building, place
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine, VirtualWork
from solvers.problems.errors import Invalid
from solvers.problems.structure import PointLoad, Structure
from solvers.problems.variation import turned_load

Question = DirectionCircle | InfluenceLine | VirtualWork


def effects_under(pointer: Pointer, structure: Structure, kind: type[Question]) -> list[str]:
    """In the order in which repeated clicks go through them."""
    spot, key = place(pointer, structure, always=True), next(pointer.picker.paths(pointer.at), "")
    node = key.partition(":")[2] if key.startswith(("support:", "reaction:")) and not spot.node else spot.node
    if node in structure.supports:
        symbols = ["Ry", "Rx", *["Rm"] * structure.supports[node].clamps, *["R"] * (kind is DirectionCircle)]
        return [f"{symbol}[{node}]" for symbol in symbols]
    beams = [
        (name, int(one.end == node))
        for name, one in structure.members.items()
        if one.kind == "beam" and node in (one.start, one.end)
    ]
    member, at = beams[0] if beams else (spot.member, spot.fraction)
    moves = [f"u{axis}[{node or f'{member}@{at:.12g}'}]" for axis in "yx" if node or member] * (
        kind is not VirtualWork
    )
    if member is None:
        return moves
    return (
        [f"N[{member}]"]
        if structure.members[member].kind == "bar"
        else [f"{symbol}[{member}@{at:.12g}]" for symbol in "MVN"] + moves
    )


class Asking(Building):
    def __init__(self, kind: type[Question], session: Session) -> None:
        super().__init__(session)
        self._kind = kind

    def prompt(self) -> str:
        first = "click the force to turn, then " * (self._kind is DirectionCircle)
        return (
            f"{first}click a support, bar, section or joint. Click again for its next effect"
            + "; Shift adds one" * bool(first)
        )

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        document, structure, key = (
            self.session.committed,
            self.structure,
            pointer.picker.pick(pointer.at) or "",
        )
        is_new = (
            not isinstance(next(iter(document.constructions.values()), None), self._kind)
            and self._kind is not DirectionCircle
        )
        options = next(
            (one for one in document.constructions.values() if isinstance(one, self._kind)), self._kind()
        )
        if isinstance(options, DirectionCircle) and key.startswith("load:"):
            if not isinstance(structure.loads[key[5:]], PointLoad):
                raise Invalid("Only a single force can be turned. Click one.")
            options = replace(options, load=key[5:])
        elif not (found := effects_under(pointer, structure, self._kind)):
            raise Invalid("There is no effect here. Click a support, a bar or a beam.")
        elif isinstance(options, DirectionCircle) and pointer.is_shifted and options.effect:
            options = replace(
                options,
                also=(
                    *options.also,
                    *[one for one in found if one not in (options.effect, *options.also) and one[:2] != "R["][
                        :1
                    ],
                ),
            )
        else:
            options = replace(
                options,
                effect=found[
                    (found.index(options.effect) + 1) % len(found) if options.effect in found else 0
                ],
            )
            if isinstance(options, DirectionCircle):
                options = replace(options, load=turned_load(structure, options.load), also=())
        self.session.select(())  # the construction's settings show only with nothing selected
        if self.session.commit("Pick an effect", with_method(document, options)) and is_new:
            self.session.reframed.emit()
