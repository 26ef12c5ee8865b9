"""The givens on the form sheet: chains of dimensions round the problem, and notes at the top."""

from collections.abc import Iterator, Sequence

from app.contract.givens import Chain, Givens
from app.contract.lookup import kind_of
from app.scene.chains import ChainLayout
from app.scene.crowd import Crowd, label_box
from app.scene.figuring import spelt_out
from app.scene.stage import Stage
from app.verify.analysis import Analysis
from graphics.display.plate import Pen, Plate, text_size

_DATUM = Pen("faint", 1.0, "dashed")
# In pixels.
_LEFT, _UNDER_THE_TITLE, _LINE_HEIGHT = 14, 27, 18
_BETWEEN_NOTES = ";   "


def givens_of(analysis: Analysis) -> Givens:
    """Without the chains that have nothing to measure."""
    problem = analysis.document.problem
    if problem is None:
        return Givens()
    givens = kind_of(problem).scene().givens(analysis, problem)
    return givens._replace(chains=[chain for chain in givens.chains if len(chain.groups()) > 1])


def chain_named(analysis: Analysis, name: str) -> Chain | None:
    """None once the problem has lost it."""
    return next((chain for chain in givens_of(analysis).chains if chain.name == name), None)


class GivensLayout:
    """Where the givens go in one view of the finished drawing."""

    def __init__(self, stage: Stage, plate: Plate, crowds: Sequence[Crowd]) -> None:
        """The last crowd is the problem alone; any before it has the automatic construction too."""
        self._givens = givens_of(stage.analysis)
        self._crowd = crowds[-1]
        self._chains: list[ChainLayout] = []
        self.points = [
            end for label in plate.labels if label.is_given for end in label_box(label, plate.pixel)
        ]
        """All that must be in view for every given to be read, but for the notes."""
        unit, placed = stage.document.units.length, stage.document.dimensions
        # Those that have no choice of place come first, so that the others keep clear of them.
        for chain in sorted(self._givens.chains, key=lambda one: one.side != 0 and one.name not in placed):
            layout = ChainLayout(chain, plate.pixel, unit, placed.get(chain.name), crowds)
            self._chains.append(layout)
            footprint = layout.footprint()
            self.points += footprint
            for crowd in crowds:
                crowd.add(footprint)
        self._lines = _wrapped([*self._givens.notes, *self._remarks(stage)], plate.view.width - 2 * _LEFT)
        self.headroom = _under_legends(plate) + _LINE_HEIGHT * len(self._lines)
        """The pixels at the top of the sheet that the title and the notes take."""

    def _remarks(self, stage: Stage) -> Iterator[str]:
        """What a crowded chain has had to leave out. Outside an exercise, zooming in is enough."""
        unit = stage.document.units.length
        if not all(layout.figuring.has_units for layout in self._chains):
            yield f"lengths in {unit}"
        for layout in self._chains:
            if layout.figuring.is_thinned and stage.document.exercise is not None:
                start = "bottom" if layout.chain.way.imag else "left"
                yield f"all dimensions from the {start}: {spelt_out(layout.stations)} {unit}"

    def draw(self, plate: Plate) -> None:
        """Add the chains and the notes to a plate with the same view."""
        for datum in self._givens.datums:
            plate.shape(_DATUM, datum)
        top = _under_legends(plate)
        for index, line in enumerate(self._lines):
            plate.write(line, complex(_LEFT, top + _LINE_HEIGHT * (index + 0.5)), "value", "ink", -1)
        for layout in self._chains:
            layout.draw(plate, self._crowd)


def _under_legends(plate: Plate) -> float:
    """The problem may have written lines of its own under the title."""
    feet = [text.screen.imag + _LINE_HEIGHT / 2 for text in plate.texts if text.align == -1]
    return max([_UNDER_THE_TITLE, *feet])


def _wrapped(notes: Sequence[str], width: float) -> list[str]:
    """As many notes to a line as fit. Only one that is too long for a whole line is broken."""

    def fits(line: str) -> bool:
        return text_size(line, "value").real <= width

    lines: list[str] = []
    for note in notes:
        if lines and fits(lines[-1] + _BETWEEN_NOTES + note):
            lines[-1] += _BETWEEN_NOTES + note
            continue
        first, *words = note.split(" ")
        lines.append(first)
        for word in words:
            if fits(f"{lines[-1]} {word}"):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
    return lines
