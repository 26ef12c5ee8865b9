"""The floor, wall, slope or pole that a body's contacts imply. Each face is square to their normal."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations

from solvers.problems.base import cross, dot, heading
from solvers.problems.forces import Forces

# As shares of the body's size: a point this near a face lies on it, as typed coordinates are rounded.
_ON_THE_FACE = 1e-4
# Likewise: how far a face runs past the body, and how far off two faces may meet in a corner.
_PAST_THE_BODY, _FARTHEST_CORNER = 0.15, 1.2
# A pole is drawn at least so many times as long as it is thick, and is no thicker than this share.
_POLE_LENGTH, _THICKEST_POLE = 3.0, 0.8
# The sine of an angle between normals that counts as none.
_PARALLEL = 1e-6


@dataclass
class Face:
    """A straight face through one or more contacts, from `low` to `high` along it from the first."""

    contacts: list[complex]
    normal: complex
    low: float = 0.0
    high: float = 0.0
    is_edge: bool = False
    """A long face would cut the body or lie along it, so the body rests on an edge."""
    behind: "Face | None" = None
    """The other side of the same pole."""

    @property
    def along(self) -> complex:
        """The unit vector that has the solid on its right."""
        return -1j * self.normal

    def local(self, point: complex) -> complex:
        """x along the face from its first contact, and y clear of it."""
        return (point - self.contacts[0]) / self.along

    def ends(self) -> tuple[complex, complex]:
        """On the sheet."""
        return self.contacts[0] + self.along * self.low, self.contacts[0] + self.along * self.high


def faces_of(body: Forces, points: Sequence[complex], size: float) -> list[Face]:
    """Each runs past all the body's `points`, or as far as the corner that it makes with another."""
    near = _ON_THE_FACE * size
    faces = _shared_faces(body, near)
    for face in faces:
        spots = [face.local(point) for point in points]
        face.low = min(spot.real for spot in spots) - _PAST_THE_BODY * size
        face.high = max(spot.real for spot in spots) + _PAST_THE_BODY * size
        lies_along = all(abs(spot.imag) <= near for spot in spots) and len(face.contacts) == 1
        face.is_edge = any(spot.imag < -near for spot in spots) or (lies_along and len(faces) > 1)
    for face, other in permutations(faces, 2):
        _make_pole(face, other, size)
    for face, other in permutations(faces, 2):
        if not face.is_edge and not other.is_edge:
            _end_in_corner(face, other, size)
    return faces


def _shared_faces(body: Forces, near: float) -> list[Face]:
    faces: list[Face] = []
    for contact in body.contacts.values():
        at, normal = complex(*contact.point), heading(contact.angle)
        for face in faces:
            if abs(face.normal - normal) < _PARALLEL and abs(face.local(at).imag) <= near:
                face.contacts.append(at)
                break
        else:
            faces.append(Face([at], normal))
    return faces


def _make_pole(face: Face, other: Face, size: float) -> None:
    """Two faces that stand back to back are the sides of a pole, which the body reaches round."""
    thickness = -face.local(other.contacts[0]).imag
    if abs(face.normal + other.normal) < _PARALLEL and 0 < thickness < _THICKEST_POLE * size:
        spare = max(0.0, _POLE_LENGTH * thickness - (face.high - face.low)) / 2
        face.low, face.high = face.low - spare, face.high + spare
        face.is_edge, face.behind = False, other


def _end_in_corner(face: Face, other: Face, size: float) -> None:
    """As a floor ends at the foot of its wall."""
    if abs(cross(face.normal, other.normal)) < _PARALLEL:
        return
    approach = dot(face.along, other.normal)
    corner = -other.local(face.contacts[0]).imag / approach
    is_reached = face.low <= corner <= face.high or abs(corner) <= _FARTHEST_CORNER * size
    if is_reached and approach > 0:
        face.low = corner
    elif is_reached:
        face.high = corner
