"""Where paths meet. Straights count as whole lines and arcs as whole circles."""

import math

from graphics.geometry.shapes import LINE, Arc, Parabola, Path, Straight
from solvers.problems.base import cross, dot

# The sine below which two lines are parallel.
PARALLEL = 1e-11
# A tangent may miss its curve by rounding: a discriminant this far below zero, relatively, counts as zero.
GRAZING = 1e-12
# Where one root is this small a share of the other, the equation is linear and the far root is not there.
LINEAR = 1e-14


def sine(first: complex, second: complex) -> float:
    """The sine of the angle between two vectors, without its sign; 0 if either is zero."""
    lengths = abs(first) * abs(second)
    return abs(cross(first, second)) / lengths if lengths else 0.0


def meet_straights(first: Straight, second: Straight) -> complex | None:
    """Where two lines meet; None if they are parallel."""
    origin, along, _ = first
    other, across, _ = second
    turn = along.conjugate() * across
    if abs(turn.imag) <= PARALLEL * abs(turn):
        return None
    return origin + along * (((other - origin).conjugate() * across).imag / turn.imag)


def _roots(a: float, b: float, c: float) -> list[float]:
    """Of a·t² + b·t + c, in an order that does not swap while the coefficients change smoothly."""
    discriminant = b * b - 4 * a * c
    if discriminant < -GRAZING * (b * b + abs(4 * a * c)):
        return []
    root = math.sqrt(max(discriminant, 0.0))
    q = -(b + math.copysign(root, b)) / 2
    if not q:
        return [0.0, 0.0] if a else []
    near = c / q
    is_quadratic = abs(a * near) > LINEAR * abs(q) or (a != 0 and near == 0)
    far = q / a if is_quadratic else near
    return [far, near] if math.copysign(1, b) > 0 else [near, far]


def meetings(first: Path, second: Path) -> list[complex]:
    """None, one or two points. Two keep their order while the paths move."""
    if isinstance(second, Straight):
        if isinstance(first, Straight):
            point = meet_straights(first, second)
            return [] if point is None else [point]
        first, second = second, first
    if isinstance(first, Straight) and isinstance(second, Arc):
        return _line_and_circle(first, second)
    if isinstance(first, Straight) and isinstance(second, Parabola):
        return _line_and_parabola(first, second)
    if isinstance(first, Arc) and isinstance(second, Arc) and first.centre != second.centre:
        return _line_and_circle(_common_chord(first, second), first)
    return []


def _line_and_circle(line: Straight, circle: Arc) -> list[complex]:
    """Half the chord is √(r² − d²), where d is the distance of the line from the centre."""
    along = line.tangent(0)
    foot = line.origin + along * dot(circle.centre - line.origin, along)
    half_squared = circle.radius**2 - abs(foot - circle.centre) ** 2
    if half_squared < -GRAZING * circle.radius**2:
        return []
    half_chord = along * math.sqrt(max(half_squared, 0.0))
    return [foot - half_chord, foot + half_chord]


def _line_and_parabola(line: Straight, parabola: Parabola) -> list[complex]:
    """Where vector × (vertex + across·t + along·t² − origin) = 0."""
    terms = (parabola.along, parabola.across, parabola.vertex - line.origin)
    a, b, c = (cross(line.vector, term) for term in terms)
    if sine(line.vector, parabola.along) <= PARALLEL:
        a = 0.0  # a parallel to the axis cuts it once; rounding must not add a second point, far off
    return [parabola.point(at) for at in _roots(a, b, c)]


def _common_chord(first: Arc, second: Arc) -> Straight:
    """The radical axis of two circles, on which they meet if they do."""
    apart = second.centre - first.centre
    share = 0.5 + (first.radius**2 - second.radius**2) / (2 * abs(apart) ** 2)
    return Straight(first.centre + apart * share, 1j * apart, LINE)
