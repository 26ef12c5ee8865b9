"""Lines of text at the head of a sheet, and the words for the diagrams' conventions."""

from app.document.look import Diagrams
from graphics.display.plate import Ink, Plate
from solvers.problems import typeset

# In pixels: the middle of the sheet's title, and the step from line to line.
TITLE_LINE = 14 + 17j
_LINE_HEIGHT = 19


def legend(plate: Plate, text: str, ink: Ink) -> None:
    """Write a line under the title, and under those that are there already."""
    lowest = max((line.screen.imag for line in plate.texts if line.align == -1), default=TITLE_LINE.imag)
    plate.write(text, complex(TITLE_LINE.real, lowest + _LINE_HEIGHT), "value", ink, -1)


def convention(diagrams: Diagrams, symbol: str) -> str:
    """How to read the sign of N or V, or the side of M."""
    words = {
        "N": "is positive in tension",
        "V": f"is positive {diagrams.positive_shear}",
        "M": f"lies on the {diagrams.moment_side} side",
    }
    return f"{typeset.symbol(symbol)} {words[symbol]}"
