"""N, V and M along the beams, laid end to end, with the section marker as their cursor."""

import numpy as np

from app.document.edits.markers import markers, with_marker
from app.document.model import Document
from app.kinds.structure.scene.along import beams_of, exact_samples, samples
from app.scene.charts import Chart, Curve
from app.scene.stage import Stage
from solvers.problems.quantity import Quantity
from solvers.problems.structure import Structure
from solvers.structure.solve import StructureSolution


def member_charts(stage: Stage, structure: Structure) -> list[Chart]:
    solution, names, document = stage.analysis.solution, beams_of(structure), stage.document
    if not names or not isinstance(solution, StructureSolution):
        return []
    lengths = np.array([structure.axis(name).length for name in names])
    starts = dict(zip(names, lengths.cumsum() - lengths, strict=True))
    marker = next((key for key in reversed(markers(document)) if key.name in starts), None)
    where = starts[member := marker.name] + marker.at[0] * structure.axis(member).length if marker else 0.0

    def move(distance: float) -> Document:
        index = min(int(np.searchsorted(lengths.cumsum(), distance)), len(names) - 1)
        at = float(np.clip((distance - starts[names[index]]) / lengths[index], 0, 1))
        return with_marker(document, marker, names[index], round(at, 3), ("N", "V", "M"))

    drawn, is_drawn = samples(stage, structure)
    sets = [
        ({name: exact_samples(solution, name) for name in names}, True),
        *[(drawn, False)] * (is_drawn and bool(drawn)),
    ]
    charts = []
    for symbol in "NVM":
        curves = []
        for found, is_exact in sets[::-1]:
            x = np.concatenate(
                [starts[name] + one.at * structure.axis(name).length for name, one in found.items()]
            )
            y = np.concatenate([getattr(one, symbol) for one in found.values()])
            y = np.where(abs(y) < 1e-9 * stage.largest_force, 0, y)
            curves.append(
                Curve(x, y, "exact", "dashed", "exact") if is_exact else Curve(x, y, "link", name="drawn")
            )
        title = f"{symbol} ({document.units.symbol(Quantity(symbol).dimension)})"
        charts.append(
            Chart(
                title,
                f"along the members ({document.units.length})",
                curves,
                float(where),
                move,
                is_flipped=symbol == "M" and stage.display.moment_on_tension_side,
            )
        )
    return charts
