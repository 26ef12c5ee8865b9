"""The formats that can be exported, by suffix."""

from collections.abc import Callable
from pathlib import Path

from app.document.file import write_atomically
from app.export.page import figure_page
from app.scene.display import Display
from app.scene.stage import Stage, steps_of
from app.verify.analysis import Analysis
from solvers.problems.base import listing
from solvers.problems.errors import Invalid


def _png(stage: Stage) -> bytes:
    from app.export.pictures import png

    return png(figure_page(stage))


def _svg(stage: Stage) -> bytes:
    from app.export.pictures import svg

    return svg(figure_page(stage), stage.document.title)


FORMATS: dict[str, tuple[str, Callable[[Stage], bytes]]] = {
    ".png": ("PNG picture", _png),
    ".svg": ("SVG drawing", _svg),
}


def export(analysis: Analysis, path: str | Path, display: Display) -> None:
    suffix, count = Path(path).suffix.lower(), len(steps_of(analysis))
    if suffix not in FORMATS:
        raise Invalid(f"'{path}': the suffix chooses the format. Use one of {listing(FORMATS, 12)}.")
    if display.step is not None and not 0 <= display.step <= count:
        raise Invalid(
            f"--step {display.step}: the drawing has {count} steps. Give a number from 0 to {count}."
        )
    try:
        data = FORMATS[suffix][1](Stage(analysis, display))
    except ImportError as error:
        raise Invalid(
            f"Qt cannot be loaded ({error}). Install the system packages that the README lists."
        ) from None
    write_atomically(path, data)
