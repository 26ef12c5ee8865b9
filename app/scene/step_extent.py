"""What must be in view while a step is shown."""

from app.scene.lines import useful_part
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.construction.straights import Ruler
from graphics.geometry.shapes import SEGMENT, Arc, Polygon, Straight, outline

_SAMPLES = 12


def step_extent(stage: Stage, sheet: SheetName) -> list[complex]:
    """The points, segments and curves that the present step draws on a sheet."""
    found: list[complex] = []
    for figure in stage.figures:
        step, construction = stage.step_in(figure), figure.construction
        for name in construction.steps[step - 1].objects if step and step > 0 else ():
            operation, value = construction.by_id[name], figure.values[name]
            if operation.hidden or construction.sheets[name] != sheet:
                continue
            if isinstance(value, Straight) and value.extent != SEGMENT and operation.trim and value.vector:
                value = useful_part(figure, name, value, 0.0)
            if isinstance(value, complex):
                found.append(value)
            elif isinstance(value, Straight) and value.extent == SEGMENT:
                found += (value.origin, value.end)
            elif isinstance(value, Arc | Polygon) and operation.style != "thin":
                found += outline(value, _SAMPLES)
    return found


def extent_so_far(stage: Stage, sheet: SheetName) -> list[complex]:
    """The points that are on a sheet by the present step, less those that were rubbed out again."""
    return [
        at
        for figure in stage.figures
        for operation in figure.construction.on_sheet[sheet]
        if isinstance(at := figure.values[operation.id], complex)
        and not operation.hidden
        and operation.id not in figure.marks.fleeting
        and stage.is_visible(figure, operation.id)
    ]


def has_marks(stage: Stage, sheet: SheetName) -> bool:
    """Whether the present step dimensions a length on that sheet."""
    return any(
        isinstance(figure.construction.by_id[name], Ruler) and figure.construction.sheets[name] == sheet
        for figure in stage.figures
        if (step := stage.step_in(figure)) and step > 0
        for name in figure.construction.steps[step - 1].objects
    )
