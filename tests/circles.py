"""Bryla's examples, and the chords of a direction circle, for tests."""

import cmath
import math

from app.document.edits.whole import with_options
from app.document.file import load
from app.verify.analysis import Analysis
from solvers.problems.quantity import Quantity


def example(name, **options):
    if "effect" in options:
        options["effect"] = Quantity.parse(options["effect"])
    return Analysis(with_options(load(f"example:bryla-{name}"), **options))


def chord(diameter, degrees):
    return (diameter / cmath.rect(1, math.radians(degrees))).real
