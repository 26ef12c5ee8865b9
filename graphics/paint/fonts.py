"""The fonts of a plate, and the true size of a text in them."""

import math
from functools import lru_cache

from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication

from graphics.display.plate import FONT_SIZES, Font, Measure, measure_with
from graphics.paint.text import text_width
from solvers.problems.typeset import is_typeset

_SERIF = ["Georgia", "Cambria", "Times New Roman", "Liberation Serif", "DejaVu Serif"]
_SANS = ["Segoe UI", "Helvetica Neue", "Noto Sans", "Liberation Sans", "DejaVu Sans"]


@lru_cache(maxsize=16)
def font_of(name: Font) -> QFont:
    """Unhinted across, so that a text is as wide on paper and at any zoom as it was measured."""
    font = QFont()
    font.setFamilies(_SERIF if name == "bow" else _SANS)
    font.setPixelSize(FONT_SIZES[name])
    font.setItalic(name == "bow")
    font.setBold(name == "title")
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font


@lru_cache(maxsize=16)
def _metrics_of(name: Font) -> QFontMetricsF:
    return QFontMetricsF(font_of(name))


def _measured(text: str, name: Font) -> tuple[float, float]:
    metrics = _metrics_of(name)
    is_one_run = "\n" not in text and not is_typeset(text)
    width = metrics.horizontalAdvance(text) if is_one_run else text_width(font_of(name), text)
    return width, math.ceil(metrics.lineSpacing())


def _measure_if_qt_is_up() -> Measure | None:
    """Qt has no fonts until it has an application."""
    return _measured if isinstance(QGuiApplication.instance(), QGuiApplication) else None


measure_with(_measure_if_qt_is_up)
