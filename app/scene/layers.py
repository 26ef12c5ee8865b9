"""The layer that each object of a construction lies on."""

from functools import lru_cache

from app.scene.display import Display
from app.scene.pens import GUIDES
from app.scene.polygons import Polygons, polygons_of
from app.verify.figure import Figure
from graphics.construction.graph import Construction
from graphics.construction.measures import Moment
from graphics.construction.operation import Operation
from graphics.construction.points import LayOff, Text
from solvers.problems.reference import name_in

_LAYERS = ("loads", "reactions", "bow", "construction", "link_polygon")
# The captions speak of rays and auxiliary lines, so playing shows them.
_LAYERS_IN_PLAY = ("loads", "reactions", "bow")


def is_guide(operation: Operation) -> bool:
    """Whether it is an auxiliary line or point."""
    return operation.style in GUIDES or (operation.style is None and operation.trim)


def is_load(operation: Operation) -> bool:
    """Whether it lays off a load of the problem, or a strip of one, with an arrow."""
    return (
        isinstance(operation, LayOff)
        and operation.style in (None, "load")
        and name_in(operation.force, "load") is not None
    )


def _is_reaction(operation: Operation) -> bool:
    read = operation.reads
    is_arrow = operation.gives == "straight" and operation.style in (None, "reaction")
    return is_arrow and read is not None and read.symbol in ("R", "Rx", "Ry") and bool(read.of)


def waits_for_the_end(layer: str, display: Display) -> bool:
    """Whether a layer that is off is shown all the same, because the steps are playing."""
    return display.step is not None and layer in _LAYERS and layer not in _LAYERS_IN_PLAY


def rubbed_out(figure: Figure) -> frozenset[str]:
    """The objects that the finished drawing does not have."""
    return frozenset(figure.marks.scaffold | figure.marks.fleeting)


def switched_off(figure: Figure, display: Display) -> frozenset[str]:
    """The objects on the layers that are off. A handle goes only with its link polygon."""
    layers = _LAYERS if display.step is None else _LAYERS_IN_PLAY
    off = tuple(layer for layer in layers if not getattr(display, layer))
    if not off:
        return frozenset()
    return _on_layers(figure.construction, off, tuple(figure.handles), rubbed_out(figure))


@lru_cache(maxsize=8)
def _on_layers(
    construction: Construction, layers: tuple[str, ...], handles: tuple[str, ...], passing: frozenset[str]
) -> frozenset[str]:
    polygons = polygons_of(construction, passing)
    off = frozenset(
        operation.id
        for operation in construction.operations
        if _layer_of(operation, polygons) in layers
        and (operation.id not in handles or operation.id in polygons.parts)
    )
    if "construction" in layers:  # the polygon's lines of action are construction lines too
        off |= {one.id for one in construction.operations if one.style == "dotted" and one.id not in handles}
    # A lever arm goes with the line that it reaches to.
    return off | {one.id for one in construction.operations if isinstance(one, Moment) and one.line in off}


def _layer_of(operation: Operation, polygons: Polygons) -> str | None:
    if operation.id in polygons.parts or operation.style == "thrust":
        return "link_polygon"
    if is_guide(operation):
        return "construction"
    if isinstance(operation, Text) and operation.style == "bow":
        return "bow"
    if is_load(operation):
        return "loads"
    return "reactions" if _is_reaction(operation) else None
