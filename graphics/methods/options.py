"""The automatic constructions that a document can name, and their options."""

from typing import Annotated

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


class CablePolygon(InStrips, frozen=True, tag="cable-polygon"):
    pass


class SectionCut(Options, frozen=True, tag="section-cut"):
    members: tuple[str, str, str] | None = None


class DirectionCircle(Options, frozen=True, tag="direction-circle"):
    load: str | None = None
    effect: str | None = None


class InfluenceLine(Options, frozen=True, tag="influence-line"):
    effect: str | None = None
    path: tuple[str, ...] = ()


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
    | CablePolygon
    | SectionCut
    | DirectionCircle
    | InfluenceLine
    | MohrDeflection
    | ThreeMoments
    | Williot
    | Biezeno
    | SabathielChords
    | SabathielAreas
    | SectionPolygon
)
