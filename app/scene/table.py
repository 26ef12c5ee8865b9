"""The results table in words, for the window and for paper."""

from app.document.numbers import decimals_for, fixed
from app.scene.amounts import ShownUnit, common_unit, shown_sign, within_reach
from app.scene.stage import ZERO_FORCE, Stage
from app.verify.analysis import Analysis, Row
from app.verify.figure import HAND
from app.verify.judging import is_of_own_force, is_wrong
from graphics.construction.readings import Reading
from graphics.display.plate import Ink

COLUMNS = ("Quantity", "Drawn", "Exact", "Δ", "How")
Cell = tuple[str, Ink]
# A miss below this share is rounding error, and gets a tick.
_EXACT = 1e-6
# Below this share of its family's largest, a value is too small to take a percentage of.
_NEAR_ZERO = 0.01
_WIDEST = 8  # characters in a column


def _digits(value: float | None, factor: float, decimals: int) -> str:
    """Short enough for a column."""
    if value is None:
        return fixed(None)
    value *= factor
    text = fixed(value, decimals)
    if decimals < 6 and len(text) <= _WIDEST:
        return text
    digits, power = f"{value:.2e}".split("e")
    return f"{digits}e{int(power)}".replace("-", "−") if round(value, decimals) else "0"


def _percentage(share: float) -> str:
    if share >= 10:
        return ">999%"
    if share >= 0.1:
        return f"{share:.0%}"
    if share >= 0.001:
        return f"{share:.1%}"
    return f"{share:.2%}".replace("0.00%", "<.01%")


def _visible_reading(stage: Stage, row: Row) -> Reading | None:
    """An exercise hides a method's readings, and playing hides those that are still to come."""
    analysis = stage.analysis
    figure = analysis.hand if row.by == HAND else analysis.figures.get(row.by or "")
    if figure is None or row.reading is None:
        return None
    if figure is not analysis.hand and stage.document.exercise is not None:
        return None
    is_on_stage = any(figure is staged for staged in stage.figures)
    return None if is_on_stage and not stage.is_visible(figure, row.reading.source) else row.reading


def _difference(analysis: Analysis, reading: Reading, gap: complex, factor: float, decimals: int) -> str:
    """A share of the quantity's own exact value; where that is near zero, or a direction, the gap itself."""
    wanted = reading.quantity
    own, yardstick = abs(analysis.exact(wanted) or 0.0), analysis.yardstick(wanted)
    if abs(gap) < _EXACT * yardstick:
        return "✓"
    if own > _NEAR_ZERO * yardstick and not wanted.definition.period:
        return _percentage(abs(gap) / own)
    return _digits(abs(gap), factor, decimals)


def _verdict(
    stage: Stage, row: Row, reading: Reading, is_checked: bool, factor: float, decimals: int
) -> Cell:
    analysis, reveals_exact = stage.analysis, stage.reveals_exact
    gap = analysis.gap(reading)
    is_off = is_wrong(analysis, reading)
    if is_off and row.by == HAND and is_of_own_force(analysis, reading):
        return "", "ink"
    ink: Ink = "wrong" if is_off else "load"
    if not reveals_exact:
        sign = "✗" if is_off else "✓"
        return (sign if is_checked else ""), ink
    if gap is None:
        return ("✗" if is_off else ""), ink
    return _difference(analysis, reading, gap, factor, decimals), ink


def _style(stage: Stage, row: Row) -> tuple[ShownUnit, int]:
    """The unit and the decimals, which all rows of one dimension share."""
    analysis, wanted = stage.analysis, row.quantity
    scale = analysis.scale(wanted.dimension)
    unit = common_unit(stage.document.units, wanted.dimension, scale)
    if wanted.dimension == "number":  # what a method defines has a unit of its own, and so a size of its own
        own_size = max(abs(row.exact or 0.0), 1.0)
        unit = within_reach(ShownUnit(analysis.unit(wanted)), own_size)
        scale = scale if unit.factor == 1 else own_size
    elif unit.factor == 1:
        unit = ShownUnit(analysis.unit(wanted))
    return unit, decimals_for(scale * unit.factor)


def _drawing_called(stage: Stage, by: str) -> str:
    """In a comparison, by the letter of its side."""
    document = stage.document
    if by == HAND or document.beside not in document.constructions:
        return by
    return {document.beside: "(a)", next(iter(document.constructions)): "(b)"}.get(by, by)


def _name_with(stage: Stage, row: Row, unit: ShownUnit) -> str:
    analysis, name = stage.analysis, stage.name(row.quantity)
    if unit.symbol:
        name += f" [{unit.symbol}]"
    drawings = len(analysis.figures) + (1 if analysis.hand.readings else 0)
    if drawings > 1 and stage.document.exercise is None and row.by:
        name = f"{name}, {_drawing_called(stage, row.by)}"
    return name


def row_name(stage: Stage, row: Row) -> str:
    """The text of its first cell."""
    return _name_with(stage, row, _style(stage, row)[0])


def cells(stage: Stage, row: Row, is_checked: bool = False) -> tuple[Cell, ...]:
    """An exercise shows no exact value, and ticks and crosses only once it is checked."""
    analysis = stage.analysis
    wanted = row.quantity
    reading = _visible_reading(stage, row)
    unit, decimals = _style(stage, row)
    signed_factor = unit.factor * shown_sign(stage.document, wanted.symbol)
    name = _name_with(stage, row, unit)
    exact = _digits(row.exact, signed_factor, decimals) if stage.reveals_exact else "?"
    if reading is None:
        return (name, "ink"), ("", "ink"), (exact, "muted"), ("", "ink"), ("", "ink")
    ink: Ink = "ink"
    if wanted.symbol == "N" and wanted.of and abs(reading.drawn or 0) > ZERO_FORCE * stage.largest_force:
        ink = "tension" if (reading.drawn or 0) > 0 else "compression"
    drawn = _digits(reading.drawn, signed_factor, decimals)
    verdict = _verdict(stage, row, reading, is_checked, unit.factor, decimals)
    return (name, "ink"), (drawn, ink), (exact, "muted"), verdict, (analysis.how(row) or "", "muted")
