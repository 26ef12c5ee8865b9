"""Aids to reading the construction: tints on its polygons and cones, and a title over each state."""

from app.scene.spaces import has_room
from app.scene.stage import Stage
from app.verify.figure import Figure
from graphics.construction.caption import filled
from graphics.construction.points import Text
from graphics.display.labels import LEADER
from graphics.display.plate import Fill, Label, Plate
from graphics.display.scenery import encloses_area
from graphics.geometry.shapes import Straight
from graphics.methods.bodies.roles import AS_GIVEN, CONES, ON_BODY, STATE
from solvers.problems.bodies.system import Bodies

_TINT, _TINT_OF_THE_STEP, _TINT_OF_A_CONE = 0.07, 0.3, 0.14
_LEADER = 42  # pixels


def _named(figure: Figure, prefix: str) -> dict[str, list[str]]:
    named = figure.marks.named.items()
    return {role.removeprefix(prefix): list(objects) for role, objects in named if role.startswith(prefix)}


def bodies_of_the_step(stage: Stage) -> list[str]:
    """Those that the present step cuts free."""
    figure = stage.analysis.shown
    if figure is None or not (step := stage.step_in(figure)):
        return []
    step_of = figure.construction.step_of
    named = _named(figure, ON_BODY).items()
    return [body for body, objects in named if any(step_of[name] == step for name in objects)]


def _is_shown(stage: Stage, figure: Figure, name: str) -> bool:
    if name in figure.marks.fleeting:
        return figure.construction.step_of[name] == stage.step_in(figure)
    return stage.is_visible(figure, name)


def tint_cones(plate: Plate, stage: Stage) -> None:
    """Between the two edges of each cone of friction."""
    figure = stage.analysis.shown
    if figure is None or (not stage.display.construction and stage.display.step is None):
        return
    edges = figure.marks.named.get(CONES, ())
    cones = {}
    for first, second in zip(edges[::2], edges[1::2], strict=True):
        one, other = figure.values[first], figure.values[second]
        if isinstance(one, Straight) and isinstance(other, Straight) and _is_shown(stage, figure, first):
            cones[frozenset((one, other))] = one.origin, one.end, other.end  # both limits may have it
    plate.fills += [Fill("link", corners, _TINT_OF_A_CONE) for corners in cones.values()]


def _name_if_narrow(plate: Plate, body: str, corners: list[complex]) -> None:
    """A number that has no room in its polygon stands beside it with a leader, or under a flat one."""
    middle = sum(corners) / len(corners)
    if has_room(corners, middle, plate.pixel):
        return
    if encloses_area(corners):
        foot = middle - _LEADER * plate.pixel
        plate.stroke(LEADER, middle, foot)
        plate.labels.append(Label(body, foot, "panel", "ink", -1 + 0j, 0))
    else:
        plate.labels.append(Label(body, min(corners, key=lambda corner: corner.imag), "panel", "ink", -1j, 8))


def explain_polygons(plate: Plate, stage: Stage, system: Bodies) -> None:
    """A body's polygon is shaded like the body, and lit in its own step."""
    figure = stage.analysis.shown
    if figure is None:
        return
    step = stage.step_in(figure)
    for operation in figure.construction.on_sheet["force"]:
        if isinstance(operation, Text) and operation.label in system.bodies:
            corners = [at for name in operation.inputs() if isinstance(at := figure.values[name], complex)]
            if operation.style == "bow" and stage.display.bow and _is_shown(stage, figure, operation.id):
                _name_if_narrow(plate, operation.label, corners)
            if figure.construction.step_of[operation.id] == step:
                plate.fills.append(Fill("focus", corners, _TINT_OF_THE_STEP))
            elif _is_shown(stage, figure, operation.id):
                plate.fills.append(Fill("muted", corners, _TINT))
    states = _named(figure, STATE)
    for title, objects in states.items() if list(states) != [AS_GIVEN] else ():
        lasting = (name for name in objects if name not in figure.marks.fleeting)
        sides = {name: side for name in lasting if isinstance(side := figure.values[name], Straight)}
        if any(stage.is_visible(figure, name) for name in sides):
            ends = [end for side in sides.values() for end in (side.origin, side.end)]
            xs = [end.real for end in ends]
            top = complex((min(xs) + max(xs)) / 2, max(end.imag for end in ends))
            text = filled(
                stage.words(title), lambda name, dimension, _: stage.amount(figure.size_of(name), dimension)
            )
            plate.labels.append(Label(text, top, "text", "ink", 1j, 22, is_given=True))
