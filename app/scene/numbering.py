"""Short names that must stay at their own line, where a label that moved aside would name its neighbour."""

from graphics.display.plate import Font, Ink, Label, Pen, Plate, text_size
from graphics.geometry.shapes import Arc, Straight

# As shares of a line's length. A ray's number lies well away from the pole, where the fan is wide.
_ALONG_A_RAY = 0.68
_SLIDE = 0.12
# In pixels.
_BETWEEN_PINS = 4
_SHORTEST_NUMBERED = 40
_SHORTEST_LINK = 14
_FROM_AN_ARC = 5
_FROM_THE_LOAD_LINE = (13, 28, 43)


def pin(plate: Plate, text: str, at: complex, ink: Ink, font: Font = "name") -> bool:
    """Write it at just that spot, unless another is pinned there. Says whether it did."""
    if plate.view.shows(at, 0):
        size = text_size(text, font) + _BETWEEN_PINS
        for other in plate.labels:
            if other.is_pinned:
                apart, room = (other.at - at) / plate.pixel, (size + text_size(other.text, other.font)) / 2
                if abs(apart.real) < room.real and abs(apart.imag) < room.imag:
                    return False
    plate.labels.append(Label(text, at, font, ink, 0j, is_pinned=True))
    return True


def numbered_ray(plate: Plate, pen: Pen, ray: Straight, number: str) -> None:
    """A ray from the pole, with its number in a gap of it."""
    plate.stroke(pen, ray.origin, ray.end)
    if abs(ray.vector) >= _SHORTEST_NUMBERED * plate.pixel:
        at, slide = ray.point(_ALONG_A_RAY), ray.vector * _SLIDE
        plate.labels.append(Label(number, at, "name", pen.ink, 0j, slide=slide))


def letter_beside(plate: Plate, letter: str, corner: complex, away: complex) -> None:
    """Bow's letter level with its corner of a load line; further out where they crowd."""
    for pixels in _FROM_THE_LOAD_LINE:
        if pin(plate, letter, corner + away * pixels * plate.pixel, "ink", "bow"):
            return
    plate.labels.append(Label(letter, corner, "bow", "ink", away, _FROM_THE_LOAD_LINE[0]))


def number_link(plate: Plate, number: str, link: Straight) -> None:
    """Just above it, off the middle where an ordinate often ends; the corners have theirs below."""
    if abs(link.vector) > _SHORTEST_LINK * plate.pixel:
        up = max(1j * link.tangent(0), -1j * link.tangent(0), key=lambda way: way.imag)
        plate.labels.append(Label(number, link.point(0.62), "name", "link", up, 3, link.vector * _SLIDE))


def number_corner(plate: Plate, number: str, corner: complex) -> None:
    """Below it, against its line of action."""
    aside = text_size(number, "name").real / 2 + 1
    for pixels in (14, 27):
        if pin(plate, number, corner + complex(aside, -pixels) * plate.pixel, "link"):
            return
    plate.labels.append(Label(number, corner, "name", "link", -1j))


def name_arc_end(plate: Plate, name: str, arc: Arc) -> None:
    """Square to the curve if there is room."""
    plate.labels.append(Label(name, arc.point(1), "name", "ink", -1j * arc.tangent(1), _FROM_AN_ARC))
