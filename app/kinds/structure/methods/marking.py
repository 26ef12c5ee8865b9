"""What the methods about one effect add to a plate: the mark of that effect, and a legend."""

import re
from collections.abc import Sequence

from app.document.edits.markers import marker_of, markers
from app.scene.stage import Stage
from graphics.display.plate import Font, Ink, Label, Pen, Plate, text_size
from solvers.problems import typeset
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure

# In pixels, from the top left corner of the sheet.
LEGEND_LEFT, _TITLE_LINE, _LINE_HEIGHT = 14, 18, 18
_BETWEEN_CLAUSES = re.compile(r"(?<=[,:]) ")
_CUT = Pen("accent", 2.2)
# In pixels: half the stroke of a section, the ticks at its ends, and from a support's joint to its effect.
_HALF_CUT, _TICK, _BESIDE_A_SUPPORT = 14, 5, 22
# Off the middle of a bar, where its name stands.
_CUT_IN_A_BAR = 0.4


def next_legend_line(plate: Plate) -> float:
    """The height on the screen of the first free line under the title."""
    return max([_TITLE_LINE, *(text.screen.imag for text in plate.texts if text.align == -1)]) + _LINE_HEIGHT


def write_legend_line(plate: Plate, text: str, ink: Ink = "ink", font: Font = "value") -> None:
    """Under the title and all that is written there. On a narrow sheet it breaks after a comma or colon."""
    first, *clauses = _BETWEEN_CLAUSES.split(text)
    lines = [first]
    for clause in clauses:
        if text_size(f"{lines[-1]} {clause}", font).real <= plate.view.width - LEGEND_LEFT:
            lines[-1] += f" {clause}"
        else:
            lines.append(clause)
    for line in lines:
        plate.write(line, complex(LEGEND_LEFT, next_legend_line(plate)), font, ink, -1)


def mark_effects(plate: Plate, stage: Stage, structure: Structure, effects: Sequence[Quantity]) -> None:
    """Show where each effect is taken: by a section across its member, or by its name at its joint."""
    names: dict[tuple[str, float | None], list[str]] = {}
    asked = markers(stage.document)
    for effect in effects:
        if marker_of(stage.document, effect) in asked:  # the marker is drawn, with its name
            continue
        at = _CUT_IN_A_BAR if effect.at is None and effect.symbol in ("N", "V", "M") else effect.at
        name = stage.name(effect)
        if len(effects) == 1 and "(" in name:  # the mark itself gives the position
            name = typeset.symbol(effect.definition.letter, effect.definition.subscript)
        names.setdefault((effect.of, at), []).append(name)
    for (part, at), here in names.items():
        text = ", ".join(here)
        if at is not None:
            _draw_section(plate, structure, part, at, text)
        elif part in structure.nodes:
            plate.labels.append(
                Label(text, structure.point(part), "value", "accent", 1 - 0.7j, _BESIDE_A_SUPPORT)
            )


def _draw_section(plate: Plate, structure: Structure, member: str, at: float, text: str) -> None:
    """A stroke across the member with its ends turned, which no line of the construction looks like."""
    axis = structure.axis(member)
    point, along = axis.point(at), axis.tangent(at)
    # Loads come from above, so the name goes below.
    across = min(-1j * along, 1j * along, key=lambda way: round(way.imag, 6))
    reach, tick = across * _HALF_CUT * plate.pixel, along * _TICK * plate.pixel
    plate.path(_CUT, [point - reach + tick, point - reach, point + reach, point + reach + tick])
    plate.labels.append(Label(text, point + reach, "value", "accent", across, 3))
