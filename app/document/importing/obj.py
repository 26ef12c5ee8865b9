"""Wavefront OBJ: `l` records, and the degree-1 `curv` records that Rhino writes."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from app.document.importing.lines import FLAT, Imported, Lines, structure_of
from app.document.text import LARGEST, check_counts, decode
from solvers.problems.errors import Invalid
from solvers.problems.units import Units

_X, _Y, _Z = range(3)


class _Reader:
    """Gathers the vertices, and the polylines through them."""

    def __init__(self) -> None:
        self.vertices: list[list[float]] = []
        self.polylines: list[list[int]] = []
        self.lines = Lines()
        self._degree = "1"

    def read(self, number: int, record: str) -> None:
        """Take in the record that ends on the line of this number."""
        kind, *words = record.split() or [""]
        try:
            if kind == "v":
                self._add_vertex(words)
            elif kind == "deg":
                self._degree = words[0]
            elif kind == "l":
                self._add_polyline(number, words)
            elif kind == "curv" and self._degree == "1":
                self._add_polyline(number, words[2:])  # after the range of its parameter
            elif kind == "curv":
                self.lines.left_out["curve of higher degree"] += 1
            elif kind in ("f", "surf"):
                self.lines.left_out["face"] += 1
        except (ValueError, IndexError):
            raise Invalid(
                f"Line {number}: '{record[:40]}' cannot be read. Write numbers with a point, like v 1.5 2 0."
            ) from None

    def _add_vertex(self, words: list[str]) -> None:
        vertex = [float(word) for word in words[:3]]
        if len(vertex) == 2:
            vertex.append(0.0)
        if len(vertex) < 3 or not all(abs(coordinate) <= LARGEST for coordinate in vertex):
            raise ValueError
        self.vertices.append(vertex)

    def _add_polyline(self, number: int, words: list[str]) -> None:
        """Vertices count from 1, or back from the latest; what follows a slash is for textures."""
        count = len(self.vertices)
        indices = [int(word.partition("/")[0]) for word in words]
        if not all(0 < abs(index) <= count for index in indices):
            raise Invalid(
                f"Line {number}: it names a vertex that is not defined above it. Correct the index."
            )
        self.polylines.append([index - 1 if index > 0 else count + index for index in indices])


def read_obj(data: bytes) -> Imported:
    """A structure from an OBJ file. A line with a free end becomes a load."""
    text = decode(data, "cp1252")
    check_counts(text, "\n\r", " \t")
    reader = _Reader()
    for number, record in _records(text):
        reader.read(number, record)
    used = sorted({index for polyline in reader.polylines for index in polyline})
    points = _in_their_plane(np.array(reader.vertices).reshape(-1, 3), used)
    for polyline in reader.polylines:
        for first, last in pairwise(polyline):
            reader.lines.add(points[first], points[last])
    return structure_of(reader.lines, Units(), free_ends_are_forces=True)


def _records(text: str) -> Iterator[tuple[int, str]]:
    """Each record without comments, with the number of its last line. A backslash joins two lines."""
    record = ""
    for number, line in enumerate(text.splitlines(), 1):
        record += line.partition("#")[0].strip()
        if record.endswith("\\"):
            record = record.removesuffix("\\") + " "
        else:
            yield number, record
            record = ""


def _in_their_plane(vertices: np.typing.NDArray[np.float64], used: list[int]) -> list[complex]:
    """The vertices as points of the plan, or of the elevation, in which those in use were drawn."""
    extent = np.ptp(vertices[used], axis=0) if used else np.zeros(3)
    flat = next((axis for axis in (_Z, _Y, _X) if extent[axis] <= FLAT * extent.max()), None)
    if flat is None:
        raise Invalid(
            "The lines do not lie in one plane of the axes. Flatten the drawing, and export it again."
        )
    return list((np.delete(vertices, flat, axis=1) @ [1, 1j]).tolist())
