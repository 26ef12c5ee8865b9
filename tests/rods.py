"""Sliding beams and slender rods for tests."""

from tests.build import analysed


def beam(given, method=None, **rest):
    return analysed({"type": "sliding-beam", "span": 1, "EI": 1 / 8, "given": given, **rest}, method)


def rod(force, method=None):
    return analysed({"type": "elastica", "length": 1, "EI": 1, "force": [force.real, force.imag]}, method)
