"""The automatic constructions that a document can name, and their options."""

from typing import Annotated, Literal

from msgspec import Meta

from solvers.problems.base import Pair, Record

MAX_STRIPS = 10_000
Count = Annotated[int, Meta(ge=1)]


class Options(Record, frozen=True):
    @property
    def type(self) -> str:
        return str(self.__struct_config__.tag)


class ForcePolygon(Options, frozen=True, tag="force-polygon"):
    pass


class Cremona(Options, frozen=True, tag="cremona"):
    pole: Pair | None = None


class InStrips(Options, frozen=True):
    strips: Count | None = None


class LinkPolygon(InStrips, frozen=True, tag="link-polygon"):
    pole: Pair | None = None


class ThrustLine(InStrips, frozen=True, tag="thrust-line"):
    pole: Pair | None = None
    through: tuple[Pair, Pair, Pair] | None = None


class ConstantChord(Options, frozen=True, tag="constant-chord"):
    force: Annotated[float, Meta(gt=0)] | None = None


class FrictionCones(Options, frozen=True, tag="friction-cones"):
    pass


class RopeSpiral(InStrips, frozen=True, tag="rope-spiral"):
    pass


class CablePolygon(InStrips, frozen=True, tag="cable-polygon"):
    pass


class SectionCut(Options, frozen=True, tag="section-cut"):
    members: tuple[str, str, str] | None = None


class Question(Options, frozen=True):
    """It defines quantities of its own, so it stays in the document when they are drawn by hand."""

    effect: str | None = None
    by_hand: bool = False


class DirectionCircle(Question, frozen=True, tag="direction-circle"):
    load: str | None = None
    also: Annotated[tuple[str, ...], Meta(max_length=12)] = ()
    chords: Pair | None = None
    all_bars: bool = False
    others: bool = False
    law: Literal["lift-off", "contact", "collinear"] | None = None


class InfluenceLine(Question, frozen=True, tag="influence-line"):
    path: tuple[str, ...] = ()
    train: Annotated[tuple[Pair, ...], Meta(max_length=200)] = ()
    at: float | None = None


class VirtualWork(Options, frozen=True, tag="virtual-work"):
    effect: str | None = None


class MohrDeflection(InStrips, frozen=True, tag="mohr-deflection"):
    pass


class ThreeMoments(InStrips, frozen=True, tag="three-moments"):
    pass


class Williot(Options, frozen=True, tag="williot"):
    pass


class Biezeno(Options, frozen=True, tag="biezeno"):
    elements: Count | None = None
    beyond: Annotated[int, Meta(ge=0, le=2000)] = 0
    paper: bool = False


class Sabathiel(InStrips, frozen=True):
    ordinates: (
        Annotated[tuple[Annotated[float, Meta(gt=0, lt=1)], ...], Meta(max_length=MAX_STRIPS)] | None
    ) = None


class SabathielChords(Sabathiel, frozen=True, tag="sabathiel-chords"):
    pass


class SabathielAreas(Sabathiel, frozen=True, tag="sabathiel-areas"):
    pass


class SectionPolygon(InStrips, frozen=True, tag="section-polygon"):
    pass


AnyOptions = (
    ForcePolygon
    | Cremona
    | LinkPolygon
    | ThrustLine
    | ConstantChord
    | FrictionCones
    | RopeSpiral
    | CablePolygon
    | SectionCut
    | DirectionCircle
    | InfluenceLine
    | VirtualWork
    | MohrDeflection
    | ThreeMoments
    | Williot
    | Biezeno
    | SabathielChords
    | SabathielAreas
    | SectionPolygon
)
