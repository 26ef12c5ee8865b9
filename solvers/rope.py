"""A rope round a post holds while the ratio of its end forces is within e^(μφ)."""

import math

from solvers.problems.rope import Rope
from solvers.solution import Solution


class RopeSolution(Solution):
    def __init__(self, rope: Rope) -> None:
        ratio = math.exp(rope.mu * math.radians(rope.wrap))
        super().__init__({"Fmin": rope.force / ratio, "Fmax": rope.force * ratio}, f"ratio {ratio:.4g}", [])
