"""The results table in words, for the window and for paper."""

from app.document.numbers import decimals_for, fixed
from app.scene.stage import Stage
from app.verify.analysis import HAND, Row
from app.verify.marking import is_wrong
from graphics.display.plate import Ink
from solvers.problems.quantity import quantity

COLUMNS = ("Quantity", "Drawn", "Exact", "Δ")
Cell = tuple[str, Ink]


def _figure(value: float | None, decimals: int) -> str:
    """Short enough for a column."""
    text = fixed(value, decimals)
    if value is None or (decimals < 6 and len(text) <= 8):
        return text
    digits, power = f"{value:.2e}".split("e")
    return f"{digits}e{int(power)}".replace("-", "−") if round(value, decimals) else "0"


def cells(stage: Stage, row: Row, is_checked: bool = False) -> tuple[Cell, Cell, Cell, Cell]:
    """An exercise shows no exact value, and ticks and crosses only once it is checked."""
    analysis, wanted, reading = stage.analysis, quantity(row.quantity), row.reading
    figure = analysis.hand if row.by == HAND else analysis.figures.get(row.by or "")
    if figure is not None and reading is not None:
        is_hidden = figure is not analysis.hand and stage.document.exercise is not None
        if is_hidden or (
            any(figure is one for one in stage.figures) and not stage.is_visible(figure, reading.source)
        ):
            reading = None
    decimals = decimals_for(analysis.scale(wanted.dimension))
    has_rivals = len(analysis.figures) + bool(analysis.hand.readings) > 1 and stage.document.exercise is None
    name = (
        f"{row.quantity} {row.by}"
        if has_rivals and row.by
        else f"{row.quantity}  {analysis.unit(row.quantity)}"
    )
    exact = _figure(row.exact, decimals) if stage.reveals_exact else "?"
    if reading is None:
        return (name, "ink"), ("", "ink"), (exact, "muted"), ("", "ink")
    is_bar = (
        wanted.symbol == "N"
        and bool(wanted.of)
        and reading.drawn is not None
        and abs(reading.drawn) > 1e-9 * stage.largest_force
    )
    ink: Ink = "ink" if not is_bar else "tension" if (reading.drawn or 0) > 0 else "compression"
    miss, is_off = analysis.miss(reading), is_wrong(analysis, reading)
    if not stage.reveals_exact:
        verdict = "✗" if is_off else "✓"
        verdict *= is_checked
    else:
        verdict = (
            "✗" * is_off
            if miss is None
            else "✓"
            if abs(miss) < 1e-6
            else f"{abs(miss):.{0 if abs(miss) >= 0.1 else 1 if abs(miss) >= 1e-3 else 2}%}".replace(
                "0.00%", "<.01%"
            )
        )
    return (
        (name, "ink"),
        (_figure(reading.drawn, decimals), ink),
        (exact, "muted"),
        (verdict, "wrong" if is_off else "load"),
    )
