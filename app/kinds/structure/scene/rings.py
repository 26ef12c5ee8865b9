"""A masonry arch: its ring of stones, the middle third, and where the line of thrust strays from it."""

import numpy as np

from app.kinds.structure.scene.along import Samples, beside_axis, eccentricity, is_reached, samples, unbroken
from app.kinds.structure.scene.legends import legend
from app.scene.stage import Stage
from graphics.display.plate import Fill, Ink, Pen, Plate
from graphics.geometry.shapes import Straight, Value
from solvers.problems.reference import Reference
from solvers.problems.structure import Structure

# Eccentricities, as shares of a ring's thickness. A line that just touches a face is still inside.
_MIDDLE_THIRD = 1 / 6
_FACE = 0.505
# A voussoir is about so long against the ring's thickness, but no shorter than so many pixels.
_STONE, _SHORTEST_STONE = 0.8, 9
_MOST_STONES = 60
_ALONG = np.linspace(0, 1, 49)


def draw_rings(plate: Plate, stage: Stage, structure: Structure) -> None:
    """Each member that has a thickness, and the verdict on the line of thrust."""
    rings = {name: member.thickness for name, member in structure.members.items() if member.thickness}
    if not rings:
        return
    beams = samples(stage, structure)[0] if stage.reveals_exact else {}
    strays = []
    for member, thickness in rings.items():
        _stones(plate, stage, structure, member, thickness)
        if member in beams and is_reached(stage, member):
            strays.append(_mark_faces(plate, structure, member, beams[member], thickness))
    if len(strays) == len(rings):
        legend(plate, *_verdict(max(strays)))


def _rub_out(plate: Plate, axis: Value | None) -> None:
    """The ring stands for its member, and a heavy centre line would be taken for the line of thrust."""
    if not isinstance(axis, Straight):
        plate.curves = [(pen, curve) for pen, curve in plate.curves if curve is not axis]
        return
    for ends in plate.strokes.values():
        segments = zip(ends[::2], ends[1::2], strict=True)
        ends[:] = [end for segment in segments if segment != (axis.origin, axis.end) for end in segment]


def _stones(plate: Plate, stage: Stage, structure: Structure, member: str, thickness: float) -> None:
    _rub_out(plate, plate.targets.get(Reference("member", member)))
    outer, inner = (beside_axis(structure, member, _ALONG, way * thickness / 2).tolist() for way in (1, -1))
    plate.fills.append(Fill("muted", outer + inner[::-1], 0.1))
    plate.path(Pen("ink", 1.2), [*outer, *inner[::-1], outer[0]])
    plate.extent += outer + inner
    stone = max(_STONE * thickness, _SHORTEST_STONE * plate.pixel)
    count = min(round(structure.axis(member).length / stone), _MOST_STONES)
    joints = np.linspace(0, 1, count + 1)[1:-1]
    faces = (beside_axis(structure, member, joints, way * thickness / 2).tolist() for way in (1, -1))
    for extrados, intrados in zip(*faces, strict=True):
        plate.stroke(Pen("muted"), extrados, intrados)
    if stage.display.construction:
        for way in (1, -1):
            third = beside_axis(structure, member, _ALONG, way * thickness * _MIDDLE_THIRD)
            plate.path(Pen("faint", 1.0, "dotted"), third.tolist())


def _mark_faces(plate: Plate, structure: Structure, member: str, beam: Samples, thickness: float) -> float:
    """Colour the face toward which the line strays. Gives its greatest eccentricity, in thicknesses."""
    share = np.where(beam.N < 0, np.nan_to_num(eccentricity(beam) / thickness, nan=1), 1.0)
    face = beside_axis(structure, member, beam.at, np.sign(share) * thickness / 2)
    zones = [(Pen("exact", 2.2), _MIDDLE_THIRD), (Pen("wrong", 4.5), _FACE)]
    for pen, limit in zones:
        for sign in (1, -1):
            for run in unbroken(face, sign * share > limit):
                plate.path(pen, run if len(run) > 1 else [run[0], run[0]])
    return float(abs(share).max())


def _verdict(share: float) -> tuple[str, Ink]:
    if share > _FACE:
        return "The thrust line leaves the ring.", "wrong"
    if share > _MIDDLE_THIRD:
        return "The thrust line leaves the middle third.", "exact"
    return "The thrust line stays in the middle third.", "load"
