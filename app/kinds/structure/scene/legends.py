"""Lines of text at the head of a sheet, and the words for the diagrams' conventions."""

from app.document.look import Diagrams
from graphics.display.plate import Ink, Plate, text_size
from solvers.problems import typeset

# In pixels: the middle of the sheet's title, the step from line to line, and a gap within one.
TITLE_LINE = 14 + 17j
_LINE_HEIGHT = 19
_BEFORE_A_REMARK = 10


def legend(plate: Plate, text: str, ink: Ink, remark: str = "") -> None:
    """Write a line under the title, and under those that are there already."""
    lowest = max((line.screen.imag for line in plate.texts if line.align == -1), default=TITLE_LINE.imag)
    start = complex(TITLE_LINE.real, lowest + _LINE_HEIGHT)
    plate.write(text, start, "value", ink, -1)
    if remark:
        plate.write(remark, start + text_size(text, "value").real + _BEFORE_A_REMARK, "name", "muted", -1)


def convention(diagrams: Diagrams, symbol: str) -> str:
    """How to read the sign of N or V, or the side of M."""
    words = {
        "N": "is positive in tension",
        "V": f"is positive {diagrams.positive_shear}",
        "M": f"lies on the {diagrams.moment_side} side",
    }
    return f"{typeset.symbol(symbol)} {words[symbol]}"
