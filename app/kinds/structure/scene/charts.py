"""N, V and M along the beams, laid end to end, with the section marker as their cursor."""

import numpy as np

from app.document.edits.markers import markers, with_marker
from app.document.model import Document
from app.kinds.structure.scene.along import NOISE, Samples, beams_of, exact_samples, samples
from app.scene.amounts import shown_sign
from app.scene.charts import Chart, Curve
from app.scene.stage import Stage
from solvers.problems.axis import Reals
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution


def member_charts(stage: Stage, structure: Structure) -> list[Chart]:
    """One chart each for N, V and M: the exact curve, and the drawn one where there is one."""
    solution, document = stage.analysis.solution, stage.document
    names = beams_of(structure)
    if not names or not isinstance(solution, StructureSolution):
        return []
    lengths = np.array([structure.axis(name).length for name in names])
    starts = dict(zip(names, lengths.cumsum() - lengths, strict=True))
    marker = next((key for key in reversed(markers(document)) if key.name in starts), None)
    cursor = 0.0
    if marker:
        cursor = float(starts[marker.name] + marker.at[0] * structure.axis(marker.name).length)

    def move(distance: float) -> Document:
        index = min(int(np.searchsorted(lengths.cumsum(), distance)), len(names) - 1)
        at = float(np.clip((distance - starts[names[index]]) / lengths[index], 0, 1))
        return with_marker(document, marker, names[index], round(at, 3), ("N", "V", "M"))

    def end_to_end(beams: dict[str, Samples], symbol: str) -> tuple[Reals, Reals]:
        x = np.concatenate(
            [starts[name] + beam.at * structure.axis(name).length for name, beam in beams.items()]
        )
        y = shown_sign(document, symbol) * np.concatenate([getattr(beam, symbol) for beam in beams.values()])
        return x, np.where(abs(y) < NOISE * stage.largest_force, 0, y)

    drawn, is_drawn = samples(stage, structure)
    exact = {name: exact_samples(solution, name) for name in names}
    charts = []
    for symbol in ("N", "V", "M"):
        curves = []
        if is_drawn and drawn:
            curves.append(Curve(*end_to_end(drawn, symbol), "link", name="drawn"))
        curves.append(Curve(*end_to_end(exact, symbol), "exact", "dashed", "exact"))
        title = f"{symbol} ({document.units.symbol(Quantity(symbol).dimension)})"
        if shown_sign(document, symbol) < 0:
            title += f", positive {document.diagrams.positive_shear}"
        charts.append(
            Chart(
                title,
                f"along the members ({document.units.length})",
                curves,
                cursor,
                move,
                is_flipped=symbol == "M" and stage.document.diagrams.moment_side == "tension",
            )
        )
    return charts
