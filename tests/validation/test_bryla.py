"""Bryla (1934): his examples of direction circles, and the exceptions to them."""

import cmath
import math

import pytest

from app.document.file import load
from app.verify.analysis import Analysis
from tests.build import drawn
from tests.circles import chord, example


def circle(analysis):
    """The peak and its direction, as drawn; both must agree with the exact ones."""
    found = [drawn(analysis, name) for name in ("peak[c]", "peak_angle[c]")]
    assert found == pytest.approx([analysis.exact("peak[c]"), analysis.exact("peak_angle[c]")])
    return cmath.rect(found[0], math.radians(found[1]))


def test_the_papers_examples():
    assert circle(example("girder")) == pytest.approx(-10j * 4 / 8)
    assert chord(circle(example("lattice-girder")), 270) == pytest.approx(
        4.88, abs=0.005
    )  # the paper has 0.489 P
    arch, load_point = circle(example("semicircular-arch")), cmath.rect(5, math.radians(135))
    assert abs(arch) == pytest.approx(0.383 * 10 * 5, rel=1e-3)
    assert chord(arch, math.degrees(cmath.phase(-5 - load_point))) == pytest.approx(0, abs=1e-9)
    assert (arch / (5 - load_point)).imag == pytest.approx(0, abs=1e-9)
    assert abs(circle(example("two-hinged-frame"))) == pytest.approx(5 / 32 * 60)
    corner = circle(example("two-hinged-frame", effect="M[1@1]"))
    assert (abs(chord(corner, 0)), chord(corner, 270)) == pytest.approx((60 / 4, -3 / 32 * 60))


def polar(analysis):
    figure = analysis.shown
    return [point for name in figure.marks.named["polar"] for point in figure.values[name].corners]


def test_a_support_that_lifts_off():
    assert max(point.imag for point in polar(example("lift-off", others=False))) == pytest.approx(0, abs=1e-9)
    assert max(abs(point) for point in polar(example("lift-off")) if point.imag > 0) == pytest.approx(2.4)


def test_collinear_bars_and_contact_pressure():
    curve = polar(Analysis(load("example:bryla-collinear-bars")))
    sag = max(map(abs, curve))
    assert sag == pytest.approx(3 * (10 / 20000) ** (1 / 3))
    for point in curve:
        assert abs(point / sag) ** 4 == pytest.approx(abs(point.imag / sag), abs=1e-9)
    widest = max(curve, key=lambda point: point.real) / sag
    assert (widest.real, abs(widest.imag)) == pytest.approx((0.687, 0.397), abs=0.02)
    for point in polar(example("contact-pressure"))[1:-1]:
        assert abs(point) / 5 == pytest.approx(math.sqrt(-point.imag / abs(point)))


def test_the_whole_reaction_is_a_quartic():
    analysis = example("whole-reaction")
    for point in polar(analysis):
        assert abs(point) ** 4 == pytest.approx(100 * (point.real**2 + point.imag**2 / 4))
    assert "19.47°" in analysis.notes[0] and "54.74°" in analysis.notes[0]
