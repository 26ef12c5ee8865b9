"""A rope round a post holds while the ratio of its end forces is within e^(μφ)."""

import math

from solvers.problems.quantity import Quantity
from solvers.problems.rope import Rope, slack_share
from solvers.solution import Solution


class RopeSolution(Solution):
    """Euler and Eytelwein: Fmin = F·e^(−μφ) and Fmax = F·e^(μφ)."""

    def __init__(self, rope: Rope) -> None:
        ratio = 1 / slack_share(rope.mu, math.radians(rope.wrap))
        limits = {Quantity("Fmin"): rope.force / ratio, Quantity("Fmax"): rope.force * ratio}
        super().__init__(limits, f"ratio {ratio:.4g}", [])
