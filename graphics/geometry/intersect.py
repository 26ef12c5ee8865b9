"""Where paths meet. Straights count as whole lines and arcs as whole circles."""

import math

from graphics.geometry.shapes import LINE, Arc, Parabola, Path, Straight
from solvers.problems.base import cross, dot

# The sine below which two lines are parallel.
PARALLEL = 1e-11


def sine(first: complex, second: complex) -> float:
    lengths = abs(first) * abs(second)
    return abs(cross(first, second)) / lengths if lengths else 0.0


def meet_straights(first: Straight, second: Straight) -> complex | None:
    origin, along, _ = first
    other, across, _ = second
    turn = along.conjugate() * across
    if abs(turn.imag) <= PARALLEL * abs(turn):
        return None
    return origin + along * (((other - origin).conjugate() * across).imag / turn.imag)


def _roots(a: float, b: float, c: float) -> list[float]:
    """Of a·t² + b·t + c, in an order that does not swap while the coefficients change smoothly."""
    discriminant = b * b - 4 * a * c
    if discriminant < -1e-12 * (b * b + abs(4 * a * c)):
        return []
    root = math.sqrt(max(discriminant, 0.0))
    q = -(b + math.copysign(root, b)) / 2
    if not q:
        return [0.0, 0.0] if a else []
    near = c / q
    far = q / a if abs(a * near) > 1e-14 * abs(q) or (a and not near) else near
    return [far, near] if math.copysign(1, b) > 0 else [near, far]


def meetings(first: Path, second: Path) -> list[complex]:
    """None, one or two points. Two keep their order while the paths move."""
    if isinstance(second, Straight):
        if isinstance(first, Straight):
            point = meet_straights(first, second)
            return [] if point is None else [point]
        first, second = second, first
    if isinstance(first, Straight) and isinstance(second, Arc):
        along = first.tangent(0)
        foot = first.origin + along * dot(second.centre - first.origin, along)
        rest = second.radius**2 - abs(foot - second.centre) ** 2
        if rest < -1e-12 * second.radius**2:
            return []
        half = along * math.sqrt(max(rest, 0.0))
        return [foot - half, foot + half]
    if isinstance(first, Straight) and isinstance(second, Parabola):
        terms = (second.along, second.across, second.vertex - first.origin)
        return [second.point(at) for at in _roots(*(cross(first.vector, term) for term in terms))]
    if isinstance(first, Arc) and isinstance(second, Arc) and first.centre != second.centre:
        apart = second.centre - first.centre
        share = 0.5 + (first.radius**2 - second.radius**2) / (2 * abs(apart) ** 2)
        return meetings(Straight(first.centre + apart * share, 1j * apart, LINE), first)
    return []
