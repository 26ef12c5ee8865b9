"""Picking an effect by clicking it: a support, a bar, a section or a joint."""

from typing import ClassVar

from msgspec.structs import replace

from app.canvas.pointer import Pointer
from app.document.edits.whole import with_method
from app.kinds.structure.tools.placing import OnStructure, spot_under
from graphics.methods.direction.circles import DirectionCircle
from graphics.methods.kinematics.figures import InfluenceLine, VirtualWork
from solvers.problems.errors import Invalid
from solvers.problems.quantity import Quantity
from solvers.problems.reference import name_in
from solvers.problems.structure import PointLoad
from solvers.problems.variation import turned_load

WithEffect = DirectionCircle | InfluenceLine | VirtualWork


class PickingEffect(OnStructure):
    """Sets the effect of the method that takes `options`, and shows that method."""

    options: ClassVar[type[WithEffect]]
    takes_displacements: ClassVar[bool] = True
    takes_whole_reaction: ClassVar[bool] = False
    reframes: ClassVar[bool] = True
    """Its figure needs room on the form sheet."""

    def prompt(self) -> str:
        return "click a support, bar, section or joint. Click again for its next effect"

    def effects_under(self, pointer: Pointer) -> list[Quantity]:
        """In the order in which repeated clicks go through them."""
        structure = self.problem
        spot = spot_under(pointer, structure)
        node = spot.node or name_in(next(pointer.picker.paths(pointer.at), None), "support", "reaction")
        if node is not None and node in structure.supports:
            symbols = ["Ry", "Rx", "Rm"] if structure.supports[node].clamps else ["Ry", "Rx"]
            if self.takes_whole_reaction:
                symbols.append("R")
            return [Quantity(symbol, node) for symbol in symbols]
        member, at = spot.member, float(f"{spot.fraction or 0:.12g}")
        for name, beam in structure.members.items():
            if beam.kind == "beam" and node in (beam.start, beam.end):
                member = name
                at = 1.0 if beam.end == node else 0.0
                break
        if member is not None and structure.members[member].kind == "bar":
            return [Quantity("N", member)]
        found = [] if member is None else [Quantity(symbol, member, at) for symbol in ("M", "V", "N")]
        if self.takes_displacements and node is not None:
            found += [Quantity("uy", node), Quantity("ux", node)]
        elif self.takes_displacements and member is not None:
            found += [Quantity("uy", member, at), Quantity("ux", member, at)]
        if not found:
            raise Invalid("There is no effect here. Click a support, a bar or a beam.")
        return found

    def picked(self, options: WithEffect, pointer: Pointer) -> WithEffect:
        """The options after a click."""
        found = self.effects_under(pointer)
        following = found.index(options.effect) + 1 if options.effect in found else 0
        return replace(options, effect=found[following % len(found)])

    def press(self, pointer: Pointer) -> None:
        self.check(pointer)
        document = self.session.committed
        kept = (options for options in document.constructions.values() if isinstance(options, self.options))
        options = self.picked(next(kept, self.options()), pointer)
        self.session.select(())  # the construction's settings show only with nothing selected
        is_new = not isinstance(document.chosen, self.options)
        if self.session.commit("Pick an effect", with_method(document, options)) and is_new and self.reframes:
            self.session.reframed.emit()


class ForInfluenceLine(PickingEffect):
    """Picks the effect whose influence line is drawn."""

    options = InfluenceLine


class ForVirtualWork(PickingEffect):
    """Picks the force or moment that is released."""

    options = VirtualWork
    takes_displacements = False


class ForTurningForce(PickingEffect):
    """Picks the force to turn, and the effects that get direction circles."""

    options = DirectionCircle
    takes_whole_reaction = True
    reframes = False

    def prompt(self) -> str:
        return f"click the force to turn, then {super().prompt()}; Shift adds one"

    def picked(self, options: WithEffect, pointer: Pointer) -> WithEffect:
        assert isinstance(options, DirectionCircle)
        if load := name_in(pointer.picker.pick(pointer.at), "load"):
            if not isinstance(self.problem.loads[load], PointLoad):
                raise Invalid("Only a single force can be turned. Click one.")
            return replace(options, load=load)
        if pointer.is_shifted and options.effect:
            shown = (options.effect, *options.also)
            more = [
                effect
                for effect in self.effects_under(pointer)
                if effect not in shown and effect.symbol != "R"
            ]
            return replace(options, also=(*options.also, *more[:1]))
        return replace(
            super().picked(options, pointer), load=turned_load(self.problem, options.load), also=()
        )
