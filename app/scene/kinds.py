"""How each kind of problem is shown. The modules load on first use, since they bring in the solvers."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from app.scene.charts import Chart
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate

_DRAWN_BY = {
    "structure": ["structure.draw_structure", "diagrams.draw_layers", "questions.draw_on_form"],
    "forces": ["body.draw_body"],
    "sliding-beam": ["elastica.draw_beam"],
    "elastica": ["elastica.draw_rod"],
    "section": ["section.draw_section"],
    "rope": ["rope.draw_rope"],
    "cable": ["cable.draw_cable"],
}
_ON_FORCE_SHEET = {"structure": ["questions.draw_on_force"], "rope": ["rope.draw_spiral"]}
_PLOTTED_BY = {
    "structure": ["questions.direction_charts", "member_charts.member_charts"],
    "sliding-beam": ["elastica_charts.beam_charts"],
    "elastica": ["elastica_charts.rod_charts"],
}


def _functions(table: dict[str, list[str]], stage: Stage) -> list[Callable[..., Any]]:
    problem = stage.document.problem
    paths = [] if problem is None else table.get(str(problem.__struct_config__.tag), [])
    return [
        getattr(import_module(f"app.scene.{module}"), name)
        for module, name in (path.split(".") for path in paths)
    ]


def draw_problem(plate: Plate, stage: Stage, sheet: SheetName) -> None:
    for draw in _functions(_DRAWN_BY if sheet == "form" else _ON_FORCE_SHEET, stage):
        draw(plate, stage, stage.document.problem)


def charts_of(stage: Stage) -> list[Chart]:
    """The first kind of plot that has something to show."""
    plotted = (
        plot(stage, stage.document.problem) for plot in _functions(_PLOTTED_BY, stage) if stage.reveals_exact
    )
    return next(filter(None, plotted), [])
