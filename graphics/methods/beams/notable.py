"""The points of a beam's diagrams at which a value is written. The scene measures their heights."""

from collections.abc import Iterable, Sequence

from graphics.construction.draft import Draft

SYMBOLS = ("V", "M", "rot", "v")
"""Those of the diagrams, as their traces have them."""
BLANK = " "
"""The label of an ordinate that is read. Its value is written at its tip, and not across the figure."""

# Heights that differ by less than this share of the greatest are level.
_LEVEL = 1e-9


def figure_role(symbol: str) -> str:
    """Names a diagram's hatched figure, and after it the corners of its curve from left to right."""
    return f"figure of {symbol}"


def values_role(symbol: str, member: str) -> str:
    """Names the points of that curve over one member that are worth a value."""
    return f"values of {symbol} on {member}"


def note_figure(sheet: Draft, symbol: str, figure: str, curve: Sequence[str]) -> None:
    """Make this the diagram that carries a quantity's unit, signs and values."""
    sheet.marks.named[figure_role(symbol)] = [figure, *curve]


def note_values(sheet: Draft, symbol: str, member: str, points: Iterable[str]) -> None:
    """Have a value written at each of these points."""
    sheet.marks.named[values_role(symbol, member)] = list(points)


def turning_points(heights: Sequence[float]) -> list[int]:
    """The indices at which a curve stops rising and falls, or the reverse. Of a level top, the first."""
    noise = _LEVEL * max(map(abs, heights), default=0.0)
    found, last, was_rising = [], 0, None
    for index, height in enumerate(heights):
        if abs(height - heights[last]) > noise:
            is_rising = height > heights[last]
            if was_rising is not None and is_rising != was_rising:
                found.append(last)
            last, was_rising = index, is_rising
    return found


def ends_and_turns(heights: Sequence[float]) -> set[int]:
    """The indices of a curve's ends and turning points."""
    return {0, len(heights) - 1, *turning_points(heights)}
