"""Wavefront OBJ: `l` records, and the degree-1 `curv` records that Rhino writes."""

from itertools import pairwise

import numpy as np

from app.document.importing.lines import Imported, Lines, structure_of
from app.document.text import LARGEST, check_counts, decode
from solvers.problems.errors import Invalid
from solvers.problems.units import Units


def read_obj(data: bytes) -> Imported:
    vertices: list[list[float]] = []
    runs: list[list[int]] = []
    lines, degree, pending = Lines(), "1", ""
    check_counts(text := decode(data, "cp1252"), "\n\r", " \t")
    for number, line in enumerate(text.splitlines(), 1):
        line, pending = pending + line.partition("#")[0].strip(), ""
        if line.endswith("\\"):
            pending = line[:-1] + " "
            continue
        kind, *words = line.split() or [""]
        try:
            if kind == "v":
                vertices.append([*map(float, words[:3]), 0.0][:3])
                if len(words) < 2 or not all(abs(value) <= LARGEST for value in vertices[-1]):
                    raise ValueError
            elif kind == "deg":
                degree = words[0]
            elif kind == "l" or (kind == "curv" and degree == "1"):
                indices = [int(word.partition("/")[0]) for word in words[2 * (kind == "curv") :]]
                if not all(0 < abs(index) <= len(vertices) for index in indices):
                    raise Invalid(
                        f"Line {number}: it names a vertex that is not defined above it. Correct the index."
                    )
                runs.append([index - 1 if index > 0 else len(vertices) + index for index in indices])
            elif kind in ("curv", "f", "surf"):
                lines.left_out["curve of higher degree" if kind == "curv" else "face"] += 1
        except (ValueError, IndexError):
            raise Invalid(
                f"Line {number}: '{line[:40]}' cannot be read. Write numbers with a point, like v 1.5 2 0."
            ) from None
    points = _in_their_plane(
        np.array(vertices).reshape(-1, 3), sorted({index for run in runs for index in run})
    )
    for run in runs:
        for first, last in pairwise(run):
            lines.add(points[first], points[last])
    return structure_of(lines, Units(), free_ends_are_forces=True)


def _in_their_plane(vertices: np.typing.NDArray[np.float64], used: list[int]) -> list[complex]:
    """Drawn in plan or in either elevation."""
    extent = np.ptp(vertices[used], axis=0) if used else np.zeros(3)
    flat = next((axis for axis in (2, 1, 0) if extent[axis] <= 1e-6 * extent.max()), None)
    if flat is None:
        raise Invalid(
            "The lines do not lie in one plane of the axes. Flatten the drawing, and export it again."
        )
    return list((np.delete(vertices, flat, axis=1) @ [1, 1j]).tolist())
