"""The automatic constructions that a document can name, and their options."""

from typing import Annotated

from msgspec import Meta

from solvers.problems.base import Record
from solvers.problems.quantity import Quantity

MAX_STRIPS = 10_000
Count = Annotated[int, Meta(ge=1)]


class Options(Record, frozen=True):
    @property
    def type(self) -> str:
        return str(self.__struct_config__.tag)


class InStrips(Options, frozen=True):
    strips: Count | None = None


class Question(Options, frozen=True):
    """It defines quantities of its own, so it stays in the document when they are drawn by hand."""

    effect: Quantity | None = None
    by_hand: bool = False
