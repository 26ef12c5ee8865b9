"""The fonts of a plate, and the true size of a text in them."""

import math
from functools import lru_cache

from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication

from graphics.display.plate import FONT_SIZES, Font, Measure, measure_with
from graphics.paint.text import text_width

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


def _measured(text: str, name: Font) -> tuple[float, float]:
    font = font_of(name)
    return text_width(font, text), math.ceil(QFontMetricsF(font).lineSpacing())


def _measure_if_qt_is_up() -> Measure | None:
    """Qt has no fonts until it has an application."""
    return _measured if isinstance(QGuiApplication.instance(), QGuiApplication) else None


measure_with(_measure_if_qt_is_up)
