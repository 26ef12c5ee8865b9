"""Asking the kind of problem, and the method, for what they show."""

from app.contract.lookup import kind_of
from app.contract.sheets import FREE_BODY
from app.scene.charts import Chart, Ledger
from app.scene.free_bodies import draw_free_bodies
from app.scene.stage import Stage
from graphics.construction.operation import SheetName
from graphics.display.plate import Plate


def draw_problem(plate: Plate, stage: Stage, sheet: SheetName) -> None:
    """The problem, and whatever its method shows besides its operations."""
    problem = stage.document.problem
    method = stage.analysis.method
    if sheet == FREE_BODY.name:
        draw_free_bodies(plate, stage.document)
        return
    if problem is not None and (draw := kind_of(problem).scene().draw.get(sheet)):
        draw(plate, stage, problem)
    if method is not None:
        method.overlay(plate, sheet, stage, problem, stage.document.chosen)


def charts_of(stage: Stage) -> list[Chart]:
    """The method's plots, or else the kind's. They would give an exercise away."""
    problem = stage.document.problem
    method = stage.analysis.method
    if problem is None or not stage.reveals_exact:
        return []
    own = [] if method is None else method.charts(stage, problem, stage.document.chosen)
    return own or kind_of(problem).scene().charts(stage, problem)


def keeps_ledger(stage: Stage) -> bool:
    """Whether this kind of problem has a table of its own."""
    problem = stage.document.problem
    return problem is not None and kind_of(problem).scene().ledger is not None


def ledger_of(stage: Stage) -> Ledger | None:
    """That table, as far as it is filled."""
    problem = stage.document.problem
    ledger = None if problem is None else kind_of(problem).scene().ledger
    return None if ledger is None else ledger(stage, problem)
