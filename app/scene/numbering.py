"""Short names that must stay at their own line, where a label that moved aside would name its neighbour."""

from graphics.display.plate import Font, Ink, Pen, Plate, text_size
from graphics.geometry.shapes import Arc, Straight

# A ray's number tries these shares of the way from the pole, where the fan is wide.
_ALONG_A_RAY = (0.68, 0.8, 0.56)
# In pixels.
_GAP_IN_A_RAY = 9
_SHORTEST_NUMBERED = 40
_SHORTEST_LINK = 14
_FROM_AN_ARC = 13
_FROM_THE_LOAD_LINE = (13, 28, 43)


def pin(plate: Plate, text: str, at: complex, ink: Ink, font: Font = "name") -> bool:
    """Write it at just that spot, unless another is there. Says whether it did."""
    screen, size = plate.view.to_screen(at), text_size(text, font)
    for other in plate.texts:
        apart, room = other.screen - screen, (size + text_size(other.text, other.font)) / 2
        if abs(apart.real) < room.real and abs(apart.imag) < 0.8 * room.imag:
            return False
    if plate.view.shows(at, 0):
        plate.write(text, screen, font, ink)
    return True


def numbered_ray(plate: Plate, pen: Pen, ray: Straight, number: str) -> None:
    """A ray from the pole, with its number in a gap of it."""
    length = abs(ray.vector) / plate.pixel
    shares = _ALONG_A_RAY if length >= _SHORTEST_NUMBERED else ()
    share = next((share for share in shares if pin(plate, number, ray.point(share), pen.ink)), None)
    if share is None:
        plate.stroke(pen, ray.origin, ray.end)
        return
    gap = min(max(_GAP_IN_A_RAY, 0.4 * text_size(number, "name").real) / length, 1 - share)
    plate.stroke(pen, ray.origin, ray.point(share - gap))
    plate.stroke(pen, ray.point(share + gap), ray.end)


def letter_beside(plate: Plate, letter: str, corner: complex, away: complex) -> None:
    """Bow's letter level with its corner of a load line; further out where they crowd."""
    for pixels in _FROM_THE_LOAD_LINE:
        if pin(plate, letter, corner + away * pixels * plate.pixel, "ink", "bow"):
            return


def number_link(plate: Plate, number: str, link: Straight) -> None:
    """Just above it, off the middle where an ordinate often ends; the corners have theirs below."""
    if abs(link.vector) > _SHORTEST_LINK * plate.pixel:
        up = max(1j * link.tangent(0), -1j * link.tangent(0), key=lambda way: way.imag)
        pin(plate, number, link.point(0.62) + up * 10 * plate.pixel, "link")


def number_corner(plate: Plate, number: str, corner: complex) -> None:
    """Below it, against its line of action."""
    aside = text_size(number, "name").real / 2 + 1
    for pixels in (14, 27):
        if pin(plate, number, corner + complex(aside, -pixels) * plate.pixel, "link"):
            return


def name_arc_end(plate: Plate, name: str, arc: Arc) -> None:
    """Square to the curve, on whichever side is free. Where both are taken it goes without."""
    aside = -1j * arc.tangent(1) * _FROM_AN_ARC * plate.pixel
    if not pin(plate, name, arc.point(1) + aside, "ink"):
        pin(plate, name, arc.point(1) - aside, "ink")
