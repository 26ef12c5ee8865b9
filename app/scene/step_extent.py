"""What must be in view while a step is shown."""

from app.scene.lines import useful_part
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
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
