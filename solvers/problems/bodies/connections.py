"""What holds the bodies, and what loads them. Every point is where it lies as the system is drawn."""

from typing import Annotated, ClassVar, Literal

from msgspec import Meta

from solvers.problems.base import Pair, Positive, Record

Mu = Annotated[float, Meta(ge=0, le=100)]
OneOrTwo = Annotated[tuple[str, ...], Meta(min_length=1, max_length=2)]


class Stop(Record, frozen=True):
    """A point of a body or of the ground; for a rope, also a disc that it runs round."""

    on: str | None = None
    """None for the ground, and for the free end of a rope."""
    at: Pair | None = None
    turn: Literal["clockwise", "anticlockwise"] | None = None
    """How the rope runs round the disc `on`. At an end of the rope, it is wound on that disc."""
    radius: Positive | None = None
    """Of a drum on the disc, in place of the disc's own."""
    laps: Annotated[int, Meta(ge=0, le=10)] = 0
    """Whole turns round it, besides."""
    mu: Annotated[float, Meta(ge=0, le=10)] = 0.0


class AtAPoint(Record, frozen=True):
    """A joint of one body with a second, or with the ground. Its forces are those on the first."""

    between: OneOrTwo
    at: Pair


class Pin(AtAPoint, frozen=True, tag="pin"):
    """A hinge."""

    noun: ClassVar[str] = "pin"


class Clamp(AtAPoint, frozen=True, tag="clamp"):
    """A rigid joint."""

    noun: ClassVar[str] = "clamp"


class Slider(AtAPoint, frozen=True, tag="slider"):
    """The first body's point runs without friction on a straight track of the second, on either side."""

    angle: float = 0.0
    """Of the track, in degrees."""
    turns: bool = True
    """False for a sleeve, which holds a moment too."""

    noun: ClassVar[str] = "slider"


class Mesh(Record, frozen=True, tag="mesh"):
    """The teeth of two discs that touch. They press along the common tangent."""

    between: tuple[str, str]

    noun: ClassVar[str] = "mesh"


class Link(Record, frozen=True, tag="link"):
    """A weightless bar with a hinge at each end."""

    ends: tuple[Stop, Stop]

    noun: ClassVar[str] = "link"


class Spring(Record, frozen=True, tag="spring"):
    """It pulls with its stiffness times its length less its free length."""

    ends: tuple[Stop, Stop]
    stiffness: Positive
    free_length: Annotated[float, Meta(ge=0)]

    noun: ClassVar[str] = "spring"


Joint = Pin | Clamp | Slider | Mesh | Link | Spring


class Contact(Record, frozen=True):
    """The name and the friction of a contact. Shapes that touch without one are smooth there."""

    between: tuple[str, str]
    mu: Mu = 0.0
    near: Pair | None = None
    """Which is meant, where the two touch in several places."""


class Rope(Record, frozen=True):
    """It can only pull. It has one tension, but for each stop with friction."""

    path: Annotated[tuple[Stop, ...], Meta(min_length=2, max_length=30)]


class Force(Record, frozen=True, tag="force"):
    """It keeps its direction when its body moves."""

    on: str
    at: Pair
    vector: Pair


class Couple(Record, frozen=True, tag="couple"):
    """Anticlockwise is positive."""

    on: str
    value: float


class Pull(Record, frozen=True, tag="pull"):
    """On a free end of a rope."""

    rope: str
    value: Annotated[float, Meta(ge=0)]
    end: Literal["first", "last"] = "last"
    hangs: bool = False
    """It is a weight, so that stretch of the rope is plumb."""


Load = Force | Couple | Pull
