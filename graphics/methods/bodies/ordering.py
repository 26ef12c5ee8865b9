"""The order of a polygon's sides. Any will close, so the one is taken that keeps clear of the neighbours."""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise

from solvers.problems.base import cross

Ring = Sequence[complex]
_Side = tuple[complex, complex]
# As a share of a side: what comes no further than this over another only touches it.
_TOUCHING = 1e-6
# A side that lies along another is drawn beside it, which is better than a crossing.
_COST_OF_LYING_ALONG = 0.6


def _sides(ring: Ring) -> list[_Side]:
    return [(start, end) for start, end in pairwise([*ring, ring[0]]) if start != end]


def _clash(first: _Side, second: _Side) -> float:
    """Seen from the first, which runs from 0 to 1."""
    start, end = ((point - first[0]) / (first[1] - first[0]) for point in second)
    if max(abs(start.imag), abs(end.imag)) < _TOUCHING:
        low, high = sorted((start.real, end.real))
        return _COST_OF_LYING_ALONG * (min(high, 1) - max(low, 0) > _TOUCHING)
    if min(start.imag, end.imag) > -_TOUCHING or max(start.imag, end.imag) < _TOUCHING:
        return 0.0
    at = start.real + (end.real - start.real) * start.imag / (start.imag - end.imag)
    return float(_TOUCHING < at < 1 - _TOUCHING)


def _area(ring: Ring) -> float:
    return sum(cross(start - ring[0], end - ring[0]) for start, end in _sides(ring))


def _tangle(ring: Ring, others: Sequence[Ring]) -> float:
    """How often it crosses itself and the others, and whether it lies over its neighbour."""
    own = _sides(ring)
    cost = sum(_clash(*two) for two in combinations(own, 2))
    for other in others:
        for side in _sides(other):
            cost += sum(_clash(side, one) for one in own)
            # The shared side runs both ways, so polygons that turn alike lie on its two sides.
            near = _TOUCHING * abs(side[1] - side[0])
            if any(abs(start - side[1]) + abs(end - side[0]) < near for start, end in own):
                cost += 2 * (_area(ring) * _area(other) < 0)
    return cost


def _closed(corners: Ring, first: complex, second: complex) -> list[complex]:
    return [*corners, corners[-1] + first * cross(corners[0] - corners[-1], second) / cross(first, second)]


def closing_order(corners: Ring, ways: Sequence[complex], others: Sequence[Ring]) -> tuple[float, bool]:
    """The tangle of some corners once they are closed along two ways, and whether the second comes first."""
    if len(ways) != 2 or not cross(*ways):
        return _tangle(corners, others), False
    return min((_tangle(_closed(corners, *ways[::step]), others), step < 0) for step in (1, -1))


def laying_order(
    shared: _Side, forces: Sequence[complex], ways: Sequence[complex], others: Sequence[Ring]
) -> tuple[bool, bool]:
    """Whether the known forces come before the shared side, and whether they are taken from the last."""
    tail, head = shared

    def tangle(order: tuple[bool, bool]) -> float:
        is_before, is_reversed = order
        laid = forces[::-1] if is_reversed else forces
        if is_before:
            corners = [*accumulate(laid[:-1], initial=tail - sum(laid)), tail, head]
        else:
            corners = [tail, *accumulate(laid, initial=head)]
        return closing_order(corners, ways, others)[0]

    # Where no force is sought, the polygon is the same on whichever end it is begun.
    places = (False, True) if forces and ways else (False,)
    orders = [(place, way) for place in places for way in (False, True)[: max(len(forces), 1)]]
    return min(orders, key=tangle) if orders[1:] else orders[0]
